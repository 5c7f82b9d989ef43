import type { ModelTable } from "../table.ts";
import { PYTHON_ENCODING } from "./encoding.ts";
import { PYTHON_FILES } from "./files.ts";
import { PYTHON_LANGUAGE } from "./language.ts";
import { PYTHON_NETWORK } from "./network.ts";
import { PYTHON_PROCESSES } from "./processes.ts";
import { PYTHON_SYSTEM } from "./system.ts";

export const PYTHON_MODELS: ModelTable = [
  ...PYTHON_LANGUAGE,
  ...PYTHON_ENCODING,
  ...PYTHON_SYSTEM,
  ...PYTHON_FILES,
  ...PYTHON_PROCESSES,
  ...PYTHON_NETWORK,
];
