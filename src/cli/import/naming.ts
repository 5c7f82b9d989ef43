import semver from "semver";
import { Problem } from "../../problems.ts";
import { sha256Hex } from "../../skill/digest.ts";
import { readSkill } from "../../skill/read.ts";
import type { Skill, SkillFile } from "../../skill/types.ts";
import { nextPatch, readVersion } from "../../skill/versions.ts";
import { MAX_FOLDER_NAME_LENGTH } from "../project/formats.ts";
import type { Candidate } from "./source.ts";

const SHORT_HASH_LENGTH = 8;
const PRINTABLE_ASCII = /^[ -~]+$/;

export const shortHash = (text: string): string => sha256Hex(text).slice(0, SHORT_HASH_LENGTH);

/** If the skill's own name gives no slug or a reserved one, tries the folder's name, then a hash of its path. */
export function readWithUsableName(files: SkillFile[], { name, path }: Candidate): Skill {
  for (const slug of [undefined, name, PRINTABLE_ASCII.test(name) ? `${name}-skill` : name]) {
    try {
      return readSkill(files, { slug, folder: name });
    } catch (error) {
      if (!(error instanceof Problem && ["SLUG_REQUIRED", "NAME_RESERVED"].includes(error.code))) throw error;
    }
  }
  return readSkill(files, { slug: `skill-${shortHash(path)}` });
}

/** `pdf`, `pdf-2`, `pdf-3` and so on. */
export function* namesLike(name: string): Generator<string, never> {
  yield name;
  for (let count = 2; ; count++) {
    const suffix = `-${count}`;
    yield name.slice(0, MAX_FOLDER_NAME_LENGTH - suffix.length).replace(/-$/, "") + suffix;
  }
}

/** Sources often change files but not the version. Changed files always get a higher one, to become `latest`. */
export function versionAfter(highest: string | undefined, declared: string | null): string {
  if (!highest) return declared ?? nextPatch(null);
  if (declared && semver.gt(declared, highest)) return declared;
  return (semver.prerelease(highest) && semver.inc(highest, "prerelease")) || nextPatch(readVersion(highest));
}
