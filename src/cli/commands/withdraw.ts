import { type Command, Option } from "commander";
import { requireKey } from "../api.ts";
import { connect } from "../client.ts";
import { examples } from "../flags.ts";
import { report } from "../output.ts";
import { fullNameOf, parseTarget, type Target, targetPath } from "../target.ts";

async function withdraw(target: Target, flags: { undo?: boolean; reason?: string }, command: Command): Promise<void> {
  const client = requireKey(connect(command));
  const skill = await fullNameOf(client, target);
  const { version } = target;
  const result = { skill, version: version ?? null, withdrawn: !flags.undo };
  if (flags.undo) {
    await client.post(`${targetPath(target)}/restore`);
    report(result, [version ? `Restored ${skill} ${version}.` : `Restored the versions of ${skill} withdrawn last.`]);
    return;
  }
  await client.post(`${targetPath(target)}/withdraw`, { reason: flags.reason });
  report(result, [
    version ? `Withdrew ${skill} ${version}.` : `Withdrew every version of ${skill}.`,
    "A withdrawn version still installs by its exact number, with a warning. To erase it, see `skillyard delete`.",
    `Undo this with: skillyard withdraw ${version ? `${skill}@${version}` : skill} --undo`,
  ]);
}

export function addWithdraw(program: Command): void {
  program
    .command("withdraw")
    .summary("Unlist a version or a skill, or list it again")
    .description("Unlist a version, or with none named, every version. Lockfiles that name it keep working.")
    .argument("<skill>", "name, owner/name or id, perhaps with @version", parseTarget)
    .addOption(new Option("--reason <text>", "why, for the audit log").conflicts("undo"))
    .option("--undo", "list that version again, or with none named, those withdrawn last")
    .addHelpText("after", examples("skillyard withdraw notes@1.2.0", "skillyard withdraw notes@1.2.0 --undo"))
    .action(withdraw);
}
