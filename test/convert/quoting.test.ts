import { execFileSync } from "node:child_process";
import * as fc from "fast-check";
import MarkdownIt from "markdown-it";
import { parse as parseToml } from "smol-toml";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { packageFiles } from "../../src/convert/index.ts";
import { callInstructions } from "../../src/convert/instructions.ts";
import { markdownDocument, markdownJson, oneLine, shellWord, tomlString } from "../../src/convert/quote.ts";
import { PLATFORMS } from "../../src/skill/platforms.ts";
import { cleanText } from "../../src/skill/values.ts";
import { runDocumentedCall } from "./documented-call.ts";
import { scratchFolder } from "./scratch.ts";
import { echoSkill, splitDocument, textAt, writeFiles } from "./sources.ts";

const PIECES = [
  ...["!`id`", "```!", "$ARGUMENTS", "$1", `\${CLAUDE_SESSION_ID}`, "{baseDir}", " @notes.md", "!{id}", "{{args}}"],
  ...["---", "\n---\n", "\nJSON\n", "<b>", "[a](b)", "&amp;", "**", "'''", '"""', "yes", "null", "1e3", ": ", " #"],
  ..."|\\`'\"$!@_~-a \n\r\t\u007f\u0085\u2028\ufeff周😀",
];
const TEMPLATE_FORMS = /!`|```!|\$ARGUMENTS|\$\d|\$\{|\{baseDir\}|(^|\s)@/;
const awkward = fc.array(fc.constantFrom(...PIECES), { maxLength: 8 }).map((pieces) => pieces.join(""));
const holds = (check) => fc.assert(fc.property(awkward, check), { seed: 7, numRuns: 500 });

test("frontmatter reads back the same in YAML 1.1 and 1.2, cut at the first hyphens", async () => {
  await holds((text) => {
    const frontmatter = { description: text, metadata: { [text]: text }, list: [text] };
    const { yaml, body } = splitDocument(markdownDocument(frontmatter, "Body"));
    expect([parse(yaml), parse(yaml, { version: "1.1" }), body]).toEqual([frontmatter, frontmatter, "Body"]);
  });
});

test("JSON and TOML keep their value", async () => {
  await holds((text) => {
    expect(JSON.parse(markdownJson({ [text]: text }))).toEqual({ [text]: text });
    expect(parseToml(`key = ${tomlString(text)}`).key).toBe(text);
  });
});

test("a shell word is one word, and no template", async () => {
  const words = await fc.sample(awkward, { seed: 7, numRuns: 500 });
  const line = words.map(shellWord).join(" ");
  expect(line).not.toMatch(TEMPLATE_FORMS);
  expect(execFileSync("sh", ["-c", `printf '%s\\0' ${line}`], { encoding: "utf8" }).split("\0")).toEqual([
    ...words,
    "",
  ]);
});

test("text from the frontmatter stays in its table cell, and is no template", async () => {
  const source = echoSkill();
  const markdown = new MarkdownIt({ html: true });
  await holds((text) => {
    const manifest = {
      ...source.manifest,
      inputSchema: { properties: { [text]: { description: text } }, examples: [{ [text]: text }] },
      outputSchema: { properties: { a: { type: text, default: text, enum: [text] } } },
      requirements: { [text]: text, python_packages: [text], other: { [text]: text } },
      permissions: { ...source.manifest.permissions, env_vars: [text] },
    };
    const instructions = callInstructions({ ...source, manifest }, { words: "here" });
    expect(instructions).not.toMatch(TEMPLATE_FORMS);
    const tokens = markdown.parse(instructions, {});
    const inline = new Set(tokens.flatMap((token) => token.children ?? []).map((child) => child.type));
    expect(inline).toEqual(new Set(["text", "code_inline"]));
    const cells = tokens.filter((_, index) => tokens[index - 1]?.type === "td_open");
    const shown = cells.map((cell) => oneLine(cell.children.map((child) => child.content).join("")));
    expect(shown.slice(0, 4)).toEqual([oneLine(text), "any", "no", oneLine(text)]);
    expect(shown).toHaveLength(8);
  });
});

test.each(PLATFORMS)("the %s call passes awkward input through unchanged", (platform) => {
  const text = cleanText(PIECES.join(""));
  const source = echoSkill({ input_schema: { type: "object", examples: [{ text }] } });
  expect(runDocumentedCall(platform, writeFiles(scratchFolder(), packageFiles(platform, source)))).toEqual({ text });
});

test("a description never reaches a slash command's prompt", () => {
  const description = 'Runs !{id} and !`id` on "$ARGUMENTS" --- quickly';
  const source = echoSkill({ description });
  const gemini = parseToml(textAt(packageFiles("GeminiCLI", source), "echo/commands/echo/run.toml"));
  expect(gemini).toEqual({ description, prompt: expect.not.stringContaining("id") });
  const claude = splitDocument(textAt(packageFiles("ClaudeCode", source), "echo/commands/run.md"));
  expect(claude.frontmatter.description).toBe(description);
  expect(claude.body.match(/\$ARGUMENTS|!`/g)).toEqual(["$ARGUMENTS"]);
});
