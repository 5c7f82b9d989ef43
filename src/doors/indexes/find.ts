import { z } from "zod";
import { indexPath } from "../../convert/install-lines.ts";
import { LIMITS } from "../../limits.ts";
import type { Registry } from "../../registry/context.ts";
import { findSkills } from "../../registry/search/find.ts";
import { parseUsername } from "../../skill/usernames.ts";
import { MAX_LENGTH } from "../contracts/field-limits.ts";
import { validate, withoutBlanks } from "../http/body.ts";
import type { HttpContext, Route } from "../http/door.ts";

const DEFAULT_LIMIT = 10;

const Query = z.object({
  q: z.string().max(LIMITS.searchCharacters).optional(),
  owner: z.string().max(MAX_LENGTH.username).optional(),
  limit: z.coerce.number().int().min(1).default(DEFAULT_LIMIT),
});

/** `skills find`. It asks at every key press, and hands the chosen row's `source` to `skills add`. */
async function find(c: HttpContext, registry: Registry): Promise<Response> {
  const { q: text, owner: typedOwner, limit } = validate(Query, withoutBlanks(c.req.query()));
  const paging = { limit: Math.min(limit, LIMITS.searchPageSize), offset: 0 };
  const owner = typedOwner?.trim() ? parseUsername(typedOwner) : undefined;
  const { hits } = await findSkills(registry, { text, owner, whileTyping: true, ...paging });
  const skills = hits.map(({ skill: { owner, name, downloadCount } }) => ({
    id: `${owner}/${name}`,
    name,
    source: registry.settings.PUBLIC_URL + indexPath({ kind: "skill", owner, name }),
    installs: downloadCount,
  }));
  return c.json({ skills });
}

export const findRoute: Route = { method: "GET", path: "/api/search", access: "public", handle: find };
