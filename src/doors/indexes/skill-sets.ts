import { z } from "zod";
import type { InstallTarget } from "../../convert/install-lines.ts";
import { Problem } from "../../problems.ts";
import { findOwner, listOwnerSkills } from "../../registry/catalog/list.ts";
import { openSkill } from "../../registry/catalog/resolve.ts";
import { parseSkillRef, type SkillRef } from "../../registry/catalog/skill-ref.ts";
import type { SkillCard } from "../../registry/catalog/types.ts";
import { MAX_COLLECTION_ITEMS } from "../../registry/collections/items.ts";
import { itemNamed, openCollection, parseCollectionRef } from "../../registry/collections/open.ts";
import type { Registry } from "../../registry/context.ts";
import { parseExactSkillName } from "../../skill/names.ts";
import { parseUsername } from "../../skill/usernames.ts";
import { validate } from "../http/body.ts";
import type { HttpContext } from "../http/door.ts";

/** The skills that one install URL offers: one skill, an owner's, or a collection's. */
export interface SkillSet {
  target: InstallTarget;
  title: string;
  cards: SkillCard[];
  /** The following page of an owner's skills. */
  next?: InstallTarget;
}

export interface SkillSetKind {
  /** Hono paths. */
  prefixes: string[];
  /** Clients fetch all that an index lists, wanted or not, so only a fetch from a skill's own URL is counted. */
  countsDownloads: boolean;
  open(c: HttpContext, registry: Registry): Promise<SkillSet>;
  /** Finds the entry of that name without loading the whole set. */
  entry(c: HttpContext, registry: Registry, name: string): Promise<SkillRef>;
  /** The page that a browser is redirected to. */
  webPage(c: HttpContext): string;
}

const MAX_PAGE_NUMBER = 5000;

const Page = z.coerce.number().int().min(1).max(MAX_PAGE_NUMBER).default(1);

function typedSkill(c: HttpContext): { fullName: string; version?: string } {
  const { owner, name = "", version } = c.req.param();
  // `skills find` prints its results as url@name, and people paste that.
  return { fullName: `${owner}/${name.split("@")[0]}`, version };
}

export function skillRef(c: HttpContext): SkillRef {
  const { fullName, version } = typedSkill(c);
  return parseSkillRef(fullName, version);
}

const typedCollection = (c: HttpContext) => ({ owner: c.req.param("owner") ?? "", name: c.req.param("name") ?? "" });

const oneSkill: SkillSetKind = {
  prefixes: ["/s/:owner/:name", "/s/:owner/:name/v/:version"],
  countsDownloads: true,
  async open(c, registry) {
    const view = await openSkill(registry, skillRef(c), { to: "download" });
    const { owner, name } = view.skill;
    const version = view.exact ? view.version.number : undefined;
    return { target: { kind: "skill", owner, name, version }, title: `${owner}/${name}`, cards: [view] };
  },
  entry: async (c) => skillRef(c),
  webPage(c) {
    const { fullName, version } = typedSkill(c);
    return `/skills/${encodeURIComponent(fullName)}${version ? `?version=${encodeURIComponent(version)}` : ""}`;
  },
};

const ownersSkills: SkillSetKind = {
  prefixes: ["/o/:owner", "/o/:owner/skills", "/o/:owner/skills/:page{[0-9]+}"],
  countsDownloads: false,
  async open(c, registry) {
    const page = validate(z.object({ page: Page }), c.req.param()).page;
    const owner = await findOwner(registry, parseUsername(c.req.param("owner") ?? ""));
    const paging = { limit: MAX_COLLECTION_ITEMS, offset: (page - 1) * MAX_COLLECTION_ITEMS };
    const { cards, total } = await listOwnerSkills(registry, owner, paging);
    const target = { kind: "owner", owner: owner.username, page } as const;
    const next = paging.offset + paging.limit < total ? { ...target, page: page + 1 } : undefined;
    return { target, title: `Skills by ${owner.username}`, cards, next };
  },
  entry: async (c, _registry, name) => parseSkillRef(`${c.req.param("owner")}/${name}`),
  webPage: (c) => `/owners/${encodeURIComponent(c.req.param("owner") ?? "")}`,
};

const collectionsSkills: SkillSetKind = {
  prefixes: ["/c/:owner/:name"],
  countsDownloads: false,
  async open(c, registry) {
    const { owner, name, title, items } = await openCollection(registry, parseCollectionRef(typedCollection(c)));
    // Two items can come to share a name through a rename. The first keeps the folder.
    const cards = items.filter((item) => items.find(({ skill }) => skill.name === item.skill.name) === item);
    return { target: { kind: "collection", owner, name }, title, cards };
  },
  async entry(c, registry, name) {
    const item = await itemNamed(registry, parseCollectionRef(typedCollection(c)), parseExactSkillName(name));
    if (!item) throw new Problem("SKILL_NOT_FOUND", "This collection offers no skill of that name.");
    return parseSkillRef(item.skill.id, item.version.number);
  },
  webPage(c) {
    const { owner, name } = typedCollection(c);
    return `/collections/${encodeURIComponent(owner)}/${encodeURIComponent(name)}`;
  },
};

export const SKILL_SET_KINDS: SkillSetKind[] = [oneSkill, ownersSkills, collectionsSkills];
