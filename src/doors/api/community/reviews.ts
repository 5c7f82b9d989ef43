import { z } from "zod";
import { openSkill } from "../../../registry/catalog/resolve.ts";
import { parseSkillRef } from "../../../registry/catalog/skill-ref.ts";
import { deleteReview, postReview } from "../../../registry/ratings/write.ts";
import { PageParameters, VersionParameter } from "../../contracts/parameters.ts";
import { presentReceipt, presentReviews, ReviewFields, ReviewList, ReviewReceipt } from "../../contracts/ratings.ts";
import { SKILL_ERRORS } from "../../contracts/version.ts";
import { operation } from "../operation.ts";

export const reviewSkill = operation({
  id: "postReview",
  method: "POST",
  path: "/v1/skills/:id/reviews",
  access: "publish",
  tag: "Skills",
  summary: "Rate a version of a skill",
  description: "A repeat replaces your review of that version. Only your newest review counts in the skill's rating.",
  headers: z.object({ "X-Reviewer-Type": z.string().optional().describe("`agent`; anything else is a person") }),
  body: ReviewFields,
  response: ReviewReceipt,
  errors: [...SKILL_ERRORS, "OWN_SKILL_REVIEW", "QUOTA_EXCEEDED"],
  async handle({ registry, params, body: { version, ...review }, c }) {
    const reviewerType = c.req.header("x-reviewer-type")?.toLowerCase() === "agent" ? "agent" : "person";
    return presentReceipt(await postReview(registry, parseSkillRef(params.id, version), { ...review, reviewerType }));
  },
});

export const getReviews = operation({
  id: "listReviews",
  method: "GET",
  path: "/v1/skills/:id/reviews",
  access: "public",
  tag: "Skills",
  summary: "List a skill's reviews, newest first",
  description: "Pages through the users' ratings and comments, with the average for the skill and for each version.",
  query: z.object({ version: VersionParameter.describe("Only the reviews of this version"), ...PageParameters }),
  response: ReviewList,
  errors: SKILL_ERRORS,
  cache: ({ total }) => total > 0,
  async handle({ registry, params, query: { version, ...paging } }) {
    return presentReviews(
      registry,
      await openSkill(registry, parseSkillRef(params.id, version), { to: "describe" }),
      paging,
    );
  },
});

export const removeReview = operation({
  id: "deleteReview",
  method: "DELETE",
  path: "/v1/reviews/:review_id",
  access: "publish",
  tag: "Skills",
  summary: "Delete your review; an administrator can delete any",
  description: "The skill's rating is worked out again from the reviews that remain.",
  errors: ["RECORD_NOT_FOUND"],
  handle: ({ registry, params }) => deleteReview(registry, params.review_id),
});
