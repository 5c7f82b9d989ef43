import { formatBytes, MB } from "../../limits.ts";
import { Problem } from "../../problems.ts";
import type { SkillName } from "../../skill/names.ts";
import { readSkill } from "../../skill/read.ts";
import type { Skill, Warning } from "../../skill/types.ts";
import type { Username } from "../../skill/usernames.ts";
import type { Version } from "../../skill/versions.ts";
import { requireIdentity, requireScope } from "../accounts/viewer.ts";
import { changeSkills } from "../catalog/refresh.ts";
import type { VettingStatus } from "../catalog/types.ts";
import type { Registry } from "../context.ts";
import { askForPin } from "../ownership/releases.ts";
import { quotasApply, spendUpload } from "../quotas.ts";
import { isUniqueViolation } from "../store/batch.ts";
import { deletePackages } from "../store/objects.ts";
import { DAY, SECOND } from "../time.ts";
import { enqueue, resumeJob } from "../vetting/jobs.ts";
import { checkErasedFiles } from "./erased-files.ts";
import { PlanOutdated, planStillHolds } from "./guards.ts";
import { type Plan, planPublication } from "./plan.ts";
import { choosePrivacy, visibilityNotice } from "./privacy.ts";
import { blockersOf, recordVersion, type StoredOriginal, storeOriginal } from "./record.ts";
import type { PublishRequest } from "./request.ts";

export interface Publication {
  /** What `readSkill` made of the upload. */
  skill: Skill;
  owner: Username;
  name: SkillName;
  versionNumber: Version;
  isPrivate: boolean;
  /** A sentence that says who can see it. */
  visibility: string;
  conversionBlockers: string[];
  warnings: Warning[];
  status: VettingStatus;
  /** False when the upload repeats a version, or is a dry run. */
  created: boolean;
  /** Null in a dry run. */
  ids: { skillId: string; versionId: string; jobId: string } | null;
}

type Description = Omit<Publication, "created" | "ids">;

/** Each lost race means that another upload won, so this is also how many can arrive at once without a version. */
const MAX_RACES = 25;

function describe(registry: Registry, skill: Skill, plan: Plan, request: PublishRequest): Description {
  const { isPrivate, warnings } = choosePrivacy(registry, skill, plan, request);
  return {
    skill,
    owner: plan.owner,
    name: plan.name,
    versionNumber: plan.number,
    isPrivate,
    visibility: visibilityNotice(registry.settings, isPrivate, request.dryRun),
    conversionBlockers: blockersOf(skill),
    warnings: [...warnings, ...checkErasedFiles(plan, isPrivate, request), ...skill.warnings, ...plan.warnings],
    status: plan.repeats?.status ?? "pending",
  };
}

function assertStorageLeft(registry: Registry, plan: Plan): void {
  const allowed = registry.settings.STORAGE_MB * MB;
  if (!quotasApply(registry) || plan.storedBytes < allowed) return;
  throw new Problem("QUOTA_EXCEEDED", `The account ${plan.owner} has used its ${formatBytes(allowed)} of storage.`, {
    fix: "Erase versions that you no longer need, or ask the operator to raise SKILLYARD_STORAGE_MB.",
    retry_after: DAY / SECOND,
  });
}

/** One try at publishing. `store` writes the bytes the first time that it is called. */
async function attempt(
  registry: Registry,
  skill: Skill,
  request: PublishRequest,
  store: () => Promise<StoredOriginal>,
): Promise<Publication> {
  const plan = await planPublication(registry, requireIdentity(registry), skill, request);
  const described = describe(registry, skill, plan, request);
  if (request.dryRun) return { ...described, created: false, ids: null };
  if (plan.repeats && plan.skillId) {
    const jobId = await resumeJob(registry, plan.repeats.id);
    if (request.makeLatest) {
      const statements = [planStillHolds(registry, skill, plan), askForPin(registry, plan.repeats.id)];
      await changeSkills(registry, [plan.skillId], statements);
    }
    return { ...described, created: false, ids: { skillId: plan.skillId, versionId: plan.repeats.id, jobId } };
  }
  assertStorageLeft(registry, plan);
  const original = await store();
  const { skillId, jobId } = await recordVersion(registry, request, skill, plan, described.isPrivate, original);
  await enqueue(registry, [jobId]);
  return { ...described, created: true, ids: { skillId, versionId: original.versionId, jobId } };
}

/**
 * Reads an upload and makes it a pending version: the bytes to R2, the rows in one batch, then the
 * queue message. A failure after any step loses nothing that was acknowledged, and repeating is safe.
 */
export async function publish(registry: Registry, request: PublishRequest): Promise<Publication> {
  const { accountId } = requireScope(registry, "publish");
  const skill = readSkill(request.files, { slug: request.slug, version: request.version });
  let original: StoredOriginal | undefined;
  const store = async (): Promise<StoredOriginal> => {
    if (!original) await spendUpload(registry, accountId);
    original ??= await storeOriginal(registry, skill);
    return original;
  };
  // Bytes that lost a race belong to no version, so erasing the winner would not find them.
  const discard = (): void => original && registry.defer(deletePackages(registry, original.versionId));

  for (let race = 0; race < MAX_RACES; race++) {
    try {
      const publication = await attempt(registry, skill, request, store);
      if (!publication.created) discard();
      return publication;
    } catch (error) {
      if (error instanceof PlanOutdated || isUniqueViolation(error)) continue;
      // After any other error, the batch may have taken effect.
      if (error instanceof Problem) discard();
      throw error;
    }
  }
  discard();
  throw new Problem("SERVER_BUSY", "Too many versions of this skill are arriving at once.", {
    fix: "Send the upload again.",
    retry_after: 1,
  });
}
