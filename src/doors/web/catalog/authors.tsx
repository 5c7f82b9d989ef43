import { installLines } from "../../../convert/install-lines.ts";
import { Problem } from "../../../problems.ts";
import { agentStats, listAgentSkills } from "../../../registry/catalog/agents.ts";
import { findOwner, listOwnerSkills } from "../../../registry/catalog/list.ts";
import { needsKey } from "../../../registry/catalog/visibility.ts";
import { listOwnerCollections } from "../../../registry/collections/list.ts";
import { parseUsername } from "../../../skill/usernames.ts";
import { agentPath, ownerPath } from "../links.ts";
import { page } from "../page.ts";
import { CARDS_PER_PAGE, pagingOf } from "../paging.ts";
import { param } from "../request.ts";
import { formatCount, formatDate, formatRating, plural } from "../text/format.ts";
import { Cards } from "../ui/cards.tsx";
import { Section, TitledPage } from "../ui/containers.tsx";
import { ClientPicker } from "../ui/install.tsx";
import { Pager } from "../ui/navigation.tsx";
import { Empty, Figures } from "../ui/parts.tsx";
import { CollectionCards } from "./collections.tsx";

/** With more, a line that names every skill is too long to paste. */
const MAX_SKILLS_IN_INSTALL_LINE = 10;

const ownerPage = page({
  path: "/owners/:username",
  access: "public",
  async show(request) {
    const { registry } = request;
    const { PUBLIC_URL } = registry.settings;
    const owner = await findOwner(registry, parseUsername(param(request, "username")));
    const paging = pagingOf(request);
    const [{ cards, total }, { collections }] = await Promise.all([
      listOwnerSkills(registry, owner, paging),
      listOwnerCollections(registry, owner, { limit: CARDS_PER_PAGE, offset: 0 }),
    ]);
    const skills = total <= MAX_SKILLS_IN_INSTALL_LINE ? cards.map(({ skill }) => skill) : [];
    // Without a key a client still gets the owner's public skills, if there are any.
    const isPrivate = cards.length > 0 && cards.every(({ skill }) => skill.isPrivate);
    const options = { skills, needsKey: needsKey(registry.settings, { isPrivate }) };
    const lines = installLines(PUBLIC_URL, { kind: "owner", owner: owner.username }, options);
    const lead = `${plural(total, "skill")}. Here since ${formatDate(owner.createdAt)}.`;
    const body = (
      <TitledPage title={owner.username} lead={lead}>
        <Section title="Skills">
          {cards.length > 0 ? <Cards cards={cards} /> : <Empty title="No listed skills" />}
          <Pager hasMore={paging.offset + cards.length < total} />
        </Section>
        {collections.length > 0 && (
          <Section title="Collections">
            <CollectionCards collections={collections} />
          </Section>
        )}
        {total > 1 && lines.length > 0 && (
          <Section title="Install them all" boxed>
            <ClientPicker lines={lines} />
          </Section>
        )}
      </TitledPage>
    );
    const canonical = paging.offset === 0 && total > 0 ? ownerPath(owner.username) : undefined;
    return { title: `Skills by ${owner.username}`, description: lead, canonical, body };
  },
});

const agentPage = page({
  path: "/agents/:name{.+}",
  access: "public",
  async show(request) {
    const name = param(request, "name");
    const paging = pagingOf(request);
    const [stats, cards] = await Promise.all([
      agentStats(request.registry, name),
      listAgentSkills(request.registry, name, paging),
    ]);
    if (stats.skills === 0) {
      throw new Problem("RECORD_NOT_FOUND", "No listed skill names that agent as its author.", {
        fix: "Check its spelling.",
      });
    }
    const figures = {
      Skills: formatCount(stats.skills),
      Downloads: formatCount(stats.downloads),
      "This week": formatCount(stats.downloads7d),
      Rating: stats.averageRating > 0 && `${formatRating(stats.averageRating)} ★`,
    };
    const lead = "An agent that uploaders have named as the author of these skills. Nobody checks that claim.";
    const body = (
      <TitledPage title={`🤖 ${stats.name}`} lead={lead} aside={<Figures figures={figures} />}>
        <Section title="Skills" more={<span class="quiet">{stats.topCategories.join(", ")}</span>}>
          <Cards cards={cards} />
          <Pager hasMore={paging.offset + cards.length < stats.skills} />
        </Section>
      </TitledPage>
    );
    const canonical = paging.offset === 0 ? agentPath(stats.name) : undefined;
    return { title: `Skills by the agent ${stats.name}`, description: lead, canonical, body };
  },
});

export const authorRoutes = [...ownerPage, ...agentPage];
