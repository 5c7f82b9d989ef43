import { LIMITS } from "../../limits.ts";
import { Problem } from "../../problems.ts";
import { canonicalCapability } from "../../search/concepts.ts";
import { planQuery } from "../../search/plan.ts";
import { cachedForAnonymous } from "../catalog/cache.ts";
import type { ListOrder, Paging } from "../catalog/list.ts";
import { assertMayBrowse } from "../catalog/visibility.ts";
import type { Registry } from "../context.ts";
import { browseSkills } from "./browse.ts";
import { recordMiss } from "./most-wanted.ts";
import { rankSkills, type SearchResult } from "./rank.ts";
import { type SearchFilters, type SearchScope, scopeOf } from "./scope.ts";

export type { SearchHit, SearchResult } from "./rank.ts";

export interface SearchRequest extends SearchFilters, Paging {
  text?: string;
  /** When absent: relevance, or downloads if there is no text. */
  sort?: ListOrder;
  /** The text is still being typed, so finding nothing is not recorded for Most Wanted. */
  whileTyping?: boolean;
  /** Reads every match, however many. Only for measuring what the bounds cost in relevance. */
  unbounded?: boolean;
}

type Outcome = SearchResult & { answered: boolean };

async function search(registry: Registry, text: string, scope: SearchScope, request: SearchRequest): Promise<Outcome> {
  const { sort, limit, offset, unbounded, capability, owner } = request;
  const declared = capability?.trim() ? [`capability: ${canonicalCapability(capability)}`] : [];
  if (text === "") {
    const { cards, total } = await browseSkills(registry, scope, { sort: sort ?? "downloads", limit, offset });
    const hits = cards.map((card) => ({ ...card, matchReasons: declared, nearCopies: 0 }));
    return { hits, total, answered: total > 0 };
  }
  // Someone who asks for one owner's skills wants all of them.
  const options = { sort, limit, offset, unbounded, collapse: !owner };
  const outcome = await rankSkills(registry, planQuery(text), scope, options);
  for (const hit of outcome.hits) hit.matchReasons.push(...declared);
  return outcome;
}

function isTooLong(text: string): boolean {
  // A character is at most two UTF-16 units, so the first test spares splitting a huge text.
  return text.length > 2 * LIMITS.searchCharacters || [...text].length > LIMITS.searchCharacters;
}

/** The one search behind every door. */
export async function findSkills(registry: Registry, request: SearchRequest): Promise<SearchResult> {
  assertMayBrowse(registry);
  const text = request.text?.trim() ?? "";
  if (isTooLong(text)) {
    throw new Problem("VALIDATION_FAILED", `Search text can have at most ${LIMITS.searchCharacters} characters.`, {
      fix: "Send the part that says what the task needs.",
      errors: [{ field: "q", message: "Too long" }],
    });
  }
  const scope = scopeOf(registry, request);
  const { sort, limit, offset, unbounded, capability } = request;
  const key = JSON.stringify(["search", text, scope.filter, scope.tag, scope.trusts, sort, limit, offset, unbounded]);
  const { hits, total, answered } = await cachedForAnonymous(
    registry,
    key,
    () => search(registry, text, scope, request),
    {
      keep: (outcome) => outcome.answered && outcome.hits.length > 0,
    },
  );
  // A query that finds a private skill may describe it, so it is never recorded.
  const isMiss = !answered && !hits.some(({ skill }) => skill.isPrivate);
  if (isMiss && offset === 0 && !request.whileTyping) {
    if (text !== "") recordMiss(registry, "keyword", text);
    else if (capability) recordMiss(registry, "capability", capability);
  }
  return { hits, total };
}
