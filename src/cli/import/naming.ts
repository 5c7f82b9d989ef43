import semver from "semver";
import { Problem } from "../../problems.ts";
import { sha256Hex } from "../../skill/digest.ts";
import { readSkill } from "../../skill/read.ts";
import type { Skill, SkillFile } from "../../skill/types.ts";
import { nextPatch } from "../../skill/versions.ts";
import type { Candidate } from "./origin.ts";

/** A name that gives no slug, or a reserved one, yields to the folder's name and at last to one made of the path. */
export function readWithUsableName(files: SkillFile[], { name, path }: Candidate): Skill {
  for (const slug of [undefined, name, /^[ -~]+$/.test(name) ? `${name}-skill` : name]) {
    try {
      return readSkill(files, { slug });
    } catch (error) {
      if (!(error instanceof Problem && ["SLUG_REQUIRED", "NAME_RESERVED"].includes(error.code))) throw error;
    }
  }
  return readSkill(files, { slug: `skill-${sha256Hex(path).slice(0, 8)}` });
}

/** `pdf`, `pdf-2`, `pdf-3` and so on. */
export function* namesLike(name: string): Generator<string, never> {
  yield name;
  for (let count = 2; ; count++) yield `${name.slice(0, 63 - String(count).length).replace(/-$/, "")}-${count}`;
}

/** Sources often change files and keep the number. Changed files always get a higher one, so that they become `latest`. */
export function versionAfter(highest: string | undefined, declared: string | null): string {
  if (!highest) return declared ?? nextPatch(null);
  if (declared && semver.gt(declared, highest)) return declared;
  return (semver.prerelease(highest) && semver.inc(highest, "prerelease")) || nextPatch(highest);
}
