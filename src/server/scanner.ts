import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { join } from "node:path";
import { createScanner, type Scanner } from "../vetting/index.ts";

// The Workers types leave out compiling, which only Node may do.
const { compile } = WebAssembly as unknown as { compile(bytes: Uint8Array): Promise<WebAssembly.Module> };

let loading: Promise<Scanner> | undefined;

/** The bundle in dist/node uses the Worker's copies, so that users need not install the grammar's native package. */
async function compilePackaged(name: string): Promise<WebAssembly.Module> {
  const bundled = join(import.meta.dirname, `../worker/${name}.wasm`);
  return compile(
    await readFile(existsSync(bundled) ? bundled : createRequire(import.meta.url).resolve(`${name}/${name}.wasm`)),
  );
}

async function load(): Promise<Scanner> {
  const runtime = await compilePackaged("web-tree-sitter");
  const python = await compilePackaged("tree-sitter-python");
  const powershell = await compilePackaged("tree-sitter-powershell");
  return createScanner({ runtime, python, powershell });
}

/** The marketplace's scanner, for use under Node. It is loaded once. */
export function loadScanner(): Promise<Scanner> {
  loading ??= load();
  return loading;
}
