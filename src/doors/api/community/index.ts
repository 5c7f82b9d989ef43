import type { Operation } from "../operation.ts";
import { getReviews, removeReview, reviewSkill } from "./reviews.ts";

export const communityOperations: Operation[] = [getReviews, reviewSkill, removeReview];
