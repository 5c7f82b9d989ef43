import { join } from "node:path";
import { homeFolder, isInside, readIfPresent, repositoryRoot } from "../files.ts";

/**
 * How far a link in this folder may lead: through its repository. Not through a home folder that is a repository of
 * dotfiles, where the user's keys are too.
 */
export function linkBoundary(folder: string): string {
  const root = repositoryRoot(folder);
  return root && !isInside(root, homeFolder()) ? root : folder;
}

/** The paths that the folder's .gitmodules lists. */
export function submodulesOf(top: string): string[] {
  const text = readIfPresent(join(top, ".gitmodules"))?.toString() ?? "";
  const paths = [...text.matchAll(/^[ \t]*path[ \t]*=[ \t]*"?([^"\r\n]+)/gm)].map(([, path = ""]) => path.trim());
  return paths.filter((path) => isInside(top, join(top, path)));
}
