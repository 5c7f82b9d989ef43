import { existsSync, realpathSync } from "node:fs";
import { dirname } from "node:path";
import { CliError, EXIT } from "../errors.ts";
import { homeFolder } from "../files.ts";
import { locationsOf } from "./locations.ts";
import { type Project, readProjectAt } from "./project.ts";
import { readReceipt, scopeOf } from "./receipt.ts";
import { skillsFolder, TOOL_NAMES } from "./tools.ts";

function lockedLocations(project: Project): string[] {
  return Object.values(project.lock.skills).flatMap((locked) => locationsOf(project, locked));
}

/**
 * A project in the home folder, or in a tool's own folder, installs into the folders that `--global` does.
 * This tells one side which installs there are the other side's.
 */
export class OtherScope {
  readonly #project: Project;
  #claimed: string[] | undefined;

  /** `project` is as it was read, before any change. */
  constructor(project: Project) {
    this.#project = project;
  }

  #isShared(location: string): boolean {
    const globalFolders = TOOL_NAMES.map((tool) => skillsFolder(tool, undefined)).filter(existsSync);
    return globalFolders.some((folder) => realpathSync(folder) === dirname(location));
  }

  #readClaims(): string[] {
    try {
      return lockedLocations(readProjectAt(this.#project.root ? undefined : homeFolder()));
    } catch (error) {
      // The receipts still tell, and a damaged file on the other side is no reason to stop this one.
      if (error instanceof CliError) return [];
      throw error;
    }
  }

  owns(location: string): boolean {
    const receipt = this.#isShared(location) && readReceipt(location);
    if (!receipt) return false;
    this.#claimed ??= this.#readClaims();
    if (this.#claimed.includes(location)) return true;
    return receipt.scope !== scopeOf(this.#project) && !lockedLocations(this.#project).includes(location);
  }

  get name(): string {
    return this.#project.root ? "your global skills" : "a project that shares that folder, such as your home folder";
  }

  assertFree(location: string): void {
    if (!this.owns(location)) return;
    const fix = this.#project.root
      ? "Add --global to change that copy, or go to a project's own folder."
      : "Run `skillyard remove` for it in that project first.";
    throw new CliError("SCOPE_CONFLICT", `${location} belongs to ${this.name}. ${fix}`, EXIT.failed);
  }
}
