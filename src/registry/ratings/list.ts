import { and, count, desc, eq, sql } from "drizzle-orm";
import { requireIdentity } from "../accounts/viewer.ts";
import { cachedForAnonymous } from "../catalog/cache.ts";
import type { Paging } from "../catalog/list.ts";
import type { SkillView } from "../catalog/types.ts";
import type { Registry } from "../context.ts";
import { accounts } from "../store/schema/accounts.ts";
import { reviews } from "../store/schema/community.ts";
import { versions } from "../store/schema/skills.ts";

export const REVIEWER_TYPES = reviews.reviewerType.enumValues;
export type ReviewerType = (typeof REVIEWER_TYPES)[number];

export interface Review {
  id: string;
  username: string;
  /** The number of the version reviewed. */
  version: string;
  rating: number;
  comment: string | null;
  /** As the reviewer declared it. */
  reviewerType: ReviewerType;
  createdAt: number;
  updatedAt: number;
}

export interface ReviewPage {
  total: number;
  reviews: Review[];
}

export interface VersionRating {
  version: string;
  count: number;
  average: number;
}

const MAX_RATED_VERSIONS = 200;

function selectReviews({ db }: Registry) {
  return db
    .select({
      id: reviews.id,
      username: accounts.username,
      version: versions.number,
      rating: reviews.rating,
      comment: reviews.comment,
      reviewerType: reviews.reviewerType,
      createdAt: reviews.createdAt,
      updatedAt: reviews.updatedAt,
    })
    .from(reviews)
    .innerJoin(accounts, eq(accounts.id, reviews.accountId))
    .innerJoin(versions, eq(versions.id, reviews.versionId));
}

/** Newest first: of the view's version if it was asked for exactly, else of every version. */
export function listReviews(registry: Registry, view: SkillView, { limit, offset }: Paging): Promise<ReviewPage> {
  const versionId = view.exact ? view.version.id : undefined;
  const where = and(eq(reviews.skillId, view.skill.id), versionId ? eq(reviews.versionId, versionId) : undefined);
  const load = async (): Promise<ReviewPage> => {
    const [page, total] = await Promise.all([
      selectReviews(registry).where(where).orderBy(desc(reviews.updatedAt)).limit(limit).offset(offset),
      registry.db.$count(reviews, where),
    ]);
    return { total, reviews: page };
  };
  const key = `reviews ${versionId ?? view.skill.id} ${limit} ${offset}`;
  return cachedForAnonymous(registry, key, load, { skillId: () => view.skill.id });
}

/** The highest versions that have a rating. */
export function ratingsByVersion(registry: Registry, { skill }: SkillView): Promise<VersionRating[]> {
  const load = async (): Promise<VersionRating[]> =>
    registry.db
      .select({ version: versions.number, count: count(), average: sql<number>`round(avg(${reviews.rating}), 2)` })
      .from(reviews)
      .innerJoin(versions, eq(versions.id, reviews.versionId))
      .where(eq(reviews.skillId, skill.id))
      .groupBy(reviews.versionId)
      .orderBy(desc(versions.sortKey))
      .limit(MAX_RATED_VERSIONS);
  return cachedForAnonymous(registry, `ratings ${skill.id}`, load, { skillId: () => skill.id });
}

/** The viewer's review of the view's version. */
export async function ownReview(registry: Registry, view: SkillView): Promise<Review | undefined> {
  const { accountId } = requireIdentity(registry);
  return selectReviews(registry)
    .where(and(eq(reviews.accountId, accountId), eq(reviews.versionId, view.version.id)))
    .get();
}
