import { join } from "node:path";

/** The checkout. */
export const ROOT = join(import.meta.dirname, "..");

/** The project's TypeScript compiler, as a script for Node to run. */
export const TSC = join(ROOT, "node_modules/typescript/bin/tsc");

/** Where the user typed `npm run`. Relative paths in flags start there, although npm runs scripts in the root. */
export const CALLER_FOLDER = process.env.INIT_CWD ?? ".";
