import type { Operation } from "../operation.ts";

export const communityOperations: Operation[] = [];
