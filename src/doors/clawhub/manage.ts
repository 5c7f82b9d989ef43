import { z } from "zod";
import { parseAskedVersion } from "../../registry/catalog/skill-ref.ts";
import type { Registry } from "../../registry/context.ts";
import { restore, setLatest, withdraw } from "../../registry/ownership/releases.ts";
import { setStar } from "../../registry/stars.ts";
import { MAX_LENGTH } from "../contracts/field-limits.ts";
import { readJson, validate } from "../http/body.ts";
import type { HttpContext, Route } from "../http/door.ts";
import { OwnerHandle, readRef, VersionText } from "./request.ts";

const Change = z.object({
  ownerHandle: OwnerHandle,
  version: VersionText.optional(),
  reason: z.string().max(MAX_LENGTH.reason).optional(),
});

async function remove(c: HttpContext, registry: Registry): Promise<Response> {
  const body = validate(Change, await readJson(c));
  await withdraw(registry, readRef(c, body), body.reason);
  return c.json({ ok: true });
}

async function undelete(c: HttpContext, registry: Registry): Promise<Response> {
  await restore(registry, readRef(c, validate(Change, await readJson(c))));
  return c.json({ ok: true });
}

async function setTag(c: HttpContext, registry: Registry): Promise<Response> {
  const body = validate(Change.required({ version: true }), await readJson(c));
  const ref = readRef(c, body);
  await setLatest(registry, ref, parseAskedVersion(body.version));
  return c.json({ ok: true, slug: ref.slug, tag: "latest", version: body.version });
}

async function star(c: HttpContext, registry: Registry): Promise<Response> {
  const changed = await setStar(registry, { ...readRef(c), version: undefined }, true);
  return c.json({ ok: true, starred: true, alreadyStarred: !changed });
}

async function unstar(c: HttpContext, registry: Registry): Promise<Response> {
  const changed = await setStar(registry, { ...readRef(c), version: undefined }, false);
  return c.json({ ok: true, unstarred: changed, alreadyUnstarred: !changed });
}

export const manageRoutes: Route[] = [
  { method: "DELETE", path: "/api/v1/skills/:slug", access: "publish", handle: remove },
  { method: "DELETE", path: "/api/v1/skills/:slug/versions/:version", access: "publish", handle: remove },
  { method: "POST", path: "/api/v1/skills/:slug/undelete", access: "publish", handle: undelete },
  { method: "POST", path: "/api/v1/skills/:slug/versions/:version/restore", access: "publish", handle: undelete },
  { method: "POST", path: "/api/v1/skills/:slug/tags/:tag", access: "publish", handle: setTag },
  { method: "POST", path: "/api/v1/stars/:slug", access: "publish", handle: star },
  { method: "DELETE", path: "/api/v1/stars/:slug", access: "publish", handle: unstar },
];
