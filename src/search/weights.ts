// How much a term weighs in a skill. Each field adds a share with a ceiling, as in BM25, so that repeating a keyword
// soon stops paying.

export const FIELDS = ["name", "capabilities", "tags", "description", "schema", "body"] as const;
export type Field = (typeof FIELDS)[number];

/** A term's weight is stored as a level from 1 to this. It is read back as (level / TOP_LEVEL) squared. */
export const TOP_LEVEL = 15;

/** The weight that reaches the top level, and the `halfAt` of the curve that leads there. */
const LEVEL_SCALE = { fullWeight: 2.2, halfAt: 6 };

/** A natural text has one word at most `base` times, plus `share` of its length. Past that, it is keyword stuffing. */
const STUFFING = { base: 3, share: 0.12, penaltyPower: 3 };

interface LengthNorm {
  /** In words. */
  usualLength: number;
  /** BM25's b: from 0, where a field's length does not matter, to 1. */
  lengthEffect: number;
}

/** A field in which a term counts once. */
interface LabelField extends LengthNorm {
  weight: number;
}

/** A field of running text, in which a term counts for more the more often it occurs. */
interface TextField extends LengthNorm {
  ceiling: number;
  /** BM25's k1: the count that earns half of the ceiling. */
  halfAt: number;
  mostRepeats: number;
}

const NAME: LabelField = { weight: 0.6, usualLength: 2.5, lengthEffect: 0.2 };
const LISTS = {
  capabilities: { weight: 0.4, usualLength: 8, lengthEffect: 0.7 },
  tags: { weight: 0.3, usualLength: 8, lengthEffect: 0.7 },
} satisfies Record<string, LabelField>;
const TEXTS = {
  description: { ceiling: 1, halfAt: 1.2, mostRepeats: 3, usualLength: 30, lengthEffect: 0.6 },
  schema: { ceiling: 0.25, halfAt: 1, mostRepeats: 3, usualLength: 30, lengthEffect: 0.6 },
  body: { ceiling: 0.8, halfAt: 3, mostRepeats: Infinity, usualLength: 700, lengthEffect: 0.75 },
} satisfies Record<string, TextField>;

/** 1 for a field of the usual length, more for a longer one and less for a shorter one. */
function lengthNorm(length: number, { usualLength, lengthEffect }: LengthNorm): number {
  return 1 - lengthEffect + (lengthEffect * length) / usualLength;
}

/** Rises from 0 towards 1, and is a half at `halfAt`. */
function saturate(value: number, halfAt: number): number {
  return value / (value + halfAt);
}

/** A stuffed word counts for less the more of it there is. */
function withoutStuffing(count: number, length: number): number {
  const natural = STUFFING.base + STUFFING.share * length;
  return count <= natural ? count : natural * (natural / count) ** STUFFING.penaltyPower;
}

/** What a term that occurs `occurrences` times, in a field of `length` words, adds to its weight in the skill. */
export function weighTerm(field: Field, occurrences: number, length: number): number {
  const count = withoutStuffing(occurrences, length);
  if (field === "name") return (NAME.weight * Math.min(count, 1)) / lengthNorm(length, NAME);
  if (field === "capabilities" || field === "tags") {
    const list = LISTS[field];
    // A long list dilutes its items, but a short one earns nothing extra.
    return (list.weight * Math.min(count, 1)) / Math.max(1, lengthNorm(length, list));
  }
  const text = TEXTS[field];
  return text.ceiling * saturate(Math.min(count, text.mostRepeats) / lengthNorm(length, text), text.halfAt);
}

export function levelOf(weight: number): number {
  const { fullWeight, halfAt } = LEVEL_SCALE;
  const share = Math.sqrt(saturate(weight, halfAt) / saturate(fullWeight, halfAt));
  return Math.min(TOP_LEVEL, Math.max(1, Math.round(share * TOP_LEVEL)));
}
