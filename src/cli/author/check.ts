import { statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { conversionBlockers } from "../../convert/eligibility.ts";
import type { Warning } from "../../skill/types.ts";
import type { Report } from "../../vetting/types.ts";
import { CliError } from "../errors.ts";
import { findSkillFolders, isManifestName } from "./find-skills.ts";
import type { LeftOut } from "./folder.ts";
import { holdsManifest, loadSkill } from "./load.ts";
import { repairFolder, repairManifest } from "./repair.ts";

export interface CheckOptions {
  strict?: boolean;
  fix?: boolean;
  slug?: string;
}

export interface Check {
  path: string;
  ok: boolean;
  name: string | null;
  version: string | null;
  /** Why the registry would refuse it. */
  error: Warning | null;
  warnings: Warning[];
  report: Report | null;
  conversion_blockers: string[];
  left_out: LeftOut[];
  fixed: string[];
}

/** The skills that a path names: a SKILL.md means its folder, and a folder without one means the skills below it. */
export function skillsAt(path: string): string[] {
  if (!statSync(path).isDirectory()) return [isManifestName(basename(path)) ? dirname(path) : path];
  if (holdsManifest(path)) return [path];
  const found = findSkillFolders(path).filter(({ linksTo }) => !linksTo);
  return found.length > 0 ? found.map(({ folder }) => join(folder)) : [path];
}

function repair(path: string): string[] {
  if (statSync(path).isDirectory()) return repairFolder(path);
  return /\.md$/i.test(path) ? repairManifest(path) : [];
}

/** The registry's reader and scanner, with no network. */
export async function checkSkill(path: string, { strict, fix, slug }: CheckOptions): Promise<Check> {
  const fixed = fix ? repair(path) : [];
  const check: Check = {
    path,
    ok: false,
    name: null,
    version: null,
    error: null,
    warnings: [],
    report: null,
    conversion_blockers: [],
    left_out: [],
    fixed,
  };
  try {
    const { skill, leftOut } = await loadSkill(path, { slug });
    const { loadScanner } = await import("../../server/scanner.ts");
    const report = (await loadScanner()).scan(skill);
    const { manifest, warnings, files } = skill;
    const publishable = report.verdict !== "flagged" && !report.findings.some(({ code }) => code === "EMBEDDED_SECRET");
    return {
      ...check,
      ok: strict ? report.verdict === "approved" && warnings.length === 0 : publishable,
      name: manifest.name,
      version: manifest.version,
      warnings,
      report,
      conversion_blockers: conversionBlockers(
        manifest,
        files.map((file) => file.path),
      ),
      left_out: leftOut,
    };
  } catch (error) {
    if (!(error instanceof CliError)) throw error;
    return {
      ...check,
      error: { code: error.code, message: error.message, file: error.facts.file, line: error.facts.line },
    };
  }
}
