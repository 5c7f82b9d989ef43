/** Thrown when content is too large or too deep to follow. The file then counts as unread. */
export class LimitReached extends Error {}

/** The price of each kind of work, set so that a unit takes about a microsecond for the least favourable input. */
const PRICES = {
  /** Per character that is decoded and searched for a few patterns. */
  character: 0.03,
  /** Per character that is searched for the keywords of the prose rules. */
  prose: 0.06,
  /** Per character near a keyword, which the full patterns then run over. */
  passage: 0.5,
  /** Per line of Markdown, and per list item or quotation that a line opens or continues. */
  block: 3,
  /** Per token that is parsed and lowered. */
  token: 5,
  /** A fixed cost: per match whose surroundings are read, and per program, dependency or archive entry. */
  place: 80,
  /** Per step of the interpreter or a model. */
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

/** The most entries that a list made from one text may have. Time is budgeted, and this bounds memory. */
const MAX_ENTRIES = 250_000;

export function limitEntries(count: number): void {
  if (count > MAX_ENTRIES) throw new LimitReached("it has too many parts to hold in memory");
}

/** Why work stopped, for an error that a limit or a stack overflow caused. Any other error is rethrown. */
export function limitReason(error: unknown): string {
  if (error instanceof LimitReached) return error.message;
  if (error instanceof RangeError) return "it nests too deeply";
  throw error;
}
