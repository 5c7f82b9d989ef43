import type { Operation } from "../operation.ts";
import { eraseOperations } from "./erase.ts";
import { memberOperations } from "./members.ts";
import { nameOperations } from "./names.ts";
import { releaseOperations } from "./releases.ts";
import { transferOperations } from "./transfer.ts";

export const ownershipOperations: Operation[] = [
  ...releaseOperations,
  ...eraseOperations,
  ...memberOperations,
  ...nameOperations,
  ...transferOperations,
];
