import { constants, readdirSync, readFileSync, statSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { projectRoot } from "./project.ts";

const POLL_INTERVAL_MS = 50;

function asUpload(folder: string): object {
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)).replaceAll(sep, "/"));
  return {
    base64_files: Object.fromEntries(paths.map((path) => [path, readFileSync(join(folder, path), "base64")])),
    executable: paths.filter((path) => statSync(join(folder, path)).mode & constants.S_IXUSR),
  };
}

/** Uploads the example skills as anyone would, and waits for their verdicts. */
export async function publishExamples(origin: string, key: string): Promise<void> {
  const examples = join(projectRoot(), "examples");
  const headers = { "X-API-KEY": key, "Content-Type": "application/json" };
  for (const entry of readdirSync(examples, { withFileTypes: true }).filter((found) => found.isDirectory())) {
    const body = JSON.stringify(asUpload(join(examples, entry.name)));
    const response = await fetch(`${origin}/v1/skills/upload`, { method: "POST", headers, body });
    const upload = (await response.json()) as { poll_url: string; detail?: string };
    if (!response.ok) throw new Error(`The example ${entry.name} was refused: ${upload.detail}`);
    for (;;) {
      const job = (await (await fetch(origin + upload.poll_url, { headers })).json()) as { is_done?: boolean };
      if (job.is_done !== false) break;
      await sleep(POLL_INTERVAL_MS);
    }
  }
}
