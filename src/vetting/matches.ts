/** The first `most` matches that pass `keep`. Node 20, where the library also runs, has no iterator helpers. */
export function firstMatches(
  text: string,
  pattern: RegExp,
  most: number,
  keep: (matched: string) => boolean = () => true,
): RegExpExecArray[] {
  const matches: RegExpExecArray[] = [];
  for (const match of text.matchAll(pattern)) {
    if (keep(match[0]) && matches.push(match) === most) break;
  }
  return matches;
}
