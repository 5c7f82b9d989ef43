import { eq } from "drizzle-orm";
import { Problem } from "../../problems.ts";
import type { Registry } from "../context.ts";
import { erasedVersions } from "../store/schema/skills.ts";

/** `subject` is a skill or a version, as the message should name it. */
export function versionErased(subject: string): Problem {
  return new Problem("VERSION_ERASED", `${subject} was erased, and its files are gone for good.`, {
    fix: "Use another version or skill, and update any lockfile that names this one.",
  });
}

export async function isErased({ db }: Registry, versionId: string): Promise<boolean> {
  return (await db.$count(erasedVersions, eq(erasedVersions.id, versionId))) > 0;
}

/** The error for a part of a version that is not there: it was erased after it was opened, or else it is lost. */
export async function missingPart(registry: Registry, versionId: string, part: string): Promise<Error> {
  if (await isErased(registry, versionId)) return versionErased("That version");
  return new Error(`${part} of ${versionId} is missing`);
}
