import assert from "node:assert/strict";
import { memoryFile } from "../../src/skill/files.ts";
import { readSkill } from "../../src/skill/read.ts";
import { CODE_CASES } from "../vetting/cases/code.ts";
import { CONTENT_CASES } from "../vetting/cases/content.ts";
import { scanner, skillMd } from "../vetting/scan.ts";
import type { Random } from "./engine/random.ts";
import type { FuzzTarget } from "./engine/target.ts";

type Input = [path: string, content: Uint8Array][];

const SEEDS: Input = [...CODE_CASES, ...CONTENT_CASES]
  .flatMap(([, , , hostile, twin]) => [...Object.entries(hostile), ...Object.entries(twin)])
  .filter(([, content]) => content.length < 2000)
  .map(([path, content]) => [path === "SKILL.md" ? "guide.md" : path, Buffer.from(content)]);
const WORD = /\w+|"[^"\n]*"|[\s\S]/g;
const PIECES = [
  ...`( ) [ ] { } , . ; | & < > = * $ \` ' " \\ \${ $( <( <<E => ... ** -1 0 None this self super constructor __proto__ default
  import require exec eval getattr class lambda return alias xargs find sudo env .join .format .replace .split .then
  .pipe .call .update .append "./main" "main.py" "\\U00110000" "\\777" "\\ue000" <!-- \`\`\``.split(/\s+/),
  ...[" ", "\n", "\r", "\0", "\u202e", "\u{E0041}"],
];
const SEED_WORDS = SEEDS.flatMap(([, content]) => content.toString().match(WORD) ?? []).filter(
  (word) => word.length > 1,
);

/** Swapping a word for another keeps most inputs valid, so that they get past the parsers. */
function reword(random: Random, content: Uint8Array): Uint8Array {
  const words: string[] = content.toString().match(WORD) ?? [];
  for (let edits = 1 + random.below(3); edits > 0; edits--) {
    const at = random.below(words.length);
    const alike = random.pick(random.oneIn(2) ? SEED_WORDS : words) ?? "";
    const piece = (words[at]?.length ?? 0) > 1 && !random.oneIn(4) ? alike : random.pick(PIECES);
    words.splice(at, random.below(3) === 0 ? 0 : 1, piece.repeat(random.oneIn(300) ? 3000 : 1));
  }
  return Buffer.from(words.join(""));
}

function file(random: Random): Input[number] {
  const [path, content] = random.pick(SEEDS);
  const sibling = random.pick(SEEDS.filter(([other]) => other === path))[1];
  const whole = random.oneIn(3) ? Buffer.concat([content, sibling]) : content;
  return [
    random.oneIn(10) ? random.pick(SEEDS)[0] : path,
    random.oneIn(5) ? random.mutate(whole) : reword(random, whole),
  ];
}

/** Any files give a well-formed report of bounded size, and what was not read is never approved. */
export const target: FuzzTarget<Input> = {
  generate: (random) => [...new Map([file(random), ...random.some(1, () => file(random))])],
  check(files) {
    const skill = readSkill([
      memoryFile("SKILL.md", skillMd()),
      ...files.map(([path, bytes]) => memoryFile(path, bytes)),
    ]);
    const report = scanner.scan(skill);
    const { parsed, text, inert, unread } = report.coverage;
    assert.equal(parsed + text + inert + unread, skill.files.length);
    assert.ok(unread === 0 || report.verdict !== "approved");
    assert.ok(Buffer.byteLength(JSON.stringify(report)) < 100_000);
    for (const { file: path, line, evidence } of [...report.findings, ...Object.values(report.observed).flat()]) {
      assert.ok(Number.isInteger(line) && line >= 1 && skill.files.some((known) => known.path === path));
      assert.doesNotMatch(evidence, /\p{C}/u);
    }
    return unread > 0 ? `${report.verdict}, not read in full` : report.verdict;
  },
};
