import { existsSync } from "node:fs";
import { join } from "node:path";
import { type Command, Option } from "commander";
import type { SkillDetail, SkillSummary } from "../api.ts";
import { type Client, isGone, registryFlag } from "../client.ts";
import { mapWithProgress } from "../concurrency.ts";
import { explicitRegistry, selectedRegistry } from "../config.ts";
import { CliError, EXIT, usageError } from "../errors.ts";
import { homeFolder, isInside, pathFrom } from "../files.ts";
import { collect, examples, globalOption } from "../flags.ts";
import { type Line, report, styled, warn } from "../output.ts";
import { isComparable } from "../project/consent.ts";
import { MANIFEST_FILE } from "../project/formats.ts";
import { lockProject } from "../project/pid-lock.ts";
import type { Selection } from "../project/plan.ts";
import {
  holdsGlobalRecords,
  type InstallScope,
  type Project,
  projectFolder,
  readProject,
  requireInstalled,
} from "../project/project.ts";
import { type Change, type ReconcileOptions, reconcile } from "../project/reconcile.ts";
import { Registries } from "../project/registries.ts";
import { exactVersion, parseRequest, resolveVersion } from "../project/resolve.ts";
import { detectTools, TOOL_NAMES, toolNamed } from "../project/tools.ts";

type Flags = InstallScope &
  Omit<ReconcileOptions, keyof Selection> & { tool?: string[]; collection?: string[]; latest?: boolean };

type Plan = (
  project: Project,
  registries: Registries,
) => Promise<Pick<ReconcileOptions, "names" | "chosen" | "prune" | "skipEdited">>;

function linesFor(change: Change, dryRun?: boolean): Line[] {
  const { name, action, from, from_state, version, gained, locations } = change;
  if (action === "unchanged") return [[styled("dim", `unchanged ${name} ${version}`)]];
  return [
    [
      styled("green", dryRun ? "available" : action),
      ` ${name} ${action === "updated" ? `${from} -> ${version}` : version}`,
      from_state ? ` (${from} was ${from_state})` : "",
    ],
    ...(dryRun ? gained.map((text) => `  ${isComparable(change) ? "gains" : "has"} ${text}`) : []),
    ...locations.map((location) => `  ${isInside(".", location) ? pathFrom(".", location) : location}`),
  ];
}

/** `plan` edits the manifest in memory and says which skills that concerns. */
async function changeProject(flags: Flags, command: Command, plan: Plan, { mirror } = { mirror: true }): Promise<void> {
  if (!flags.global && holdsGlobalRecords(projectFolder(flags)))
    throw usageError("This folder holds the records of your global skills. Add --global, or go to a project's folder.");
  using _held = await lockProject(flags);
  const before = readProject(flags);
  const project = structuredClone(before);
  const registries = new Registries(command, project, { ...flags, mirror });
  const options = { ...flags, ...(await plan(project, registries)) };
  const { changes, skipped } = await reconcile(project, before, registries, options);
  const message = [...skipped, "Those stay as they are. To update them too, pass --force, which saves a copy first."];
  const error = skipped.length > 0 ? { error_code: "LOCAL_EDITS", message: message.join("\n") } : undefined;
  report(
    { folder: project.folder, skills: changes, error },
    changes.length > 0 ? changes.flatMap((skill) => linesFor(skill, flags.dryRun)) : ["No skills are listed."],
  );
  if (error) {
    warn(error.message);
    process.exitCode = EXIT.consent;
  }
}

function allSkillNames({ folder, manifest, lock }: Project, command: Command): string[] {
  if (!existsSync(join(folder, MANIFEST_FILE))) {
    throw new CliError(
      "MANIFEST_MISSING",
      `${folder} has no ${MANIFEST_FILE}. Start one with \`skillyard install <skill>\`.`,
      EXIT.notFound,
    );
  }
  manifest.registry ??= Object.values(lock.skills)[0]?.registry ?? selectedRegistry(registryFlag(command));
  return [...new Set([...Object.keys(manifest.skills), ...Object.keys(lock.skills)])];
}

function sync(flags: Flags, command: Command): Promise<void> {
  return changeProject(flags, command, async (project) => ({ names: allSkillNames(project, command), prune: true }));
}

async function membersOf(client: Client, collection: string): Promise<{ ref: string; range?: string }[]> {
  const [, owner, name] = /^@?([\w-]+)\/([\w-]+)$/.exec(collection) ?? [];
  if (!name) throw usageError(`"${collection}" is not a collection's name. Write owner/name.`);
  type Item = SkillSummary & { pinned: boolean };
  const { items } = await client.get<{ items: Item[] }>(`/v1/collections/${owner}/${name}`);
  if (items.length === 0)
    throw new CliError("COLLECTION_EMPTY", `${collection} has no skills that you can install.`, EXIT.notFound);
  return items.map(({ skill_id, version, pinned }) => ({ ref: skill_id, range: pinned ? version : undefined }));
}

/** A skill that was renamed since it was installed keeps its entry. */
function manifestNameOf({ lock }: Project, skill: SkillDetail): string {
  return Object.keys(lock.skills).find((name) => lock.skills[name]?.skill_id === skill.skill_id) ?? skill.full_name;
}

