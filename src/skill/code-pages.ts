import { Buffer } from "node:buffer";
import { analyse } from "chardet";
import { asBuffer } from "./bytes.ts";

const SAMPLE_BYTES = 16 * 1024;
/** The sample is drawn from this much text, which starts about a line before the first byte past ASCII. */
const SEARCHED = { bytes: 16 * SAMPLE_BYTES, bytesBefore: 80 };

/** For each sign of a script, how much of the text past ASCII has to show it. */
const LEAST_SHARE = {
  latin: 0.7,
  kana: 0.25,
  cyrillicWords: 0.7,
  cyrillicRuns: 0.5,
  hangul: 0.85,
  eastAsian: 0.9,
  commonBytePairs: 0.85,
  alphabetRuns: 0.5,
};

/** chardet's confidence runs from 0 to 100. */
const CONFIDENT = 50;
/** How clearly a rarer code page must lead the usual one in confidence. */
const CLEAR_LEAD = { factor: 1.5, points: 10 };

/** The lines that hold bytes past ASCII, one character for each byte. Code and English would drown them out. */
function sampleOf(bytes: Uint8Array): string {
  const first = bytes.findIndex((byte) => byte > 0x7f);
  const start = Math.max(0, first - SEARCHED.bytesBefore);
  const lines = asBuffer(bytes)
    .toString("latin1", start, start + SEARCHED.bytes)
    .split("\n");
  return lines
    .filter((line) => /[\x80-\xff]/.test(line))
    .join("\n")
    .slice(0, SAMPLE_BYTES);
}

/** Empty when the sample is not valid in that encoding. */
function tryDecoding(sample: string, encoding: string): string {
  const bytes = Buffer.from(sample.length < SAMPLE_BYTES ? `${sample}\n` : sample, "latin1");
  try {
    // As a stream, because a full sample may end inside a character.
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: false }).decode(bytes, { stream: true });
  } catch {
    return "";
  }
}

/** How much of what lies past ASCII the pattern matches, from 0 to 1. */
function share(text: string, pattern: RegExp): number {
  const count = (part: string): number => part.replace(/\p{ASCII}+/gu, "").length;
  return count(text.match(pattern)?.join("") ?? "") / Math.max(1, count(text));
}

/** Accented letters and typographic signs stand alone or inside ASCII words. Other scripts come in runs. */
function looksLatin(sample: string): boolean {
  const runs = /(?<![\x80-\xff])(?:[\x80-\xff]|(?<=[a-z])[\x80-\xff]{2,3}|[\x80-\xff]{2,3}(?=[a-z]))(?![\x80-\xff])/gi;
  return share(sample, runs) >= LEAST_SHARE.latin;
}

/** chardet's confidence in each encoding, under the names that TextDecoder gives them. */
function confidences(sample: string): (encoding: string) => number {
  const windowsNames: Record<string, string> = {
    "iso-8859-1": "windows-1252",
    "iso-8859-2": "windows-1250",
    "iso-8859-7": "windows-1253",
    "iso-8859-8": "windows-1255",
    "iso-8859-9": "windows-1254",
    gb18030: "gbk",
  };
  const matches = analyse(Buffer.from(sample, "latin1"));
  return (encoding) =>
    matches.find(({ name }) => (windowsNames[name.toLowerCase()] ?? name.toLowerCase()) === encoding)?.confidence ?? 0;
}

/** chardet needs a paragraph and a description is one line, so the shape of the decoded text decides first. */
function guessEastAsian(sample: string): string | null {
  for (const encoding of ["shift_jis", "euc-jp"]) {
    if (share(tryDecoding(sample, encoding), /[ぁ-ヿ]/g) >= LEAST_SHARE.kana) return encoding;
  }
  // These code pages hold Cyrillic too, each in a row of its own.
  for (const encoding of ["gbk", "shift_jis", "euc-kr"]) {
    if (share(tryDecoding(sample, encoding), /[Ё-ё]{3,}/g) >= LEAST_SHARE.cyrillicRuns) return encoding;
  }
  if (looksLatin(sample) || looksCyrillic(tryDecoding(sample, "windows-1251"))) return null;

  // GBK and EUC-KR keep their everyday characters in this range of byte pairs.
  const pairsInCommonRange = share(sample, /[\xa1-\xd7][\xa1-\xfe]/g) >= LEAST_SHARE.commonBytePairs;
  const korean = tryDecoding(sample, "euc-kr");
  const spacedOrLong = /[가-힣] [가-힣]|[가-힣]{8}/.test(korean);
  if (pairsInCommonRange && spacedOrLong && share(korean, /[가-힣]/g) >= LEAST_SHARE.hangul) return "euc-kr";

  const fitting = ["gbk", "big5", "shift_jis", "euc-kr"].filter(
    (encoding) => share(tryDecoding(sample, encoding), /[一-鿿가-힣\u2010-\u303f！-～]/g) >= LEAST_SHARE.eastAsian,
  );
  const confidence = confidences(sample);
  const best = fitting.toSorted((a, b) => confidence(b) - confidence(a))[0];
  if (best !== undefined && confidence(best) >= CONFIDENT) return best;
  if (pairsInCommonRange && fitting.includes("gbk")) return "gbk";
  const looksLikeKanji = share(sample, /[\x88-\x9f][@-\xfc]/g) >= LEAST_SHARE.commonBytePairs;
  return fitting.includes("shift_jis") && looksLikeKanji ? "shift_jis" : null;
}

function looksCyrillic(text: string): boolean {
  return share(text, /(?<![a-zЀ-ӿ])[Ѐ-Я]?[а-џґ]+(?![a-zЀ-ӿ])/g) >= LEAST_SHARE.cyrillicWords;
}

/** The likeliest Windows code page of text that is not Unicode. */
export function guessCodePage(bytes: Uint8Array): string {
  const sample = sampleOf(bytes);
  const eastAsian = guessEastAsian(sample);
  if (eastAsian !== null) return eastAsian;

  const isOtherAlphabet = !looksLatin(sample) && share(sample, /[\xc0-\xff]{3,}/g) >= LEAST_SHARE.alphabetRuns;
  const usual = isOtherAlphabet ? "windows-1251" : "windows-1252";
  const others = isOtherAlphabet
    ? ["windows-1253", "windows-1255", "windows-1256", "koi8-r"]
    : ["windows-1250", "windows-1254"];
  const confidence = confidences(sample);
  const [rival = usual] = others.toSorted((a, b) => confidence(b) - confidence(a));
  return confidence(rival) > confidence(usual) * CLEAR_LEAD.factor + CLEAR_LEAD.points ? rival : usual;
}

/** The code page of file names that Windows zipped. Null stands for the ZIP format's own, CP437. */
export function guessNameCodePage(names: Uint8Array): string | null {
  const sample = sampleOf(names);
  if (!looksLatin(sample) && looksCyrillic(tryDecoding(sample, "ibm866"))) return "ibm866";
  return guessEastAsian(sample);
}
