import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { createScanner, type Scanner } from "../vetting/index.ts";

// The Workers types leave out compiling, which only Node may do.
const { compile } = WebAssembly as unknown as { compile(bytes: Uint8Array): Promise<WebAssembly.Module> };

let loading: Promise<Scanner> | undefined;

async function compilePackaged(file: string): Promise<WebAssembly.Module> {
  return compile(await readFile(createRequire(import.meta.url).resolve(file)));
}

async function load(): Promise<Scanner> {
  const runtime = await compilePackaged("web-tree-sitter/web-tree-sitter.wasm");
  const python = await compilePackaged("tree-sitter-python/tree-sitter-python.wasm");
  return createScanner({ runtime, python });
}

/** The marketplace's scanner, for use under Node. It is loaded once. */
export function loadScanner(): Promise<Scanner> {
  loading ??= load();
  return loading;
}
