import type { Command } from "commander";
import { isSkillId } from "../../skill/names.ts";
import { requireKey } from "../api.ts";
import { connect } from "../client.ts";
import { CliError, EXIT, usageError } from "../errors.ts";
import { examples } from "../flags.ts";
import { confirm, report } from "../output.ts";
import { fullNameOf, parseTarget, type Target, targetPath } from "../target.ts";

interface Flags {
  all?: boolean;
  yes?: boolean;
  reason?: string;
}

async function erase(target: Target, flags: Flags, command: Command): Promise<void> {
  const { ref, version } = target;
  if (Boolean(version) === Boolean(flags.all))
    throw usageError(`Name one version, as in ${ref}@1.2.0, or pass --all and no version to erase every one.`);
  const client = requireKey(connect(command));
  const skill = await fullNameOf(client, target);
  // With an administrator's key, a bare name could lead to anyone's skill.
  if (!ref.includes("/") && !isSkillId(ref)) {
    const fix = skill === ref ? `Write it as owner/${ref}.` : `Did you mean ${skill}?`;
    throw usageError(`Erasing needs the owner's name too. ${fix}`);
  }

  const what = version ? `${skill} ${version}` : `every version of ${skill}`;
  const consequence = `This erases ${what} from ${client.origin} for good, and lockfiles that name it stop working.`;
  if (!flags.yes && !(await confirm(`${consequence} Go on?`))) {
    const fix = "Nothing was changed. To go on, pass --yes. To unlist it only, use `skillyard withdraw`.";
    throw new CliError("NOT_CONFIRMED", `${consequence} ${fix}`, EXIT.consent);
  }
  await client.call(targetPath(target), { method: "DELETE", json: { reason: flags.reason } });
  report({ skill, version: version ?? null, erased: true }, [
    `Erased ${what}. An erased version's number cannot be used again.`,
    "Copies that were downloaded are beyond reach, so replace any secret that was in it.",
  ]);
}

export function addDelete(program: Command): void {
  program
    .command("delete")
    .summary("Erase a published version or skill for good")
    .description(
      "Erase a version's files from the registry. Its owner can do so for 72 hours, and later if the skill is " +
        "private or nobody else has downloaded the version. Needs the account scope.",
    )
    .argument("<skill>", "owner/name or id, with @version unless you pass --all", parseTarget)
    .option("--all", "erase every version")
    .option("--reason <text>", "why, for the audit log")
    .option("-y, --yes", "do not ask")
    .addHelpText("after", examples("skillyard delete ann/notes@1.2.0", "skillyard delete ann/notes --all --yes"))
    .action(erase);
}
