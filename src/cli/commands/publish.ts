import { type Command, Option } from "commander";
import { formatBytes } from "../../limits.ts";
import { hasDerivedName } from "../../skill/identity.ts";
import type { Warning } from "../../skill/types.ts";
import { writeZip } from "../../skill/zip.ts";
import { type Job, requireKey, type Upload, uploadSkill, waitForVerdict } from "../api.ts";
import { assertNoSecrets, leftOutLines, loadSkill } from "../author/load.ts";
import { connect } from "../client.ts";
import { EXIT } from "../errors.ts";
import { examples } from "../flags.ts";
import { type Line, pluralize, printLine, progress, report } from "../output.ts";
import { verdictLabel, vettingLines, warningLines } from "../vetting-lines.ts";

interface Flags {
  slug?: string;
  version?: string;
  owner?: string;
  changelog?: string;
  private?: boolean;
  public?: boolean;
  latest?: boolean;
  dryRun?: boolean;
  wait: boolean;
  allowSecrets?: boolean;
  allowErased?: boolean;
}

function nextStep(upload: Upload, job: Job): string {
  const appeal = `skillyard appeal ${upload.full_name}@${upload.version_number} "your reason"`;
  if (job.job_status === "failed")
    return `It could not be scanned: ${job.error_msg} Publish the same files again to retry.`;
  if (job.vetting_status === "pending") return "It will be listed once an administrator has reviewed it.";
  if (job.vetting_status === "approved") return `Install it with: skillyard install ${upload.full_name}`;
  const state = job.vetting_status === "caution" ? "It is listed with its findings." : "It is not listed.";
  return `${state} Fix them in a new version, or appeal with: ${appeal}`;
}

function withoutDuplicates(warnings: Warning[]): Warning[] {
  // The registry is sent a derived name as a slug, and so words that warning in its own way.
  const keyOf = ({ code, message }: Warning): string => (code === "NAME_DERIVED" ? code : `${code} ${message}`);
  return [...Map.groupBy(warnings, keyOf).values()].flatMap((alike) => alike.slice(0, 1));
}

async function publish(path: string, flags: Flags, command: Command): Promise<void> {
  const { slug, version, owner, changelog, latest, dryRun } = flags;
  const { skill, leftOut } = await loadSkill(path, { slug, version });
  if (!flags.allowSecrets) assertNoSecrets(skill.files);
  const client = requireKey(connect(command));
  const { bytes } = await writeZip(skill.files);
  const size = `${pluralize(skill.files.length, "file")}, ${formatBytes(bytes.length)}`;

  using _sending = progress(`Sending ${size}`);
  const upload = await uploadSkill(client, bytes, {
    slug: hasDerivedName(skill) ? skill.manifest.name : slug,
    version,
    owner,
    changelog,
    latest,
    private: flags.private,
    public: flags.public,
    allow_erased: flags.allowErased,
    dry_run: dryRun,
  });
  // The registry got a clean archive, so it cannot know what was repaired on the way there.
  const warnings = withoutDuplicates([...skill.warnings, ...upload.warnings]);
  const label = `${upload.full_name} ${upload.version_number}`;
  if (dryRun) printLine(`Would publish ${label} to ${client.origin}:\n  ${upload.files.join("\n  ")}`);
  else
    printLine(
      upload.created ? `Uploaded ${label} to ${client.origin} (${size})` : `${label} already holds these files.`,
    );
  printLine(upload.visibility_notice ?? `It ${dryRun ? "would be" : "is"} ${upload.private ? "private" : "public"}.`);
  [...leftOutLines(leftOut), ...warningLines(warnings)].forEach(printLine);

  using _waiting = progress("Waiting for the verdict");
  const job = flags.wait && upload.poll_url ? await waitForVerdict(client, upload.poll_url) : null;
  const verdict: Line[] = job
    ? [["Verdict: ", verdictLabel(job.vetting_status)], ...vettingLines(job), nextStep(upload, job)]
    : [];
  report({ ...upload, warnings, left_out: leftOut, job }, verdict);
  if (job && (job.job_status === "failed" || ["flagged", "rejected"].includes(job.vetting_status)))
    process.exitCode = EXIT.failed;
}

export function addPublish(program: Command): void {
  program
    .command("publish")
    .summary("Upload a skill and wait for its verdict")
    .description(
      "Upload a skill and wait for its verdict. " +
        "Files in .gitignore or .skillyardignore stay behind. Repeating it is harmless.",
    )
    .argument("[path]", "the skill's folder or archive, or a lone SKILL.md", ".")
    .option("--slug <name>", "use this name in place of the frontmatter's")
    .option("--version <version>", "use this version in place of the frontmatter's")
    .option("--owner <username>", "publish to a skill that you co-maintain")
    .option("--changelog <text>", "what changed in this version")
    .option("--private", "make a new skill private")
    .addOption(new Option("--public", "let everyone see it, even if it looks like private work").conflicts("private"))
    .option("--latest", "make this version the default even if a higher one exists")
    .option("--dry-run", "have the registry check it and store nothing")
    .option("--no-wait", "do not wait for the verdict")
    .option("--allow-secrets", "go on although something looks like a secret")
    .option("--allow-erased", "publish files again that were erased")
    .addHelpText("after", examples("skillyard publish", "skillyard publish my-skill.zip --version 1.1.0"))
    .action(publish);
}
