import { existsSync, mkdtempDisposableSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Command, Option } from "commander";
import { requireKey, waitForVerdict } from "../api.ts";
import { leftOutLines } from "../author/load.ts";
import { type Client, connect } from "../client.ts";
import { mapWithProgress } from "../concurrency.ts";
import { CliError, EXIT } from "../errors.ts";
import { collect, examples } from "../flags.ts";
import { openClawHub } from "../import/clawhub.ts";
import { skipCopies } from "../import/copies.ts";
import { looksLikeRepository, openFolder, openRepository } from "../import/git.ts";
import { IMPORT_STATUSES, Importer, type ImportOptions, type Outcome } from "../import/importer.ts";
import { Listings } from "../import/listings.ts";
import { reasonForPrivacy } from "../import/private-source.ts";
import type { Candidate, ImportSource } from "../import/source.ts";
import { openIndex } from "../import/well-known.ts";
import type { Styled } from "../output.ts";
import { type Line, oneLine, progress, report, styled } from "../output.ts";
import { verdictLabel, warningLines } from "../vetting-lines.ts";

const SOURCE_KINDS = ["folder", "git", "index", "clawhub"] as const;

const STATUS_WIDTH = 10;

interface Flags extends ImportOptions {
  from?: (typeof SOURCE_KINDS)[number];
  skill?: string[];
  sourceUrl?: string;
  keepMissing?: boolean;
  wait: boolean;
}

