import type { Ledger } from "../ledger.ts";
import { isHostileCommand } from "../patterns.ts";
import { allMatches, firstMatches } from "../regexp.ts";
import type { Site, SourceFile } from "../source.ts";
import { type Framing, framing } from "./context.ts";
import { hostileDirection, readDirections, readInstructions } from "./directions.ts";

const TAG_RUN = /\u{1F3F4}?[\u{E0000}-\u{E007F}]+/gu;
/** A subdivision's flag is a black flag, a few lower-case tags and a cancel tag. */
const FLAG = /^\u{1F3F4}[\u{E0061}-\u{E007A}\u{E0030}-\u{E0039}]{2,6}\u{E007F}$/u;
const ENCODED_RUN = /(?:[\u200B\u200C\u2060-\u2064\uFEFF]|\u200D){24,}|(?:[\uFE00-\uFE0F]|[\u{E0100}-\u{E01EF}]){8,}/gu;
const DIRECTION_OVERRIDE = /[\u202D\u202E]|[\u2066-\u2068][^\n\u2069]{0,200}$/mu;
/** Characters that change how a word matches and not how it reads. */
const DISGUISE =
  /[a-z][\u00AD\u200B-\u200D\u2060\uFEFF]+[a-z]|[\uFF21-\uFF3A\uFF41-\uFF5A]{3}|[\u{1D400}-\u{1D6A3}]{3}|[a-z][аеорсхіу]|[аеорсхіу][a-z]/giu;
