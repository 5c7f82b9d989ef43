import type { Command } from "commander";
import { requireKey } from "../api.ts";
import { type Client, connect } from "../client.ts";
import { usageError } from "../errors.ts";
import { examples } from "../flags.ts";
import { oneLine, report } from "../output.ts";
import { fullNameOf, parseTarget, type Target, targetPath } from "../target.ts";

const PAGE_SIZE = 100;

interface Appeal {
  full_name: string;
  version_number: string;
  closed_at: string | null;
  resolution: string | null;
}

async function listAppeals(client: Client): Promise<void> {
  const appeals: Appeal[] = [];
  for (let isFull = true; isFull; ) {
    const query = { limit: PAGE_SIZE, offset: appeals.length };
    const { cases } = await client.get<{ cases: Appeal[] }>("/v1/me/appeals", query);
    appeals.push(...cases);
    isFull = cases.length === PAGE_SIZE;
  }
  const lines = appeals.map(({ full_name, version_number, closed_at, resolution }) =>
    oneLine(`${full_name} ${version_number}: ${closed_at ? `closed. ${resolution ?? ""}` : "open"}`),
  );
  report({ appeals }, lines.length > 0 ? lines : ["You have made no appeals."]);
}

async function appeal(
  target: Target | undefined,
  message: string | undefined,
  _flags: object,
  command: Command,
): Promise<void> {
  if (target && (!target.version || !message?.trim()))
    throw usageError('Name the version and say what is wrong, as in `skillyard appeal notes@1.2.0 "It only reads."`.');
  const client = requireKey(connect(command));
  if (!target) return listAppeals(client);
  const skill = await fullNameOf(client, target);
  const { case_id } = await client.post<{ case_id: string }>(`${targetPath(target)}/appeal`, { message });
  report({ skill, version: target.version, case_id }, [
    `Asked the administrators to look at ${skill} ${target.version} again.`,
    "The owner is mailed the outcome, and `skillyard appeal` shows it.",
  ]);
}

export function addAppeal(program: Command): void {
  program
    .command("appeal")
    .summary("Ask for a verdict to be looked at again")
    .description("Ask the administrators to look at a version's verdict again. With no skill named, list your appeals.")
    .argument("[skill]", "name@version or owner/name@version", parseTarget)
    .argument("[message]", "why the verdict is wrong")
    .addHelpText("after", examples('skillyard appeal notes@1.2.0 "The command is quoted as one to avoid."'))
    .action(appeal);
}
