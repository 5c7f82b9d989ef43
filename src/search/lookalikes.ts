import { skeleton } from "./imitations.ts";
import { isWithinOneTypo, SHORTEST_WITH_TYPO } from "./spelling.ts";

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
