import { mkdir, readFile, rename, writeFile } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { build, type Plugin } from "esbuild";

const ROOT = join(import.meta.dirname, "..");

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

/** Replaces a file in one step, so that a server starting at the same moment never reads half of it. */
async function replaceFile(path: string, contents: Uint8Array): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  const draft = `${path}.${process.pid}`;
  await writeFile(draft, contents);
  await rename(draft, path);
}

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
    lineLimit: 500,
    loader: { ".wasm": "copy" },
    assetNames: "[name]",
    plugins: [rawImports],
    // workerd gives a module no URL, and CommonJS dependencies need a `require` for Node's built-in modules.
    define: { "import.meta.url": '"file:///worker/index.js"' },
    banner: { js: 'import{createRequire as __createRequire}from"node:module";const require=__createRequire("/");' },
    logLevel: "warning",
  });
  await Promise.all(outputFiles.map(({ path, contents }) => replaceFile(path, contents)));
}