function kindOf(location: string): (typeof SOURCE_KINDS)[number] {
  if (looksLikeRepository(location)) return "git";
  if (/^https?:\/\//i.test(location)) return "index";
  if (existsSync(location)) return "folder";
  throw new CliError(
    "SOURCE_UNAVAILABLE",
    `There is no folder ${location}. For GitHub, write github:owner/repository.`,
    EXIT.notFound,
  );
}

async function openSource(location: string, names: string[], flags: Flags, scratch: string): Promise<ImportSource> {
  using _reading = progress("Reading the source");
  const openers = {
    folder: () => openFolder(location),
    git: () => openRepository(location, scratch),
    index: () => openIndex(location),
    clawhub: () => openClawHub(location, names),
  };
  const source = await openers[flags.from ?? kindOf(location)]();
  return { ...source, url: flags.sourceUrl?.trim() || source.url };
}

function selectCandidates({ url, candidates }: ImportSource, names: string[]): Candidate[] {
  const matches = ({ name, path }: Candidate, wanted: string): boolean => wanted === name || wanted === path;
  const unknown = names.filter((wanted) => !candidates.some((candidate) => matches(candidate, wanted)));
  if (unknown.length > 0 || candidates.length === 0) {
    const missing = unknown.length > 0 ? `no skill in a folder or entry called ${unknown.join(", ")}` : "no SKILL.md";
    throw new CliError("SKILL_MD_MISSING", `${url} has ${missing}. Nothing was changed.`, EXIT.notFound);
  }
  return candidates.filter((candidate) => names.length === 0 || names.some((wanted) => matches(candidate, wanted)));
}

async function awaitVerdict(client: Client, outcome: Outcome): Promise<void> {
  if (!outcome.poll_url) return;
  const job = await waitForVerdict(client, outcome.poll_url);
  if (job.job_status === "failed")
    throw new CliError("SCAN_FAILED", "It is stored but could not be scanned. Import again to retry.");
  Object.assign(outcome, { verdict: job.vetting_status, poll_url: null });
}

function statusStyle(status: Outcome["status"]): Styled["style"] {
  if (status === "failed") return "red";
  return status === "unchanged" ? "dim" : "green";
}

function linesFor(outcome: Outcome): Line[] {
  const { path, status, skill, version, verdict, notes, left_out, warnings, private: isPrivate } = outcome;
  const audience = isPrivate ? " (private)" : " (public)";
  const target = skill ? ` -> ${skill} ${version ?? ""}` : "";
  return [
    [
      styled(statusStyle(status), status.padEnd(STATUS_WIDTH)),
      oneLine(path + target),
      verdict ? " " : "",
      verdictLabel(verdict ?? ""),
      isPrivate === null ? "" : audience,
    ],
    ...notes.map((text) => `  ${oneLine(text)}`),
    ...(status === "unchanged" ? [] : [...leftOutLines(left_out), ...warningLines(warnings)]),
  ];
}

async function importSkills(location: string, flags: Flags, command: Command): Promise<void> {
  const client = requireKey(connect(command));
  const listings = await Listings.load(client);
  const names = (flags.skill ?? []).map((name) => name.replace(/^@/, ""));
  using scratch = mkdtempDisposableSync(join(tmpdir(), "skillyard-import-"));
  const source = await openSource(location, names, flags, scratch.path);
  const selected = selectCandidates(source, names);
  await skipCopies(source, selected, listings);
  const isDecided = flags.private || flags.public;
  const privateBecause = isDecided ? undefined : await reasonForPrivacy(source, selected, listings, flags);
  const importer = new Importer(source, listings, { ...flags, privateBecause });

  const skills = await mapWithProgress(selected, (candidate) => importer.add(candidate), "Importing");
  const stale = flags.keepMissing || names.length > 0 || importer.stoppedBy ? [] : importer.vanished;
  const withdrawals = await mapWithProgress(stale, (listing) => importer.withdraw(listing), "Withdrawing");
  skills.push(...withdrawals.filter((outcome) => outcome !== undefined));
  const pending = flags.wait && !importer.stoppedBy ? skills.filter(({ poll_url }) => poll_url) : [];
  const recordVerdict = (outcome: Outcome): Promise<Outcome> =>
    importer.attempt(outcome, () => awaitVerdict(client, outcome));
  await mapWithProgress(pending, recordVerdict, "Waiting for verdicts");

  const counts = Object.fromEntries(
    IMPORT_STATUSES.map((status) => [status, skills.filter((skill) => skill.status === status).length]),
  );
  const totals = IMPORT_STATUSES.filter((status) => counts[status]).map((status) => `${counts[status]} ${status}`);
  report({ source: source.url, revision: source.revision ?? null, dry_run: Boolean(flags.dryRun), counts, skills }, [
    ...skills.flatMap(linesFor),
    `${flags.dryRun ? "A dry run of " : ""}${source.url}: ${totals.join(", ")}.`,
    ...(importer.stoppedBy ? ["The import stopped early. Run it again to resume."] : []),
  ]);
  if (counts.failed) process.exitCode = importer.stoppedBy?.exitCode ?? EXIT.failed;
}

export function addImport(program: Command): void {
  program
    .command("import")
    .summary("Publish every skill of a folder, repository, index or ClawHub")
    .description(
      "Publish a source's skills under your account, keeping source and licence. " +
        "Run it again to resume, or to follow the source: " +
        "changed skills get a new version, renamed ones are renamed and removed ones are withdrawn.",
    )
    .argument("<source>", "a folder, a git URL (perhaps with #ref), a page of a git host, or a site's URL")
    .addOption(new Option("--from <kind>", "what the source is, where its URL does not say").choices(SOURCE_KINDS))
    .option("-s, --skill <names>", "only these skills; needed for ClawHub", collect)
    .option("--source-url <url>", "the source to record, for a copy of something published elsewhere")
    .option("--keep-missing", "do not withdraw skills that are gone from the source")
    .option("--private", "make new skills private")
    .addOption(
      new Option("--public", "let everyone see new skills, even if they look like private work").conflicts("private"),
    )
    .option("--dry-run", "report what would happen and change nothing")
    .option("--no-wait", "do not wait for the verdicts")
    .option("--allow-secrets", "also import skills in which something looks like a secret")
    .addHelpText(
      "after",
      examples(
        "skillyard import ./skills",
        "skillyard import github:owner/repository#main",
        "skillyard import https://docs.example.com",
        "skillyard import https://hub.example.com --from clawhub --skill weather,notes",
      ),
    )
    .action(importSkills);
}
