import { rm } from "node:fs/promises";
import { join } from "node:path";
import { build } from "esbuild";
import { rawImports } from "./build-worker.ts";

const ROOT = join(import.meta.dirname, "..");

/** Bundles the command and the library into dist/node. Only the simulator stays outside, as it has a binary. */
export async function buildNode(): Promise<void> {
  await rm(join(ROOT, "dist/node"), { recursive: true, force: true });
  await build({
    absWorkingDir: ROOT,
    entryPoints: { cli: "src/cli/main.ts", library: "src/library.ts" },
    outdir: "dist/node",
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
}
