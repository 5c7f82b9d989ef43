import { type Command, Option } from "commander";
import { requireKey } from "../api.ts";
import { connect } from "../client.ts";
import { usageError } from "../errors.ts";
import { examples } from "../flags.ts";
import { report } from "../output.ts";
import { fullNameOf, parseWholeSkill, type Target, targetPath } from "../target.ts";

interface Flags {
  successor?: Target;
  undo?: boolean;
}

async function deprecate(target: Target, message: string | undefined, flags: Flags, command: Command): Promise<void> {
  if (flags.undo && message !== undefined) throw usageError("--undo takes no message.");
  if (!flags.undo && !message?.trim())
    throw usageError('Say why, as in `skillyard deprecate notes "No longer kept up."`, or pass --undo.');
  const client = requireKey(connect(command));
  const skill = await fullNameOf(client, target);
  const path = `${targetPath(target)}/deprecation`;
  if (flags.undo) {
    await client.call(path, { method: "DELETE", idempotent: true });
    report({ skill, deprecation: null }, [`${skill} is not deprecated any more.`]);
    return;
  }
  const successor = flags.successor && (await fullNameOf(client, flags.successor));
  await client.call(path, { method: "PUT", json: { message, successor }, idempotent: true });
  report({ skill, deprecation: { message, successor: successor ?? null } }, [
    `Deprecated ${skill}${successor ? ` in favour of ${successor}` : ""}. It stays listed, with your message.`,
  ]);
}

export function addDeprecate(program: Command): void {
  program
    .command("deprecate")
    .summary("Tell a skill's users to move on")
    .description("Mark a skill as deprecated. It stays listed, and whoever reads or installs it sees your message.")
    .argument("<skill>", "name, owner/name or id", parseWholeSkill)
    .argument("[message]", "why, and what to do")
    .option("--successor <skill>", "the skill to use in its place", parseWholeSkill)
    .addOption(new Option("--undo", "take the deprecation back").conflicts("successor"))
    .addHelpText("after", examples('skillyard deprecate notes "Merged into minutes." --successor ann/minutes'))
    .action(deprecate);
}
