import { Buffer, isUtf8 } from "node:buffer";
import { guessCodePage } from "./code-pages.ts";

type WideEncoding = "utf-16le" | "utf-16be" | "utf-32le" | "utf-32be";

const SNIFFED_BYTES = 64 * 1024;
/** Each wide encoding is tried on this much of a file that has no byte-order mark. */
const TRIAL_BYTES = 4096;
const LEAST_ASCII_SHARE = 0.1;
const CHARACTERS_PER_CONTROL = 100;
const LINE_FEED = 0x0a;
const UTF8_BYTE_ORDER_MARK = [0xef, 0xbb, 0xbf];
const WIDE_BYTE_ORDER_MARKS: [WideEncoding, number[]][] = [
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

const startsWith = (bytes: Uint8Array, mark: number[]): boolean => mark.every((byte, at) => bytes[at] === byte);

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const units = Buffer.alloc(bytes.length);
  let written = 0;
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    const point = view.getUint32(at, littleEndian);
    if (point <= 0xffff) written = units.writeUInt16LE(point, written);
    else written += units.write(point <= 0x10ffff ? String.fromCodePoint(point) : "\ufffd", written, "utf16le");
  }
  return units.toString("utf16le", 0, written).toWellFormed();
}

function decodeAs(bytes: Uint8Array, encoding: string): string {
  if (encoding.startsWith("utf-32")) return decodeUtf32(bytes, encoding === "utf-32le");
  return new TextDecoder(encoding).decode(bytes);
}

/** Text may well hold bell to carriage return, the DOS end-of-file character, and the escape of terminal colours. */
function isUnusualControl(code: number): boolean {
  const isLayout = code >= 0x07 && code <= 0x0d;
  const isEndOfFileOrEscape = code === 0x1a || code === 0x1b;
  return code < 0x20 && !isLayout && !isEndOfFileOrEscape;
}

function isReadable(text: string): boolean {
  let controls = 0;
  for (let at = 0; at < text.length; at++) {
    if (isUnusualControl(text.charCodeAt(at))) controls++;
  }
  return controls <= text.length / CHARACTERS_PER_CONTROL;
}

/** By its byte-order mark or else by the zero bytes that ASCII characters leave in every second or fourth place. */
function findWideEncoding(bytes: Uint8Array): WideEncoding | null {
  const head = bytes.subarray(0, SNIFFED_BYTES);
  const marked = WIDE_BYTE_ORDER_MARKS.find(([, mark]) => startsWith(head, mark))?.[0];
  // Wide text with a line break has a zero byte. Without one, the mark only stands in front of narrow text.
  if (!head.includes(0)) return marked && !head.includes(LINE_FEED) ? marked : null;
  if (marked) return marked;
  if (bytes.length < 4) return null;

  let best: WideEncoding | null = null;
  let bestShare = LEAST_ASCII_SHARE;
  for (const [encoding] of WIDE_BYTE_ORDER_MARKS) {
    if (bytes.length % (encoding.startsWith("utf-32") ? 4 : 2) !== 0) continue;
    const text = decodeAs(head.subarray(0, TRIAL_BYTES), encoding);
    const asciiShare = text.replace(/[^\t\n\r -~]+/g, "").length / text.length;
    if (asciiShare > bestShare && isReadable(text) && !text.slice(0, -1).includes("\ufffd")) {
      best = encoding;
      bestShare = asciiShare;
    }
  }
  return best;
}

/** UTF-8 with a few stray bytes, as a paste from another editor leaves, is still UTF-8. */
function isMostlyUtf8(text: string): boolean {
  let valid = 0;
  let invalid = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === 0xfffd) invalid++;
    else if (code > 0x7f) valid++;
  }
  return valid > invalid || (valid === 1 && invalid === 1);
}

/** A byte that stands alone among ASCII came from Western Windows. Other damage becomes U+FFFD. */
function decodeDamagedUtf8(bytes: Uint8Array): string {
  const western = new TextDecoder("windows-1252").decode(Uint8Array.from({ length: 256 }, (_, byte) => byte));
  const inUtf8 = [...western].map((character) => Buffer.from(character));
  const isHigh = (at: number): boolean => (bytes[at] ?? 0) > 0x7f;
  // At most every second byte stands alone, and grows to three.
  const repaired = Buffer.alloc(2 * bytes.length + 1);
  let written = 0;
  bytes.forEach((byte, at) => {
    const replacement = isHigh(at) && !isHigh(at - 1) && !isHigh(at + 1) ? inUtf8[byte] : undefined;
    if (replacement) repaired.set(replacement, written);
    else repaired[written] = byte;
    written += replacement?.length ?? 1;
  });
  return repaired.toString("utf8", 0, written);
}

/** Never fails: what cannot be decoded becomes U+FFFD. Byte-order marks are removed, line ends are not touched. */
export function decodeText(bytes: Uint8Array): { text: string; encoding: string } {
  let encoding: string = findWideEncoding(bytes) ?? "utf-8";
  let text = decodeAs(bytes, encoding);
  if (encoding === "utf-8" && !isUtf8(bytes)) {
    if (!startsWith(bytes, UTF8_BYTE_ORDER_MARK) && !isMostlyUtf8(text)) encoding = guessCodePage(bytes);
    text = encoding === "utf-8" ? decodeDamagedUtf8(bytes) : decodeAs(bytes, encoding);
  }
  return { text: text.replace(/^\ufeff+/, ""), encoding };
}

/** Judged by the first 64 KB. An empty file is text. */
export function isText(bytes: Uint8Array): boolean {
  return isReadable(decodeAs(bytes.subarray(0, SNIFFED_BYTES), findWideEncoding(bytes) ?? "utf-8"));
}
