import type { SkillFile } from "../../skill/types.ts";
import type { LeftOut } from "../author/folder.ts";

export interface Fetched {
  files: SkillFile[];
  leftOut?: LeftOut[];
  /** What the source calls this version, where SKILL.md may not say. */
  version?: string;
  license?: string;
}

export interface Candidate {
  /** With the source's `url`, what the skill is known by. */
  path: string;
  /** Its folder's name, or its name in an index. */
  name: string;
  /** Why it is not imported, if that is known beforehand and is not an error. */
  skipped?: string;
  fetch(): Promise<Fetched>;
}

/** Somewhere that skills are imported from. */
export interface ImportSource {
  url: string;
  revision?: string;
  /** Why it may hold what others cannot see there, as a clause about one of its skills. */
  restriction?: string;
  candidates: Candidate[];
  /** Its files are on this disk, and it may hold several copies of a skill. */
  isTree?: boolean;
  /** Whether a skill at this path would be among the candidates if it still existed. */
  covers(path: string): boolean;
}

/** Sources are shown to everyone, so a password or token in the URL is dropped. One source has one spelling. */
export function canonicalUrl(text: string): string {
  const scp = /^[\w.-]+@([\w.-]+):(?!\/\/)\/?(.+)$/.exec(text);
  const url = URL.parse(scp ? `ssh://${scp[1]}/${scp[2]}` : text);
  if (!url) return text;
  const scheme = ["ssh:", "git:"].includes(url.protocol) ? "https:" : url.protocol;
  const host = url.protocol === "ssh:" ? url.hostname : url.host;
  const path = url.pathname.replace(/(\.git)?\/*$/, "");
  return `${scheme}//${host}${host === "github.com" ? path.toLowerCase() : path}`;
}
