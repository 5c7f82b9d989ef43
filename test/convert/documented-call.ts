import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import MarkdownIt from "markdown-it";
import type { PackageFormat } from "../../src/convert/index.ts";

const PLUGIN_ROOT = `\${CLAUDE_PLUGIN_ROOT}`;
const MARKERS = ["SKILL.md", ".claude-plugin", "gemini-extension.json", "tool.json"];

function onlyEntry(folder: string): string {
  const [entry, ...others] = readdirSync(folder);
  if (!entry || others.length > 0) throw new Error(`Expected exactly one entry in ${folder}`);
  return join(folder, entry);
}

/** Runs a document's first shell block in `cwd`, after filling in placeholders as its platform would. */
export function runShellBlock(file: string, cwd: string, placeholders: Record<string, string> = {}): unknown {
  let text = readFileSync(file, "utf8").replace(/^---\n[\s\S]*?\n---\n/, "");
  for (const [placeholder, value] of Object.entries(placeholders)) text = text.replaceAll(placeholder, () => value);
  const block = new MarkdownIt().parse(text, {}).find((token) => token.type === "fence" && token.info === "sh");
  if (!block) throw new Error(`${file} documents no call`);
  return JSON.parse(execFileSync("sh", ["-c", block.content], { cwd, encoding: "utf8" }));
}

/** Runs the call that a package documents and parses its output. Takes the unpacked ZIP or its top folder. */
export function runDocumentedCall(format: PackageFormat, unpackedDir: string): unknown {
  const unpacked = resolve(unpackedDir);
  const root = MARKERS.some((marker) => existsSync(join(unpacked, marker))) ? unpacked : onlyEntry(unpacked);
  // Where a platform fills in the skill's folder, the call has to work from any other.
  const elsewhere = dirname(root);
  switch (format) {
    case "OpenClaw":
      return runShellBlock(join(root, "SKILL.md"), elsewhere, { "{baseDir}": root });
    case "ClaudeCode":
      return runShellBlock(onlyEntry(join(root, "commands")), elsewhere, { [PLUGIN_ROOT]: root });
    case "GeminiCLI": {
      const skill = onlyEntry(join(root, "skills"));
      return runShellBlock(join(skill, "SKILL.md"), skill);
    }
    case "CustomAgent": {
      const { command, cwd, example_input } = JSON.parse(readFileSync(join(root, "command.json"), "utf8"));
      const options = { cwd: join(root, cwd), input: JSON.stringify(example_input), encoding: "utf8" } as const;
      return JSON.parse(execFileSync(command[0], command.slice(1), options));
    }
    default:
      return runShellBlock(join(root, "SKILL.md"), root);
  }
}
