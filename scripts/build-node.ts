import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { replaceFile } from "../src/cli/files.ts";
import { rawImports } from "./build-worker.ts";
import { ROOT } from "./root.ts";

const OUT = join(ROOT, "dist/node");

/** Bundles the command and the library into dist/node. Only miniflare stays outside, since it has a binary. */
export async function buildNode(): Promise<void> {
  const { outputFiles } = await build({
    absWorkingDir: ROOT,
    entryPoints: { cli: "src/cli/main.ts", library: "src/library.ts" },
    outdir: OUT,
    write: false,
    bundle: true,
    splitting: true,
    format: "esm",
    // The library runs on the consumer's own Node.
    target: "node20",
    platform: "node",
    mainFields: ["module", "main"],
    external: ["miniflare"],
    plugins: [rawImports],
    banner: {
      js: 'import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);',
    },
    logLevel: "warning",
  });
  // The folder is never emptied first, since a command may be starting from it.
  for (const { path, contents } of outputFiles) replaceFile(path, contents);
  for (const name of readdirSync(OUT).filter((found) => found.endsWith(".js"))) {
    if (!outputFiles.some(({ path }) => path === join(OUT, name))) rmSync(join(OUT, name), { force: true });
  }
}
