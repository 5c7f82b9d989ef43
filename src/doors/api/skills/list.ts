import { z } from "zod";
import { LIMITS } from "../../../limits.ts";
import {
  type CardPage,
  findOwner,
  LIST_ORDERS,
  listOwnerSkills,
  listOwnSkills,
  listSkills,
  type Paging,
} from "../../../registry/catalog/list.ts";
import { findSkills } from "../../../registry/search/find.ts";
import { parseUsername } from "../../../skill/usernames.ts";
import { MAX_LENGTH } from "../../contracts/field-limits.ts";
import { NextOffset, nextOffset, PageParameters } from "../../contracts/parameters.ts";
import { presentSkill, SkillSummary } from "../../contracts/skill.ts";
import { operation } from "../operation.ts";

const SkillPage = z
  .object({ total: z.int(), next_offset: NextOffset, skills: z.array(SkillSummary) })
  .meta({ id: "SkillPage" });

function presentPage({ total, cards }: CardPage, paging: Paging): z.infer<typeof SkillPage> {
  return { total, next_offset: nextOffset(paging, cards.length, total), skills: cards.map(presentSkill) };
}

export const getSkills = operation({
  id: "listSkills",
  method: "GET",
  path: "/v1/skills",
  access: "public",
  tag: "Skills",
  summary: "List or search the catalog",
  description:
    "Pages through the listed skills, or with `query`, those that match it. `GET /v1/agent/search` has more " +
    "filters and says why each skill matched.",
  query: z.object({
    query: z.string().max(LIMITS.searchCharacters).optional().describe("Search text"),
    category: z.string().max(MAX_LENGTH.filter).optional(),
    tag: z.string().max(MAX_LENGTH.filter).optional(),
    sort: z.enum(LIST_ORDERS).optional().describe("By default relevance with a query, else newest"),
    ...PageParameters,
  }),
  response: SkillPage,
  cache: (page) => page.skills.length > 0,
  async handle({ registry, query: { query, category, tag, sort, ...paging } }) {
    const text = query?.trim();
    const order = sort ?? (text ? undefined : "newest");
    if (order && !text && !tag) {
      return presentPage(await listSkills(registry, { sort: order, category, ...paging }), paging);
    }
    const { hits, total } = await findSkills(registry, { text, category, tag, sort: order, ...paging });
    return presentPage({ cards: hits, total }, paging);
  },
});

export const getOwnerSkills = operation({
  id: "listOwnerSkills",
  method: "GET",
  path: "/v1/owners/:username/skills",
  access: "public",
  tag: "Skills",
  summary: "List one owner's skills by name",
  description: "Pages through the listed skills of one account.",
  query: z.object(PageParameters),
  response: SkillPage,
  errors: ["ACCOUNT_NOT_FOUND"],
  cache: (page) => page.skills.length > 0,
  async handle({ registry, params, query }) {
    return presentPage(
      await listOwnerSkills(registry, await findOwner(registry, parseUsername(params.username)), query),
      query,
    );
  },
});

export const getOwnSkills = operation({
  id: "listOwnSkills",
  method: "GET",
  path: "/v1/me/skills",
  access: "read",
  tag: "Accounts",
  summary: "List the skills that you maintain, in any state, or those shared with you",
  description:
    "Unlike the catalog, this includes private, pending and withdrawn skills. `role=reader` gives the private " +
    "skills that others let you read.",
  query: z.object({ role: z.enum(["maintainer", "reader"]).default("maintainer"), ...PageParameters }),
  response: SkillPage,
  handle: async ({ registry, query }) => presentPage(await listOwnSkills(registry, query, query.role), query),
});
