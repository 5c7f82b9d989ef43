import { installLines } from "../../../convert/install-lines.ts";
import { needsKey } from "../../../registry/catalog/visibility.ts";
import { type CollectionSummary, listRecentCollections } from "../../../registry/collections/list.ts";
import { type CollectionRef, openCollection, parseCollectionRef } from "../../../registry/collections/open.ts";
import { collectionPath, ownerPath } from "../links.ts";
import { page } from "../page.ts";
import { pagingOf } from "../paging.ts";
import type { PageRequest } from "../request.ts";
import { param } from "../request.ts";
import { plural, SHOWN_LENGTH, shorten } from "../text/format.ts";
import { Card, Tile } from "../ui/cards.tsx";
import { Section, TitledPage } from "../ui/containers.tsx";
import { ClientPicker } from "../ui/install.tsx";
import { Pager } from "../ui/navigation.tsx";
import { Empty, Pill } from "../ui/parts.tsx";

export const collectionOf = (request: PageRequest): CollectionRef =>
  parseCollectionRef({ owner: param(request, "owner"), name: param(request, "name") });

/** `pathPrefix` makes the cards link to the portal's editor in place of the public page. */
export const CollectionCards = ({
  collections,
  pathPrefix = "",
}: {
  collections: CollectionSummary[];
  pathPrefix?: string;
}) => (
  <ul class="cards">
    {collections.map(({ owner, name, title, description, skillCount, isPrivate }) => (
      <li class="card">
        <Tile name={name} />
        <h3>
          <a class="skill-name" href={pathPrefix + collectionPath(owner, name)}>
            {title}
          </a>
        </h3>
        <p dir="auto">{shorten(description, SHOWN_LENGTH.cardDescription)}</p>
        <div class="meta">
          {isPrivate && <Pill>Private</Pill>}
          <span>{`${plural(skillCount, "skill")}, chosen by ${owner}`}</span>
        </div>
      </li>
    ))}
  </ul>
);

const collectionList = page({
  path: "/collections",
  access: "public",
  async show(request) {
    const paging = pagingOf(request);
    const { collections, hasMore } = await listRecentCollections(request.registry, paging);
    const lead = "Lists of skills that install as one.";
    const create = (
      <a class="button" href="/portal/collections">
        Make a collection
      </a>
    );
    const body = (
      <TitledPage title="Collections" lead={lead} aside={create}>
        <Section title="Recently changed">
          {collections.length > 0 ? (
            <CollectionCards collections={collections} />
          ) : (
            <Empty title="No collections yet" />
          )}
          <Pager hasMore={hasMore} />
        </Section>
      </TitledPage>
    );
    const canonical = paging.offset === 0 && collections.length > 0 ? "/collections" : undefined;
    return { title: "Collections", description: lead, canonical, body };
  },
});

const collectionPage = page({
  path: "/collections/:owner/:name",
  access: "public",
  async show(request) {
    const { PUBLIC_URL } = request.registry.settings;
    const { owner, name, title, description, items, isPrivate, mayEdit } = await openCollection(
      request.registry,
      collectionOf(request),
    );
    const skills = items.map(({ skill, version, pinned }) => ({
      ...skill,
      version: pinned ? version.number : undefined,
    }));
    const fetched = [{ isPrivate }, ...items.map(({ skill }) => skill)];
    const options = { skills, needsKey: needsKey(request.registry.settings, ...fetched) };
    const lines = installLines(PUBLIC_URL, { kind: "collection", owner, name }, options);
    const path = collectionPath(owner, name);
    const lead = [
      `A ${isPrivate ? "private " : ""}collection by `,
      <a href={ownerPath(owner)}>{owner}</a>,
      `. ${description}`,
    ];
    const edit = mayEdit && (
      <a class="button" href={`/portal${path}`}>
        Edit
      </a>
    );
    const body = (
      <TitledPage title={title} lead={lead} aside={edit}>
        {items.length === 0 ? (
          <Empty title="This collection is empty" />
        ) : (
          <>
            <Section title="Install it" boxed>
              <ClientPicker lines={lines} />
            </Section>
            <Section title={plural(items.length, "skill")}>
              <ul class="cards">
                {items.map((item) => (
                  <Card card={{ ...item, exact: item.pinned }} note={item.pinned && "pinned"} />
                ))}
              </ul>
            </Section>
          </>
        )}
      </TitledPage>
    );
    return {
      title,
      description: description || undefined,
      canonical: isPrivate || items.length === 0 ? undefined : path,
      body,
    };
  },
});

export const collectionRoutes = [...collectionList, ...collectionPage];
