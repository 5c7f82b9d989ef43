// Uploads every skill of the corpus to a fresh marketplace, and checks each verdict and download.
import { Buffer } from "node:buffer";
import { isDeepStrictEqual } from "node:util";
import { formWith, unzip, zipFiles } from "../../test/support/unzip.ts";
import { corpusCommand } from "../command.ts";
import { type Market, send, type Upload, waitForJob, withFreshMarketplace } from "../marketplace.ts";
import { type CorpusSkill, findSkills, readFiles } from "./skills.ts";

type FilesByPath = Record<string, { bytes: Buffer; executable: boolean }>;

const UPLOADS_AT_ONCE = 4;
const INTACT = "downloaded byte for byte";

function filesByPath(skill: CorpusSkill): FilesByPath {
  return Object.fromEntries(
    readFiles(skill).map(({ path, executable, read }) => [path, { bytes: Buffer.from(read()), executable }]),
  );
}

/** What was uploaded, less what the marketplace said that it dropped, and with the manifest named SKILL.md. */
function expectedDownload(files: FilesByPath, dropped: string[]): FilesByPath {
  const isDropped = (path: string): boolean =>
    dropped.some((item) => path === item || (item.endsWith("/") && path.startsWith(item)));
  const kept = Object.entries(files).filter(([path]) => !isDropped(path));
  return Object.fromEntries(kept.map(([path, file]) => [path.replace(/^skill\.md$/i, "SKILL.md"), file]));
}

function fail(skill: CorpusSkill, cause: string): void {
  console.log(`${skill.id}: ${cause}`);
  process.exitCode = 1;
}

/** Returns the outcomes to count. A refusal that tells the author why is an outcome, not a failure. */
async function check(market: Market, skill: CorpusSkill, slug: string): Promise<string[]> {
  const files = filesByPath(skill);
  const response = await send(market, "/v1/skills/upload", formWith(await zipFiles(files), { slug }));
  if (!response.ok) {
    const problem = (await response.json()) as { error_code: string; fix?: string };
    console.log(`${skill.id}: ${problem.error_code}: ${JSON.stringify(problem.fix)}`);
    if (response.status >= 500) fail(skill, "the marketplace failed");
    return [`refused with ${problem.error_code}`];
  }
  const upload = (await response.json()) as Upload;
  if (upload.dropped.length > 0) console.log(`${skill.id}: dropped ${upload.dropped.join(", ")}`);

  const job = await waitForJob(market, upload);
  if (job.vetting_status === "pending") {
    fail(skill, "no verdict");
    return [job.vetting_status];
  }
  const download = await send(market, `/v1/skills/${upload.skill_id}/download?accept_risk=true`);
  const intact = isDeepStrictEqual(await unzip(await download.arrayBuffer()), expectedDownload(files, upload.dropped));
  if (!intact) fail(skill, "the download differs");
  return [job.vetting_status, intact ? INTACT : "downloaded differently"];
}

const skills = findSkills(corpusCommand("check:corpus").parse().processedArgs[0]);
const counts: Record<string, number> = {};

await withFreshMarketplace(async (market) => {
  const waiting = skills.entries();
  const checkWaiting = async (): Promise<void> => {
    for (const [index, skill] of waiting) {
      for (const outcome of await check(market, skill, `skill-${index}`)) counts[outcome] = (counts[outcome] ?? 0) + 1;
    }
  };
  await Promise.all(Array.from({ length: UPLOADS_AT_ONCE }, checkWaiting));
});
console.log(`${skills.length} skills`, counts);
if (!counts[INTACT]) throw new Error("No skill went from upload to download.");
