// The rules of Most Wanted, the list of what people searched for and did not find.
import { canonicalCapability, findMentions } from "./concepts.ts";
import { anyOf, capabilityToken, nameToken, ownerToken } from "./facets.ts";
import { withoutFillers, wordsNeeded } from "./reasons.ts";
import { isWithinOneTypo, SHORTEST_WITH_TYPO } from "./spelling.ts";
import { conceptTerm } from "./terms.ts";
import { isStopWord, isUnspaced, splitWords, squash, type Word } from "./words.ts";

export const QUERY_TYPES = ["keyword", "capability"] as const;
export type QueryType = (typeof QUERY_TYPES)[number];

/** A query over any of these limits is never shown. */
const MOST = { characters: 60, words: 6, wordLength: 22, digits: 4 };

/** Everyday spellings with a dot or a slash, which would otherwise pass for a host or a path. */
const HARMLESS = /\b[a-z]+\.js\b|(?:\basp|(?<!\S))\.net\b|\b[a-z]{1,2}\/[a-z]{1,2}\b|\b\d{1,2}\.\d{1,2}\b/gi;

/** Shapes of text that may be a secret or personal data. */
const PRIVATE_SHAPES = [
  // Email addresses, URLs, paths, assignments and markup all need some other character.
  /[^\p{L}\p{M}\p{N} _+#'&,?-]/u,
  // The prefixes of well-known API keys and tokens.
  /\b(?:sk|pk|rk|gh[opsur]|glpat|xox[a-z]|hf|npm|sky|key|tok)_\w/,
  /\b(?:sk|pk|xox[a-z]|glpat)-\w/,
  /\b(?:AKIA|ASIA|AIza|eyJ)\w{4}/,
  // Letters and digits mixed as in an id or a password.
  /\d[a-z]+\d+[a-z]+\d|\b(?=[a-z]*\d\w*[a-z]\w*\d)\w{8,}|[a-z]{5,}\d{3}/i,
  // Random letters: the case keeps changing, or there is no vowel.
  /(?:[a-z]+[A-Z]+){4}|[b-df-hj-np-tv-xz]{8}/,
  // A credential that is named and then given.
  /\b(?:password|passwd|passphrase|passcode|pwd|pin|secret|token|key)\b(?: is\b|.*\d)/i,
  // Street addresses, in English and in other languages.
  /\d.* (?:street|st|road|rd|avenue|ave|lane|ln|drive|dr|boulevard|blvd|way|court|place|square|apt|suite)\b/i,
  /(?:stra(?:ss|ß)e|weg|gasse|platz|\brue|\bcalle|\bvia|\bbox)\b.*\d|\d.*\brue\b|\d\s*[号號路街丁番동로길]/iu,
];

/** Whether a query is short, and has nothing shaped like a secret or personal data. In doubt, it is not shown. */
export function isFitToShow(query: string): boolean {
  if (query.length > MOST.characters) return false;
  const words = query.split(/[\s_-]+/);
  const rest = query.replace(HARMLESS, " ");
  return (
    words.length <= MOST.words &&
    words.every((word) => word.length <= MOST.wordLength) &&
    (query.match(/\p{N}/gu)?.length ?? 0) <= MOST.digits &&
    !PRIVATE_SHAPES.some((shape) => shape.test(rest)) &&
    askedWords(splitWords(query)).some(({ text }) => /\p{L}/u.test(text) && (text.length > 1 || isUnspaced(text)))
  );
}

const askedWords = (words: Word[]): Word[] => withoutFillers(words.filter((word) => !isStopWord(word)));

/** The same whatever the case, separators, word order and endings. */
export function topicOf(type: QueryType, query: string): string {
  const words = askedWords(splitWords(type === "capability" ? canonicalCapability(query) : query));
  return `${type} ${[...new Set(words.map(({ term }) => term))].sort().join(" ")}`;
}

/** An FTS5 expression for the skills whose keywords answer a query. */
export function answerExpression(type: QueryType, query: string): string {
  if (type === "capability") return anyOf([capabilityToken(query)]);
  const words = splitWords(query);
  const synonyms = findMentions(words).filter(({ isSynonym }) => isSynonym);
  const groups = askedWords(words).map((word) => {
    const at = words.indexOf(word);
    const concepts = synonyms.filter(({ start, length }) => start <= at && at < start + length);
    return anyOf([word.term, ...concepts.map(({ concept }) => conceptTerm(concept.name))]);
  });
  const needsEveryWord = wordsNeeded(groups.length) === groups.length;
  const choices = needsEveryWord ? [groups] : groups.map((_, leftOut) => groups.toSpliced(leftOut, 1));
  const byName = anyOf([nameToken(query), ownerToken(query)]);
  const byWords = choices.map((choice) => `(${choice.join(" AND ")})`);
  return [byName, ...byWords].join(" OR ");
}

/** One search that found nothing. */
export interface Ask {
  query: string;
  asker: string;
  askedAt: number;
}

/** One entry of Most Wanted. */
export interface Wish {
  type: QueryType;
  /** The commonest spelling. */
  query: string;
  askers: number;
  lastSeen: number;
}

function commonest(asks: Ask[]): string {
  const spellings = [...Map.groupBy(asks, ({ query }) => query)].map(([query, same]) => ({ query, uses: same.length }));
  spellings.sort((a, b) => b.uses - a.uses || (a.query < b.query ? -1 : 1));
  return spellings[0]?.query ?? "";
}

/** Joins topics that differ only by spaces or one typo, and counts each asker once. Most wanted first. */
export function mergeWishes(topics: { type: QueryType; asks: Ask[] }[]): Wish[] {
  const merged: { type: QueryType; spelling: string; asks: Ask[] }[] = [];
  for (const { type, asks } of topics) {
    const spelling = squash(commonest(asks));
    const allowsTypo = spelling.length >= SHORTEST_WITH_TYPO && /^[a-z]+$/.test(spelling);
    const same = merged.find(
      (other) =>
        other.type === type &&
        (other.spelling === spelling || (allowsTypo && isWithinOneTypo(other.spelling, spelling))),
    );
    if (same) same.asks = same.asks.concat(asks);
    else merged.push({ type, spelling, asks });
  }
  return merged
    .map(({ type, asks }) => ({
      type,
      query: commonest(asks),
      askers: new Set(asks.map(({ asker }) => asker)).size,
      lastSeen: asks.reduce((latest, { askedAt }) => Math.max(latest, askedAt), 0),
    }))
    .sort((a, b) => b.askers - a.askers || b.lastSeen - a.lastSeen);
}
