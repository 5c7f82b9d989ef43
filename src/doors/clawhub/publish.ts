import { z } from "zod";
import { Problem } from "../../problems.ts";
import { requireIdentity } from "../../registry/accounts/viewer.ts";
import type { SkillView } from "../../registry/catalog/types.ts";
import type { Registry } from "../../registry/context.ts";
import { type Publication, publish } from "../../registry/publish/publish.ts";
import { jobProgress } from "../../registry/vetting/status.ts";
import type { SkillFile } from "../../skill/types.ts";
import { parseUsername } from "../../skill/usernames.ts";
import { MAX_LENGTH } from "../contracts/field-limits.ts";
import { validate } from "../http/body.ts";
import type { HttpContext, Route } from "../http/door.ts";
import { noteUnknown, requestWarnings, unknownFields, unknownParameters } from "../http/unknown-fields.ts";
import { planLatest } from "./latest.ts";
import { nameOf, OwnerHandle, Slug, VersionText } from "./request.ts";
import { withUpload } from "./upload.ts";
import { isBlocked, pageUrl } from "./wire.ts";

/** From the start of the request; the client gives up after 15 seconds. */
const VERDICT_WAIT_MS = 8000;
const FIRST_POLL_MS = 50;
const LONGEST_POLL_MS = 500;
/** The reader's other warnings are in the response's `warnings` and on the skill's page. */
const PRINTED_WARNINGS = new Set([
  "BARE_NAME_TAKEN",
  "DESCRIPTION_DERIVED",
  "FILES_ERASED_BEFORE",
  "KEPT_PRIVATE",
  "LFS_POINTER",
  "LINK_BROKEN",
  "LINK_OUTSIDE_SKILL",
  "LOOKALIKE_NAME",
  "NAME_DERIVED",
  "NAMESAKE_MAINTAINED",
  "PRIVACY_KEY_MISSPELT",
  "SKILL_MOVED",
  "VERSION_WITHDRAWN",
]);

const Payload = z.object({
  slug: Slug,
  version: VersionText,
  ownerHandle: OwnerHandle,
  displayName: z.string().trim().max(MAX_LENGTH.displayName).optional(),
  changelog: z.string().max(MAX_LENGTH.changelog).optional(),
  tags: z.array(z.string()).default(["latest"]),
  migrateOwner: z.boolean().optional(),
  source: z
    .object({
      url: z.string().max(MAX_LENGTH.sourceLocation),
      path: z.string().max(MAX_LENGTH.sourceLocation),
      commit: z.string().max(MAX_LENGTH.sourceDetail),
    })
    .optional(),
  categories: z.unknown().optional(),
  topics: z.unknown().optional(),
  forkOf: z.unknown().optional(),
  acceptLicenseTerms: z.unknown().optional(),
  files: z.unknown().optional(),
});

function ignoredOptionNotices({ tags, categories, topics, forkOf }: z.output<typeof Payload>): string[] {
  const notices: string[] = [];
  if (tags.some((tag) => tag !== "latest")) notices.push("Tags other than latest are not kept.");
  if (categories || topics) notices.push("Categories and topics are not kept; write category and tags in SKILL.md.");
  if (forkOf) notices.push("--fork-of is not kept.");
  return notices;
}

async function storeVersion(
  registry: Registry,
  body: unknown,
  files: SkillFile[],
): Promise<Pick<Publication, "ids" | "name" | "versionNumber" | "warnings" | "visibility"> & { notices: string[] }> {
  const payload = validate(Payload, body);
  const { slug, version, displayName, changelog, source } = payload;
  if (payload.migrateOwner) {
    throw new Problem("VALIDATION_FAILED", "Publishing cannot move a skill to another owner.", {
      fix: "Offer it to them on the skill's page, and publish without --migrate-owner.",
    });
  }
  const owner = payload.ownerHandle || requireIdentity(registry).username;
  const ref = nameOf({ slug, ownerHandle: owner });
  const { makeLatest, notice } = await planLatest(registry, ref, version, payload.tags.includes("latest"));
  const origin = source && { url: source.url, path: source.path, revision: source.commit };
  const request = {
    files,
    slug,
    version,
    owner: parseUsername(owner),
    displayName,
    changelog,
    makeLatest,
    source: origin,
    cannotOverrule: true,
  };
  // The result must not refer to the files, so that their memory is freed while the verdict is awaited.
  const { ids, name, versionNumber, warnings, isPrivate, visibility } = await publish(registry, request);
  const printed = warnings.filter(({ code }) => PRINTED_WARNINGS.has(code)).map(({ message }) => message);
  return {
    ids,
    name,
    versionNumber,
    warnings,
    visibility,
    notices: [
      ...(isPrivate ? [visibility] : []),
      ...printed,
      ...ignoredOptionNotices(payload),
      ...(notice ? [notice] : []),
    ],
  };
}

/** So that an install straight after a publish works, when vetting is quick. */
async function awaitVerdict(registry: Registry, jobId: string, deadline: number): Promise<SkillView> {
  for (let pause = FIRST_POLL_MS; ; pause = Math.min(2 * pause, LONGEST_POLL_MS)) {
    await new Promise((resolve) => setTimeout(resolve, pause));
    const { job, view } = await jobProgress(registry, jobId);
    if (job.finishedAt !== null || Date.now() > deadline) return view;
  }
}

async function publishSkill(c: HttpContext, registry: Registry): Promise<Response> {
  const deadline = Date.now() + VERDICT_WAIT_MS;
  const accepted = await withUpload(c, registry, (body, files) => {
    // The client sends more about a source than is kept, unasked.
    const unknown = unknownFields(Payload, body).filter(({ name }) => !name.startsWith("source."));
    noteUnknown(c, [...unknownParameters(c, []), ...unknown], { writes: true });
    return storeVersion(registry, body, files);
  });
  const { ids, name, versionNumber, warnings, visibility, notices } = accepted;
  notices.push(...requestWarnings(c).map(({ message }) => message));
  if (!ids) throw new Error("A publish that is no dry run has no ids");
  const view = await awaitVerdict(registry, ids.jobId, deadline);
  const page = `${pageUrl(registry.settings.PUBLIC_URL, view)}?version=${encodeURIComponent(versionNumber)}`;
  if (isBlocked(view)) notices.unshift(`It is ${view.version.status} and will not install; the reasons are at ${page}`);
  return c.json({
    ok: true,
    skillId: ids.skillId,
    // The id is the only part of this response that the clients print, so whatever the publisher must read follows it.
    versionId: [ids.versionId, ...notices].join(" | "),
    slug: name,
    version: versionNumber,
    publicationStatus: view.version.status === "pending" ? "pending" : "published",
    visibilityNotice: visibility,
    notices,
    warnings,
  });
}

export const publishRoute: Route = { method: "POST", path: "/api/v1/skills", access: "publish", handle: publishSkill };
