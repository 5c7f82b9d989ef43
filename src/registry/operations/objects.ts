import { and, eq, sql } from "drizzle-orm";
import { Problem } from "../../problems.ts";
import { requireScope } from "../accounts/viewer.ts";
import { isErased, versionErased } from "../catalog/erased.ts";
import type { Registry } from "../context.ts";
import { packageKey } from "../store/objects.ts";
import { packages } from "../store/schema/skills.ts";

export interface ObjectName {
  versionId: string;
  sha256: string;
}

export type ClaimedObject = ObjectName & { size: number };

/** Two formats with the same bytes share an object. */
export const objectName = ({ versionId, sha256 }: ObjectName): string => `${versionId}/${sha256}`;

/** The objects that `packages` claims, in order of their names. `after` is a name, or empty. */
export function claimedObjects({ db }: Registry, after: string, limit: number): Promise<ClaimedObject[]> {
  const [versionId = "", sha256 = ""] = after.split("/");
  return db
    .selectDistinct({ versionId: packages.versionId, sha256: packages.sha256, size: packages.size })
    .from(packages)
    .where(
      sql`${packages.versionId} >= ${versionId}
        and (${packages.versionId}, ${packages.sha256}) > (${versionId}, ${sha256})`,
    )
    .orderBy(packages.versionId, packages.sha256)
    .limit(limit);
}

async function claimedSize(registry: Registry, { versionId, sha256 }: ObjectName): Promise<number> {
  requireScope(registry, "admin");
  const claim = await registry.db
    .select({ size: packages.size })
    .from(packages)
    .where(and(eq(packages.versionId, versionId), eq(packages.sha256, sha256)))
    .get();
  if (claim) return claim.size;
  if (await isErased(registry, versionId)) throw versionErased("That version");
  throw new Problem("RECORD_NOT_FOUND", "No version has a package with that digest.", {
    fix: "Take both names from a row of the packages table.",
  });
}

/** Reads a package whatever the version's status, and without counting a download. */
export async function readObject(registry: Registry, name: ObjectName): Promise<R2ObjectBody> {
  await claimedSize(registry, name);
  const object = await registry.bindings.BUCKET.get(packageKey(name.versionId, name.sha256));
  if (object) return object;
  if (await isErased(registry, name.versionId)) throw versionErased("That version");
  throw new Problem("FILE_NOT_FOUND", "The package is missing from the bucket.", {
    fix: "Put it back with `skillyard doctor --repair --backup FOLDER`.",
  });
}

/** R2's code for bytes that do not have the digest they were sent with. */
const BAD_DIGEST = "10037";

/** Streams bytes to a key that a row already claims. Only the claimed bytes can be stored, so it is always safe. */
export async function writeObject(
  registry: Registry,
  name: ObjectName,
  content: { body: ReadableStream | null; length: number },
): Promise<void> {
  const size = await claimedSize(registry, name);
  const mismatch = new Problem("DIGEST_MISMATCH", `That is not the package of ${size} bytes with this digest.`, {
    fix: "Send the file unchanged, with its Content-Length.",
  });
  if (content.length !== size) throw mismatch;
  try {
    await registry.bindings.BUCKET.put(packageKey(name.versionId, name.sha256), content.body, { sha256: name.sha256 });
  } catch (error) {
    throw String(error).includes(BAD_DIGEST) ? mismatch : error;
  }
}
