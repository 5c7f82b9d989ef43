import type { SkillFile } from "../../skill/types.ts";
import { shellWord } from "../quote.ts";
import type { PackageSource } from "../source.ts";

export interface InstallStep {
  description: string;
  command?: string;
}

export interface PlatformGuide {
  description: string;
  /** The folder that the platform loads from. */
  configPath: string;
  /** `archive` is the path of the downloaded package. */
  installSteps(name: string, archive: string): InstallStep[];
}

export interface Converter {
  guide: PlatformGuide;
  /** Paths are relative to the package's one top folder. */
  files(source: PackageSource): SkillFile[];
}

/** `folder` is one of our own paths, left unquoted so that the shell expands its tilde. */
export function unpackStep(archive: string, folder: string, description: string): InstallStep {
  return { description, command: `mkdir -p ${folder} && unzip -o ${shellWord(archive)} -d ${folder}` };
}
