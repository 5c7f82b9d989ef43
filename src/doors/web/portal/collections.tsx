import { z } from "zod";
import { requireIdentity } from "../../../registry/accounts/viewer.ts";
import { openSkill } from "../../../registry/catalog/resolve.ts";
import { parseSkillRef } from "../../../registry/catalog/skill-ref.ts";
import { fullName } from "../../../registry/catalog/visibility.ts";
import {
  CollectionDescription,
  CollectionName,
  CollectionTitle,
  createCollection,
  deleteCollection,
  updateCollection,
} from "../../../registry/collections/edit.ts";
import { removeItem, setItem } from "../../../registry/collections/items.ts";
import { listOwnCollections } from "../../../registry/collections/list.ts";
import { type CollectionView, openCollection, parseCollectionRef } from "../../../registry/collections/open.ts";
import { addReader, listReaders, removeReader } from "../../../registry/collections/readers.ts";
import { parseUsername } from "../../../skill/usernames.ts";
import { CollectionCards, collectionOf } from "../catalog/collections.tsx";
import { INPUT } from "../form-input.ts";
import { collectionPath } from "../links.ts";
import { action, page } from "../page.ts";
import { pagingOf } from "../paging.ts";
import { redirect } from "../respond.tsx";
import { SkillLink } from "../ui/cards.tsx";
import { Section, Setting } from "../ui/containers.tsx";
import { Choice, Field, Form } from "../ui/forms.tsx";
import { Pager } from "../ui/navigation.tsx";
import { Table } from "../ui/parts.tsx";
import { portalPage } from "./frame.tsx";

const PAGE_SIZE = 60;

const Details = {
  title: CollectionTitle.default(""),
  description: CollectionDescription.default(""),
  isPrivate: z.stringbool().default(false),
};

const DetailFields = ({ collection }: { collection?: CollectionView }) => (
  <>
    <Field name="title" label="Title" value={collection?.title} optional />
    <Field name="description" label="Description" value={collection?.description} rows={2} optional />
    <Choice name="isPrivate" checked={collection?.isPrivate}>
      Private: only you and the readers you name can see it
    </Choice>
  </>
);

const toEditor = (owner: string, name: string): Response => redirect(`/portal${collectionPath(owner, name)}`);

const myCollections = page({
  path: "/portal/collections",
  access: "read",
  actionAccess: "publish",
  async show(request) {
    const { registry, query } = request;
    const paging = pagingOf(request, PAGE_SIZE);
    const [own, shared, adding] = await Promise.all([
      listOwnCollections(registry, paging),
      listOwnCollections(registry, paging, "reader"),
      query.add ? openSkill(registry, parseSkillRef(query.add), { to: "describe" }) : undefined,
    ]);
    const values = adding && { skill: adding.skill.id };
    const hasOwn = own.collections.length > 0;
    return portalPage(
      "Collections",
      <>
        {adding && hasOwn && (
          <Setting title={`Add ${fullName(adding)}`} about="It follows the latest version until you pin it.">
            <Form actionName="add" submit="Add" tone="primary" values={values} inline>
              <Field name="name" label="Collection" options={own.collections.map(({ name, title }) => [name, title])} />
            </Form>
          </Setting>
        )}
        {hasOwn && !adding && (
          <Section title="Your collections">
            <CollectionCards collections={own.collections} pathPrefix="/portal" />
          </Section>
        )}
        {shared.collections.length > 0 && (
          <Section title="Shared with you">
            <CollectionCards collections={shared.collections} />
          </Section>
        )}
        <Pager hasMore={own.hasMore || shared.hasMore} />
        <Setting
          title="A new collection"
          about={adding ? `It starts with ${fullName(adding)}.` : "A named list of skills that installs with one line."}
        >
          <Form actionName="create" submit="Create" tone="primary" values={values}>
            <Field name="name" label="Name" placeholder="team-tools" hint="It goes into the collection's URL." />
            <DetailFields />
          </Form>
        </Setting>
      </>,
    );
  },
  actions: {
    create: action(
      { name: CollectionName, skill: z.string().optional(), ...Details },
      async ({ registry }, { skill, ...fields }) => {
        const { owner, name } = await createCollection(registry, {
          ...fields,
          items: skill ? [parseSkillRef(skill)] : [],
        });
        return toEditor(owner, name);
      },
    ),
    add: action({ name: CollectionName, skill: INPUT.name }, async ({ registry }, { name, skill }) => {
      const owner = requireIdentity(registry).username;
      await setItem(registry, parseCollectionRef({ owner, name }), parseSkillRef(skill));
      return toEditor(owner, name);
    }),
  },
});

