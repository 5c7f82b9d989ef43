import type { Random } from "./random.ts";

/** What each file beside `run.ts` exports as `target`. */
export interface FuzzTarget<Input = unknown> {
  generate(random: Random): Input;
  /** Returns a short label for the tally. A thrown Problem counts as a refusal, anything else as a crash. */
  check(input: Input): string | Promise<string>;
}

export interface FuzzJob {
  file: string;
  seed: number;
  first: number;
  count: number;
}

export interface FuzzResult {
  outcomes: Record<string, number>;
  failures: { index: number; kind: "crash" | "hang"; detail: string }[];
  slowestMs: number;
}
