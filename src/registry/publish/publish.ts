import { formatBytes, MB } from "../../limits.ts";
import { Problem } from "../../problems.ts";
import type { SkillName } from "../../skill/names.ts";
import { readSkill } from "../../skill/read.ts";
import type { Skill, Warning } from "../../skill/types.ts";
import type { Username } from "../../skill/usernames.ts";
import type { Version } from "../../skill/versions.ts";
import type { Identity } from "../accounts/identity.ts";
import { requireScope } from "../accounts/viewer.ts";
import type { VettingStatus } from "../catalog/types.ts";
import type { Registry } from "../context.ts";
import { pinLatest } from "../ownership/releases.ts";
import { quotasApply, spendUpload } from "../quotas.ts";
import { isUniqueViolation } from "../store/batch.ts";
import { DAY, SECOND } from "../time.ts";
import { enqueue, resumeJob } from "../vetting/jobs.ts";
import { type Plan, planPublication } from "./plan.ts";
import { blockersOf, recordVersion, type StoredOriginal, storeOriginal } from "./record.ts";
import type { PublishRequest } from "./request.ts";

export interface Publication {
  /** What `readSkill` made of the upload. */
  skill: Skill;
  owner: Username;
  name: SkillName;
  versionNumber: Version;
  isPrivate: boolean;
  conversionBlockers: string[];
  warnings: Warning[];
  status: VettingStatus;
  /** False when the upload repeats a version, or is a dry run. */
  created: boolean;
  /** Null in a dry run. */
  ids: { skillId: string; versionId: string; jobId: string } | null;
}

/** Each lost race means that another upload won, so this is also how many can arrive at once without a version. */
const MAX_RACES = 25;

function describe(skill: Skill, plan: Plan, request: PublishRequest): Omit<Publication, "created" | "ids"> {
  return {
    skill,
    owner: plan.owner,
    name: plan.name,
    versionNumber: plan.number,
    isPrivate: plan.skillId ? plan.isPrivate : Boolean(request.isPrivate),
    conversionBlockers: blockersOf(skill),
    warnings: [...skill.warnings, ...plan.warnings],
    status: plan.repeats?.status ?? "pending",
  };
}

function assertPrivacyHolds(plan: Plan, request: PublishRequest): void {
  if (!request.isPrivate || !plan.skillId || plan.isPrivate) return;
  throw new Problem("STATE_CONFLICT", `${plan.owner}/${plan.name} is public, so this version would be too.`, {
    fix: "Make the skill private first, or publish under another slug.",
  });
}

async function spendUploadQuotas(registry: Registry, identity: Identity, plan: Plan): Promise<void> {
  const allowed = registry.settings.STORAGE_MB * MB;
  if (quotasApply(registry) && plan.storedBytes >= allowed) {
    throw new Problem("QUOTA_EXCEEDED", `The account ${plan.owner} has used its ${formatBytes(allowed)} of storage.`, {
      fix: "Ask the operator to raise SKILLYARD_STORAGE_MB.",
      retry_after: DAY / SECOND,
    });
  }
  await spendUpload(registry, identity.accountId);
}

/**
 * Reads an upload and makes it a pending version: the bytes to R2, the rows in one batch, then the
 * queue message. A failure after any step loses nothing that was acknowledged, and repeating is safe.
 */
export async function publish(registry: Registry, request: PublishRequest): Promise<Publication> {
  const identity = requireScope(registry, "publish");
  const skill = readSkill(request.files, { slug: request.slug, version: request.version });
  let original: StoredOriginal | undefined;

  for (let race = 0; race < MAX_RACES; race++) {
    const plan = await planPublication(registry, identity, skill, request);
    assertPrivacyHolds(plan, request);
    const described = describe(skill, plan, request);
    if (request.dryRun) return { ...described, created: false, ids: null };
    if (plan.repeats && plan.skillId) {
      const jobId = await resumeJob(registry, plan.repeats.id);
      if (request.makeLatest) await pinLatest(registry, plan.skillId, plan.repeats.id);
      return { ...described, created: false, ids: { skillId: plan.skillId, versionId: plan.repeats.id, jobId } };
    }
    if (!original) {
      await spendUploadQuotas(registry, identity, plan);
      original = await storeOriginal(registry, skill);
    }
    try {
      const { skillId, jobId } = await recordVersion(registry, request, skill, plan, original);
      await enqueue(registry, [jobId]);
      return { ...described, created: true, ids: { skillId, versionId: original.versionId, jobId } };
    } catch (error) {
      if (!isUniqueViolation(error)) throw error;
    }
  }
  throw new Problem("SERVER_BUSY", "Too many versions of this skill are arriving at once.", {
    fix: "Send the upload again.",
    retry_after: 1,
  });
}
