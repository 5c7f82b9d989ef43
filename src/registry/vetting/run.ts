import { and, desc, eq, isNull, lt, sql } from "drizzle-orm";
import { CONVERTER_VERSION, packageFiles, packageFormats } from "../../convert/index.ts";
import { Problem } from "../../problems.ts";
import { versionSortKey } from "../../skill/versions.ts";
import { zipChunks } from "../../skill/zip.ts";
import type { Scanner } from "../../vetting/index.ts";
import { gainsBetween } from "../../vetting/label/gains.ts";
import { labelled, labelOf } from "../../vetting/label/join.ts";
import type { Report } from "../../vetting/types.ts";
import { VERDICT_WORDS } from "../../vetting/verdicts.ts";
import { isErased } from "../catalog/erased.ts";
import { type LoadedSkill, loadSkill, originalOf } from "../catalog/files.ts";
import { labelColumns } from "../catalog/label.ts";
import { hasListedStatus } from "../catalog/listing.ts";
import { changeSkills } from "../catalog/refresh.ts";
import { lookUpVersion } from "../catalog/resolve.ts";
import type { SkillView } from "../catalog/types.ts";
import { nameAndVersion } from "../catalog/visibility.ts";
import type { Registry } from "../context.ts";
import { withMemoryFor } from "../memory.ts";
import { howToAppeal, notify } from "../moderation/notify.ts";
import { planOpinion, sendOpinionMessages } from "../opinion/schedule.ts";
import { imitationNotes } from "../search/imitation.ts";
import { documentStatements } from "../search/indexing.ts";
import { isUniqueViolation } from "../store/batch.ts";
import { deletePackages, describePackage, putPackage } from "../store/objects.ts";
import { packages, versions } from "../store/schema/skills.ts";
import { jobs, scans } from "../store/schema/vetting.ts";
import { addedTextOf, withoutAddedText } from "./added-text.ts";
import { failJob, MAX_ATTEMPTS } from "./jobs.ts";
import { settleStatement } from "./settle.ts";

type PackageRow = typeof packages.$inferInsert;

/** Makes the packages that the version lacks, one at a time. Those it has are never made again. */
async function convert(registry: Registry, view: SkillView, source: LoadedSkill): Promise<PackageRow[]> {
  const versionId = view.version.id;
  const paths = source.files.map(({ path }) => path);
  const rows: PackageRow[] = [];
  for (const format of packageFormats(source.manifest, paths).filter((wanted) => !view.packages[wanted])) {
    const { chunks } = await zipChunks(packageFiles(format, source));
    const made = describePackage(chunks);
    if (!rows.some(({ sha256 }) => sha256 === made.sha256)) await putPackage(registry, versionId, chunks, made);
    rows.push({ versionId, format, ...made, converterVersion: CONVERTER_VERSION });
  }
  return rows;
}

/** The abilities gained since the highest earlier version with a listed status. */
async function gainsOver(registry: Registry, view: SkillView, report: Report): Promise<SkillView["gained"]> {
  if (view.skill.latestVersionId === null) return null;
  const earlier = await registry.db
    .select({ number: versions.number, manifest: versions.manifest, report: scans.report })
    .from(versions)
    .innerJoin(scans, eq(scans.id, versions.scanId))
    .where(
      and(
        eq(versions.skillId, view.skill.id),
        lt(versions.sortKey, versionSortKey(view.version.number)),
        hasListedStatus,
      ),
    )
    .orderBy(desc(versions.sortKey))
    .limit(1)
    .get();
  if (!earlier) return null;
  const gains = gainsBetween(labelled(earlier.manifest, earlier.report), labelled(view.version.manifest, report));
  return { since: earlier.number, ...gains };
}

function notifyOfChangedVerdict(registry: Registry, view: SkillView, { verdict, summary }: Report): void {
  if (!view.report || view.report.verdict === verdict || view.version.reviewed) return;
  const subject = nameAndVersion(view);
  const [before, after] = [VERDICT_WORDS[view.report.verdict].word, VERDICT_WORDS[verdict].word];
  notify(registry, view.skill.ownerId, `${subject} has a new verdict: ${after}`, [
    `${subject} was scanned again, and its verdict changed from "${before}" to "${after}". ${summary}`,
    howToAppeal(registry, view.skill.id),
  ]);
}

async function vet(registry: Registry, scanner: Scanner, jobId: string, view: SkillView): Promise<void> {
  const { db } = registry;
  const versionId = view.version.id;
  const source = await loadSkill(registry, view);
  const own = withoutAddedText(source);
  const report = scanner.scan({ ...source, addedText: addedTextOf(view, own.manifest) });
  const [made, gained, notes] = await Promise.all([
    convert(registry, view, own),
    gainsOver(registry, view, report),
    imitationNotes(registry, view, source),
  ]);
  const now = Date.now();
  const opinion = planOpinion(registry, view);
  await changeSkills(
    registry,
    [view.skill.id],
    [
      db.insert(scans).values({ id: jobId, versionId, createdAt: now, notes, gained, report }),
      db.update(jobs).set({ status: "completed", finishedAt: now, error: null }).where(eq(jobs.id, jobId)),
      ...(made.length > 0 ? [db.insert(packages).values(made).onConflictDoNothing()] : []),
      db
        .update(versions)
        .set({
          scanId: jobId,
          scannerVersion: report.scanner_version,
          ...labelColumns(labelOf(source.manifest, report)),
        })
        .where(eq(versions.id, versionId)),
      opinion.statements,
      settleStatement(registry, eq(versions.id, versionId)),
      ...documentStatements(registry, view, source),
    ],
  );
  notifyOfChangedVerdict(registry, view, report);
  await sendOpinionMessages(registry, opinion.messages);
}

/** Scans and converts a job's version, and ends the job. Safe to run twice, also at once. Throws to ask for a retry. */
export async function runJob(registry: Registry, loadScanner: () => Promise<Scanner>, jobId: string): Promise<void> {
  const { db } = registry;
  const now = Date.now();
  const [job] = await db
    .update(jobs)
    .set({ status: "running", attempts: sql`${jobs.attempts} + 1`, startedAt: now, touchedAt: now })
    .where(and(eq(jobs.id, jobId), isNull(jobs.finishedAt)))
    .returning();
  if (!job) return;
  if (job.attempts > MAX_ATTEMPTS) return failJob(registry, jobId);
  const view = await lookUpVersion(registry, job.versionId);
  // Only erasing takes a version from its job.
  if (!view) return;
  try {
    const scanner = await loadScanner();
    await withMemoryFor(originalOf(view).size, () => vet(registry, scanner, jobId, view));
  } catch (error) {
    if (isUniqueViolation(error, "scans")) return;
    // The scan's foreign key has refused the result, but packages may have been stored for it.
    if (await isErased(registry, job.versionId)) return deletePackages(registry, job.versionId);
    if (!(error instanceof Problem && error.code === "SERVER_BUSY")) throw error;
    // Waiting for memory does not use up an attempt: the job gets it back and goes to the back of the queue.
    await db
      .update(jobs)
      .set({ attempts: sql`${jobs.attempts} - 1` })
      .where(eq(jobs.id, jobId));
    await registry.bindings.VETTING.send({ jobId });
  }
}
