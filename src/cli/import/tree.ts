import { basename } from "node:path";
import { Problem } from "../../problems.ts";
import { assertWithinLimits } from "../../skill/sizes.ts";
import type { FoundSkill } from "../author/find-skills.ts";
import { findSkillFolders } from "../author/find-skills.ts";
import { type FolderOptions, type Gathered, gatherFolder } from "../author/folder.ts";
import { reasonFolderIsIgnored } from "../author/ignore-rules.ts";
import { isInside, pathFrom } from "../files.ts";
import { findLicense } from "./license.ts";
import type { Candidate, ImportSource } from "./source.ts";

/** Skills below a skill are part of it, unless that makes it too large, as at the top of a collection. */
function gatherSkill(folder: string, nested: string[], options: FolderOptions): Gathered {
  try {
    const whole = gatherFolder(folder, options);
    assertWithinLimits(whole.files);
    return whole;
  } catch (error) {
    if (!(error instanceof Problem) || nested.length === 0) throw error;
    return gatherFolder(folder, { ...options, separate: nested });
  }
}

/** The skills in `folder`, known by their paths from `top`. Both are real paths. */
export function readTree(
  top: string,
  folder: string,
  options: { name: string; ignoreFiles: boolean },
): Pick<ImportSource, "candidates" | "covers"> {
  const found = findSkillFolders(folder);
  const pathOf = (location: string): string => pathFrom(top, location) || ".";
  const reasonToSkip = ({ folder: skill, linksTo }: FoundSkill): string | undefined => {
    if (linksTo) return `It is a link to ${isInside(top, linksTo) ? pathOf(linksTo) : "a skill outside the source"}.`;
    const ignored = options.ignoreFiles ? reasonFolderIsIgnored(folder, skill) : undefined;
    return ignored && `It is ${ignored}.`;
  };
  const candidates = found.map(
    ({ folder: skill, linksTo }): Candidate => ({
      path: pathOf(skill),
      name: skill === top ? options.name : basename(skill),
      skipped: reasonToSkip({ folder: skill, linksTo }),
      async fetch() {
        const nested = found.map((other) => other.folder).filter((other) => other !== skill && isInside(skill, other));
        const { files, leftOut } = gatherSkill(skill, nested, { boundary: top, ignoreFiles: options.ignoreFiles });
        const license = findLicense(skill, top);
        const lacking = license.files.filter(
          ({ path }) => !files.some((file) => file.path.split("/")[0]?.toLowerCase() === path.toLowerCase()),
        );
        return { files: [...files, ...lacking], leftOut, license: license.name };
      },
    }),
  );
  return { candidates, covers: (path) => folder === top || `${path}/`.startsWith(`${pathOf(folder)}/`) };
}
