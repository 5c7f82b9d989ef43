import type { Operation } from "../operation.ts";
import { editOperations } from "./edit.ts";
import { readOperations } from "./read.ts";

export const collectionOperations: Operation[] = [...readOperations, ...editOperations];
