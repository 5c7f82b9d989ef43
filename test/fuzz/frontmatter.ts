import assert from "node:assert/strict";
import { Problem } from "../../src/problems.ts";
import { memoryFile } from "../../src/skill/files.ts";
import { readSkill } from "../../src/skill/read.ts";
import type { Skill } from "../../src/skill/types.ts";
import { versionSortKey } from "../../src/skill/versions.ts";
import type { Random } from "./engine/random.ts";
import type { FuzzTarget } from "./engine/target.ts";

const KEYS = `name description version spec interface permissions input_schema output_schema capabilities tags category
  platform_compatibility requirements changelog metadata author homepage type entry_point runtime properties required
  items oneOf network filesystem env_vars python packages changes __proto__ constructor toString << 7`.split(/\s+/);
const VALUES = [
  ...`demo usk/1.0 cli main.py true no null ~ 1.10 v2 1e999 .nan -0 0x1f int object any *a &a !!binary !x | >- [ ] { } ,
  " ' # --- ... ? - % @ \` 周报 отчёт é 😀 "\\ud800" "\\0" "\\U99999999" [] {} [a,b] {a:b} https://example.org`.split(
    /\s+/,
  ),
  ...[
    "a: b",
    "{toString: 1}",
    "[{toString: 1}]",
    "[[a], {name: __proto__}]",
    "&a [*a, *a]",
    "\t",
    "\0",
    "\u2028",
    "\ufeff",
  ],
];

function lines(random: Random, depth: number): string[] {
  const indent = random.oneIn(30) ? random.pick(["\t", " ", "\u00a0"]) : "  ".repeat(depth);
  const colon = random.oneIn(20) ? random.pick([":", "：", " : ", ""]) : ": ";
  const start = `${indent}${depth > 0 && random.oneIn(5) ? "- " : ""}${random.pick(KEYS)}${colon}`;
  if (depth < 4 && random.oneIn(3)) return [start, ...random.some(3, () => lines(random, depth + 1)).flat()];
  // Long runs of one token are what makes a parser or a pattern slow.
  if (random.oneIn(1000))
    return [start + (random.pick(VALUES) + random.pick(["", " ", "\n"])).repeat(random.below(20_000))];
  return [start + [random.pick(VALUES), ...random.some(1, () => random.pick(VALUES))].join(" ")];
}

function assertStorable(value: unknown): void {
  if (typeof value === "string") assert.ok(value.isWellFormed() && !value.includes("\0"), JSON.stringify(value));
  else if (typeof value === "number") assert.ok(Number.isFinite(value));
  else if (typeof value === "object" && value !== null) {
    assert.ok(Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype);
    assert.ok(!Object.hasOwn(value, "__proto__"));
    for (const part of Object.entries(value).flat()) assertStorable(part);
  } else assert.notEqual(value, undefined);
}

function read(bytes: Uint8Array): Skill {
  try {
    return readSkill([memoryFile("SKILL.md", bytes), memoryFile("main.py", "")]);
  } catch (error) {
    if (error instanceof Problem) {
      assert.ok(error.facts.file && error.facts.fix, `${error.code} names no file or no fix`);
      assertStorable(error.message);
    }
    throw error;
  }
}

/** Any SKILL.md is refused with a file and a fix, or gives a manifest that a database row can hold. */
export const target: FuzzTarget<Uint8Array> = {
  generate(random) {
    const usual = ["name: demo", "description: Does a thing", "spec: usk/1.0"].filter(() => !random.oneIn(8));
    const entries = [...usual, ...random.some(5, () => lines(random, 0)).flat()];
    const text = ["---", ...entries, "---", "# Demo"].join(random.pick(["\n", "\n", "\r\n", "\r"]));
    const bytes = Buffer.from(text, random.oneIn(6) ? random.pick(["utf16le", "latin1"] as const) : "utf8");
    return random.oneIn(4) ? random.mutate(bytes) : bytes;
  },
  check(bytes) {
    const { manifest, document, warnings } = read(bytes);
    assertStorable([manifest, document, warnings]);
    assert.match(manifest.name, /^(?=.{1,64}$)[a-z0-9]+(-[a-z0-9]+)*$/);
    assert.ok(manifest.description.trim());
    assert.ok(manifest.version === null || versionSortKey(manifest.version));
    assert.ok(Buffer.byteLength(JSON.stringify([manifest, warnings])) < 1_000_000);
    return "accepted";
  },
};
