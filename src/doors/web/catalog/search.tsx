import { LIST_ORDERS, type ListOrder, listCategories } from "../../../registry/catalog/list.ts";
import { TRUST_LEVELS } from "../../../registry/catalog/types.ts";
import { listCapabilities } from "../../../registry/search/capabilities.ts";
import { findSkills, type SearchRequest, type SearchResult } from "../../../registry/search/find.ts";
import { PLATFORMS } from "../../../skill/platforms.ts";
import { ABILITIES, ABILITY_WORDS } from "../../../vetting/abilities.ts";
import { VERDICT_WORDS } from "../../../vetting/verdicts.ts";
import { readPlatform } from "../../contracts/parameters.ts";
import { searchPath } from "../links.ts";
import { page } from "../page.ts";
import { pagingOf } from "../paging.ts";
import type { Fields, PageRequest } from "../request.ts";
import { usePageRequest } from "../request.ts";
import { respondWithFragment } from "../respond.tsx";
import { plural, SHOWN_LENGTH, shorten } from "../text/format.ts";
import { Card, ShortList } from "../ui/cards.tsx";
import { Choice, Choices, Field, FieldGroup } from "../ui/forms.tsx";
import { Icon } from "../ui/icons.tsx";
import { Pager } from "../ui/navigation.tsx";
import { Empty, Notice } from "../ui/parts.tsx";
import { PLATFORM_NAMES } from "../ui/platforms.ts";

const PAGE_SIZE = 20;
const MENU_LENGTH = 60;
const SUGGESTIONS_SHOWN = 6;

const ORDER_NAMES: Record<ListOrder, string> = {
  downloads: "Most downloaded",
  trending: "Trending",
  newest: "Newest",
  updated: "Recently updated",
  rating: "Best rated",
  stars: "Most starred",
};

type Options = [string, string][];

const TRUST_OPTIONS: Options = [
  ["", "All that are listed"],
  ["verified", VERDICT_WORDS.approved.word],
  ["community", VERDICT_WORDS.caution.word],
  ["sandbox", VERDICT_WORDS.flagged.word],
];

function searchOf(request: PageRequest): SearchRequest {
  const { query } = request;
  const without = ABILITIES.filter((ability) => query[ability] === "false");
  return {
    ...pagingOf(request, PAGE_SIZE),
    text: query.q,
    platform: readPlatform(query.platform),
    trust: TRUST_LEVELS.find((level) => level === query.trust),
    sort: LIST_ORDERS.find((order) => order === query.sort),
    capability: query.capability,
    category: query.category,
    tag: query.tag,
    convertibleOnly: query.converted === "true",
    uses: Object.fromEntries(without.map((ability) => [ability, false])),
    whileTyping: query.typing !== undefined,
  };
}

/** The commonest, and the one in use even if it is rare. */
function menuOptions(known: { name: string; skills: number }[], chosen: string | undefined): Options {
  const names = known.filter(({ skills }) => skills > 0).map(({ name }) => name);
  const offered = new Set([...names.slice(0, MENU_LENGTH).sort(), ...(chosen ? [chosen] : [])]);
  return [["", "Any"], ...[...offered].map((name): [string, string] => [name, shorten(name, SHOWN_LENGTH.term)])];
}

interface FiltersProps {
  search: SearchRequest;
  categories: Options;
  capabilities: Options;
}

function Filters({ search, categories, capabilities }: FiltersProps) {
  const orders: Options = [["", "Best match"], ...Object.entries(ORDER_NAMES)];
  const platforms: Options = [["", "Any"], ...PLATFORMS.map((name): [string, string] => [name, PLATFORM_NAMES[name]])];
  return (
    <div class="filters">
      <FieldGroup id="filter">
        <Field name="sort" label="Order" options={orders} value={search.sort} />
        <Field name="trust" label="Verdict" options={TRUST_OPTIONS} value={search.trust} />
        <Field name="platform" label="Platform" options={platforms} value={search.platform} />
        <Field name="capability" label="Capability" options={capabilities} value={search.capability} />
        <Field name="category" label="Category" options={categories} value={search.category} />
        <Field name="tag" label="Tag" value={search.tag} optional />
        <Choices legend="Neither used nor unknown">
          {ABILITIES.map((ability) => (
            <Choice name={ability} value="false" checked={search.uses?.[ability] === false}>
              No {ABILITY_WORDS[ability].toLowerCase()}
            </Choice>
          ))}
        </Choices>
        <Choice name="converted" checked={search.convertibleOnly}>
          Callable, with platform packages
        </Choice>
      </FieldGroup>
      <button type="submit" class="button">
        Apply the filters
      </button>
    </div>
  );
}

