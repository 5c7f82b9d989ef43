import assert from "node:assert/strict";
import { readArchive } from "../../src/skill/archive.ts";
import { readSkill } from "../../src/skill/read.ts";
import { writeZip } from "../../src/skill/zip.ts";
import { PLAIN_SKILL_MD, type RawEntry, rawZip, unicodePathField, ZIP_TOOLS } from "../support/zip.ts";
import type { Random } from "./engine/random.ts";
import type { FuzzTarget } from "./engine/target.ts";

const PLAIN_PARTS = ["a", "A", "b.py", "docs", "é", "e\u0301", "周报", "7", "__proto__", "SKILL.md", "skill.md", "x y"];
const ODD_PARTS = [
  "..",
  ".",
  "",
  "C:",
  "\0",
  "\n",
  ".git",
  "__MACOSX",
  "._a",
  "a.",
  "nul",
  "\u202e",
  "\ufeffa",
  "skills.md",
];
const CONTENTS = ["", "x", "#!/bin/sh\n", PLAIN_SKILL_MD, "PK\x05\x06", "0".repeat(5000)];

function path(random: Random): string {
  const part = (): string => random.pick(random.oneIn(8) ? ODD_PARTS : PLAIN_PARTS);
  return [...random.some(2, part), part()].join(random.oneIn(5) ? "\\" : "/");
}

function entry(random: Random): RawEntry {
  const name = random.oneIn(8) ? new Uint8Array(random.some(8, () => 0x20 + random.below(0xe0))) : path(random);
  const oddities: Partial<RawEntry>[] = [
    { method: random.below(16) },
    { flags: random.below(0x1000) },
    { mode: random.below(0x10000) },
    { dosAttributes: random.below(0x100) },
    { declaredSize: random.pick([0, 1, 4999, 2 ** 24, 2 ** 32 - 1]) },
    { localName: path(random) },
    { sharesDataWith: 0 },
    { packed: new Uint8Array(random.some(20, () => random.below(256))) },
    { extra: new Uint8Array(random.some(12, () => random.below(4))) },
    { extra: unicodePathField(Buffer.from(name), path(random)) },
  ];
  const plain = { name, content: random.pick(CONTENTS), method: random.pick([0, 8]), descriptor: random.oneIn(4) };
  return random.oneIn(4) ? { ...plain, ...random.pick(oddities) } : plain;
}

function archive(random: Random): Uint8Array {
  if (random.oneIn(3)) {
    const files = random.some(3, () => [path(random), random.pick(CONTENTS)]);
    return random.pick(Object.values(ZIP_TOOLS))({ "SKILL.md": PLAIN_SKILL_MD, ...Object.fromEntries(files) });
  }
  const manifest = { name: random.oneIn(4) ? `${path(random)}/SKILL.md` : "SKILL.md", content: PLAIN_SKILL_MD };
  return rawZip([manifest, ...random.some(4, () => entry(random))], { zip64: random.oneIn(5) });
}

/** Any bytes are refused with a Problem, or give a skill with safe paths that survives being stored. */
export const target: FuzzTarget<Uint8Array> = {
  generate: (random) => (random.oneIn(2) ? random.mutate(archive(random)) : archive(random)),
  async check(bytes) {
    const skill = readSkill(await readArchive(bytes));
    for (const file of skill.files) {
      assert.doesNotMatch(file.path, /^[a-z]:|[\\\p{Cc}]|(^|\/)\.{0,2}(\/|$)/iu);
      assert.equal(file.read().length, file.size);
    }
    const stored = await writeZip(skill.files);
    await assert.doesNotReject(async () => {
      const again = readSkill(await readArchive(stored.bytes, { stored: true }));
      assert.equal(again.digest, skill.digest);
      assert.deepEqual(again.dropped, []);
    });
    return "accepted";
  },
};
