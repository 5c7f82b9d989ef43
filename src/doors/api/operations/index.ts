import type { Operation } from "../operation.ts";
import { getStatus } from "./status.ts";

export const operatorOperations: Operation[] = [getStatus];
