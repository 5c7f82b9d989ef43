import { execFile } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import { build } from "esbuild";
import { buildNode } from "./build-node.ts";
import { buildWorker, rawImports } from "./build-worker.ts";
import { ROOT, TSC } from "./root.ts";

const PACKAGE_FOLDER = /^.*node_modules\/(@[^/]+\/)?[^/]+/;
const NOTICE_SEPARATOR = `\n\n${"-".repeat(80)}\n\n`;

async function buildTypes(): Promise<void> {
  await rm(join(ROOT, "dist/types"), { recursive: true, force: true });
  await promisify(execFile)(process.execPath, [TSC, "-p", join(ROOT, "tsconfig.library.json")]);
}

/** The folder of each package whose code is in the bundles. */
async function bundledPackages(): Promise<string[]> {
  const { metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: ["src/worker.ts", "src/cli/main.ts"],
    outdir: "dist",
    write: false,
    metafile: true,
    bundle: true,
    format: "esm",
    platform: "node",
    external: ["miniflare", "cloudflare:*"],
    loader: { ".wasm": "empty" },
    plugins: [rawImports],
    logLevel: "error",
  });
  const folders = Object.keys(metafile.inputs).flatMap((path) => PACKAGE_FOLDER.exec(path)?.[0] ?? []);
  return [...new Set(folders)].sort().map((folder) => join(ROOT, folder));
}

/** The bundled packages' licences require their notices to be shipped with the code. */
async function writeNotices(): Promise<void> {
  const notices = (await bundledPackages())
    .filter((folder) => existsSync(join(folder, "package.json")))
    .map((folder) => {
      const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
      const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
      return [
        `${name} ${version} (${license})`,
        ...files.map((file) => readFileSync(join(folder, file), "utf8").trim()),
      ].join("\n\n");
    });
  await writeFile(join(ROOT, "dist/THIRD-PARTY-NOTICES.txt"), `${notices.join(NOTICE_SEPARATOR)}\n`);
}

await Promise.all([buildWorker(), buildNode(), buildTypes()]);
await writeNotices();
