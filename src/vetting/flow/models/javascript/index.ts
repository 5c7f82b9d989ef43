import type { ModelTable } from "../table.ts";
import { JAVASCRIPT_ENCODING } from "./encoding.ts";
import { JAVASCRIPT_FILES } from "./files.ts";
import { JAVASCRIPT_LANGUAGE } from "./language.ts";
import { JAVASCRIPT_NETWORK } from "./network.ts";
import { JAVASCRIPT_PROCESSES } from "./processes.ts";
import { JAVASCRIPT_SYSTEM } from "./system.ts";

export const JAVASCRIPT_MODELS: ModelTable = [
  ...JAVASCRIPT_LANGUAGE,
  ...JAVASCRIPT_ENCODING,
  ...JAVASCRIPT_SYSTEM,
  ...JAVASCRIPT_FILES,
  ...JAVASCRIPT_PROCESSES,
  ...JAVASCRIPT_NETWORK,
];
