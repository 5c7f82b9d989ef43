import { isStopWord, type Word } from "./words.ts";

/**
 * A MinHash sketch: the share of places at which two sketches agree estimates how much their texts overlap.
 * The first part covers the description and the body, and the second the description alone, because skills
 * made from one template share a body and still do different things.
 */
export const SKETCH = { text: 48, description: 16 };
/** The places that must agree, in each part, for a near copy. */
export const NEAR = { text: 36, description: 10 };

const ALPHABET = "0123456789abcdefghijklmnopqrstuvwxyz";
const FEWEST_WORDS = 12;
const BAND_LENGTH = 4;
const HASHES_SAMPLED = 256;
/** `scramble` keeps 30 bits, so that its results are small integers to the JavaScript engine. */
const LARGEST_HASH = 2 ** 30 - 1;
const FNV = { offsetBasis: 0x811c9dc5, prime: 0x01000193 };
/** 2³² over the golden ratio, whose multiples are spread evenly. */
const SALT_STEP = 0x9e3779b9;
const PAIR_MULTIPLIER = 31;

/** The final mixing step of MurmurHash3. */
function scramble(value: number): number {
  const mixed = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const remixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return (remixed ^ (remixed >>> 16)) >>> 2;
}

/** FNV-1a. */
function hashOf(text: string): number {
  let hash = FNV.offsetBasis;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), FNV.prime);
  return hash;
}

function minHash(hashes: number[], length: number): string {
  // The lowest hashes are a fair sample of a long text, and its copy picks the same ones.
  const sample = Int32Array.from(hashes, scramble).sort().subarray(0, HASHES_SAMPLED);
  let sketch = "";
  for (let place = 1; place <= length; place++) {
    const salt = Math.imul(place, SALT_STEP);
    let least = LARGEST_HASH;
    for (const hash of sample) least = Math.min(least, scramble(hash ^ salt));
    sketch += ALPHABET[least % ALPHABET.length];
  }
  return sketch;
}

export function sketchOf(description: Word[], body: Word[]): string | null {
  const hashes = (words: Word[]): number[] => words.filter((word) => !isStopWord(word)).map(({ term }) => hashOf(term));
  const described = hashes(description);
  const all = [...described, ...hashes(body)];
  if (all.length < FEWEST_WORDS) return null;
  const wordPairs = all.slice(1).map((hash, at) => Math.imul(all[at] ?? 0, PAIR_MULTIPLIER) + hash);
  return minHash(wordPairs, SKETCH.text) + minHash(described, SKETCH.description);
}

/** Near copies almost surely share one of these tokens, and other texts almost never do. */
export function bandTokens(sketch: string | null): string[] {
  if (sketch === null) return [];
  return Array.from({ length: SKETCH.text / BAND_LENGTH }, (_, band) => {
    return `:band:${ALPHABET[band]}${sketch.slice(band * BAND_LENGTH, (band + 1) * BAND_LENGTH)}`;
  });
}

/** The places at which the first parts agree. */
export function textAgreement(a: string, b: string): number {
  return [...a.slice(0, SKETCH.text)].filter((character, at) => character === b[at]).length;
}
