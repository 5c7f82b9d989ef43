import type { Operation } from "../operation.ts";
import { validateSkill } from "./compatibility.ts";
import { getInstallGuide } from "./install-guide.ts";
import { getReviews, removeReview, reviewSkill } from "./reviews.ts";

export const communityOperations: Operation[] = [getInstallGuide, validateSkill, getReviews, reviewSkill, removeReview];
