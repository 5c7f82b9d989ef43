import { z } from "zod";
import type { Paging } from "../../registry/catalog/list.ts";
import type { SkillView } from "../../registry/catalog/types.ts";
import type { Registry } from "../../registry/context.ts";
import { listReviews, REVIEWER_TYPES, type Review, ratingsByVersion } from "../../registry/ratings/list.ts";
import { Comment, type PostedReview, Rating } from "../../registry/ratings/write.ts";
import { isoTime } from "../../registry/time.ts";
import { NextOffset, nextOffset, VersionParameter } from "./parameters.ts";
import { Time } from "./skill.ts";

const SkillReview = z
  .object({
    review_id: z.string(),
    username: z.string(),
    version: z.string(),
    rating: z.int(),
    comment: z.string().nullable(),
    reviewer_type: z.enum(REVIEWER_TYPES).describe("As the reviewer declared it"),
    created_at: Time,
    updated_at: Time,
  })
  .meta({ id: "SkillReview" });

function presentReview(review: Review): z.infer<typeof SkillReview> {
  return {
    review_id: review.id,
    username: review.username,
    version: review.version,
    rating: review.rating,
    comment: review.comment,
    reviewer_type: review.reviewerType,
    created_at: isoTime(review.createdAt),
    updated_at: isoTime(review.updatedAt),
  };
}

export const ReviewFields = z.object({
  rating: Rating.describe("1 to 5"),
  comment: Comment.nullish(),
  version: VersionParameter,
});

export const ReviewReceipt = z.object({
  status: z.literal("success"),
  action: z.enum(["created", "updated"]),
  skill_id: z.string(),
  ...SkillReview.shape,
});

export function presentReceipt({ review, created, view }: PostedReview): z.infer<typeof ReviewReceipt> {
  return {
    status: "success",
    action: created ? "created" : "updated",
    skill_id: view.skill.id,
    ...presentReview(review),
  };
}

export const ReviewList = z.object({
  skill_id: z.string(),
  avg_rating: z.number().describe("Over each account's newest review; 0 when unrated"),
  rating_count: z.int().describe("Accounts that have reviewed any version"),
  by_version: z.array(z.object({ version: z.string(), avg_rating: z.number(), rating_count: z.int() })),
  total: z.int(),
  next_offset: NextOffset,
  reviews: z.array(SkillReview),
});

export async function presentReviews(
  registry: Registry,
  view: SkillView,
  paging: Paging,
): Promise<z.infer<typeof ReviewList>> {
  const [{ total, reviews }, ratings] = await Promise.all([
    listReviews(registry, view, paging),
    ratingsByVersion(registry, view),
  ]);
  return {
    skill_id: view.skill.id,
    avg_rating: view.skill.ratingHundredths / 100,
    rating_count: view.skill.ratingCount,
    by_version: ratings.map(({ version, average, count }) => ({ version, avg_rating: average, rating_count: count })),
    total,
    next_offset: nextOffset(paging, reviews.length, total),
    reviews: reviews.map(presentReview),
  };
}
