import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Problem } from "../../src/problems.ts";
import { memoryFile } from "../../src/skill/files.ts";
import { readSkill } from "../../src/skill/read.ts";
import type { BenchmarkSkill } from "./benchmark.ts";

export interface Market {
  url: string;
  key: string;
  dataFolder: string;
}

export interface Published extends BenchmarkSkill {
  name: string;
  skillId: string;
}

export async function call<Answer>({ url }: Market, path: string, body?: unknown, key?: string): Promise<Answer> {
  const headers = { "Content-Type": "application/json", ...(key && { "X-API-KEY": key }) };
  const response = await fetch(url + path, {
    headers,
    ...(body ? { method: "POST", body: JSON.stringify(body) } : {}),
  });
  if (!response.ok) throw new Error(`${path} answered ${response.status}: ${await response.text()}`);
  return (await response.json()) as Answer;
}

async function register(market: Market, username: string): Promise<string> {
  const email = `${username}@example.com`;
  await call(market, "/v1/owners/register", { username, email }, market.key);
  const outbox = join(market.dataFolder, "outbox");
  const mails = readdirSync(outbox).map((name) => readFileSync(join(outbox, name), "utf8"));
  const token = /token=(\S+)/.exec(mails.find((mail) => mail.includes(email)) ?? "")?.[1];
  return (await call<{ api_key: string }>(market, "/v1/owners/verify", { token })).api_key;
}

/** Null for a file that the marketplace would refuse under any name. */
function nameOf({ skillMd, fallbackName }: BenchmarkSkill): string | null {
  for (const slug of [undefined, fallbackName]) {
    try {
      return readSkill([memoryFile("SKILL.md", skillMd)], { slug }).manifest.name;
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
    }
  }
  return null;
}

/** Uploads each SKILL.md and waits for the verdicts. Skills that share a name go to different accounts. */
export async function publishAll(market: Market, skills: BenchmarkSkill[]): Promise<Published[]> {
  const keys: string[] = [];
  const uses = new Map<string, number>();
  const published: Published[] = [];
  const jobs: (() => Promise<{ is_done: boolean }>)[] = [];
  for (const skill of skills) {
    const name = nameOf(skill);
    if (name === null) continue;
    const account = uses.get(name) ?? 0;
    uses.set(name, account + 1);
    keys[account] ??= await register(market, `author${account}`);
    const key = keys[account];
    const body = { slug: name, base64_files: { "SKILL.md": skill.skillMd.toString("base64") } };
    const upload = await call<{ skill_id: string; poll_url: string }>(market, "/v1/skills/upload", body, key);
    published.push({ ...skill, name, skillId: upload.skill_id });
    jobs.push(() => call(market, upload.poll_url, undefined, key));
  }
  for (const poll of jobs) while (!(await poll()).is_done) await sleep(200);
  return published;
}
