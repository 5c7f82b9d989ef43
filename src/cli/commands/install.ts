import { existsSync } from "node:fs";
import { join } from "node:path";
import { type Command, Option } from "commander";
import type { SkillDetail, SkillSummary } from "../api.ts";
import { type Client, registryFlag } from "../client.ts";
import { mapConcurrently } from "../concurrency.ts";
import { namedRegistry, usualRegistry } from "../config.ts";
import { CliError, EXIT, usageError } from "../errors.ts";
import { isInside, pathFrom } from "../files.ts";
import { collect, examples } from "../flags.ts";
import { type Line, report, styled, warn } from "../output.ts";
import { MANIFEST_FILE } from "../project/formats.ts";
import type { Selection } from "../project/plan.ts";
import { holdProject, type Project, readProject, requireInstalled, type Scope } from "../project/project.ts";
import { type Change, type Goal, reconcile } from "../project/reconcile.ts";
import { Registries } from "../project/registries.ts";
import { exactVersion, parseRequest, resolveVersion } from "../project/resolve.ts";
import { detectTools, TOOL_NAMES, toolNamed } from "../project/tools.ts";

type Flags = Scope & Omit<Goal, keyof Selection> & { tool?: string[]; collection?: string[]; latest?: boolean };

type Plan = (project: Project, registries: Registries) => Promise<Pick<Goal, "names" | "chosen" | "prune">>;

function linesFor({ name, action, from, version, gained, locations }: Change, dryRun?: boolean): Line[] {
  if (action === "unchanged") return [[styled("dim", `unchanged ${name} ${version}`)]];
  return [
    [
      styled("green", dryRun ? "available" : action),
      ` ${name} ${action === "updated" ? `${from} -> ${version}` : version}`,
    ],
    ...(dryRun ? gained.map((text) => `  gains ${text}`) : []),
    ...locations.map((location) => `  ${isInside(".", location) ? pathFrom(".", location) : location}`),
  ];
}

/** `plan` edits the manifest in memory and says which skills that concerns. */
async function change(flags: Flags, command: Command, plan: Plan, mirror = true): Promise<void> {
  using _held = await holdProject(flags);
  const before = readProject(flags);
  const project = structuredClone(before);
  const registries = new Registries(command, project, { ...flags, mirror });
  const skills = await reconcile(project, before, registries, { ...flags, ...(await plan(project, registries)) });
  report(
    { folder: project.folder, skills },
    skills.length > 0 ? skills.flatMap((skill) => linesFor(skill, flags.dryRun)) : ["No skills are listed."],
  );
}

function everySkill({ folder, manifest, lock }: Project, command: Command): string[] {
  if (!existsSync(join(folder, MANIFEST_FILE))) {
    throw new CliError(
      "MANIFEST_MISSING",
      `${folder} has no ${MANIFEST_FILE}. Start one with \`skillyard install <skill>\`.`,
      EXIT.notFound,
    );
  }
  manifest.registry ??= Object.values(lock.skills)[0]?.registry ?? usualRegistry(registryFlag(command));
  return [...new Set([...Object.keys(manifest.skills), ...Object.keys(lock.skills)])];
}

function sync(flags: Flags, command: Command): Promise<void> {
  return change(flags, command, async (project) => ({ names: everySkill(project, command), prune: true }));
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

function install(texts: string[], flags: Flags, command: Command): Promise<void> {
  const named = flags.tool?.map(toolNamed);
  if (texts.length === 0 && !flags.collection) {
    if (named)
      throw usageError(`Name a skill to install, or change "tools" in ${MANIFEST_FILE} and run \`skillyard sync\`.`);
    return sync(flags, command);
  }
  const requests = texts.map(parseRequest);
  const plan: Plan = async ({ manifest, lock, root }, registries) => {
    const origin = namedRegistry(registryFlag(command)) ?? manifest.registry ?? usualRegistry(undefined);
    const { client } = registries.at(origin);
    manifest.registry ??= origin;
    manifest.tools ??= named ?? detectTools(root);
    for (const collection of flags.collection ?? []) requests.unshift(...(await membersOf(client, collection)));
    const resolved = await mapConcurrently(requests, async ({ ref, range }) => ({
      range,
      skill: await resolveVersion(client, ref, range),
    }));

    const chosen = new Map<string, SkillDetail>();
    for (const { range, skill } of resolved) {
      // A skill that was renamed since it was installed is still the same skill.
      const name =
        Object.keys(lock.skills).find((known) => lock.skills[known]?.skill_id === skill.skill_id) ?? skill.full_name;
      const earlier = manifest.skills[name];
      const tools = named
        ? [...new Set([...(earlier ? (earlier.tools ?? manifest.tools) : []), ...named])].sort()
        : earlier?.tools;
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
  return change(flags, command, plan, false);
}

function update(texts: string[], flags: Flags, command: Command): Promise<void> {
  return change(flags, command, async (project, registries) => {
    const { manifest, lock } = project;
    const all = everySkill(project, command);
    const names = texts.length > 0 ? texts.map((text) => requireInstalled(project, text)) : all;
    const chosen = new Map<string, SkillDetail>();
    await mapConcurrently(names, async (name) => {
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
        if (!(error instanceof CliError) || error.exitCode !== EXIT.notFound || texts.length > 0) throw error;
        warn(`${name} stays at ${locked.version}. ${error.message}`);
      }
    });
    return { names, chosen };
  });
}

function remove(texts: string[], flags: Flags, command: Command): Promise<void> {
  return change(flags, command, async (project) => {
    const names = texts.map((text) => requireInstalled(project, text));
    for (const name of names) delete project.manifest.skills[name];
    return { names };
  });
}

export const globalOption = (): Option =>
  new Option("-g, --global", "your own skills, for every project, in place of this project's");

function withConsents(command: Command): Command {
  return command
    .addOption(globalOption())
    .option("-y, --yes", "allow abilities that a new version has gained")
    .option("--force", "overwrite local edits")
    .option("--accept-risk", "install a version that vetting has flagged")
    .option("--trust-new-key", "pin a signing key that the lockfile's key has not endorsed");
}

export function addInstall(program: Command): void {
  withConsents(
    program
      .command("install")
      .alias("add")
      .summary("Install skills or collections")
      .description(
        `Verify and install skills, and record them in ${MANIFEST_FILE} and its lockfile. With no skill named, the same as sync.`,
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
  withConsents(
    program
      .command("update")
      .description("Move skills to the newest versions that their ranges allow")
      .argument("[skills...]", "by default, all")
      .option("--latest", "go past the range, and rewrite it")
      .option("--dry-run", "show what is available and change nothing"),
  ).action(update);
  withConsents(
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
    .option("--force", "remove them even with local edits")
    .action(remove);
}