function Items({ collection: { items, unavailable } }: { collection: CollectionView }) {
  const removal = (skill: string) => <Form actionName="remove" submit="Remove" tone="small" values={{ skill }} />;
  const rows = [
    ...items.map((item) => [
      <SkillLink card={item} />,
      item.pinned ? item.version.number : "latest",
      removal(item.skill.id),
    ]),
    ...unavailable.map(({ skillId, reason }) => [reason, "not installed", removal(skillId)]),
  ];
  return (
    <Setting title="Skills" about="Give a version to pin a skill. Add it again to change its pin.">
      {rows.length > 0 && <Table label="Items" columns={["Skill", "Version", "Change"]} rows={rows} />}
      <Form actionName="add" submit="Add the skill" inline>
        <Field name="skill" label="Skill" placeholder="owner/name" />
        <Field name="version" label="Version" optional />
      </Form>
    </Setting>
  );
}

const editor = page({
  path: "/portal/collections/:owner/:name",
  access: "publish",
  async show(request) {
    const ref = collectionOf(request);
    const readers = await listReaders(request.registry, ref);
    const collection = await openCollection(request.registry, ref);
    const rows = readers.map((username) => [
      username,
      <Form actionName="unshare" submit="Remove" tone="small" values={{ username }} />,
    ]);
    const content = (
      <>
        <div class="heading">
          <h2>{collection.title}</h2>
          <a href={collectionPath(collection.owner, collection.name)}>Open its page</a>
        </div>
        <Items collection={collection} />
        <Setting title="Details" about="What its page says.">
          <Form actionName="describe" submit="Save">
            <DetailFields collection={collection} />
          </Form>
        </Setting>
        {collection.isPrivate && (
          <Setting title="Readers" about="They see the collection. A private skill in it still needs its own readers.">
            {rows.length > 0 && <Table label="Accounts that may read it" columns={["Account", "Change"]} rows={rows} />}
            <Form actionName="share" submit="Add the reader" inline>
              <Field name="username" label="Username" />
            </Form>
          </Setting>
        )}
        <Setting title="Delete" about="Its install lines stop working. The skills in it are not affected.">
          <Form actionName="delete" submit="Delete the collection" tone="danger">
            <Choice name="sure">I understand that this cannot be undone</Choice>
          </Form>
        </Setting>
      </>
    );
    return portalPage("Collections", content, collection.title);
  },
  actions: {
    add: action(
      { skill: INPUT.name, version: INPUT.optionalVersion },
      (request, { skill, version }) => setItem(request.registry, collectionOf(request), parseSkillRef(skill, version)),
      "Added.",
    ),
    remove: action(
      { skill: INPUT.name },
      (request, { skill }) => removeItem(request.registry, collectionOf(request), parseSkillRef(skill)),
      "Removed.",
    ),
    describe: action(
      Details,
      (request, details) => updateCollection(request.registry, collectionOf(request), details),
      "Saved.",
    ),
    share: action(
      { username: INPUT.username },
      (request, { username }) => addReader(request.registry, collectionOf(request), parseUsername(username)),
      "They can read it, and were told by mail.",
    ),
    unshare: action(
      { username: INPUT.username },
      (request, { username }) => removeReader(request.registry, collectionOf(request), parseUsername(username)),
      "They are removed.",
    ),
    delete: action({ sure: z.literal("true", "Tick the box to confirm") }, async (request) => {
      await deleteCollection(request.registry, collectionOf(request));
      return redirect("/portal/collections");
    }),
  },
});

export const ownCollectionRoutes = [...myCollections, ...editor];
