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

const globalCopies = new WeakMap<RegExp, RegExp>();

export function countMatches(pattern: RegExp, text: string): number {
  const global = globalCopies.get(pattern) ?? withFlags("g", pattern);
  globalCopies.set(pattern, global);
  global.lastIndex = 0;
  let count = 0;
  while (global.test(text)) count++;
  return count;
}

/** Like `matchAll`, which copies its pattern at every call. That costs more than a short search. */
export function* allMatches(text: string, pattern: RegExp): Generator<RegExpExecArray> {
  for (let from = 0; from <= text.length; ) {
    pattern.lastIndex = from;
    const match = pattern.exec(text);
    pattern.lastIndex = 0;
    if (!match) return;
    from = match.index + Math.max(1, match[0].length);
    yield match;
  }
}

const WHITE_SPACE = /\s/;

/** The matches of a slow pattern that spans no white space. It is only tried on the words that hold a `hint`. */
export function* matchesInWords(text: string, hint: RegExp, pattern: RegExp): Generator<[matched: string, at: number]> {
  let to = 0;
  for (const { index } of allMatches(text, hint)) {
    if (index < to) continue;
    let from = index;
    while (from > to && !WHITE_SPACE.test(text.charAt(from - 1))) from--;
    const length = text.slice(index).search(WHITE_SPACE);
    to = length === -1 ? text.length : index + length;
    for (const match of allMatches(text.slice(from, to), pattern)) yield [match[0], from + match.index];
  }
}

/** The first `limit` matches that pass `keep`. Node 20, where the library also runs, has no iterator helpers. */
export function firstMatches(
  text: string,
  pattern: RegExp,
  limit: number,
  keep: (matched: string) => boolean = () => true,
): RegExpExecArray[] {
  const matches: RegExpExecArray[] = [];
  for (const match of allMatches(text, pattern)) {
    if (keep(match[0])) matches.push(match);
    if (matches.length === limit) break;
  }
  return matches;
}
