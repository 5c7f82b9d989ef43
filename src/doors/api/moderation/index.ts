import type { Operation } from "../operation.ts";
import { getAttestation, getJwks, postSigningKey } from "./attestation.ts";
import { getCases, getDecisions, getOwnAppeals, postAppeal, postDismissal, postReport } from "./cases.ts";
import {
  postDecision,
  postReinstatement,
  postSuspension,
  postTakedown,
  postTakedownLift,
  putRole,
} from "./decisions.ts";
import { getAuditLog, getReviewQueue } from "./queue.ts";

export const moderationOperations: Operation[] = [
  getAttestation,
  getJwks,
  postReport,
  postAppeal,
  getDecisions,
  getOwnAppeals,
  getReviewQueue,
  postDecision,
  postTakedown,
  postTakedownLift,
  getCases,
  postDismissal,
  postSuspension,
  postReinstatement,
  putRole,
  getAuditLog,
  postSigningKey,
];
