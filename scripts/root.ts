import { join } from "node:path";

/** The checkout. */
export const ROOT = join(import.meta.dirname, "..");

/** The project's TypeScript compiler, as a script for Node to run. */
export const TSC = join(ROOT, "node_modules/typescript/bin/tsc");
