import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { memoryFile } from "../../src/skill/files.ts";
import { readIfAccepted } from "../corpus/skills.ts";
import { type Caller, call, jsonBody, type Market, sendUpload, type Upload, waitForVerdicts } from "../marketplace.ts";
import type { BenchmarkSkill } from "./benchmark.ts";

export interface Published extends BenchmarkSkill {
  name: string;
  skillId: string;
}

async function register(market: Market, dataFolder: string, username: string): Promise<Caller> {
  const email = `${username}@example.com`;
  await call(market, "/v1/owners/register", jsonBody({ username, email }));
  const outbox = join(dataFolder, "outbox");
  const mails = readdirSync(outbox).map((name) => readFileSync(join(outbox, name), "utf8"));
  const token = /token=(\S+)/.exec(mails.find((mail) => mail.includes(email)) ?? "")?.[1];
  const { url } = market;
  const { api_key } = await call<{ api_key: string }>({ url }, "/v1/owners/verify", jsonBody({ token }));
  return { url, key: api_key };
}

/** Null for a file that the marketplace would refuse under any name. */
function nameOf({ skillMd, fallbackName }: BenchmarkSkill): string | null {
  const files = [memoryFile("SKILL.md", skillMd)];
  const skill = readIfAccepted(files) ?? readIfAccepted(files, { slug: fallbackName });
  return skill?.manifest.name ?? null;
}

/** Uploads each SKILL.md and waits for the verdicts. Skills that share a name go to different accounts. */
export async function publishAll(market: Market, dataFolder: string, skills: BenchmarkSkill[]): Promise<Published[]> {
  const authors: Caller[] = [];
  const usesOfName = new Map<string, number>();
  const published: Published[] = [];
  const uploads: Upload[] = [];
  for (const skill of skills) {
    const name = nameOf(skill);
    if (name === null) continue;
    const earlierUses = usesOfName.get(name) ?? 0;
    usesOfName.set(name, earlierUses + 1);
    const author = authors[earlierUses] ?? (await register(market, dataFolder, `author${earlierUses}`));
    authors[earlierUses] = author;

    const body = jsonBody({ slug: name, base64_files: { "SKILL.md": skill.skillMd.toString("base64") } });
    const upload = await sendUpload(author, body);
    uploads.push(upload);
    published.push({ ...skill, name, skillId: upload.skill_id });
  }
  await waitForVerdicts(market, uploads);
  return published;
}
