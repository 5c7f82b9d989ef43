import { readFile } from "node:fs/promises";
import { resolve } from "node:path";
import { build, type Plugin } from "esbuild";
import { replaceFile } from "../src/cli/files.ts";
import { ROOT } from "./root.ts";

/** Keeps minified lines short enough for a stack trace to be of use. */
const MAX_LINE_LENGTH = 500;

/** `import text from "./file?raw"`, as Vite understands it. */
export const rawImports: Plugin = {
  name: "raw-imports",
  setup(bundler) {
    bundler.onResolve({ filter: /\?raw$/ }, ({ path, resolveDir }) => ({
      path: resolve(resolveDir, path.slice(0, -"?raw".length)),
      suffix: "?raw",
    }));
    bundler.onLoad({ filter: /./ }, async ({ path, suffix }) =>
      suffix === "?raw" ? { contents: await readFile(path), loader: "text" } : undefined,
    );
  },
};

/** Bundles the Worker into dist/worker, with its WebAssembly as modules beside it. */
export async function buildWorker(): Promise<void> {
  const { outputFiles } = await build({
    absWorkingDir: ROOT,
    entryPoints: ["src/worker.ts"],
    outfile: "dist/worker/index.js",
    write: false,
    bundle: true,
    format: "esm",
    target: "es2024",
    platform: "node",
    conditions: ["workerd", "worker"],
    mainFields: ["module", "main"],
    minifySyntax: true,
    minifyWhitespace: true,
    lineLimit: MAX_LINE_LENGTH,
    loader: { ".wasm": "copy" },
    assetNames: "[name]",
    plugins: [rawImports],
    // workerd gives a module no URL, and CommonJS dependencies need a `require` for Node's built-in modules.
    define: { "import.meta.url": '"file:///worker/index.js"' },
    banner: { js: 'import{createRequire as __createRequire}from"node:module";const require=__createRequire("/");' },
    logLevel: "warning",
  });
  // Each file is replaced in one step, so that a server starting at the same moment never reads half of it.
  for (const { path, contents } of outputFiles) replaceFile(path, contents);
}