function install(args: string[], flags: Flags, command: Command): Promise<void> {
  const requestedTools = flags.tool?.map(toolNamed);
  if (args.length === 0 && !flags.collection) {
    if (requestedTools)
      throw usageError(`Name a skill to install, or change "tools" in ${MANIFEST_FILE} and run \`skillyard sync\`.`);
    return sync(flags, command);
  }
  const requests = args.map(parseRequest);
  const plan: Plan = async (project, registries) => {
    const { manifest, root } = project;
    const origin = explicitRegistry(registryFlag(command)) ?? manifest.registry ?? selectedRegistry(undefined);
    const { client } = registries.at(origin);
    if (root === homeFolder())
      warn("Your home folder is taken as a project of its own. For skills that every project can use, add --global.");
    manifest.registry ??= origin;
    manifest.tools ??= requestedTools ?? detectTools(root);
    for (const collection of flags.collection ?? []) requests.unshift(...(await membersOf(client, collection)));
    const resolved = await mapWithProgress(requests, async ({ ref, range }) => ({
      range,
      skill: await resolveVersion(client, ref, range),
    }));

    const chosen = new Map<string, SkillDetail>();
    for (const { range, skill } of resolved) {
      const name = manifestNameOf(project, skill);
      const earlier = manifest.skills[name];
      let tools = earlier?.tools;
      if (requestedTools) {
        const installedFor = earlier ? (earlier.tools ?? manifest.tools) : [];
        tools = [...new Set([...installedFor, ...requestedTools])].sort();
      }
      // The registry and the tools are written only where they differ from the project's.
      manifest.skills[name] = {
        ...earlier,
        version: range ?? `^${skill.version}`,
        registry: origin === manifest.registry ? undefined : origin,
        tools: tools?.join() === manifest.tools.toSorted().join() ? undefined : tools,
      };
      chosen.set(name, skill);
    }
    return { names: [...chosen.keys()], chosen };
  };
  return changeProject(flags, command, plan, { mirror: false });
}

function update(args: string[], flags: Flags, command: Command): Promise<void> {
  return changeProject(flags, command, async (project, registries) => {
    const { manifest, lock } = project;
    const all = allSkillNames(project, command);
    const names = args.length > 0 ? args.map((text) => requireInstalled(project, text)) : all;
    const chosen = new Map<string, SkillDetail>();
    await mapWithProgress(names, async (name) => {
      const [entry, locked] = [manifest.skills[name], lock.skills[name]];
      if (!entry || !locked || (entry.registry ?? manifest.registry) !== locked.registry) return;
      try {
        const skill = await resolveVersion(
          registries.at(locked.registry).client,
          locked.skill_id,
          flags.latest ? "latest" : entry.version,
          name,
        );
        if (flags.latest && entry.version !== "latest")
          entry.version = exactVersion(entry.version) ? skill.version : `^${skill.version}`;
        chosen.set(name, skill);
      } catch (error) {
        // One skill that is gone must not keep the others from their updates.
        if (!isGone(error) || args.length > 0) throw error;
        warn(`${name} stays at ${locked.version}. ${error.message}`);
      }
    });
    return { names, chosen, skipEdited: true };
  });
}

function remove(args: string[], flags: Flags, command: Command): Promise<void> {
  return changeProject(flags, command, async (project) => {
    const names = args.map((text) => requireInstalled(project, text));
    for (const name of names) delete project.manifest.skills[name];
    return { names };
  });
}

function withConsentOptions(command: Command): Command {
  return command
    .addOption(globalOption())
    .option("-y, --yes", "allow abilities that a new version has gained")
    .option("--force", "overwrite local edits, after saving a copy of them")
    .option("--accept-risk", "install a version that vetting has flagged")
    .option("--trust-new-key", "pin a signing key that the lockfile's key has not endorsed");
}

export function addInstall(program: Command): void {
  withConsentOptions(
    program
      .command("install")
      .alias("add")
      .summary("Install skills or collections")
      .description(
        `Verify and install skills, and record them in ${MANIFEST_FILE} and its lockfile. ` +
          "With no skill named, the same as sync.",
      )
      .argument("[skills...]", "name, owner/name or id, perhaps with @version or @range")
      .option("-c, --collection <owner/name>", "install every skill of a collection", collect)
      .option("-t, --tool <names>", `in place of the detected ones: ${TOOL_NAMES.join(", ")}`, collect),
  )
    .addHelpText(
      "after",
      examples(
        "skillyard install wcag-contrast",
        "skillyard install admin/ipv4-subnet@^1 --tool claude-code,cursor --global",
      ),
    )
    .action(install);
  withConsentOptions(
    program
      .command("update")
      .description("Move skills to the newest versions that their ranges allow")
      .argument("[skills...]", "by default, all")
      .option("--latest", "go past the range, and rewrite it")
      .option("--dry-run", "show what is available and change nothing"),
  ).action(update);
  withConsentOptions(
    program
      .command("sync")
      .description("Make the installed skills match the manifest and the lockfile")
      .addOption(
        new Option("--frozen", "restore exactly what the lockfile says, and fail if it is out of date").conflicts(
          "trustNewKey",
        ),
      ),
  ).action(sync);
  program
    .command("remove")
    .alias("uninstall")
    .description("Remove installed skills")
    .argument("<skills...>")
    .addOption(globalOption())
    .option("--force", "remove them even with local edits, after saving a copy of those")
    .action(remove);
}
