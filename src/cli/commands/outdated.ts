import type { Command } from "commander";
import semver from "semver";
import type { Client } from "../client.ts";
import { mapWithProgress } from "../concurrency.ts";
import { CliError, EXIT } from "../errors.ts";
import { examples, globalOption } from "../flags.ts";
import { type Line, oneLine, pluralize, report, styled, table } from "../output.ts";
import type { LockEntry } from "../project/formats.ts";
import { lookUpLocked, type Retirement } from "../project/locked-version.ts";
import { type InstallScope, readProject, requireInstalled } from "../project/project.ts";
import { Registries } from "../project/registries.ts";
import { allows, resolveVersion } from "../project/resolve.ts";

interface Versions {
  name: string;
  range: string;
  current: string;
  /** Set if the current version is no longer offered. */
  current_state?: Retirement;
  /** What `update` would install. Null if the range allows no version that is listed. */
  wanted: string | null;
  latest: string;
}

interface Unchecked {
  name: string;
  error_code: string;
  message: string;
}

async function versionsOf(client: Client, name: string, range: string, locked: LockEntry): Promise<Versions> {
  const resolve = async (asked: string): Promise<string> =>
    (await resolveVersion(client, locked.skill_id, asked, name)).version;
  const noneFits = (error: unknown): null => {
    if (error instanceof CliError && error.code.startsWith("VERSION_")) return null;
    throw error;
  };
  const latest = await resolve("latest");
  const wanted = allows(range, latest) ? latest : await resolve(range).catch(noneFits);
  const isLatest = latest === locked.version;
  const current_state = isLatest ? undefined : (await lookUpLocked(client, locked)).retirement;
  return { name, range, current: locked.version, current_state, wanted, latest };
}

function linesFor(skills: Versions[], unchecked: Unchecked[], checked: number): Line[] {
  const rows = skills.map(({ name, current, current_state, wanted, latest }) => [
    name,
    current_state ? `${current} (${current_state})` : current,
    wanted ?? "none",
    latest,
  ]);
  const fix = " `skillyard update` installs what is wanted, and with --latest, the latest.";
  return [
    ...(rows.length > 0 ? table([["skill", "current", "wanted", "latest"], ...rows]) : []),
    ...unchecked.map(({ name, message }) => [styled("red", "not checked"), ` ${oneLine(`${name}: ${message}`)}`]),
    `Checked ${pluralize(checked, "skill")}: ${skills.length} outdated.${skills.length > 0 ? fix : ""}`,
  ];
}

async function outdated(args: string[], flags: InstallScope, command: Command): Promise<void> {
  const project = readProject(flags);
  const { manifest, lock } = project;
  const registries = new Registries(command, project, { mirror: true });
  const names = args.length > 0 ? args.map((text) => requireInstalled(project, text)) : Object.keys(manifest.skills);
  const results = await mapWithProgress(names, async (name): Promise<Versions | Unchecked> => {
    const [entry, locked] = [manifest.skills[name], lock.skills[name]];
    if (!entry || !locked)
      return { name, error_code: "LOCKFILE_OUTDATED", message: "The lockfile is out of date. Run `skillyard sync`." };
    try {
      return await versionsOf(registries.at(locked.registry).client, name, entry.version, locked);
    } catch (error) {
      if (!(error instanceof CliError)) throw error;
      return { name, error_code: error.code, message: error.message };
    }
  });
  const unchecked = results.filter((result) => "error_code" in result);
  const checked = results.filter((result) => "current" in result);
  const skills = checked.filter(({ current, wanted, latest }) => wanted !== current || semver.gt(latest, current));
  const ok = skills.length + unchecked.length === 0;
  report({ ok, checked: checked.length, skills, unchecked }, linesFor(skills, unchecked, checked.length));
  if (!ok) process.exitCode = EXIT.failed;
}

export function addOutdated(program: Command): void {
  program
    .command("outdated")
    .summary("List installed skills that have newer versions")
    .description(
      "List installed skills with the newest version that their range allows, and the latest. " +
        "Changes nothing. Fails if any is outdated or could not be checked.",
    )
    .argument("[skills...]", "by default, all")
    .addOption(globalOption())
    .addHelpText("after", examples("skillyard outdated --global"))
    .action(outdated);
}
