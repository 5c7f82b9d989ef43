// A project whose skills were installed by the release: its manifest, its lockfile and the installed folders.
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join, relative } from "node:path";
import { jsonDifferences } from "./json.ts";
import { type Json, skillyard } from "./product.ts";

const COMMITTED_FILES = ["skillyard.json", "skillyard-lock.json"];
const OWNER_MAY_EXECUTE = 0o100;

/** Scripts read the `--json` output of these. */
const COMMANDS = [
  ["list"],
  ["audit"],
  ["info", "echo-text"],
  ["search", "travel plans"],
  ["lint", ".agents/skills/echo-text"],
  ["run", "echo-text", '{"text": "hello"}'],
];

export interface Project {
  folder: string;
  /** The registry and the key, as variables. */
  variables: object;
  outputs: Json[];
}

async function runCommands(root: string, folder: string, variables: object): Promise<Json[]> {
  return Promise.all(COMMANDS.map((words) => skillyard(root, words, folder, variables)));
}

export async function createProject(root: string, folder: string, variables: object): Promise<Project> {
  mkdirSync(folder);
  // A range, a private skill, a cautioned one, and two owners' skills of one name.
  const skills = ["ada/echo-text", "ada/minutes@^1.0.0", "ada/team-handbook", "ben/weather", "ben/minutes"];
  await skillyard(
    root,
    ["install", ...skills, "--tool", "agents", "--tool", "claude-code", "--yes"],
    folder,
    variables,
  );
  return { folder, variables, outputs: await runCommands(root, folder, variables) };
}

function fileDifferences(released: string, current: string): string[] {
  const files = readdirSync(released, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  return files.flatMap(({ parentPath, name }) => {
    const before = join(parentPath, name);
    const path = relative(released, before);
    const after = join(current, path);
    const mode = statSync(after, { throwIfNoEntry: false })?.mode;
    if (mode === undefined) return [`${path} is missing`];
    if ((mode ^ statSync(before).mode) & OWNER_MAY_EXECUTE) return [`${path} has another mode`];
    if (name === ".skillyard.json") {
      const [receipt, newReceipt] = [before, after].map((file) => JSON.parse(readFileSync(file, "utf8")));
      return jsonDifferences(receipt, newReceipt, path);
    }
    return readFileSync(after).equals(readFileSync(before)) ? [] : [`${path} differs`];
  });
}

/** A fresh checkout holds only the two files. `sync --frozen` must install what the release did, and change neither. */
export async function syncFreshCheckout(root: string, project: Project): Promise<string[]> {
  const folder = mkdtempSync(`${project.folder}-`);
  for (const name of COMMITTED_FILES) cpSync(join(project.folder, name), join(folder, name));
  await skillyard(root, ["sync", "--frozen"], folder, project.variables);
  return fileDifferences(project.folder, folder);
}

/** Folders that the release installed must count as installed and unedited. */
export async function useInstalledProject(root: string, project: Project): Promise<string[]> {
  const folder = mkdtempSync(`${project.folder}-`);
  cpSync(project.folder, folder, { recursive: true });
  const outputs = await runCommands(root, folder, project.variables);
  await skillyard(root, ["sync", "--frozen"], folder, project.variables);
  return [
    ...COMMANDS.flatMap(([name], index) => jsonDifferences(project.outputs[index], outputs[index], `${name} --json`)),
    ...fileDifferences(project.folder, folder),
  ];
}
