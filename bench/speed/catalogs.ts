import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Skill } from "../../src/skill/types.ts";
import { writeZip } from "../../src/skill/zip.ts";
import { findSkills, loadSkills } from "../corpus/skills.ts";
import { publishAndWait, startOn } from "../marketplace.ts";
import { directRegistry, openDatabase } from "./database.ts";
import { seedSkill } from "./seed.ts";
import { inventSkill, type Sample, sampleOf, seededRandom } from "./text.ts";

/** Only this many skills go through the API. The rest of a larger catalog is seeded. */
export const UPLOADED = 1000;
export const CATALOG_SIZES = [UPLOADED, 10_000, 100_000];
const BODY_WORDS = 400;
const SKILLS_PER_OWNER = 20;
const SKILLS_PER_TRANSACTION = 1000;
const SKILLS_PER_PROGRESS_LINE = 10_000;
/** Leaves room for a number within the longest name allowed. */
const NUMBERED_NAME_LENGTH = 58;
/** Written last, so it also shows that a catalog is complete. */
const ENTRIES_FILE = "entries.json";

export interface Source {
  /** `owner/repository/folder`, as the labelled queries name it. */
  id: string;
  skill: Skill;
}

export interface Entry {
  /** Its source's id. */
  id: string;
  skillId: string;
  name: string;
  /** Went through the API, so its packages exist. */
  uploaded: boolean;
}

export interface Catalog {
  size: number;
  dataFolder: string;
  entries: Entry[];
}

export function readSources(corpusFolder: string): Source[] {
  return [...loadSkills(findSkills(corpusFolder))];
}

/** The skills that go through the API: an even spread of the sources, and invented ones if those are too few. */
export function uploadedSources(sources: Source[]): Source[] {
  const random = seededRandom(1);
  const samples = sources.map(({ skill }) => sampleOf(skill));
  const step = Math.max(1, sources.length / UPLOADED);
  return Array.from({ length: UPLOADED }, (_, index) => {
    const real = sources[Math.floor(index * step)];
    return real ?? { id: `invented/${index}`, skill: inventSkill(samples, random, BODY_WORDS) };
  });
}

/** Names repeat between repositories, so a later one gets a number. */
export function distinctNames(sources: Source[]): string[] {
  const uses = new Map<string, number>();
  return sources.map(({ skill: { manifest } }) => {
    const use = (uses.get(manifest.name) ?? 0) + 1;
    uses.set(manifest.name, use);
    return use === 1 ? manifest.name : `${manifest.name.slice(0, NUMBERED_NAME_LENGTH)}-n${use}`;
  });
}

async function upload(dataFolder: string, sources: Source[]): Promise<Entry[]> {
  await using market = await startOn(dataFolder);
  const names = distinctNames(sources);
  const entries: Entry[] = [];
  for (const [index, { id, skill }] of sources.entries()) {
    const name = names[index] as string;
    const job = await publishAndWait(market, (await writeZip(skill.files)).bytes, `?slug=${name}`);
    if (job.trust_level !== "sandbox") entries.push({ id, name, skillId: job.skill_id, uploaded: true });
  }
  return entries;
}

/** Adds the given skills and invented ones, shuffled together, until the catalog has `size`. */
export async function growCatalog(
  dataFolder: string,
  size: number,
  { real = [], samples, bodyWords = BODY_WORDS }: { real?: Source[]; samples: Sample[]; bodyWords?: number },
): Promise<Entry[]> {
  using database = openDatabase(dataFolder);
  const registry = directRegistry(database);
  const random = seededRandom(size);
  const waiting = [...real];
  const entries: Entry[] = [];
  const taken = new Set<string>();
  database.exec("begin");
  let count = Number(database.prepare("select count(*) as n from skills").get()?.n);
  while (count < size) {
    const source = random() < waiting.length / (size - count) ? waiting.pop() : undefined;
    const skill = source?.skill ?? inventSkill(samples, random, bodyWords);
    const { name } = skill.manifest;
    const usual = `owner${Math.floor(count / SKILLS_PER_OWNER)}`;
    const owner = taken.has(`${usual}/${name}`) ? `namesake${count}` : usual;
    taken.add(`${owner}/${name}`);
    const skillId = await seedSkill(registry, skill, owner, random);
    if (source) entries.push({ id: source.id, name, skillId, uploaded: false });
    count++;
    if (count % SKILLS_PER_TRANSACTION === 0) database.exec("commit; begin");
    if (count % SKILLS_PER_PROGRESS_LINE === 0) console.error(`Seeded ${count} of ${size}`);
  }
  database.exec("commit");
  return entries;
}

/** The first catalog is uploaded. Each later one is a copy of the one before, grown by seeding. */
async function buildCatalog(dataFolder: string, size: number, sources: Source[], smaller?: Catalog): Promise<Entry[]> {
  console.error(`Building a catalog of ${size} skills in ${dataFolder}`);
  rmSync(dataFolder, { recursive: true, force: true });
  mkdirSync(dataFolder, { recursive: true });
  if (!smaller) return upload(dataFolder, uploadedSources(sources));

  cpSync(smaller.dataFolder, dataFolder, { recursive: true, filter: (path) => !path.endsWith(ENTRIES_FILE) });
  const present = new Set(smaller.entries.map(({ id }) => id));
  const real = sources.filter(({ id }) => !present.has(id));
  const samples = sources.map(({ skill }) => sampleOf(skill));
  return [...smaller.entries, ...(await growCatalog(dataFolder, size, { real, samples }))];
}

/** Catalogs of these sizes. They are slow to make, so the folder `cache` keeps them between runs. */
export async function prepareCatalogs(sources: Source[], sizes: number[], cache: string): Promise<Catalog[]> {
  const catalogs: Catalog[] = [];
  for (const size of sizes) {
    const dataFolder = join(cache, String(size));
    const entriesFile = join(dataFolder, ENTRIES_FILE);
    if (!existsSync(entriesFile)) {
      writeFileSync(entriesFile, JSON.stringify(await buildCatalog(dataFolder, size, sources, catalogs.at(-1))));
    }
    catalogs.push({ size, dataFolder, entries: JSON.parse(readFileSync(entriesFile, "utf8")) });
  }
  return catalogs;
}
