/** Helpers for building regular expressions from named parts, and for running them within bounds. */

type Pattern = RegExp | string;

/** The source of a group that matches any of the patterns. Their own flags are dropped. */
export const oneOf = (...patterns: Pattern[]): string =>
  `(?:${patterns.map((pattern) => (typeof pattern === "string" ? pattern : pattern.source)).join("|")})`;

/** Matches wherever one of the patterns does. */
export const anyMatch = (...patterns: Pattern[]): RegExp => new RegExp(oneOf(...patterns));

/** Matches a text that one of the patterns covers from start to end. */
export const wholeMatch = (...patterns: Pattern[]): RegExp => new RegExp(`^${oneOf(...patterns)}$`);

export const withFlags = (flags: string, pattern: RegExp): RegExp => new RegExp(pattern, flags);

export function countMatches(pattern: RegExp, text: string): number {
  const global = withFlags("g", pattern);
  let count = 0;
  while (global.test(text)) count++;
  return count;
}

/** The first `limit` matches that pass `keep`. Node 20, where the library also runs, has no iterator helpers. */
export function firstMatches(
  text: string,
  pattern: RegExp,
  limit: number,
  keep: (matched: string) => boolean = () => true,
): RegExpExecArray[] {
  const matches: RegExpExecArray[] = [];
  for (const match of text.matchAll(pattern)) {
    if (keep(match[0])) matches.push(match);
    if (matches.length === limit) break;
  }
  return matches;
}
