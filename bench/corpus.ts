// Uploads every skill folder that a list names to a fresh marketplace, and checks each verdict and download.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { formWith, readFolder, unzip, zipFiles } from "../test/support/unzip.ts";
import { withFreshMarketplace } from "./fresh-marketplace.ts";

interface Answer {
  poll_url: string;
  skill_id: string;
  dropped: string[];
  error_code: string;
  fix?: string;
  is_done: boolean;
  vetting_status: string;
}

const [list] = process.argv.slice(2);
if (!list) throw new Error("Usage: npm run check:corpus -- LIST, a file with one skill folder a line");
const folders = readFileSync(list, "utf8").split("\n").filter(Boolean);
const counts: Record<string, number> = {};

function count(outcome: string): void {
  counts[outcome] = (counts[outcome] ?? 0) + 1;
}

await withFreshMarketplace(async ({ url, key }) => {
  const headers = { "X-API-KEY": key };
  const call = async (path: string, init = {}) =>
    (await (await fetch(url + path, { headers, ...init })).json()) as Answer;

  async function check(folder: string, index: number): Promise<void> {
    const files = readFolder(folder);
    const upload = await call("/v1/skills/upload", {
      method: "POST",
      body: formWith(await zipFiles(files), { slug: `skill-${index}` }),
    });
    if (upload.error_code) {
      console.log(`${folder}: ${upload.error_code}: ${JSON.stringify(upload.fix)}`);
      return count(`refused with ${upload.error_code}`);
    }
    let job = await call(upload.poll_url);
    for (; !job.is_done; job = await call(upload.poll_url)) await sleep(100);
    count(job.vetting_status);

    const download = await fetch(`${url}/v1/skills/${upload.skill_id}/download?accept_risk=true`, { headers });
    const isDropped = (path: string) =>
      upload.dropped.some((dropped) => path === dropped || (dropped.endsWith("/") && path.startsWith(dropped)));
    const expected = Object.entries(files)
      .filter(([path]) => !isDropped(path))
      .map(([path, file]) => [path === basename(path) && /^skill\.md$/i.test(path) ? "SKILL.md" : path, file]);
    const intact = isDeepStrictEqual(await unzip(await download.arrayBuffer()), Object.fromEntries(expected));
    if (upload.dropped.length > 0) console.log(`${folder}: dropped ${upload.dropped.join(", ")}`);
    if (!intact || job.vetting_status === "pending") {
      console.log(`${folder}: ${intact ? "no verdict" : "the download differs"}`);
      process.exitCode = 1;
    }
    count(intact ? "downloaded byte for byte" : "downloaded differently");
  }

  const work = folders.entries();
  await Promise.all(
    Array.from({ length: 4 }, async () => {
      for (const [index, folder] of work) await check(folder, index);
    }),
  );
});
console.log(`${folders.length} folders`, counts);
