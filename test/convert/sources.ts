import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { parse, stringify } from "yaml";
import type { PackageSource } from "../../src/convert/index.ts";
import { memoryFile } from "../../src/skill/files.ts";
import { readSkill } from "../../src/skill/read.ts";
import type { JsonObject, SkillFile } from "../../src/skill/types.ts";

export const EXAMPLES = join(import.meta.dirname, "../../examples");
export const USK_EXAMPLES = ["cron-next-runs", "ipv4-subnet", "wcag-contrast"];

export function sourceOf(files: SkillFile[], slug?: string): PackageSource {
  const skill = readSkill(files, { slug });
  return { ...skill, version: skill.manifest.version ?? "1.0.0", owner: "admin" };
}

export function folderFiles(folder: string): SkillFile[] {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => {
      const path = join(entry.parentPath, entry.name);
      const executable = (statSync(path).mode & 0o100) !== 0;
      return memoryFile(relative(folder, path).replaceAll(sep, "/"), readFileSync(path), executable);
    });
}

export function exampleSource(name: string): PackageSource {
  return sourceOf(folderFiles(join(EXAMPLES, name)));
}

export function cliInterface(entry_point: string, runtime: string): JsonObject {
  return { type: "cli", entry_point, runtime, call_pattern: "stdin_stdout" };
}

/** A convertible skill that prints its input, with `keys` laid over its frontmatter. */
export function echoSkill(keys: JsonObject = {}, files: Record<string, string> = {}, body = "Notes.\n"): PackageSource {
  const frontmatter = {
    spec: "usk/1.0",
    name: "echo",
    version: "1.2.3",
    description: "Prints its input",
    interface: cliInterface("main.sh", "bash"),
    permissions: { network: false, filesystem: false, subprocess: false },
    ...keys,
  };
  const yaml = stringify(frontmatter, { defaultStringType: "QUOTE_DOUBLE", doubleQuotedAsJSON: true, lineWidth: 0 });
  const contents = { "SKILL.md": `---\n${yaml}---\n${body}`, "main.sh": "cat\n", ...files };
  return sourceOf(Object.entries(contents).map(([path, content]) => memoryFile(path, content)));
}

export function writeFiles(folder: string, files: SkillFile[]): string {
  for (const file of files) {
    const path = join(folder, file.path);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, file.read(), { mode: file.executable ? 0o755 : 0o644 });
  }
  return folder;
}

export function textAt(files: SkillFile[], path: string): string {
  const file = files.find((candidate) => candidate.path === path);
  if (!file) throw new Error(`No ${path} among ${files.map((other) => other.path).join(", ")}`);
  return Buffer.from(file.read()).toString("utf8");
}

/** Splits as the strictest loaders do: at the first three hyphens after the opening ones, wherever they are. */
export function splitDocument(text: string) {
  if (!text.startsWith("---\n")) throw new Error("The file does not start with frontmatter");
  const end = text.indexOf("---", 3);
  const yaml = text.slice(4, end);
  return { yaml, frontmatter: parse(yaml), body: text.slice(end + 4) };
}
