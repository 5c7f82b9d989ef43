import { setTimeout as sleep } from "node:timers/promises";
import type { Skill } from "../../src/skill/types.ts";
import { writeZip } from "../../src/skill/zip.ts";
import { type Market, sendUpload, waitForJob } from "../marketplace.ts";
import { median } from "./load.ts";

let made = 0;

/** A word that no skill has, in letters that no stemmer changes. */
function newWord(): string {
  return `qx${(Date.now() * 1000 + (made++ % 1000)).toString(16)}k`.replace(/\d/g, (digit) =>
    "bcdfghjkmn".charAt(Number(digit)),
  );
}

/** The real skill of median size, as a ZIP. */
export async function medianArchive(skills: Skill[]): Promise<Uint8Array> {
  const sizeOf = ({ files }: Skill): number => files.reduce((total, file) => total + file.size, 0);
  const middle = median(skills.map(sizeOf));
  return (await writeZip(skills.find((skill) => sizeOf(skill) === middle)?.files ?? [])).bytes;
}

async function timeUntilFound(send: () => Promise<unknown>, address: string, found: string): Promise<number> {
  const start = performance.now();
  await send();
  // Asking costs the server time too, so both sides are asked at the same pace.
  for (await sleep(5); !(await (await fetch(address)).text()).includes(found); await sleep(5)) {
    if (performance.now() - start > 60_000) throw new Error(`${address} never found the upload`);
  }
  return performance.now() - start;
}

/** Median milliseconds from the start of an upload until a search finds it: Skillyard's, and the floor's. */
export async function uploadToSearchable(
  market: Market,
  archive: Uint8Array,
  repeats: number,
): Promise<[number, number]> {
  const [ours, floor]: [number[], number[]] = [[], []];
  for (let repeat = 0; repeat < repeats; repeat++) {
    const word = newWord();
    const search = `${market.url}/v1/agent/search?limit=1&q=${word}`;
    ours.push(await timeUntilFound(() => sendUpload(market, archive, `?slug=${word}`), search, `"name":"${word}"`));
    const bare = () => fetch(`${market.url}/floor/upload/${word}`, { method: "POST", body: archive });
    floor.push(await timeUntilFound(bare, `${market.url}/floor/search/${word}`, word));
  }
  return [median(ours), median(floor)];
}

/** Starts uploads at a fixed rate, whether or not earlier ones have been answered. Gives the addresses to poll. */
export async function uploadSteadily(
  market: Market,
  archive: Uint8Array,
  perSecond: number,
  seconds: number,
): Promise<string[]> {
  const start = performance.now();
  const uploads: Promise<string>[] = [];
  for (let sent = 0; sent < perSecond * seconds; sent++) {
    await sleep(Math.max(0, start + (sent * 1000) / perSecond - performance.now()));
    uploads.push(sendUpload(market, archive, `?slug=${newWord()}`));
  }
  return Promise.all(uploads);
}

export async function awaitVerdicts(market: Market, addresses: string[]): Promise<void> {
  for (const address of addresses) {
    const { job_status } = await waitForJob(market, address);
    if (job_status !== "completed") throw new Error(`${address} ended as ${job_status}`);
  }
}
