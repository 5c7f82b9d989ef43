import { cpSync, existsSync, globSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { Problem } from "../../src/problems.ts";
import { memoryFile } from "../../src/skill/files.ts";
import { readSkill } from "../../src/skill/read.ts";
import type { Skill } from "../../src/skill/types.ts";
import { writeZip } from "../../src/skill/zip.ts";
import { readFolder } from "../../test/support/unzip.ts";
import { publishAndWait, startOn } from "../marketplace.ts";
import { directRegistry, openDatabase } from "./database.ts";
import { seedSkill } from "./seed.ts";
import { inventSkill, readInvented, type Sample, sampleOf, seededRandom } from "./text.ts";

export const UPLOADED = 1000;
const BODY_WORDS = 400;
const SKILLS_PER_OWNER = 20;

export interface Source {
  /** `owner/repository/folder`, as the labelled queries name it. */
  label: string;
  skill: Skill;
}

export interface Entry {
  label: string;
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

/** Every skill under a folder that the reader accepts, with all its files. */
export function readSources(folder: string): Source[] {
  const manifests = globSync("**/[Ss][Kk][Ii][Ll][Ll].md", { cwd: folder }).sort();
  return manifests.flatMap((manifest) => {
    const files = Object.entries(readFolder(join(folder, dirname(manifest))));
    try {
      const skill = readSkill(files.map(([path, file]) => memoryFile(path, file.bytes, file.executable)));
      return { label: dirname(manifest).replace("__", "/"), skill };
    } catch (error) {
      if (error instanceof Problem) return [];
      throw error;
    }
  });
}

/** The skills that go through the API: an even spread of the sources, and invented ones if those are too few. */
export function uploadedSources(sources: Source[]): Source[] {
  const random = seededRandom(1);
  const samples = sources.map(({ skill }) => sampleOf(skill));
  const step = Math.max(1, sources.length / UPLOADED);
  return Array.from({ length: UPLOADED }, (_, index) => {
    const real = sources[Math.floor(index * step)];
    return real ?? { label: `invented/${index}`, skill: readInvented(inventSkill(samples, random, BODY_WORDS)) };
  });
}

/** Names repeat between repositories, so a later one gets a number. */
export function distinctNames(sources: Source[]): string[] {
  const uses = new Map<string, number>();
  return sources.map(({ skill: { manifest } }) => {
    const use = (uses.get(manifest.name) ?? 0) + 1;
    uses.set(manifest.name, use);
    return use === 1 ? manifest.name : `${manifest.name.slice(0, 58)}-n${use}`;
  });
}

async function upload(dataFolder: string, sources: Source[]): Promise<Entry[]> {
  await using market = await startOn(dataFolder);
  const names = distinctNames(sources);
  const entries: Entry[] = [];
  for (const [index, { label, skill }] of sources.entries()) {
    const name = names[index] as string;
    const job = await publishAndWait(market, (await writeZip(skill.files)).bytes, `?slug=${name}`);
    if (job.trust_level !== "sandbox") entries.push({ label, name, skillId: job.skill_id, uploaded: true });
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
  for (let count = Number(database.prepare("select count(*) as n from skills").get()?.n); count < size; ) {
    const source = random() < waiting.length / (size - count) ? waiting.pop() : undefined;
    const skill = source?.skill ?? readInvented(inventSkill(samples, random, bodyWords));
    const { name } = skill.manifest;
    const usual = `owner${Math.floor(count / SKILLS_PER_OWNER)}`;
    const owner = taken.has(`${usual}/${name}`) ? `namesake${count}` : usual;
    taken.add(`${owner}/${name}`);
    const skillId = await seedSkill(registry, skill, owner, random);
    if (source) entries.push({ label: source.label, name, skillId, uploaded: false });
    if (++count % 1000 === 0) database.exec("commit; begin");
    if (count % 10_000 === 0) console.error(`Seeded ${count} of ${size}`);
  }
  database.exec("commit");
  return entries;
}

/** Catalogs of these sizes, each grown from the one before. They are slow to make, so `cache` keeps them between runs. */
export async function prepareCatalogs(sources: Source[], sizes: number[], cache: string): Promise<Catalog[]> {
  const catalogs: Catalog[] = [];
  for (const size of sizes) {
    const dataFolder = join(cache, String(size));
    const finished = join(dataFolder, "entries.json");
    const smaller = catalogs.at(-1);
    if (!existsSync(finished)) {
      console.error(`Building a catalog of ${size} skills in ${dataFolder}`);
      rmSync(dataFolder, { recursive: true, force: true });
      mkdirSync(dataFolder, { recursive: true });
      if (smaller)
        cpSync(smaller.dataFolder, dataFolder, { recursive: true, filter: (path) => !path.endsWith("entries.json") });
      const present = new Set(smaller?.entries.map(({ label }) => label));
      const real = sources.filter(({ label }) => !present.has(label));
      const samples = sources.map(({ skill }) => sampleOf(skill));
      const added = await (smaller
        ? growCatalog(dataFolder, size, { real, samples })
        : upload(dataFolder, uploadedSources(sources)));
      writeFileSync(finished, JSON.stringify([...(smaller?.entries ?? []), ...added]));
    }
    catalogs.push({ size, dataFolder, entries: JSON.parse(readFileSync(finished, "utf8")) });
  }
  return catalogs;
}
