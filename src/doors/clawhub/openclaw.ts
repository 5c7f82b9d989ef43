import { z } from "zod";
import { oneLine } from "../../convert/quote.ts";
import { Problem } from "../../problems.ts";
import { mapConcurrently } from "../../registry/batches.ts";
import { openSkill } from "../../registry/catalog/resolve.ts";
import { parseSkillRef } from "../../registry/catalog/skill-ref.ts";
import type { SkillView } from "../../registry/catalog/types.ts";
import { statusOf } from "../../registry/catalog/visibility.ts";
import type { Registry } from "../../registry/context.ts";
import type { JsonObject } from "../../skill/types.ts";
import { readJson, validate } from "../http/body.ts";
import type { HttpContext, Route } from "../http/door.ts";
import { nameOf, OwnerHandle, readRef, Slug, VersionText } from "./request.ts";
import { isBlocked, pageUrl, presentModeration, vettingLines } from "./wire.ts";

const VerdictRequest = z.object({ slug: Slug, ownerHandle: OwnerHandle, version: VersionText });

const MAX_VERDICTS_PER_REQUEST = 100;

const SECURITY_STATUSES = {
  approved: "clean",
  caution: "suspicious",
  pending: "pending",
  flagged: "malicious",
  rejected: "malicious",
};

/** The statuses with which the registry refuses a flagged, a pending and a rejected version. */
const BLOCKED_STATUSES = [403, 409, 410];

/** OpenClaw installs silently with no reasons, shows the overview as a warning with some, and stops at `malicious`. */
function presentVerdict(view: SkillView): JsonObject {
  const status = statusOf(view);
  const ok = !isBlocked(view) && status !== "pending";
  const reasons = [...(status === "approved" ? [] : [status]), ...(view.version.withdrawnAt ? ["withdrawn"] : [])];
  return { ok, decision: ok ? "pass" : "fail", reasons, security: { status: SECURITY_STATUSES[status], passed: ok } };
}

async function resolveInstall(c: HttpContext, registry: Registry): Promise<Response> {
  const { slug, ...ref } = readRef(c);
  try {
    const { skill, version } = await openSkill(registry, ref, { to: "download" });
    const query = new URLSearchParams({ slug: skill.name, ownerHandle: skill.owner, version: version.number });
    const downloadUrl = `${registry.settings.PUBLIC_URL}/api/v1/download?${query}`;
    return c.json({ ok: true, slug, installKind: "archive", archive: { version: version.number, downloadUrl } });
  } catch (error) {
    if (!(error instanceof Problem && BLOCKED_STATUSES.includes(error.status))) throw error;
    const { code, message, status } = error;
    return c.json({ ok: false, slug, reason: code.toLowerCase(), message, status }, status);
  }
}

async function verdictOn(registry: Registry, requested: z.output<typeof VerdictRequest>): Promise<object> {
  const { slug, version, ownerHandle } = requested;
  const echo = { requestedSlug: slug, requestedVersion: version, requestedOwnerHandle: ownerHandle };
  try {
    const view = await openSkill(registry, parseSkillRef(nameOf(requested), version), { to: "describe" });
    const url = pageUrl(registry.settings.PUBLIC_URL, view);
    return {
      ...echo,
      ...presentVerdict(view),
      slug,
      version: view.version.number,
      publisherHandle: view.skill.owner,
      overview: vettingLines(view).join("\n"),
      skillUrl: url,
      securityAuditUrl: `${url}?version=${encodeURIComponent(view.version.number)}`,
    };
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    const code = error.code.toLowerCase();
    const unknown = { slug: null, version: null, publisherHandle: ownerHandle ?? null, security: null };
    return {
      ...echo,
      ...unknown,
      ok: false,
      decision: "fail",
      reasons: [code],
      error: { code, message: error.message },
    };
  }
}

async function getVerdicts(c: HttpContext, registry: Registry): Promise<Response> {
  const { items } = validate(
    z.object({ items: z.array(VerdictRequest).max(MAX_VERDICTS_PER_REQUEST) }),
    await readJson(c),
  );
  return c.json({ items: await mapConcurrently(items, (requested) => verdictOn(registry, requested)) });
}

async function verify(c: HttpContext, registry: Registry): Promise<Response> {
  const view = await openSkill(registry, readRef(c), { to: "describe" });
  const { skill, version } = view;
  const origin = registry.settings.PUBLIC_URL;
  return c.json({
    schema: "clawhub.skill.verify.v1",
    ...presentVerdict(view),
    slug: skill.name,
    displayName: oneLine(version.manifest.displayName),
    pageUrl: pageUrl(origin, view),
    publisherHandle: skill.owner,
    publisherDisplayName: skill.owner,
    publisherProfileUrl: `${origin}/owners/${skill.owner}`,
    version: version.number,
    resolvedFrom: view.exact ? "version" : "latest",
    tag: null,
    createdAt: version.createdAt,
    card: { available: false },
    artifact: { contentDigest: version.digest },
    provenance: version.source && { ...version.source },
    signature: {
      url: `${origin}/v1/agent/skills/${skill.id}/attestation?version=${encodeURIComponent(version.number)}`,
    },
  });
}

/** Each version has its own verdict here, so `moderation` always describes the one that was asked for. */
async function getScan(c: HttpContext, registry: Registry): Promise<Response> {
  const view = await openSkill(registry, readRef(c), { to: "describe" });
  const { skill, version } = view;
  const status = statusOf(view);
  const scanned = { version: version.number, createdAt: version.createdAt };
  return c.json({
    skill: { slug: skill.name, displayName: oneLine(version.manifest.displayName) },
    version: { ...scanned, changelogSource: null },
    moderation: {
      ...presentModeration(view),
      scope: "skill",
      sourceVersion: scanned,
      matchesRequestedVersion: true,
      isPendingScan: status === "pending",
      isHiddenByMod: false,
      isRemoved: status === "rejected",
    },
    security: {
      status: SECURITY_STATUSES[status],
      hasScanResult: status !== "pending",
      hasWarnings: status !== "approved" && status !== "pending",
    },
  });
}

export const openClawRoutes: Route[] = [
  { method: "GET", path: "/api/v1/skills/:slug/scan", access: "public", handle: getScan },
  { method: "GET", path: "/api/v1/skills/:slug/install", access: "public", handle: resolveInstall },
  { method: "POST", path: "/api/v1/skills/-/security-verdicts", access: "public", handle: getVerdicts },
  { method: "GET", path: "/api/v1/skills/:slug/verify", access: "public", handle: verify },
];
