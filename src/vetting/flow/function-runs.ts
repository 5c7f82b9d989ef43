import { looksSensitive } from "../knowledge/sensitive-text.ts";
import type { FunctionNode } from "../syntax/ir.ts";
import { hasIssuer, SENSITIVE, TAINT_BITS, type Taint, taintMask } from "./taint.ts";
import { derivedFrom, flatText, unknown, type Value } from "./value.ts";

/** A function's allowance of runs is this divided by its length, so a short one is followed more often. */
const CHARACTERS_PER_FUNCTION = 6000;
const MIN_RUNS = 3;
/** Calls that pass sensitive taint get this many times the allowance. */
const SENSITIVE_ALLOWANCE_FACTOR = 4;
const PARTS_PER_ARGUMENT = 24;

/** Sums up what can change the outcome of a call. Calls with equal summaries are taken to give the same result. */
export function summariseArguments(args: Value[]): string {
  const summarise = (value: Value): string => {
    const identity = value.api ?? value.closure?.definition.size;
    const credentials = value.taints.filter(hasIssuer).map(({ description }) => description);
    return `${taintMask(value.taints)} ${credentials} ${identity} ${flatText(value, PARTS_PER_ARGUMENT)}`;
  };
  return args.map(summarise).join("\n");
}

/**
 * What to do with a call. `generalise` is the last ordinary run: its positional arguments are made unknown, so that
 * its result can stand for all the later calls, which `reuse` it.
 */
export type CallPlan = "follow" | "generalise" | "reuse";

/** Limits how often one function is followed. Following every call would take exponential time. */
export class FunctionRuns {
  #lastResult: Value;
  readonly #allowance: number;
  #count = 0;
  /** A mask of the kinds of taint that the function has been run with. */
  #kindsSeen = 0;

  /** A mask of the kinds of taint that it has returned. */
  #kindsReturned = 0;

  constructor(definition: FunctionNode, initialResult: Value) {
    this.#allowance = Math.ceil(Math.max(MIN_RUNS, CHARACTERS_PER_FUNCTION / definition.size));
    this.#lastResult = initialResult;
  }

  /** Past the allowance, a call is only followed if it could reveal a flow that the earlier runs did not. */
  plan(kinds: number, summary: string): CallPlan {
    if (this.#count < this.#allowance) return "follow";
    const bringsNewKind = (kinds & ~this.#kindsSeen) !== 0;
    const hasSensitiveAllowance =
      (kinds & SENSITIVE) !== 0 && this.#count < this.#allowance * SENSITIVE_ALLOWANCE_FACTOR;
    if (bringsNewKind || hasSensitiveAllowance || looksSensitive(summary)) return "follow";
    return this.#count === this.#allowance ? "generalise" : "reuse";
  }

  /** Stands for the result of a call that is not followed. A function that never returned a key is taken to use it up. */
  approximate(argumentTaints: readonly Taint[]): Value {
    const kept = argumentTaints.filter((taint) => !hasIssuer(taint) || TAINT_BITS[taint.kind] & this.#kindsReturned);
    return derivedFrom(this.#lastResult, unknown(kept));
  }

  recordResult(result: Value): void {
    this.#lastResult = result;
    this.#kindsReturned |= taintMask(result.taints);
  }

  record(kinds: number): void {
    this.#count++;
    this.#kindsSeen |= kinds;
  }
}
