import { and, eq, type SQL } from "drizzle-orm";
import type { ChatModel } from "../../outgoing/chat.ts";
import { askAboutPart } from "../../outgoing/opinion.ts";
import { chatModel } from "../../settings.ts";
import { afterPart, type SecondOpinion, unreadOpinion } from "../../vetting/opinion/opinion.ts";
import { type Parts, partsOf } from "../../vetting/opinion/parts.ts";
import { loadSkill, originalOf } from "../catalog/files.ts";
import { changeSkills } from "../catalog/refresh.ts";
import { lookUpVersion } from "../catalog/resolve.ts";
import type { SkillView } from "../catalog/types.ts";
import { nameAndVersion } from "../catalog/visibility.ts";
import type { OpinionMessage, Registry } from "../context.ts";
import { logError } from "../log.ts";
import { withMemoryFor } from "../memory.ts";
import { howToAppeal, notify } from "../moderation/notify.ts";
import { versions } from "../store/schema/skills.ts";
import { DAY, HOUR, MINUTE, today } from "../time.ts";
import { settleStatement } from "../vetting/settle.ts";
import { spendQuestion } from "./budget.ts";
import { LEASE, sendOpinionMessages } from "./schedule.ts";

interface Progress {
  opinion: SecondOpinion;
  /** When to ask again: `now` for the next part, and `never` unless a rescan asks. */
  next: number | "now" | "never";
}

const RETRY = { first: MINUTE, longest: HOUR, hopeless: 7 * DAY };
/** A reply that was unusable this often will probably stay so, and each attempt spends some of the budget. */
const MAX_QUICK_RETRIES = 5;

function afterFailure(opinion: SecondOpinion, gap: "outage" | "unusable"): Progress {
  const failures = opinion.gap === gap ? opinion.failures + 1 : 1;
  const isHopeless = gap === "unusable" && failures >= MAX_QUICK_RETRIES;
  const wait = isHopeless ? RETRY.hopeless : Math.min(RETRY.first * 2 ** (failures - 1), RETRY.longest);
  return { opinion: { ...opinion, gap, failures }, next: Date.now() + wait };
}

/** The memory for the archive is given back before the model is asked, which can take minutes. */
function loadParts(registry: Registry, view: SkillView): Promise<Parts> {
  return withMemoryFor(originalOf(view).size, async () => partsOf(await loadSkill(registry, view)));
}

async function readNextPart(registry: Registry, model: ChatModel, view: SkillView): Promise<Progress> {
  const earlier = view.opinion ?? unreadOpinion(model.name);
  // An opinion bears one model's name, so another model starts again. Findings are kept: nothing may get better.
  const before = earlier.model === model.name ? earlier : { ...unreadOpinion(model.name), findings: earlier.findings };
  if (view.skill.isPrivate && registry.settings.LLM_PRIVATE === "off") {
    return { opinion: { ...before, gap: "private" }, next: "never" };
  }
  if (!(await spendQuestion(registry, view))) {
    return { opinion: { ...before, gap: "budget" }, next: (today() + 1) * DAY };
  }
  const { parts, isCut } = await loadParts(registry, view);
  const part = parts[before.partsRead];
  if (!part) return { opinion: { ...before, gap: null, isCut }, next: "never" };
  const result = await askAboutPart(model, part);
  if ("failure" in result) {
    logError(registry.requestId, "second_opinion_failed", new Error(result.cause), { version_id: view.version.id });
    return afterFailure(before, result.failure);
  }
  const opinion = afterPart({ ...before, isCut }, result.findings, parts.length);
  return { opinion, next: opinion.gap === null ? "never" : "now" };
}

function notifyOfDoubt(registry: Registry, view: SkillView, opinion: SecondOpinion): void {
  const isNews = opinion.findings.length > 0 && !view.opinion?.findings.length;
  if (!isNews || view.report?.verdict !== "approved" || view.version.reviewed) return;
  const subject = nameAndVersion(view);
  notify(registry, view.skill.ownerId, `${subject} has a caution from a second opinion`, [
    `The language model ${opinion.model} doubts that the instructions of ${subject} fit its description.`,
    "Models make mistakes, so the version is now also in the administrators' review queue.",
    howToAppeal(registry, view.skill.id),
  ]);
}

const holdsLease = ({ versionId, lease }: OpinionMessage): SQL | undefined =>
  and(eq(versions.id, versionId), eq(versions.opinionDueAt, lease));

/** A lease that differs from the one before, so that a repeated message finds nothing to do. */
const renewed = (lease: number): number => Math.max(Date.now() + LEASE, lease + 1);

/** Has the model read the next part of a version. Safe to run twice, also at once. */
export async function runOpinion(registry: Registry, message: OpinionMessage): Promise<void> {
  const { db } = registry;
  const model = chatModel(registry.settings);
  if (!model) return;
  const { versionId } = message;
  const claim = { versionId, lease: renewed(message.lease) };
  const claimed = await db
    .update(versions)
    .set({ opinionDueAt: claim.lease })
    .where(holdsLease(message))
    .returning({ id: versions.id });
  const view = claimed.length > 0 ? await lookUpVersion(registry, versionId) : undefined;
  if (!view) return;

  const { opinion, next } = await readNextPart(registry, model, view);
  const lease = renewed(claim.lease);
  const opinionDueAt = typeof next === "number" ? next : { now: lease, never: null }[next];
  const [recorded] = await changeSkills(
    registry,
    [view.skill.id],
    [
      db.update(versions).set({ opinion, opinionDueAt }).where(holdsLease(claim)).returning({ id: versions.id }),
      settleStatement(registry, eq(versions.id, versionId)),
    ],
  );
  if (!recorded?.length) return;
  notifyOfDoubt(registry, view, opinion);
  if (next === "now") await sendOpinionMessages(registry, [{ versionId, lease }]);
}

/** A failed message is not retried by the queue: its lease runs out, and the scheduled job sends another. */
export async function consumeOpinions(registry: Registry, batch: MessageBatch<OpinionMessage>): Promise<void> {
  for (const message of batch.messages) {
    await runOpinion(registry, message.body).catch((error) =>
      logError(registry.requestId, "second_opinion_failed", error, { version_id: message.body.versionId }),
    );
    message.ack();
  }
}
