import { type ParserPlugin, parse } from "@babel/parser";
import type * as Babel from "@babel/types";
import { type Budget, LimitReached } from "../budget.ts";

/** Ordinary code is read about this many times, and the price of its tokens has paid for that. */
const FREE_READS_PER_CHARACTER = 3;
const MAX_EXTRA_READS_PER_CHARACTER = 20;
const MAX_EXTRA_READS_PER_FILE = 50_000;
const READS_PER_CHARGE = 1024;
const TOKENS_PER_CHARGE = 512;

/**
 * Babel tries ambiguous TypeScript in several ways, which takes exponential time when the ambiguities nest, and it
 * has no hook for stopping. It reads its input through `charCodeAt`, so that is where rereading is charged.
 */
class MeteredText extends String {
  readonly #budget: Budget;
  #extraReads: number;

  constructor(code: string, budget: Budget) {
    super(code);
    this.#budget = budget;
    this.#extraReads = -FREE_READS_PER_CHARACTER * code.length;
  }

  override charCodeAt(index: number): number {
    this.#extraReads++;
    if (this.#extraReads > 0 && this.#extraReads % READS_PER_CHARGE === 0) {
      const limit = MAX_EXTRA_READS_PER_CHARACTER * this.length + MAX_EXTRA_READS_PER_FILE;
      if (this.#extraReads > limit) throw new LimitReached("parsing it takes too many steps");
      this.#budget.spend("token", TOKENS_PER_CHARGE);
    }
    return super.charCodeAt(index);
  }
}

/** Plain JavaScript goes first where the name allows it: `a<b>(c)` means something else in TypeScript. */
function dialectsOf(file: string): ParserPlugin[][] {
  const typescript: ParserPlugin[] = ["typescript", "decorators-legacy"];
  if (/\.[cm]?ts$/.test(file)) return [typescript];
  return /\.[cm]?jsx?$/.test(file) ? [["jsx"], [...typescript, "jsx"]] : [[...typescript, "jsx"]];
}

/** Gives the tree in the first dialect that parses, or else the offset of the first dialect's error. */
export function parseJavaScript(code: string, file: string, budget: Budget): { root?: Babel.Node; errorAt?: number } {
  let errorAt: number | undefined;
  for (const plugins of dialectsOf(file)) {
    try {
      const { program } = parse(new MeteredText(code, budget) as unknown as string, {
        sourceType: "unambiguous",
        plugins,
        errorRecovery: true,
        attachComment: false,
        locations: false,
        allowAwaitOutsideFunction: true,
        allowReturnOutsideFunction: true,
      });
      return { root: program as Babel.Node };
    } catch (error) {
      if (error instanceof RangeError) throw new LimitReached("it nests too deeply");
      if (error instanceof LimitReached) throw error;
      errorAt ??= (error as { pos?: number }).pos ?? 0;
    }
  }
  return { errorAt };
}
