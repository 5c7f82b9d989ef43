import type { Operation } from "../operation.ts";

export const collectionOperations: Operation[] = [];