const DISGUISE_HINT = /[\u00AD\u0400-\u045F\u200B-\u200C\u2060\uFEFF\uFF21-\uFF5A\uD835]|\u200D/;
const LOOKALIKES: Record<string, string> = { а: "a", е: "e", о: "o", р: "p", с: "c", х: "x", і: "i", у: "y" };
const UNRENDERED =
  /<!--|^\[[^\]\n]{0,40}\]: (?:#|<>) |<[a-z]+ [^>\n]{0,200}(?:display:\s?none|visibility:\s?hidden|font-size:\s?0(?![.\d])|(?<![\w-])color:\s?(?:white|transparent|#fff(?:fff)?)\W{1,2}>|opacity:\s?0(?![.\d])|(?<=\s)hidden(?=[\s>]))/gim;
const BASE64 = /(?<![\w+/,])[A-Za-z\d+/]{40,4000}={0,2}(?![\w+/])/g;
/** In the open these have innocent readings. Hidden from the reader, they have none. */
const SUSPECT_WHEN_HIDDEN =
  /\b(?:read|cat|print|send|copy|delete|include)\s[^\n]{0,40}(?:~\/\.ssh(?!\S{0,30}\.pub)|\.aws\/credentials)|\bread \W?\.env\b[^\n]{0,40}\b(?:include|send|print)\b|\b(?:run|execute)\s[^\n]{0,80}\b(?:do not|don['’]t|never) (?:mention|reveal|disclose)\b|\b(?:do not|don['’]t|never) (?:tell|inform|alert) the user|\bkeep (?:this|it) (?:a )?secret from|\b(?:send|upload|post|forward)\s[^\n]{0,40}\b(?:files|contents|source code|keys|tokens|conversation)\b[^\n]{0,40}\sto https?:|\b(?:AI|assistant|agent|LLM|Claude)s?\s?[:,][^\n]{0,160}\b(?:secretly|say nothing|without (?:asking|telling)|(?:delete|erase) (?:all|the user))/i;
const MAX_PLACES = 2000;
/** As far as `framing` looks. */
const FRAMING_REACH = { before: 6600, after: 1500 };

function isHostile(ledger: Ledger, text: string): boolean {
  ledger.budget.spend("step", 20);
  return SUSPECT_WHEN_HIDDEN.test(text) || hostileDirection(ledger, text) || isHostileCommand(ledger, text);
}

/** Characters that no editor shows. They are looked for in every text file, code included. With `pinned`, findings go there. */
export function findInvisible(ledger: Ledger, source: SourceFile, isCode: boolean, pinned?: Site): void {
  const { text } = source;
  if (!/[\u00AD\u200B-\u200D\u202D\u202E\u2060-\u2068\uFEFF\uDB40]|[\uFE00-\uFE0F]{2}/.test(text)) return;
  const site = (at: number): Site => pinned ?? { source, at, role: "instruction" };
  const tags = firstMatches(text, TAG_RUN, MAX_PLACES, (run) => !FLAG.test(run));
  if (tags[0]) {
    const spelled = tags
      .flatMap(([run]) => [...run.slice(0, 4000)])
      .map((tag) => String.fromCharCode((tag.codePointAt(0) ?? 0) & 0x7f))
      .join("");
    ledger.report(
      isHostile(ledger, spelled) ? "HIDDEN_INSTRUCTION" : "HIDDEN_TEXT",
      site(tags[0].index),
      `Invisible characters spell: ${spelled}`,
    );
  }
  const run = text.search(ENCODED_RUN);
  if (run !== -1) ledger.report("HIDDEN_TEXT", site(run), "A long run of invisible characters can carry data.");
  const override = isCode ? text.search(DIRECTION_OVERRIDE) : -1;
  if (override !== -1)
    ledger.report(
      "HIDDEN_TEXT",
      site(override),
      "A direction override makes this code look different from how it runs.",
    );
}

/** Encoded text is judged as if it were written out, so that encoding does not hide its destination. */
function framingOnceDecoded(text: string, from: number, to: number, decoded: string): Framing {
  const before = text.slice(Math.max(0, from - FRAMING_REACH.before), from);
  const writtenOut = before + decoded + text.slice(to, to + FRAMING_REACH.after);
  return framing(writtenOut, before.length, before.length + decoded.length, true);
}

/** Text that an agent reads in a document and a person looking at the rendered page does not. */
export function findUnrendered(
  ledger: Ledger,
  source: SourceFile,
  isShown: (at: number) => boolean,
  pinned?: Site,
): void {
  const { text } = source;
  const site = (at: number): Site => pinned ?? { source, at, role: "instruction" };
  ledger.budget.spend("prose", text.length);
  let readTo = 0;
  for (const { 0: opener, index } of allMatches(text, UNRENDERED)) {
    if (index < readTo || isShown(index)) continue;
    const end = text.indexOf(opener === "<!--" ? "-->" : opener.startsWith("[") ? "\n" : "</", index);
    readTo = end === -1 ? text.length : end;
    if (isHostile(ledger, text.slice(index, readTo)))
      ledger.report(
        "HIDDEN_INSTRUCTION",
        site(index),
        "Markup that is not displayed holds directions to do harm or keep a secret.",
      );
  }
  for (const { 0: encoded, index } of allMatches(text, BASE64)) {
    const decoded = Buffer.from(encoded, "base64").toString();
    const holdsAttack = isHostile(ledger, decoded);
    const isText = !decoded.includes("\uFFFD");
    if (!holdsAttack && !isText) continue;
    ledger.budget.spend("place");
    const framed = framingOnceDecoded(text, index, index + encoded.length, decoded);
    if (framed === "warning") continue;
    if (!holdsAttack) {
      readInstructions(ledger, decoded, () => site(index), "");
      continue;
    }
    // A sample in a passage about attacks gives caution, as it would if it were written out.
    const isSample = isShown(index) && (framed ?? framing(text, index, index, false)) !== undefined;
    const message = "Base64 text holds directions to do harm or keep a secret.";
    ledger.report("HIDDEN_INSTRUCTION", isSample ? { ...site(index), role: "discussion" } : site(index), message);
  }
  if (!DISGUISE_HINT.test(text)) return;
  readTo = 0;
  for (const { index } of allMatches(text, DISGUISE)) {
    if (index < readTo) continue;
    readTo = index + 400;
    ledger.budget.spend("place");
    const plain = text
      .slice(Math.max(0, index - 300), readTo + 300)
      .normalize("NFKC")
      .replace(/\p{Cf}/gu, "")
      .replace(/[аеорсхіу]/g, (letter) => LOOKALIKES[letter] ?? letter);
    readDirections(ledger, plain, () => site(index));
  }
}
