import { and, eq, sql } from "drizzle-orm";
import { z } from "zod";
import { Problem } from "../../problems.ts";
import { viewerStillHolds } from "../accounts/guards.ts";
import { isAdmin, requireScope } from "../accounts/viewer.ts";
import { invalidateSkills } from "../catalog/cache.ts";
import { accessUnchanged, versionStillExists } from "../catalog/guards.ts";
import { recountRatings } from "../catalog/ratings.ts";
import { openSkill } from "../catalog/resolve.ts";
import type { SkillRef } from "../catalog/skill-ref.ts";
import type { SkillView } from "../catalog/types.ts";
import { fullName, maintains } from "../catalog/visibility.ts";
import type { Registry } from "../context.ts";
import { newId } from "../ids.ts";
import { auditStatement } from "../moderation/audit.ts";
import { spendQuota } from "../quotas.ts";
import { commit } from "../store/batch.ts";
import { accounts } from "../store/schema/accounts.ts";
import { reviews } from "../store/schema/community.ts";
import type { Review, ReviewerType } from "./list.ts";

export const REVIEWS_PER_DAY = 100;

const RATING_RULE = "Give a whole number from 1 to 5";

/** A number, or its digits as a form sends them. */
export const Rating = z.preprocess(
  (value) => (typeof value === "string" ? Number(value) : value),
  z.int(RATING_RULE).min(1, RATING_RULE).max(5, RATING_RULE),
);

export const Comment = z
  .string()
  .overwrite((text) => text.replace(/\r\n?/g, "\n").trim())
  .max(2000, "Use at most 2,000 characters")
  .refine((text) => !/[^\P{Cc}\t\n]/u.test(text), "Use no control characters");

export interface ReviewRequest {
  rating: z.output<typeof Rating>;
  comment?: z.output<typeof Comment> | null;
  reviewerType: ReviewerType;
}

export interface PostedReview {
  review: Review;
  created: boolean;
  view: SkillView;
}

/** An account has one review of each version, so a repeat replaces it. */
export async function postReview(registry: Registry, ref: SkillRef, request: ReviewRequest): Promise<PostedReview> {
  const { accountId, username } = requireScope(registry, "publish");
  const view = await openSkill(registry, ref, { to: "describe" });
  if (maintains(view.role)) {
    throw new Problem("OWN_SKILL_REVIEW", `You maintain ${fullName(view)}, so you cannot review it.`);
  }
  await spendQuota(registry, { of: "reviews", by: accountId, perDay: REVIEWS_PER_DAY });

  const id = newId("rev");
  const skillId = view.skill.id;
  const { rating, reviewerType } = request;
  const content = { rating, comment: request.comment || null, reviewerType, updatedAt: Date.now() };
  const [written] = await commit(registry, [
    viewerStillHolds(registry),
    versionStillExists(view),
    accessUnchanged(registry, view),
    registry.db
      .insert(reviews)
      .values({ id, skillId, versionId: view.version.id, accountId, createdAt: content.updatedAt, ...content })
      .onConflictDoUpdate({ target: [reviews.accountId, reviews.versionId], set: content })
      .returning({ id: reviews.id, createdAt: reviews.createdAt }),
    recountRatings(sql`id = ${skillId}`),
  ]);
  invalidateSkills([skillId]);
  const row = written?.[0] ?? {};
  const stored = { id: String(row.id), createdAt: Number(row.created_at) };
  return { review: { ...stored, ...content, username, version: view.version.number }, created: row.id === id, view };
}

/** Its author can delete a review whatever became of the skill. An administrator can too, which is audited. */
export async function deleteReview(registry: Registry, reviewId: string): Promise<void> {
  const admin = isAdmin(registry.viewer);
  const { accountId } = requireScope(registry, "publish");
  const review = await registry.db
    .select({ skillId: reviews.skillId, accountId: reviews.accountId, username: accounts.username })
    .from(reviews)
    .innerJoin(accounts, eq(accounts.id, reviews.accountId))
    .where(and(eq(reviews.id, reviewId), admin ? undefined : eq(reviews.accountId, accountId)))
    .get();
  if (!review) {
    throw new Problem("RECORD_NOT_FOUND", "You have no review with that id.", {
      fix: "Take a review_id from the skill's reviews.",
    });
  }
  const { skillId, username } = review;
  await commit(registry, [
    registry.db.delete(reviews).where(eq(reviews.id, reviewId)),
    recountRatings(sql`id = ${skillId}`),
    ...(review.accountId === accountId
      ? []
      : [auditStatement(registry, { action: "delete_review", subject: username, details: { skill_id: skillId } })]),
  ]);
  invalidateSkills([skillId]);
}
