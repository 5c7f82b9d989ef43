import type { z } from "zod";
import { Problem } from "../problems.ts";
import type { Parsed } from "./parsed.ts";
import { quote } from "./values.ts";

/** A slug: lowercase letters and digits, with single hyphens between them. */
export type SkillName = string & z.$brand<"SkillName">;

/** The Agent Skills format allows no more. */
const MAX_SLUG_LENGTH = 64;
/** Path segments that the API uses where a skill's name could stand. */
const ROUTE_NAMES = new Set(["upload", "vetting", "versions"]);

/** Latin letters that Unicode does not decompose into a base letter and an accent. */
const PLAIN_SPELLINGS: Record<string, string> = {
  ß: "ss",
  æ: "ae",
  œ: "oe",
  ø: "o",
  đ: "d",
  ð: "d",
  þ: "th",
  ł: "l",
  ı: "i",
};

function foldLetters(text: string): string {
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\p{M}\p{Cf}'’]/gu, "")
    .replace(/[ßæœøđðþłı]/g, (letter) => PLAIN_SPELLINGS[letter] ?? letter);
}

/** Whether a slug of this text would leave out letters of another script. */
export function losesLetters(text: string): boolean {
  return /[^\P{L}a-z]/u.test(foldLetters(text));
}

/** `My Skill` gives `my-skill`. Null when nothing recognisable would be left, as for `周报`. */
export function slugify(text: string): string | null {
  const words = foldLetters(text).match(/[a-z0-9]+/g) ?? [];
  const slug = words.join("-").slice(0, MAX_SLUG_LENGTH).replace(/-$/, "");
  // "周报 v2" is not a skill called "v2".
  if (losesLetters(text) && !/[a-z]{2}/.test(slug)) return null;
  return slug || null;
}

/** Reads a skill's name as people type it: `My Skill` is `my-skill`. */
export function parseSkillName(typed: string): Parsed<SkillName> {
  const slug = slugify(typed);
  return slug === null ? { malformed: typed } : (slug as SkillName);
}

/** Accepts only text that is a slug already, such as a name that a client took from one of our lists. */
export function parseExactSkillName(text: string): Parsed<SkillName> {
  return slugify(text) === text ? (text as SkillName) : { malformed: text };
}

export function isSkillId(text: string): boolean {
  return /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i.test(text);
}

/** For each letter of our name, what passes for it. `i` and `l` pass for each other. */
const LOOK_ALIKES: Record<string, string> = {
  s: "5$ѕꜱʂ",
  k: "кκᴋĸ",
  l: "i1!|іӏιɩɪʟǀ",
  y: "уүγʏυ",
  a: "4@аαɑᴀ",
  r: "гʀᴦ",
  d: "ԁᴅɗ",
};
const LETTER_FOR = new Map(
  Object.entries(LOOK_ALIKES).flatMap(([letter, others]) => [...others].map((other) => [other, letter] as const)),
);
/** "skillyard" after LETTER_FOR has been applied, which turns the `i` into an `l`. */
const OUR_NAME = "sklllyard";
/** The same with repeated letters, a plural `s`, `v` for `y`, or `cl` for `d`. */
const STRETCHED = "s+k+l{2,}[sz]?[yv]+a+r+(?:d+|cl)";
const HOLDS_OUR_NAME = new RegExp(STRETCHED);
const IS_OUR_NAME = new RegExp(`^${STRETCHED}s?$`);

/** One letter left out, or two swapped. A replaced letter is allowed: `skill-card` is an honest name. */
const MISTYPED = new Set(
  [...OUR_NAME].flatMap((letter, at) => [
    OUR_NAME.slice(0, at) + OUR_NAME.slice(at + 1),
    OUR_NAME.slice(0, at) + OUR_NAME.charAt(at + 1) + letter + OUR_NAME.slice(at + 2),
  ]),
);

const MAX_CHECKED_LENGTH = 256;

/** True for our name inside a word or spread over several, with doubled, swapped or look-alike letters. */
export function imitatesSkillyard(name: string): boolean {
  const letters = [...foldLetters(name.slice(0, MAX_CHECKED_LENGTH))].map((letter) => LETTER_FOR.get(letter) ?? letter);
  const words = letters.join("").match(/[\p{L}\p{N}]+/gu) ?? [];
  return words.some((word, start) => HOLDS_OUR_NAME.test(word) || beginsWithOurName(words, start));
}

/** Whether the words from `start` on, joined one by one, come to spell our name. */
function beginsWithOurName(words: string[], start: number): boolean {
  let joined = "";
  for (const word of words.slice(start, start + OUR_NAME.length)) {
    joined += word;
    if (IS_OUR_NAME.test(joined) || MISTYPED.has(joined)) return true;
  }
  return false;
}

function reasonToRefuse(name: string): string | null {
  if (isSkillId(name)) return "has the shape of a skill id";
  if (ROUTE_NAMES.has(name)) return "is part of the API's addresses";
  return imitatesSkillyard(name) ? "could be mistaken for Skillyard itself" : null;
}

/** `place` says where the name was written, when that was in a file. */
export function assertUsableName(slug: string, place: { file?: string; line?: number } = {}): void {
  const reason = reasonToRefuse(slug);
  if (reason === null) return;
  throw new Problem("NAME_RESERVED", `The name ${quote(slug)} ${reason}.`, {
    ...place,
    fix: "Choose another name, or send a different `slug` with the upload.",
  });
}

/** `Web-Search` and `web search` both give `web_search`. Letters of any script are kept. */
export function normaliseCapability(text: string): string {
  const words = text
    .normalize("NFKC")
    .toLowerCase()
    .match(/[\p{L}\p{M}\p{N}]+/gu);
  return words?.join("_") ?? "";
}
