import type { Budget } from "../budget.ts";
import { allMatches } from "../regexp.ts";

/** How far from its anchor a pattern may extend. */
export const REACH = 320;

/** The stretches of a text that lie around the matches of `anchor`, which must be global. */
export function passages(budget: Budget, text: string, anchor: RegExp): { words: string; from: number }[] {
  budget.spend("prose", text.length);
  const spans: [from: number, to: number][] = [];
  for (const { index } of allMatches(text, anchor)) {
    budget.spend("step", 10);
    const last = spans.at(-1);
    if (last && index - REACH <= last[1]) last[1] = index + REACH;
    else spans.push([Math.max(0, index - REACH), index + REACH]);
  }
  return spans.map(([from, to]) => {
    const words = text.slice(from, to);
    budget.spend("passage", words.length);
    return { words, from };
  });
}
