import { statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { conversionBlockers } from "../../convert/eligibility.ts";
import type { ChatModel } from "../../outgoing/chat.ts";
import type { Warning } from "../../skill/types.ts";
import type { OpinionSummary } from "../../vetting/opinion/opinion.ts";
import type { Report } from "../../vetting/types.ts";
import { CliError } from "../errors.ts";
import { findSkillFolders, isManifestName } from "./find-skills.ts";
import type { LeftOut } from "./folder.ts";
import { holdsManifest, loadSkill } from "./load.ts";
import { repairFolder, repairManifest } from "./repair.ts";
import { addSecondOpinion } from "./second-opinion.ts";

export interface CheckOptions {
  strict?: boolean;
  fix?: boolean;
  slug?: string;
  /** Also ask this model for a second opinion. */
  model?: ChatModel;
}

export interface Check {
  path: string;
  ok: boolean;
  name: string | null;
  version: string | null;
  /** Why the registry would refuse it. */
  error: Warning | null;
  warnings: Warning[];
  /** With a second opinion, its findings and the caution that they give are in the report. */
  report: Report | null;
  second_opinion?: OpinionSummary;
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

/** The registry's reader and scanner. Only a model, if one is given, is reached over the network. */
export async function checkSkill(path: string, { strict, fix, slug, model }: CheckOptions): Promise<Check> {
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
    const scanned = (await loadScanner()).scan(skill);
    const { report, second_opinion } = model ? await addSecondOpinion(model, skill, scanned) : { report: scanned };
    const { manifest, warnings, files } = skill;
    const publishable = report.verdict !== "flagged" && !report.findings.some(({ code }) => code === "EMBEDDED_SECRET");
    const lacksOpinion = second_opinion !== undefined && second_opinion.status !== "given";
    return {
      ...check,
      ok: (strict ? report.verdict === "approved" && warnings.length === 0 : publishable) && !lacksOpinion,
      name: manifest.name,
      version: manifest.version,
      warnings,
      report,
      second_opinion,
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
