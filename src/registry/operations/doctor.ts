import { createHash } from "node:crypto";
import { type SQL, sql } from "drizzle-orm";
import { MB } from "../../limits.ts";
import { requireScope } from "../accounts/viewer.ts";
import { clearCache } from "../catalog/cache.ts";
import { isErased } from "../catalog/erased.ts";
import { changeManySkills } from "../catalog/refresh.ts";
import type { Registry } from "../context.ts";
import { commit } from "../store/batch.ts";
import { packageKey } from "../store/objects.ts";
import { INVARIANTS, type Invariants, STALE_LISTING } from "./invariants.ts";
import { type ClaimedObject, claimedObjects, objectName } from "./objects.ts";

export interface Fault {
  /** A row's id, a category, or an object's name. */
  subject: string;
  message: string;
  repaired: boolean;
}

export interface Examination {
  checked: number;
  faults: Fault[];
  /** Where the next page starts; null after the last. */
  cursor: string | null;
}

interface Page {
  after: string;
  repair: boolean;
}

const PAGE = { rows: 500, objects: 200, bytes: 256 * MB };

async function damageTo(registry: Registry, { versionId, sha256 }: ClaimedObject): Promise<string | null> {
  const object = await registry.bindings.BUCKET.get(packageKey(versionId, sha256));
  if (!object) return (await isErased(registry, versionId)) ? null : "It is missing from the bucket.";
  const hash = createHash("sha256");
  for await (const chunk of object.body) hash.update(chunk);
  return hash.digest("hex") === sha256 ? null : "Its bytes do not match its digest.";
}

async function examineObjects(registry: Registry, { after }: Page): Promise<Examination> {
  const examination: Examination = { checked: 0, faults: [], cursor: null };
  let bytes = 0;
  for (const object of await claimedObjects(registry, after, PAGE.objects)) {
    if (bytes > PAGE.bytes) break;
    bytes += object.size;
    examination.checked++;
    examination.cursor = objectName(object);
    const message = await damageTo(registry, object);
    if (message) examination.faults.push({ subject: examination.cursor, message, repaired: false });
  }
  return examination;
}

async function examineRows(
  registry: Registry,
  name: keyof typeof INVARIANTS,
  { after, repair }: Page,
): Promise<Examination> {
  const invariants: Invariants = INVARIANTS[name];
  const table = sql.raw(name);
  const page = sql`select id from ${table} where id > ${after} order by id limit ${PAGE.rows}`;
  const where = (condition: string): SQL => sql`where id in (${page}) and (${sql.raw(condition)})`;
  const selectFaults = (condition: string, message: SQL | string, repaired: boolean): SQL =>
    sql`select id as subject, ${message} as message, ${Number(repaired)} as repaired from ${table} ${where(condition)}`;

  const counters = Object.entries(invariants.counters).flatMap(([column, recount]) => {
    const isWrong = `${column} <> (${recount})`;
    const message = sql.raw(`format('Its ${column} is %d, but should be %d.', ${column}, (${recount}))`);
    const correction = sql`update ${table} set ${sql.raw(`${column} = (${recount})`)} ${where(isWrong)}`;
    return [selectFaults(isWrong, message, repair), ...(repair ? [correction] : [])];
  });
  const [[end] = [], stale = [], ...found] = await commit(registry, [
    sql`select count(*) as checked, max(id) as last from (${page})`,
    selectFaults(name === "skills" ? STALE_LISTING : "false", "Its listing does not follow from its versions.", repair),
    ...counters,
    ...Object.entries(invariants.faults).map(([message, condition]) => selectFaults(condition, message, false)),
  ]);
  if (repair && stale.length > 0) {
    await changeManySkills(
      registry,
      stale.map(({ subject }) => String(subject)),
      [],
    );
  }
  return {
    checked: Number(end?.checked),
    faults: asFaults([...stale, ...found.flat()]),
    cursor: end?.last as string | null,
  };
}

async function examineCategories(registry: Registry, { repair }: Page): Promise<Examination> {
  const recount = sql`select category, count(*) as skills from skills where listed = 1 group by category`;
  const [totals = []] = await commit(registry, [
    sql`select category as subject, sum(kept) <> sum(counted) as wrong, ${Number(repair)} as repaired,
        format('Its total is %d, but should be %d.', sum(kept), sum(counted)) as message
      from (select category, skills as kept, 0 as counted from category_counts
        union all select category, 0, skills from (${recount}))
      group by category`,
    ...(repair
      ? [sql`delete from category_counts`, sql`insert into category_counts (category, skills) ${recount}`]
      : []),
  ]);
  return { checked: totals.length, faults: asFaults(totals.filter(({ wrong }) => wrong)), cursor: null };
}

function asFaults(rows: Record<string, unknown>[]): Fault[] {
  return rows.map((row) => ({
    subject: String(row.subject),
    message: String(row.message),
    repaired: row.repaired === 1,
  }));
}

export const CHECKS = ["objects", "accounts", "versions", "skills", "categories"] as const;

/** One page of one check, while the marketplace serves. With `repair`, derived values are corrected. */
export async function examine(registry: Registry, check: (typeof CHECKS)[number], page: Page): Promise<Examination> {
  requireScope(registry, "admin");
  if (check === "objects") return examineObjects(registry, page);
  const examination = await (check === "categories"
    ? examineCategories(registry, page)
    : examineRows(registry, check, page));
  if (examination.faults.some(({ repaired }) => repaired)) clearCache();
  return examination;
}
