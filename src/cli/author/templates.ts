import { markdownDocument } from "../../convert/quote.ts";
import { memoryFile } from "../../skill/files.ts";
import type { SkillFile } from "../../skill/types.ts";

const PYTHON = `#!/usr/bin/env python3
import json
import sys

request = json.load(sys.stdin)
json.dump({"words": len(request["text"].split())}, sys.stdout)
`;

const NODE = `#!/usr/bin/env node
import { json } from "node:stream/consumers";

const request = await json(process.stdin);
console.log(JSON.stringify({ words: request.text.split(/\\s+/).filter(Boolean).length }));
`;

const BASH = String.raw`#!/usr/bin/env bash
set -euf

# Bash has no JSON parser. This reads one string field; for more, use jq and declare subprocess.
IFS= read -r -d '' request || true
pattern='"text"[[:space:]]*:[[:space:]]*"(([^"\\]|\\.)*)"'
[[ $request =~ $pattern ]] || { echo 'The input needs a "text" field.' >&2; exit 1; }
text=@{BASH_REMATCH[1]//\\\\/x}
set -- @{text//\\[nrt]/ }
printf '{"words": %d}\n' "$#"
`.replaceAll("@{", "${");

const PROGRAMS = {
  python: { runtime: "python3", file: "main.py", code: PYTHON },
  node: { runtime: "node", file: "index.mjs", code: NODE },
  bash: { runtime: "bash", file: "main.sh", code: BASH },
};

export type Template = keyof typeof PROGRAMS | "plain";

export const TEMPLATES = [...Object.keys(PROGRAMS), "plain"];

const PLAIN_BODY = `
1. Ask for the text if none was given.
2. Pick out its three main points.
3. Give each as one short sentence, the most important first.
`;

export function templateFiles(template: Template, name: string, description?: string): SkillFile[] {
  const common = (fallback: string) => ({ name, version: "0.1.0", description: description ?? fallback });
  if (template === "plain") {
    const frontmatter = common("Sums up a text in three points. Use when someone asks for the gist of a document.");
    return [memoryFile("SKILL.md", markdownDocument(frontmatter, `\n# ${name}\n${PLAIN_BODY}`))];
  }
  const { runtime, file, code } = PROGRAMS[template];
  const text = { type: "string", description: "The text to count.", examples: ["three little words"] };
  const frontmatter = {
    spec: "usk/1.0",
    ...common("Counts the words in a text. Use when an exact word count is needed."),
    interface: { type: "cli", entry_point: file, runtime, call_pattern: "stdin_stdout" },
    input_schema: { type: "object", properties: { text }, required: ["text"] },
    output_schema: { type: "object", properties: { words: { type: "integer" } }, required: ["words"] },
    capabilities: ["word_count"],
    permissions: { network: false, filesystem: false, subprocess: false, env_vars: [] },
  };
  const usage = "Send a JSON object with `text` on standard input. The answer has the number of `words`.";
  const body = `\n# ${name}\n\n${usage}\n`;
  return [memoryFile("SKILL.md", markdownDocument(frontmatter, body)), memoryFile(file, code, true)];
}
