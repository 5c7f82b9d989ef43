// Only a Worker can import WebAssembly like this, so `scanner.ts` loads this file when it is first needed.
import powershell from "tree-sitter-powershell/tree-sitter-powershell.wasm";
import python from "tree-sitter-python/tree-sitter-python.wasm";
import runtime from "web-tree-sitter/web-tree-sitter.wasm";
import { createScanner, type Scanner } from "../../vetting/index.ts";

export const createBundledScanner = (): Promise<Scanner> => createScanner({ runtime, python, powershell });
