import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { type BuildOptions, build } from "esbuild";
import { replaceFile } from "../src/cli/files.ts";
import { rawImports } from "./build-worker.ts";
import { ROOT } from "./root.ts";

const OUT = join(ROOT, "dist/node");

/** How our source is bundled for Node. Only miniflare stays outside, since it has a binary. */
export const NODE_BUNDLE = {
  bundle: true,
  splitting: true,
  format: "esm",
  // The library runs on the consumer's own Node.
  target: "node20",
  platform: "node",
  mainFields: ["module", "main"],
  external: ["miniflare"],
  plugins: [rawImports],
  // CommonJS dependencies need a `require` for Node's built-in modules.
  banner: {
    js: 'import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);',
  },
  logLevel: "warning",
} satisfies BuildOptions;

/** Bundles the command and the library into dist/node. */
export async function buildNode(): Promise<void> {
  const { outputFiles } = await build({
    ...NODE_BUNDLE,
    absWorkingDir: ROOT,
    entryPoints: { cli: "src/cli/main.ts", library: "src/library.ts" },
    outdir: OUT,
    write: false,
  });
  // The folder is never emptied first, since a command may be starting from it.
  for (const { path, contents } of outputFiles) replaceFile(path, contents);
  for (const name of readdirSync(OUT).filter((found) => found.endsWith(".js"))) {
    if (!outputFiles.some(({ path }) => path === join(OUT, name))) rmSync(join(OUT, name), { force: true });
  }
}
