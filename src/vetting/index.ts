/** The scanner's entry point. docs/analyser.md explains the design. */
import type { Skill, SkillFile } from "../skill/types.ts";
import { type AddedText, listAgentText, readAgentText } from "./files/agent-text.ts";
import { Bundle } from "./files/bundle.ts";
import { readFrontmatter } from "./files/frontmatter.ts";
import { scanFile, withinLimits } from "./files/scan-file.ts";
import { Runner } from "./flow/runner.ts";
import { readNeeds } from "./label/needs.ts";
import { beginLabel, finishLabel, measureChecked } from "./label/scan.ts";
import { Ledger } from "./ledger.ts";
import { comparePermissions } from "./permissions.ts";
import { writeReport } from "./report.ts";
import { wholeFile } from "./source.ts";
import { POWERSHELL_GRAMMAR } from "./syntax/powershell/parse.ts";
import { PYTHON_GRAMMAR } from "./syntax/python.ts";
import { lazyParser, type ScannerModules, startTreeSitter, type TreeParsers } from "./syntax/tree-sitter.ts";
import type { Coverage, Report } from "./types.ts";

export { SCANNER_VERSION } from "./version.ts";

export type ScannedSkill = Pick<Skill, "manifest" | "document"> & { files: SkillFile[]; addedText?: AddedText };

export interface Scanner {
  /** Reads the skill without running it. The same files and added text always give the same report. */
  scan(skill: ScannedSkill): Report;
}

/** Drops code blocks and inline commands. A host that only stands in a command has not been named to the reader. */
function withoutCommands(markdown: string): string {
  const outsideFences = markdown.split("```").filter((_, index) => index % 2 === 0);
  return outsideFences.join("\n").replace(/`[^`\n]*`/g, (span) => (span.includes(" ") ? " " : span));
}

/** SKILL.md, then the rest from small to large, so that bulk cannot use up the budget before a small script is read. */
function inScanOrder(bundle: Bundle): string[] {
  const rank = (path: string): number => (path === "SKILL.md" ? -1 : bundle.size(path));
  return bundle.paths.toSorted((a, b) => rank(a) - rank(b));
}

function reportUnfollowedScripts({ bundle, ledger, followed }: Runner): void {
  for (const path of bundle.paths) {
    if (!bundle.invoked.has(path) || followed.has(path)) continue;
    if (ledger.unread.has(path) || bundle.kind(path).type === "markdown") continue;
    const message = "The skill runs this file, and it could not be read as code.";
    ledger.reportUnread("UNREADABLE_SCRIPT", wholeFile(path), message);
  }
}

function measureCoverage({ bundle, ledger, followed }: Runner): Coverage {
  const coverage: Coverage = { parsed: 0, text: 0, inert: 0, unread: 0 };
  for (const path of bundle.paths) {
    const { type } = bundle.kind(path);
    if (ledger.unread.has(path)) coverage.unread++;
    else if (ledger.searched.has(path)) coverage.text++;
    else if (followed.has(path) || type === "markdown") coverage.parsed++;
    else if (type === "inert" || type === "zip") coverage.inert++;
    else coverage.text++;
  }
  return coverage;
}

function scan({ manifest, document, files, addedText = {} }: ScannedSkill, parsers: TreeParsers): Report {
  const purpose = `${manifest.name} ${manifest.description}`;
  const bundle = new Bundle(files, `${manifest.description}\n${withoutCommands(document.body)}`, purpose);
  const ledger = new Ledger(String(document.frontmatter.name ?? manifest.name));
  const runner = new Runner(bundle, ledger, parsers);
  const needs = readNeeds(manifest, document.frontmatter);
  beginLabel(runner, needs, document.body);

  withinLimits(runner, "SKILL.md", () => readFrontmatter(runner, manifest, document));
  withinLimits(runner, "SKILL.md", () => {
    for (const text of listAgentText(bundle.source("SKILL.md"), document, bundle.paths, addedText))
      readAgentText(ledger, text, purpose);
  });
  for (const path of inScanOrder(bundle)) withinLimits(runner, path, () => scanFile(runner, path));
  // These read a path to which a later file wrote something sensitive. They get one more pass.
  for (const path of [...runner.staleFiles]) {
    runner.followed.delete(path);
    withinLimits(runner, path, () => scanFile(runner, path));
  }
  reportUnfollowedScripts(runner);

  const correctedPermissions = comparePermissions(ledger, manifest, document, bundle.source("SKILL.md"));
  finishLabel(runner);
  const coverage = measureCoverage(runner);
  return writeReport(ledger, { manifest, needs, coverage, checked: measureChecked(runner), correctedPermissions });
}

/** Takes tree-sitter's runtime and grammars, compiled. Create one scanner and keep it. */
export async function createScanner(wasm: ScannerModules): Promise<Scanner> {
  await startTreeSitter(wasm.runtime);
  const parsers = {
    python: lazyParser(wasm.python, PYTHON_GRAMMAR),
    powershell: lazyParser(wasm.powershell, POWERSHELL_GRAMMAR),
  };
  return { scan: (skill) => scan(skill, parsers) };
}
