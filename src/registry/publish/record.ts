import { eq, sql } from "drizzle-orm";
import { conversionBlockers } from "../../convert/index.ts";
import { MANIFEST_PATH } from "../../skill/paths.ts";
import { decodeText, isText } from "../../skill/text.ts";
import type { Skill } from "../../skill/types.ts";
import { isPrerelease, versionSortKey } from "../../skill/versions.ts";
import { zipChunks } from "../../skill/zip.ts";
import { requireIdentity } from "../accounts/viewer.ts";
import { invalidateSkills } from "../catalog/cache.ts";
import type { StoredFile, StoredPackage } from "../catalog/types.ts";
import type { Registry } from "../context.ts";
import { newId } from "../ids.ts";
import { updateSkill } from "../ownership/change.ts";
import { commit } from "../store/batch.ts";
import { putPackage } from "../store/objects.ts";
import { accounts } from "../store/schema/accounts.ts";
import { packages, skillMembers, skillNames, skills, versionContents, versions } from "../store/schema/skills.ts";
import { jobs } from "../store/schema/vetting.ts";
import { inheritedDecision, type VersionText } from "../vetting/added-text.ts";
import { newJob } from "../vetting/jobs.ts";
import { planStillHolds } from "./guards.ts";
import type { Plan } from "./plan.ts";
import type { PublishRequest } from "./request.ts";

export interface StoredOriginal extends StoredPackage {
  versionId: string;
  files: StoredFile[];
}

/** Writes the archive that will be vetted and served: rebuilt from exactly the files that were read. */
export async function storeOriginal(registry: Registry, skill: Skill): Promise<StoredOriginal> {
  const { chunks, locations } = await zipChunks(skill.files);
  const files = skill.files.map((file): StoredFile => {
    const location = locations.get(file.path);
    if (!location) throw new Error("A file is missing from the archive just written");
    const { path, size, sha256, executable } = file;
    return { path, size, sha256, executable, isText: isText(file.read()), ...location };
  });
  const versionId = newId("ver");
  return { versionId, files, ...(await putPackage(registry, versionId, chunks)) };
}

const CHARACTERS_PER_TOKEN = 4;
const CJK_CHARACTER = /[\u2e80-\ud7ff]/g;

/** About four characters a token, and one for each Chinese, Japanese or Korean character. */
function estimateTokens(skill: Skill): number {
  const { text } = decodeText(skill.files.find(({ path }) => path === MANIFEST_PATH)?.read() ?? new Uint8Array());
  const narrow = text.replace(CJK_CHARACTER, "").length;
  return Math.ceil(narrow / CHARACTERS_PER_TOKEN) + text.length - narrow;
}

export function blockersOf(skill: Skill): string[] {
  return conversionBlockers(
    skill.manifest,
    skill.files.map(({ path }) => path),
  );
}

/** Writes the version and its job in one batch. A guard or a unique key refuses the loser of a race. */
export async function recordVersion(
  registry: Registry,
  request: PublishRequest,
  skill: Skill,
  plan: Plan,
  isPrivate: boolean,
  original: StoredOriginal,
): Promise<{ skillId: string; jobId: string }> {
  const { db } = registry;
  const { versionId, sha256, size, files } = original;
  const { ownerId, name, number, resemblesId } = plan;
  const skillId = plan.skillId ?? crypto.randomUUID();
  const createdAt = Date.now();
  const job = newJob(versionId, "publish");
  const sameFiles = sql`digest = ${skill.digest} and skill_id = ${skillId}`;
  const text: VersionText = {
    number,
    agentName: request.agent?.name ?? null,
    agentProvider: request.agent?.provider ?? null,
    source: request.source ?? null,
    manifest: {
      ...skill.manifest,
      name,
      displayName: request.displayName || skill.manifest.displayName,
      changelog: request.changelog || skill.manifest.changelog,
      license: skill.manifest.license ?? request.source?.license ?? null,
    },
  };
  const creation = [
    db.insert(skills).values({ id: skillId, ownerId, name, resemblesId, isPrivate, createdAt, updatedAt: createdAt }),
    db.insert(skillNames).values({ ownerId, name, skillId }),
  ];
  await commit(registry, [
    planStillHolds(registry, skill, plan),
    plan.skillId ? [] : creation,
    // Only a skill with no version left can become private here, and the catalog shows nothing of such a one.
    plan.skillId && isPrivate !== plan.isPrivate ? updateSkill(registry, skillId, { isPrivate }) : [],
    // The owner could not remove members while the skill had no version, so it starts again without any.
    plan.skillId && !plan.hasVersions ? db.delete(skillMembers).where(eq(skillMembers.skillId, skillId)) : [],
    db.insert(versions).values({
      id: versionId,
      skillId,
      ...text,
      sortKey: versionSortKey(number),
      isPrerelease: isPrerelease(number),
      digest: skill.digest,
      publisherId: requireIdentity(registry).accountId,
      fileCount: files.length,
      unpackedSize: files.reduce((total, file) => total + file.size, 0),
      tokenEstimate: estimateTokens(skill),
      createdAt,
      status: "pending",
      pinAskedAt: request.makeLatest ? createdAt : null,
      decidedStatus: inheritedDecision(text, skill.manifest, sameFiles),
      conversionBlockers: blockersOf(skill),
    }),
    db.insert(versionContents).values({ versionId, files, warnings: skill.warnings }),
    db.insert(packages).values({ versionId, format: "original", sha256, size }),
    db.insert(jobs).values(job),
    db
      .update(accounts)
      .set({ storedBytes: sql`${accounts.storedBytes} + ${size}` })
      .where(eq(accounts.id, ownerId)),
  ]);
  invalidateSkills([skillId]);
  return { skillId, jobId: job.id };
}
