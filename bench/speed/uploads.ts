import { setTimeout as sleep } from "node:timers/promises";
import type { Skill } from "../../src/skill/types.ts";
import { writeZip } from "../../src/skill/zip.ts";
import { type Market, sendUpload, type Upload } from "../marketplace.ts";
import { median } from "../statistics.ts";

const POLL_EVERY_MS = 5;
const GIVE_UP_AFTER_MS = 60_000;

let wordsMade = 0;

/** A word that no skill has, in letters that no stemmer changes. */
function newWord(): string {
  wordsMade++;
  const unique = (Date.now() * 1000 + (wordsMade % 1000)).toString(16);
  return `qx${unique.replace(/\d/g, (digit) => "bcdfghjkmn".charAt(Number(digit)))}k`;
}

/** The real skill of median size, as a ZIP. */
export async function medianArchive(skills: Skill[]): Promise<Uint8Array> {
  const sizeOf = ({ files }: Skill): number => files.reduce((total, file) => total + file.size, 0);
  const middle = median(skills.map(sizeOf));
  return (await writeZip(skills.find((skill) => sizeOf(skill) === middle)?.files ?? [])).bytes;
}

async function timeUntilFound(send: () => Promise<unknown>, searchUrl: string, expect: string): Promise<number> {
  const start = performance.now();
  await send();
  while (performance.now() - start < GIVE_UP_AFTER_MS) {
    // Polling costs the server time too, so Skillyard and the floor are polled at the same pace.
    await sleep(POLL_EVERY_MS);
    const results = await (await fetch(searchUrl)).text();
    if (results.includes(expect)) return performance.now() - start;
  }
  throw new Error(`${searchUrl} never found the upload`);
}

/** Median milliseconds from the start of an upload until a search finds it: Skillyard's, and the floor's. */
export async function uploadToSearchable(
  market: Market,
  archive: Uint8Array,
  repeats: number,
): Promise<{ ours: number; floor: number }> {
  const ours: number[] = [];
  const floor: number[] = [];
  for (let repeat = 0; repeat < repeats; repeat++) {
    const word = newWord();
    const search = `${market.url}/v1/agent/search?limit=1&q=${word}`;
    ours.push(await timeUntilFound(() => sendUpload(market, archive, `?slug=${word}`), search, `"name":"${word}"`));
    const bare = () => fetch(`${market.url}/floor/upload/${word}`, { method: "POST", body: archive });
    floor.push(await timeUntilFound(bare, `${market.url}/floor/search/${word}`, word));
  }
  return { ours: median(ours), floor: median(floor) };
}

/** Starts uploads at a fixed rate, whether or not earlier ones have had their response. */
export async function uploadSteadily(
  market: Market,
  archive: Uint8Array,
  perSecond: number,
  seconds: number,
): Promise<Upload[]> {
  const start = performance.now();
  const uploads: Promise<Upload>[] = [];
  for (let sent = 0; sent < perSecond * seconds; sent++) {
    await sleep(Math.max(0, start + (sent * 1000) / perSecond - performance.now()));
    uploads.push(sendUpload(market, archive, `?slug=${newWord()}`));
  }
  return Promise.all(uploads);
}
