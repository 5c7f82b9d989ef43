import { listCategories, listSkills } from "../../../registry/catalog/list.ts";
import { VERDICTS } from "../../../vetting/verdicts.ts";
import { searchPath } from "../links.ts";
import { page } from "../page.ts";
import { useOrigin } from "../request.ts";
import { formatCount, plural, SHOWN_LENGTH, shorten } from "../text/format.ts";
import { Cards } from "../ui/cards.tsx";
import { Section } from "../ui/containers.tsx";
import { SearchBox } from "../ui/layout.tsx";
import { Copyable, Empty } from "../ui/parts.tsx";
import { STATUS_DISPLAY, TrustBadge } from "../ui/trust.tsx";
import { Yard } from "./yard-picture.tsx";

const FIRST_CARDS = { limit: 6, offset: 0 };
const MAX_CATEGORIES_SHOWN = 24;

const Hero = ({ total }: { total: number }) => (
  <div class="hero">
    <div class="wrap">
      <div>
        <h1>Know what a skill does before your agent runs it</h1>
        <p>Every skill here is scanned, labelled with what it touches, and installs with the tools you already have.</p>
        <SearchBox hint={total > 0 ? `Search ${plural(total, "skill")}` : "Search skills"} withButton />
      </div>
      <Yard />
    </div>
  </div>
);

const Explainer = () => (
  <div class="pair">
    <Section title="What the badges mean" boxed>
      <dl class="lines">
        {VERDICTS.map((status) => (
          <div>
            <dt>
              <TrustBadge status={status} />
            </dt>
            <dd>{STATUS_DISPLAY[status].meaning}</dd>
          </div>
        ))}
      </dl>
    </Section>
    <Section title="Let your agent look for itself" boxed>
      <p>Give it this MCP URL, and it can search, read the verdict and load a skill on its own.</p>
      <Copyable text={`${useOrigin()}/mcp`} what="the MCP URL" />
      <p class="row">
        <a href="/guide/agents">Connect an agent</a>
        <a href="/docs">Use the API</a>
        <a href="/most-wanted">See what is missing</a>
      </p>
    </Section>
  </div>
);

export const homeRoutes = page({
  path: "/",
  access: "public",
  async show({ registry }) {
    const [trending, newest, categories] = await Promise.all([
      listSkills(registry, { sort: "trending", ...FIRST_CARDS }),
      listSkills(registry, { sort: "newest", ...FIRST_CARDS }),
      listCategories(registry),
    ]);
    const downloaded = trending.cards.filter(({ skill }) => skill.downloads7d > 0);
    const body = (
      <>
        <Hero total={newest.total} />
        <div class="wrap stack sheet">
          {downloaded.length > 0 && (
            <Section title="Trending this week" more={<a href={searchPath({ sort: "trending" })}>More trending</a>}>
              <Cards cards={downloaded} />
            </Section>
          )}
          <Section title="New arrivals" more={<a href={searchPath({ sort: "newest" })}>More new skills</a>}>
            {newest.cards.length > 0 ? (
              <Cards cards={newest.cards} />
            ) : (
              <Empty title="The yard is empty">
                <a href="/portal/upload">Publish the first skill.</a> A SKILL.md with a name and a description is
                enough.
              </Empty>
            )}
          </Section>
          {categories.length > 0 && (
            <Section title="Categories">
              <p class="chips large">
                {categories.slice(0, MAX_CATEGORIES_SHOWN).map(({ name, skills }) => (
                  <a href={searchPath({ category: name })}>
                    {shorten(name, SHOWN_LENGTH.term)} <small>{formatCount(skills)}</small>
                  </a>
                ))}
              </p>
            </Section>
          )}
          <Explainer />
        </div>
      </>
    );
    return { title: "Vetted skills for AI agents", canonical: "/", body };
  },
});
