// The tables that cannot be read from outside a running build. Each release is read through its own copy of this
// file, so when one of these moves, correct the import here and keep the exported name.
export { createProgram } from "../../src/cli/program.ts";
export { doors } from "../../src/doors/index.ts";
export { PROBLEMS } from "../../src/problems.ts";
export { SETTINGS } from "../../src/settings.ts";
