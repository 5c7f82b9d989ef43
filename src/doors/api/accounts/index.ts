import type { Operation } from "../operation.ts";
import { deleteMe } from "./delete.ts";
import { deleteKey, getKeys, getMe, postKey, postKeyRotation, postToken } from "./keys.ts";
import { registerOwner, resendVerification, setUp, verifyOwner } from "./register.ts";

export const accountOperations: Operation[] = [
  registerOwner,
  resendVerification,
  verifyOwner,
  getMe,
  getKeys,
  postKey,
  postKeyRotation,
  deleteKey,
  postToken,
  deleteMe,
  setUp,
];
