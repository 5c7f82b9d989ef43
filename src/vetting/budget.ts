/** The price of each kind of work, set so that a unit takes about a microsecond for the least favourable input. */
const PRICES = {
  /** Per character that is decoded and searched for a few patterns. */
  character: 0.03,
  /** Per character that is searched for the words on which the prose rules hang. */
  prose: 0.06,
  /** Per character that the prose rules or the chain patterns then look at closely. */
  passage: 0.5,
  /** Per line of Markdown, and per container that a line opens or continues. */
  block: 3,
  /** Per token that is parsed and lowered. */
  token: 5,
  /** Per place whose surroundings are read, and per program that is started on. */
  place: 80,
  step: 0.5,
} as const;

const UNITS_PER_SCAN = 6_000_000;

/** Bounds a scan by the work it does. A deployed Worker's clock stands still, and a report must not depend on one. */
export class Budget {
  #left = UNITS_PER_SCAN;

  /** Work that cannot be paid for is not started, which leaves the remainder for smaller files. */
  spend(work: keyof typeof PRICES, amount = 1): void {
    const cost = PRICES[work] * amount;
    if (cost > this.#left) throw new LimitReached("the skill has more content than one scan reads");
    this.#left -= cost;
  }
}

export function countOf(pattern: RegExp, text: string): number {
  const each = new RegExp(pattern, "g");
  let count = 0;
  while (each.test(text)) count++;
  return count;
}

/** Why work stopped, for an error that a limit or the depth of the stack caused. Any other error is thrown on. */
export function limitReason(error: unknown): string {
  if (error instanceof LimitReached) return error.message;
  if (error instanceof RangeError) return "it nests too deeply";
  throw error;
}

/** Thrown when code is too large or too deep to follow. The file then counts as unread. */
export class LimitReached extends Error {}
