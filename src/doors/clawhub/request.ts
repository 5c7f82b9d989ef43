import { z } from "zod";
import { Problem } from "../../problems.ts";
import type { Paging } from "../../registry/catalog/list.ts";
import { parseSkillRef, type SkillRef } from "../../registry/catalog/skill-ref.ts";
import { MAX_LENGTH } from "../contracts/field-limits.ts";
import { validate, withoutBlanks } from "../http/body.ts";
import type { HttpContext } from "../http/door.ts";

const PAGING = { defaultLimit: 25, maxLimit: 200, maxOffset: 1_000_000 };

export const Slug = z.string().min(1).max(MAX_LENGTH.skillName);
export const OwnerHandle = z.string().max(MAX_LENGTH.username).optional();
export const VersionText = z.string().max(MAX_LENGTH.version);

const SkillParameters = z.object({
  slug: Slug,
  ownerHandle: OwnerHandle,
  version: VersionText.optional(),
  tag: z.string().max(MAX_LENGTH.version).optional(),
});

export function readQuery<Schema extends z.ZodType>(c: HttpContext, schema: Schema): z.output<Schema> {
  return validate(schema, withoutBlanks(c.req.query()));
}

export function nameOf({ slug, ownerHandle }: { slug: string; ownerHandle?: string }): string {
  return ownerHandle ? `${ownerHandle}/${slug}` : slug;
}

function assertOnlyLatest(tag: string | undefined): void {
  if (tag === undefined || tag === "latest") return;
  throw new Problem("VERSION_NOT_FOUND", "The only tag in this registry is latest.", {
    fix: "Name a version instead.",
  });
}

/** The skill that a request names. Clients spread the parts over the path, the query and the body. */
export function readRef(c: HttpContext, body: object = {}): SkillRef & { slug: string } {
  const parameters = validate(SkillParameters, withoutBlanks({ ...c.req.query(), ...body, ...c.req.param() }));
  assertOnlyLatest(parameters.tag);
  return { ...parseSkillRef(nameOf(parameters), parameters.version), slug: parameters.slug };
}

const PageQuery = z.object({
  limit: z.coerce.number().int().min(1).default(PAGING.defaultLimit),
  cursor: z.coerce.number("Give the cursor of the page before").int().min(0).max(PAGING.maxOffset).default(0),
});

export function readPaging(c: HttpContext, maxLimit = PAGING.maxLimit): Paging {
  const { limit, cursor } = readQuery(c, PageQuery);
  return { limit: Math.min(limit, maxLimit), offset: cursor };
}

/** Pass a list that was read with one row more than the page. */
export function pageOf<Item>(rows: Item[], { limit, offset }: Paging): { items: Item[]; nextCursor: string | null } {
  return { items: rows.slice(0, limit), nextCursor: rows.length > limit ? String(offset + limit) : null };
}
