import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { mkdir, mkdtemp, rename, rm } from "node:fs/promises";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { cacheFolder } from "../../bin/recent-node.js";
import { ROOT } from "../../scripts/root.ts";
import type { Release } from "./releases.ts";

const run = promisify(execFile);

/** Builds the Worker, the command and the library, as installing the package does. */
export async function buildPackage(root: string): Promise<void> {
  await run("npm", ["run", "prepare"], { cwd: root });
}

async function requireCommit({ version, commit }: Release): Promise<void> {
  try {
    await run("git", ["cat-file", "-e", `${commit}^{commit}`], { cwd: ROOT });
  } catch {
    console.error(`error: Release ${version} is built from commit ${commit}, which this checkout lacks.
In a shallow clone, run \`git fetch --unshallow\`. A folder without git history cannot run this check.`);
    process.exit(1);
  }
}

/** The folder of a release, built with the dependencies of its own lockfile. It is kept in the cache. */
export async function checkOut(release: Release): Promise<string> {
  await requireCommit(release);
  const folder = join(cacheFolder(), "releases", release.commit);
  if (existsSync(folder)) return folder;

  console.log(`Building release ${release.version} once, in ${folder}`);
  await mkdir(dirname(folder), { recursive: true });
  const draft = await mkdtemp(`${folder}-`);
  try {
    const archive = join(draft, "source.tar");
    await run("git", ["archive", "--output", archive, release.commit], { cwd: ROOT });
    await run("tar", ["-xf", archive], { cwd: draft });
    await run("npm", ["ci", "--include=dev", "--ignore-scripts", "--prefer-offline", "--no-audit"], { cwd: draft });
    await buildPackage(draft);
    // Another run may have finished first.
    if (!existsSync(folder)) await rename(draft, folder);
  } finally {
    await rm(draft, { recursive: true, force: true });
  }
  return folder;
}
