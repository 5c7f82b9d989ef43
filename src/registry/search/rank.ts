import { eq, sql } from "drizzle-orm";
import { filterExpression } from "../../search/facets.ts";
import { type Guess, guessWords, type Probe, type QueryPlan } from "../../search/plan.ts";
import { COMPLETED, explain, type Lookup } from "../../search/reasons.ts";
import { cardColumns } from "../catalog/cards.ts";
import type { ListOrder, Paging } from "../catalog/list.ts";
import type { SkillCard } from "../catalog/types.ts";
import { preparedOnce, type Registry } from "../context.ts";
import { accounts } from "../store/schema/accounts.ts";
import { skills, versions } from "../store/schema/skills.ts";
import { MOST_PROBES, MOST_RESULTS, RANKED, TARGET } from "./ranking.ts";
import type { SearchScope } from "./scope.ts";

export interface SearchHit extends SkillCard {
  matchReasons: string[];
  /** How many near copies of it matched too, and are not shown. */
  nearCopies: number;
}

export interface SearchResult {
  hits: SearchHit[];
  total: number;
}

interface RankOptions extends Paging {
  sort?: ListOrder;
  collapse: boolean;
  /** A skill to leave out, with its near copies. */
  unlike?: string;
  /** Reads every match, however many. Only for measuring what the bounds cost in relevance. */
  unbounded?: boolean;
}

/** How many rows of the index one ranking reads, shared among its terms, and how many skills it then looks at. */
const BOUNDS = {
  search: { postings: 6000, leastPerTerm: 150, window: MOST_RESULTS, rescored: 150, growth: 2.25 },
  // A skill's own description has many terms and few results are shown, so far less will do.
  similar: { postings: 2000, leastPerTerm: 40, window: 100, rescored: 60, growth: 1 },
};
const MOST_PER_TERM = 2000;
const NO_LIMIT = -1;

const rankedCards = preparedOnce((db) =>
  db
    .select({
      ...cardColumns,
      number: sql<number | null>`ranked.number`,
      copies: sql<number>`ranked.copies`,
      bits: sql<number>`ranked.bits`,
      outline: sql<string | null>`(select outline from search_documents where version_id = ${versions.id})`,
      lookups: sql<string>`ranked.lookups`,
      total: sql<number>`ranked.total`,
      unknown: sql<string>`ranked.unknown`,
    })
    .from(RANKED)
    .leftJoin(skills, sql`${skills.number} = ranked.number`)
    .leftJoin(accounts, eq(accounts.id, skills.ownerId))
    .leftJoin(versions, eq(versions.id, skills.latestVersionId))
    .orderBy(sql`ranked.place, ranked.chosen desc, ranked.score desc, ranked.target desc, ranked.number`)
    .prepare(),
);

/** The dictionary has no pairs, so a pair is taken to be as rare as the commoner of its words. */
function probeRow({ term, weight, kind, words, with: also }: Probe): unknown[] {
  const judgedBy = kind === "pair" ? words.map((word) => word.term) : [term];
  return [term, weight, TARGET[kind], also ? ` AND "${also}"` : "", ...judgedBy];
}

function readRanking(registry: Registry, plan: QueryPlan, guesses: Guess[], scope: SearchScope, options: RankOptions) {
  const bounds = options.unlike ? BOUNDS.similar : BOUNDS.search;
  const share = Math.floor(bounds.postings / Math.min(plan.probes.length || 1, MOST_PROBES));
  return rankedCards(registry.db).all({
    probes: JSON.stringify(plan.probes.map(probeRow)),
    prefix: plan.unfinished?.text ?? null,
    prefixTerm: plan.unfinished?.term ?? null,
    guesses: JSON.stringify(guesses.map(({ terms }) => terms)),
    filter: filterExpression(scope.filter),
    tag: scope.tag?.name ?? null,
    tagWords: scope.tag?.words ?? null,
    trusts: scope.trusts.join(),
    accountId: scope.accountId,
    accountToken: scope.accountToken,
    perTerm: options.unbounded ? NO_LIMIT : Math.min(MOST_PER_TERM, Math.max(bounds.leastPerTerm, share)),
    window: options.unbounded ? NO_LIMIT : bounds.window,
    rescored: bounds.rescored,
    growth: bounds.growth,
    sort: options.sort ?? null,
    collapse: Number(options.collapse),
    unlike: options.unlike ?? null,
    limit: options.limit,
    offset: options.offset,
  });
}

/** One query, and a second only if some typed word is unknown and could be a typo. */
export async function rankSkills(
  registry: Registry,
  plan: QueryPlan,
  scope: SearchScope,
  options: RankOptions,
): Promise<SearchResult & { answered: boolean }> {
  let rows = await readRanking(registry, plan, [], scope, options);
  const readLookups = (): Lookup[] => JSON.parse(rows[0]?.lookups ?? "[]");
  const completed = readLookups().some(([origin]) => origin === COMPLETED) ? plan.unfinished?.term : null;
  const unknown: string[] = JSON.parse(rows[0]?.unknown ?? "[]");
  const guesses = guessWords(
    plan,
    unknown.filter((term) => term !== completed),
  );
  if (guesses.length > 0 && !options.unlike) rows = await readRanking(registry, plan, guesses, scope, options);
  const lookups = readLookups();
  let answered = false;
  const hits = rows
    .filter(({ number }) => number !== null)
    .map(({ skill, version, copies, bits, outline }): SearchHit => {
      const { reasons, answers } = explain({ plan, guesses, lookups }, { bits, outline: outline ?? "" });
      answered ||= answers;
      // Only the row that stands for an empty page has no skill.
      return { ...({ skill, version } as SkillCard), matchReasons: reasons, nearCopies: copies };
    });
  return { hits, total: rows[0]?.total ?? 0, answered };
}
