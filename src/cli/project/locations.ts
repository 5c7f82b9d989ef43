import { existsSync, lstatSync, readlinkSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { CliError, EXIT } from "../errors.ts";
import { isInside } from "../files.ts";
import type { LockEntry } from "./formats.ts";
import type { Project } from "./project.ts";
import type { ToolName } from "./tools.ts";
import { skillsFolder } from "./tools.ts";

/** Where a path really is, also when its end does not exist yet or is a link to something that does not. */
function realLocation(path: string): string {
  if (existsSync(path)) return realpathSync(path);
  const parent = realLocation(dirname(path));
  const isLink = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  // A loop of links makes `statSync` throw, which ends the search.
  if (isLink && !statSync(path, { throwIfNoEntry: false })) return realLocation(resolve(parent, readlinkSync(path)));
  return join(parent, basename(path));
}

/** The tool's skills folder. A checkout's links must not lead an install out of the project. */
export function toolFolder({ root }: Project, tool: ToolName): string {
  const named = skillsFolder(tool, root);
  const real = realLocation(named);
  if (!root || isInside(root, real)) return real;
  throw new CliError(
    "PATH_UNSAFE",
    `${named} leads outside the project, to ${real}. Remove the link, or use --global.`,
    EXIT.integrity,
  );
}

export function locationsOf(project: Project, { tools, folder }: Pick<LockEntry, "tools" | "folder">): string[] {
  return [...new Set(tools.map((tool) => join(toolFolder(project, tool), folder)))];
}
