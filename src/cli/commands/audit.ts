import type { Command } from "commander";
import { fetchSkill } from "../api.ts";
import { isGone } from "../client.ts";
import { mapWithProgress } from "../concurrency.ts";
import { CliError, EXIT } from "../errors.ts";
import { globalOption } from "../flags.ts";
import { oneLine, pluralize, report, styled, table } from "../output.ts";
import type { LockEntry } from "../project/formats.ts";
import { type Inspection, inspectInstall } from "../project/inspect.ts";
import { locationsOf } from "../project/locations.ts";
import { howToLeave } from "../project/locked-version.ts";
import { type InstallScope, type Project, readProject, sorted } from "../project/project.ts";
import { Registries } from "../project/registries.ts";
import { deprecationText, verdictWord } from "../vetting-lines.ts";

interface Issue {
  skill: string;
  version: string;
  kind: string;
  message: string;
}

type Remark = Pick<Issue, "kind" | "message">;

/** Worth knowing, but no reason to fail a build. */
const NON_FAILING_KINDS = ["caution", "deprecated"];

function inspectAll(project: Project, locked: LockEntry): Inspection[] {
  return locationsOf(project, locked).map((location) => inspectInstall(location, locked.installed_digest));
}

function list(flags: InstallScope): void {
  const project = readProject(flags);
  const skills = sorted(project.lock.skills).map(([name, locked]) => {
    const locations = inspectAll(project, locked);
    const state = locations.find((found) => found.state !== "intact")?.state ?? "intact";
    return { name, range: project.manifest.skills[name]?.version ?? null, ...locked, state, locations };
  });
  const rows = skills.map(({ name, version, tools, state }) => [
    name,
    version,
    tools.join(", "),
    styled(state === "intact" ? "dim" : "yellow", state),
  ]);
  const none = project.root
    ? `No skills are installed in ${project.root}. For your own skills, add --global.`
    : "You have no skills of your own installed.";
  report({ folder: project.folder, skills }, rows.length > 0 ? table(rows) : [none]);
}

function localRemarks({ location, state, edits }: Inspection): Remark[] {
  if (state === "intact") return [];
  if (state === "edited") {
    const fix = "`skillyard sync --force` restores the skill's own files, and leaves added ones for you to remove.";
    return [{ kind: state, message: `${location}: ${edits.join(", ")}. ${fix}` }];
  }
  return [{ kind: state, message: `${location} is not what the lockfile says. Run \`skillyard sync\`.` }];
}

async function registryRemarks(registries: Registries, name: string, locked: LockEntry): Promise<Remark[]> {
  const verifier = registries.at(locked.registry);
  try {
    const { deprecation, latest_version_details } = await fetchSkill(
      verifier.client,
      locked.skill_id,
      locked.version,
      name,
    );
    const { verdict, withdrawn, content_digest } = await verifier.verdictOn(name, locked.skill_id, locked.version);
    const remarks: Remark[] = [];
    if (content_digest !== locked.digest) {
      const message = "The registry has other files under this version than the lockfile records.";
      remarks.push({ kind: "unverified", message });
    }
    if (verdict !== "approved") {
      const message = `${latest_version_details.summary ?? ""} See \`skillyard info ${name}@${locked.version}\`.`;
      remarks.push({ kind: verdict, message });
    }
    if (withdrawn) {
      remarks.push({ kind: "withdrawn", message: `Its maintainers have withdrawn this version. ${howToLeave(name)}` });
    }
    if (deprecation) remarks.push({ kind: "deprecated", message: deprecationText(deprecation) });
    return remarks;
  } catch (error) {
    if (!(error instanceof CliError)) throw error;
    if (error.code === "VERSION_REJECTED") return [{ kind: "rejected", message: error.message }];
    if (error.code === "VERSION_ERASED") return [{ kind: "gone", message: `It was erased. ${howToLeave(name)}` }];
    return [{ kind: isGone(error) ? "gone" : "unverified", message: error.message }];
  }
}

async function audit(flags: InstallScope & { offline?: boolean }, command: Command): Promise<void> {
  const project = readProject(flags);
  const registries = new Registries(command, project, { mirror: true });
  const skills = Object.entries(project.lock.skills);
  const found = await mapWithProgress(skills, async ([skill, locked]): Promise<Issue[]> => {
    const remote = flags.offline ? [] : await registryRemarks(registries, skill, locked);
    return [...inspectAll(project, locked).flatMap(localRemarks), ...remote].map((remark) => ({
      skill,
      version: locked.version,
      ...remark,
    }));
  });
  const issues = found.flat();
  const problems = issues.filter(({ kind }) => !NON_FAILING_KINDS.includes(kind)).length;
  report({ ok: problems === 0, audited: skills.length, issues }, [
    ...issues.map(({ skill, version, kind, message }) => [
      styled(NON_FAILING_KINDS.includes(kind) ? "yellow" : "red", verdictWord(kind)),
      ` ${oneLine(`${skill} ${version}: ${message}`)}`,
    ]),
    `Audited ${pluralize(skills.length, "skill")}: ${pluralize(problems, "problem")}.`,
  ]);
  if (problems > 0) process.exitCode = EXIT.failed;
}

export function addAudit(program: Command): void {
  program
    .command("list")
    .alias("ls")
    .description("List installed skills, offline")
    .addOption(globalOption())
    .action(list);
  program
    .command("audit")
    .description("Report installed skills that were edited, withdrawn or flagged")
    .addOption(globalOption())
    .option("--offline", "look only for local changes")
    .action(audit);
}
