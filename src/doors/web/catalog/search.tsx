import { LIST_ORDERS, type ListOrder, listCategories } from "../../../registry/catalog/list.ts";
import { TRUST_LEVELS } from "../../../registry/catalog/types.ts";
import { listCapabilities } from "../../../registry/search/capabilities.ts";
import { findSkills, type SearchRequest, type SearchResult } from "../../../registry/search/find.ts";
import { PLATFORMS } from "../../../skill/platforms.ts";
import { readPlatform } from "../../contracts/parameters.ts";
import { searchPath } from "../links.ts";
import { type Fields, page, type Visit } from "../page.ts";
import { respondWithPart } from "../respond.tsx";
import { plural, shorten } from "../text/format.ts";
import { Card, ShortList } from "../ui/cards.tsx";
import { Choice, Choices, Field, Refilled } from "../ui/forms.tsx";
import { Icon } from "../ui/icons.tsx";
import { Empty, Notice, Pager } from "../ui/parts.tsx";
import { PLATFORM_NAMES } from "../ui/platforms.ts";
import { ABILITIES } from "../ui/trust.tsx";
import { pagingOf, useVisit } from "../ui/visit.ts";

const PAGE_SIZE = 20;
const MENU_LENGTH = 60;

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
  ["", "Verified and community"],
  ["verified", "Verified"],
  ["community", "Community"],
  ["sandbox", "Sandbox (flagged)"],
];

function requestOf(visit: Visit): SearchRequest {
  const { query } = visit;
  const without = ABILITIES.filter(([ability]) => query[ability] === "false");
  return {
    ...pagingOf(visit, PAGE_SIZE),
    text: query.q,
    platform: readPlatform(query.platform),
    trust: TRUST_LEVELS.find((level) => level === query.trust),
    sort: LIST_ORDERS.find((order) => order === query.sort),
    capability: query.capability,
    category: query.category,
    convertibleOnly: query.converted === "true",
    uses: Object.fromEntries(without.map(([ability]) => [ability, false])),
    whileTyping: query.typing !== undefined,
  };
}

/** The commonest, and the one in use even if it is rare. */
function menu(known: { name: string; skills: number }[], chosen: string | undefined): Options {
  const names = known.filter(({ skills }) => skills > 0).map(({ name }) => name);
  const offered = new Set([...names.slice(0, MENU_LENGTH).sort(), ...(chosen ? [chosen] : [])]);
  return [["", "Any"], ...[...offered].map((name): [string, string] => [name, shorten(name, 40)])];
}

function Filters({
  request,
  categories,
  capabilities,
}: {
  request: SearchRequest;
  categories: Options;
  capabilities: Options;
}) {
  const orders: Options = [["", "Best match"], ...Object.entries(ORDER_NAMES)];
  const platforms: Options = [["", "Any"], ...PLATFORMS.map((name): [string, string] => [name, PLATFORM_NAMES[name]])];
  return (
    <div class="filters">
      <Refilled id="filter">
        <Field name="sort" label="Order" options={orders} value={request.sort} />
        <Field name="trust" label="Trust" options={TRUST_OPTIONS} value={request.trust} />
        <Field name="platform" label="Platform" options={platforms} value={request.platform} />
        <Field name="capability" label="Capability" options={capabilities} value={request.capability} />
        <Field name="category" label="Category" options={categories} value={request.category} />
        <Choices legend="Observed permissions">
          {ABILITIES.map(([ability, label]) => (
            <Choice name={ability} value="false" checked={request.uses?.[ability] === false}>
              No {label.toLowerCase()}
            </Choice>
          ))}
        </Choices>
        <Choice name="converted" checked={request.convertibleOnly}>
          Callable, with platform packages
        </Choice>
      </Refilled>
      <button type="submit" class="button">
        Apply the filters
      </button>
    </div>
  );
}

const hasFilters = (query: Fields): boolean =>
  Object.keys(query).some((name) => !["q", "page", "sort", "typing"].includes(name));

function Results({ request, result: { hits, total } }: { request: SearchRequest; result: SearchResult }) {
  const { query } = useVisit();
  const text = request.text?.trim();
  const clear = hasFilters(query) && <a href={searchPath({ q: text })}>Clear the filters</a>;
  return (
    <>
      <div class="heading">
        <h2 dir="auto">{`${plural(total, "skill")}${text ? ` for “${shorten(text, 80)}”` : ""}`}</h2>
        {clear}
      </div>
      {request.trust === "sandbox" && hits.length > 0 && (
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
      <Pager hasMore={hits.length > 0 && request.offset + hits.length < total} />
    </>
  );
}

const results = page({
  path: "/search",
  access: "public",
  async show(visit) {
    const { c, registry, query } = visit;
    const request = requestOf(visit);
    if (request.whileTyping) {
      return respondWithPart(visit, <Results request={request} result={await findSkills(registry, request)} />);
    }
    const [result, categories, capabilities] = await Promise.all([
      findSkills(registry, request),
      listCategories(registry),
      listCapabilities(registry),
    ]);
    const body = (
      <form action="/search" data-live>
        <div class="band">
          <div class="wrap">
            <h1>Find a skill</h1>
            <search class="finder">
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
            request={request}
            categories={menu(categories, request.category)}
            capabilities={menu(capabilities, request.capability)}
          />
          <div id="results" class="stack tight">
            <Results request={request} result={result} />
          </div>
          <p id="announcement" class="spoken" role="status" />
        </div>
      </form>
    );
    const isWholeCatalog = new URL(c.req.url).search === "" && result.total > 0;
    return {
      title: query.q ? shorten(query.q, 60) : "Find a skill",
      canonical: isWholeCatalog ? "/search" : undefined,
      body,
    };
  },
});

const suggestions = page({
  path: "/search/suggestions",
  access: "public",
  async show(visit) {
    const { hits } = await findSkills(visit.registry, { text: visit.query.q, limit: 6, offset: 0, whileTyping: true });
    return respondWithPart(visit, hits.length > 0 && <ShortList cards={hits} />);
  },
});

export const searchRoutes = [...results, ...suggestions];
