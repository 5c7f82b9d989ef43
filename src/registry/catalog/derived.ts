import { and, eq, sql } from "drizzle-orm";
import { CONVERTER_VERSION, type PackageSource } from "../../convert/index.ts";
import { readArchive } from "../../skill/archive.ts";
import { readDocument } from "../../skill/document.ts";
import { memoryFile } from "../../skill/files.ts";
import { MANIFEST_PATH } from "../../skill/paths.ts";
import type { SkillFile } from "../../skill/types.ts";
import { unpackEntry } from "../../skill/zip.ts";
import { inBatches, mapConcurrently } from "../batches.ts";
import type { Registry } from "../context.ts";
import { withMemoryFor } from "../memory.ts";
import { getPackage, putPackage } from "../store/objects.ts";
import { packages, versionContents } from "../store/schema/skills.ts";
import { invalidateSkills } from "./cache.ts";
import { among } from "./cards.ts";
import { missingPart } from "./erased.ts";
import { assertMayDownload } from "./files.ts";
import type { SkillCard, SkillView, StoredFile, StoredPackage } from "./types.ts";

/** A package that one door needs. It is made when first asked for, and its bytes never change after. */
export interface Derivation {
  format: string;
  /** Whether the original package can be served unchanged. The source that it is given holds only SKILL.md. */
  originalServes?(source: PackageSource): boolean;
  write(source: PackageSource): Promise<Uint8Array>;
}

type WithPackage<Card extends SkillCard> = Card & { stored: StoredPackage };

/** What a converter takes. It has the skill's current name, since clients name the installed folder after it. */
export function sourceOf({ skill, version }: SkillCard, files: SkillFile[]): PackageSource {
  const skillMd = files.find(({ path }) => path === MANIFEST_PATH);
  if (!skillMd) throw new Error(`The original of ${version.id} has no SKILL.md`);
  const manifest = { ...version.manifest, name: skill.name };
  return { manifest, document: readDocument(skillMd.read()), files, version: version.number, owner: skill.owner };
}

/** A package holds its skill's name, so a renamed skill gets new ones beside the old. */
function formatFor({ skill, version }: SkillCard, { format }: Derivation): string {
  return skill.name === version.manifest.name ? format : `${format}:${skill.name}`;
}

/** For each version: the derived package if there is one; else the original, and where SKILL.md lies in it. */
async function readStored(registry: Registry, cards: SkillCard[], derivation: Derivation) {
  const formats = JSON.stringify(
    Object.fromEntries(cards.map((card) => [card.version.id, formatFor(card, derivation)])),
  );
  const derived = sql<string | null>`(select json_object('sha256', d.sha256, 'size', d.size) from packages d
    where d.version_id = ${packages.versionId} and d.format = ${formats} ->> ${packages.versionId})`;
  const skillMd = sql<string | null>`case when ${derived} is null then (
    select value from json_each(${versionContents.files}) where value ->> 'path' = 'SKILL.md') end`;
  const ids = cards.map(({ version }) => version.id);
  const rows = await registry.db
    .select({ id: packages.versionId, original: { sha256: packages.sha256, size: packages.size }, derived, skillMd })
    .from(packages)
    .innerJoin(versionContents, eq(versionContents.versionId, packages.versionId))
    .where(and(among(packages.versionId, ids), eq(packages.format, "original")));
  return new Map(rows.map((row) => [row.id, row]));
}

async function makePackage(
  registry: Registry,
  card: SkillCard,
  derivation: Derivation,
  original: StoredPackage,
  skillMd: StoredFile,
): Promise<StoredPackage> {
  const read = async (range?: { offset: number; length: number }): Promise<Uint8Array> =>
    (await getPackage(registry, card.version.id, original.sha256, range)).bytes();
  if (derivation.originalServes) {
    const packed = await read({ offset: skillMd.offset, length: skillMd.packedSize });
    const file = memoryFile(MANIFEST_PATH, unpackEntry(packed, skillMd.deflated, skillMd.size));
    if (derivation.originalServes(sourceOf(card, [file]))) return original;
  }
  return withMemoryFor(original.size, async () => {
    const files = await readArchive(await read(), { stored: true });
    return putPackage(registry, card.version.id, [await derivation.write(sourceOf(card, files))]);
  });
}

/** If a racing request recorded its package first, that one is kept and returned. An erased version gets none. */
async function recordPackages(registry: Registry, rows: [versionId: string, format: string, StoredPackage][]) {
  const recorded = await registry.db.all<StoredPackage & { id: string }>(sql`
    insert into packages (version_id, format, sha256, size, converter_version)
    select value ->> 0, value ->> 1, value ->> '$[2].sha256', value ->> '$[2].size', ${CONVERTER_VERSION}
    from json_each(${JSON.stringify(rows)}) where exists (select 1 from versions where versions.id = value ->> 0)
    on conflict do update set size = size
    returning version_id as id, sha256, size`);
  return recorded.map(({ id, sha256, size }) => [id, { sha256, size }] as const);
}

/** Recorded in batches, so that a request which is cut short leaves less for the next. */
const MADE_PER_BATCH = 48;

/**
 * The derived packages of versions; the caller must have applied the trust rule. Once they exist it takes one query;
 * each that is missing takes one to three calls to R2.
 */
export async function derivedPackages<Card extends SkillCard>(
  registry: Registry,
  cards: Card[],
  derivation: Derivation,
): Promise<WithPackage<Card>[]> {
  const rows = await readStored(registry, cards, derivation);
  const found = new Map<string, StoredPackage>();
  for (const { id, derived } of rows.values()) if (derived) found.set(id, JSON.parse(derived));
  const missing = cards.filter(({ version }) => !found.has(version.id));
  for (const batch of inBatches(missing, MADE_PER_BATCH)) {
    const made = await mapConcurrently(batch, async (card): Promise<[string, string, StoredPackage]> => {
      const row = rows.get(card.version.id);
      if (!row?.skillMd) throw await missingPart(registry, card.version.id, "The original package");
      const stored = await makePackage(registry, card, derivation, row.original, JSON.parse(row.skillMd));
      return [card.version.id, formatFor(card, derivation), stored];
    });
    for (const [id, stored] of await recordPackages(registry, made)) found.set(id, stored);
    invalidateSkills(batch.map(({ skill }) => skill.id));
  }
  return cards.flatMap((card) => {
    const stored = found.get(card.version.id);
    return stored ? { ...card, stored } : [];
  });
}

/** One version's derived package, under the trust rule. It takes no query once it exists. */
export async function derivedPackage(
  registry: Registry,
  view: SkillView,
  derivation: Derivation,
): Promise<StoredPackage> {
  assertMayDownload(registry, view, false);
  const stored =
    view.packages[formatFor(view, derivation)] ?? (await derivedPackages(registry, [view], derivation))[0]?.stored;
  if (!stored) throw await missingPart(registry, view.version.id, `The ${derivation.format} package`);
  return stored;
}