const hasFilters = (query: Fields): boolean =>
  Object.keys(query).some((name) => !["q", "page", "sort", "typing"].includes(name));

function Results({ search, result: { hits, total } }: { search: SearchRequest; result: SearchResult }) {
  const { query } = usePageRequest();
  const text = search.text?.trim();
  const forText = text ? ` for “${shorten(text, SHOWN_LENGTH.searchText)}”` : "";
  const clear = hasFilters(query) && <a href={searchPath({ q: text })}>Clear the filters</a>;
  return (
    <>
      <div class="heading">
        <h2 dir="auto">{plural(total, "skill") + forText}</h2>
        {clear}
      </div>
      {search.trust === "sandbox" && hits.length > 0 && (
        <Notice tone="danger">
          Vetting flagged these as likely to do harm. Read the findings before anything else.
        </Notice>
      )}
      {hits.length === 0 ? (
        <Empty title="Nothing matches">
          Try other words{clear && " or fewer filters"}, see <a href="/most-wanted">what others are missing</a>, or{" "}
          <a href="/portal/write">write the skill yourself</a>.
        </Empty>
      ) : (
        <ul class="cards single">
          {hits.map((hit) => (
            <Card card={hit} note={hit.nearCopies > 0 && `and ${hit.nearCopies} nearly the same`} />
          ))}
        </ul>
      )}
      <Pager hasMore={hits.length > 0 && search.offset + hits.length < total} />
    </>
  );
}

const results = page({
  path: "/search",
  access: "public",
  async show(request) {
    const { c, registry, query } = request;
    const search = searchOf(request);
    if (search.whileTyping) {
      return respondWithFragment(request, <Results search={search} result={await findSkills(registry, search)} />);
    }
    const [result, categories, capabilities] = await Promise.all([
      findSkills(registry, search),
      listCategories(registry),
      listCapabilities(registry),
    ]);
    const body = (
      <form action="/search" data-live>
        <div class="band">
          <div class="wrap">
            <h1>Find a skill</h1>
            <search class="search-box">
              <div>
                <Icon name="search" />
                <input
                  type="search"
                  name="q"
                  value={query.q}
                  placeholder="A name, or a task"
                  aria-label="Search skills"
                  autocomplete="off"
                />
                <button type="submit" class="button primary">
                  Search
                </button>
              </div>
            </search>
          </div>
        </div>
        <div class="wrap sheet results">
          <a class="button" href="#filter-sort">
            Filters
          </a>
          <Filters
            search={search}
            categories={menuOptions(categories, search.category)}
            capabilities={menuOptions(capabilities, search.capability)}
          />
          <div id="results" class="stack tight">
            <Results search={search} result={result} />
          </div>
          <p id="announcement" class="visually-hidden" role="status" />
        </div>
      </form>
    );
    const isWholeCatalog = new URL(c.req.url).search === "" && result.total > 0;
    return {
      title: query.q ? shorten(query.q, SHOWN_LENGTH.pageTitle) : "Find a skill",
      canonical: isWholeCatalog ? "/search" : undefined,
      body,
    };
  },
});

const suggestions = page({
  path: "/search/suggestions",
  access: "public",
  async show(request) {
    const { hits } = await findSkills(request.registry, {
      text: request.query.q,
      limit: SUGGESTIONS_SHOWN,
      offset: 0,
      whileTyping: true,
    });
    return respondWithFragment(request, hits.length > 0 && <ShortList cards={hits} />);
  },
});

export const searchRoutes = [...results, ...suggestions];
