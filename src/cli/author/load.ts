import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { formatBytes, LIMITS } from "../../limits.ts";
import { Problem } from "../../problems.ts";
import type { Overrides } from "../../skill/manifest.ts";
import { readSkill } from "../../skill/read.ts";
import { decodeText, isText } from "../../skill/text.ts";
import type { Skill, SkillFile } from "../../skill/types.ts";
import { quoteSome } from "../../skill/values.ts";
import { findSecrets } from "../../vetting/secrets.ts";
import { CliError, EXIT } from "../errors.ts";
import { type Line, oneLine } from "../output.ts";
import { isManifestName } from "./find-skills.ts";
import { diskFile, type Gathered, gatherFolder, type LeftOut } from "./folder.ts";
import { unpack } from "./unpack.ts";

const MAX_SECRETS_SHOWN = 20;

export interface LocalSkill {
  skill: Skill;
  leftOut: LeftOut[];
}

export function holdsManifest(folder: string): boolean {
  return readdirSync(folder).some((name) => isManifestName(name) || /^skills\.md$/i.test(name));
}

function manifestMissing(folder: string): Problem {
  const names = readdirSync(folder);
  const below = names.filter((name) => existsSync(join(folder, name, "SKILL.md")));
  const misnamed = names.find((name) => /^skill.*\.(md|markdown|txt)$/i.test(name));
  let fix = "Name the skill's folder, or start a skill with `skillyard init`.";
  if (misnamed) fix = `Rename ${misnamed} to SKILL.md.`;
  if (below.length > 0)
    fix = `Name one of the skills below it (${quoteSome(below)}), or use \`skillyard import\` for all.`;
  return new Problem("SKILL_MD_MISSING", "The folder has no SKILL.md.", { fix });
}

export async function gatherFiles(location: string): Promise<Gathered> {
  const found = statSync(location);
  if (found.isDirectory()) {
    if (!holdsManifest(location)) throw manifestMissing(location);
    return gatherFolder(location);
  }
  if (/\.(md|markdown|txt)$/i.test(location)) {
    const alone = readdirSync(dirname(location)).length === 1;
    const leftOut = alone ? [] : [{ path: "*", reason: "beside the one file that was named" }];
    return { files: [diskFile("SKILL.md", location)], leftOut };
  }
  if (found.size > LIMITS.archiveBytes) {
    throw new Problem("CONTENT_TOO_LARGE", `The archive is over the limit of ${formatBytes(LIMITS.archiveBytes)}.`);
  }
  return { files: await unpack(readFileSync(location)), leftOut: [] };
}

/** What an agent would call a skill here that has no `name`. An archive has its own folder, or none. */
export function folderNameOf(path: string): string | undefined {
  const location = resolve(path);
  if (statSync(location).isDirectory()) return basename(location);
  return isManifestName(basename(location)) ? basename(dirname(location)) : undefined;
}

/** A folder, an archive or a lone SKILL.md, read as the registry would. An error names the path. */
export async function loadSkill(path: string, overrides: Overrides = {}): Promise<LocalSkill> {
  const location = resolve(path);
  try {
    const { files, leftOut } = await gatherFiles(location);
    return { skill: readSkill(files, { folder: folderNameOf(location), ...overrides }), leftOut };
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    const flag = error.code === "SLUG_REQUIRED" || error.code === "NAME_RESERVED" ? " The flag is --slug." : "";
    throw new CliError(error.code, `${location}: ${error.message}${flag}`, EXIT.failed, error.facts);
  }
}

/** Says where each secret is, never what it is. */
export function assertNoSecrets(files: SkillFile[]): void {
  const places = files
    .filter((file) => isText(file.read()))
    .flatMap(({ path, read }) =>
      findSecrets(decodeText(read()).text).map(({ line, kind }) => `${path}:${line} (${kind})`),
    );
  if (places.length === 0) return;
  const fix = "Remove it, or list the file in .skillyardignore. If it is no real secret, pass --allow-secrets.";
  throw new CliError(
    "EMBEDDED_SECRET",
    `A secret would be published: ${places.slice(0, MAX_SECRETS_SHOWN).join(", ")}. ${fix}`,
    EXIT.consent,
  );
}

export function leftOutLines(leftOut: LeftOut[]): Line[] {
  return leftOut.map(({ path, reason }) => `  left out ${oneLine(path)} (${reason})`);
}
