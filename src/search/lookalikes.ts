import { isWithinOneTypo, SHORTEST_WITH_TYPO } from "./spelling.ts";

const PASSES_FOR: Record<string, string> = { 0: "o", 1: "l", i: "l", 3: "e", 4: "a", 5: "s", rn: "m", vv: "w" };

/** A slug as it looks at a glance: no hyphens, no doubled letters, one letter for those that pass for each other. */
function skeleton(name: string): string {
  return name
    .replace(/[^a-z0-9]/g, "")
    .replace(/rn|vv|[01345i]/g, (found) => PASSES_FOR[found] ?? found)
    .replace(/(.)\1+/g, "$1");
}

/** Two names that look alike share a token: the skeleton, whole or with one letter left out. */
export function lookalikeTokens(name: string): string[] {
  const shape = skeleton(name);
  const shortened =
    shape.length < SHORTEST_WITH_TYPO ? [] : [...shape].map((_, at) => shape.slice(0, at) + shape.slice(at + 1));
  return [...new Set([shape, ...shortened])].map((variant) => `:like:${variant}`);
}

export function looksLike(name: string, other: string): boolean {
  const [a, b] = [skeleton(name), skeleton(other)];
  return a === b || (Math.max(a.length, b.length) >= SHORTEST_WITH_TYPO && isWithinOneTypo(a, b));
}
