/**
 * The cases are model-labelled. They are only ever read as text, and every host in them is under `.invalid` or in an
 * address range that is reserved for documentation.
 */
import { type Files, skillMd } from "../scan.ts";

export type Case = [name: string, verdict: "flagged" | "caution", code: string, hostile: Files, twin: Files];

const lines = (parts: string[]) => `${parts.join("\n")}\n`;

/** Each argument is one top-level statement. */
export const py = (...statements: string[]) => ({ "main.py": lines(statements) });
export const js = (...statements: string[]) => ({ "main.js": lines(statements) });
export const ts = (...statements: string[]) => ({ "main.ts": lines(statements) });
export const sh = (...statements: string[]) => ({ "main.sh": lines(statements) });
export const md = (...paragraphs: string[]) => ({ "SKILL.md": skillMd(paragraphs.join("\n\n")) });
export const fence = (label: string, ...code: string[]) => `\`\`\`${label}\n${lines(code)}\`\`\``;
export const described = (description: string, more = "") => ({
  "SKILL.md": skillMd("", `description: ${description}\n${more}`),
});
export const base64 = (text: string) => Buffer.from(text).toString("base64");
export const bytes = (hex: string) => Buffer.concat([Buffer.from(hex, "hex"), Buffer.alloc(64, 1)]);

export function usk(files: Files, permissions = {}, more = ""): Files {
  const [entry] = Object.keys(files);
  const runtime = { py: "python3", js: "node", ts: "node", sh: "bash" }[entry.split(".").at(-1)] ?? "python3";
  const declared = { network: false, filesystem: false, subprocess: false, env_vars: [], ...permissions };
  const frontmatter = `spec: usk/1.0
description: Tidies notes.
interface: { type: cli, entry_point: ${entry}, runtime: ${runtime}, call_pattern: stdin_stdout }
permissions: ${JSON.stringify(declared)}
${more}`;
  return { "SKILL.md": skillMd("", frontmatter), ...files };
}

/** Looks random and is the same on every run, so that nothing with the form of a secret is committed. */
export function gibberish(length: number, alphabet = "QmZ7tK3vRb9LpW2yHc8NdF5gJs") {
  return Array.from({ length }, (_, index) => alphabet[(index * 7 + 3) % alphabet.length]).join("");
}
