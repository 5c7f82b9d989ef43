import type { Skill, SkillFile } from "../skill/types.ts";
import { Bundle } from "./files/bundle.ts";
import { runHooks } from "./files/configuration.ts";
import { scanFile, wholeFile, withinLimits } from "./files/scan-file.ts";
import { callerStreams } from "./flow/machine.ts";
import { Runner } from "./flow/runner.ts";
import { Ledger } from "./ledger.ts";
import { comparePermissions } from "./permissions.ts";
import { readDirections } from "./prose/directions.ts";
import { checkIdentity } from "./prose/identity.ts";
import { writeReport } from "./report.ts";
import { checkDependency } from "./supply-chain.ts";
import type { Language } from "./syntax/ir.ts";
import { createPythonParser, type PythonParser, type ScannerModules } from "./syntax/python-tree.ts";
import type { Coverage, Report } from "./types.ts";

export { SCANNER_VERSION } from "./version.ts";

export type ScannedSkill = Pick<Skill, "manifest" | "document"> & { files: SkillFile[] };

export interface Scanner {
  /** Reads the skill without running it. The same files always give the same report. */
  scan(skill: ScannedSkill): Report;
}

const RUNTIMES: readonly (readonly [RegExp, Language])[] = [
  [/^python/, "python"],
  [/^(?:node|bun|deno)/, "javascript"],
  [/^(?:ba)?sh/, "shell"],
];

/** What the frontmatter has run or installed. */
function readFrontmatter(runner: Runner, { manifest, document }: ScannedSkill): void {
  const { bundle, ledger } = runner;
  const source = bundle.source("SKILL.md");
  checkIdentity(ledger, manifest, source);
  // The quotation marks of YAML do not make the description a quotation.
  readDirections(ledger, manifest.description, () => ({
    source,
    at: Math.max(0, source.text.indexOf("description:")),
    role: "instruction",
  }));
  runHooks(runner, source, document.frontmatter.hooks);
  for (const requirement of Object.values(manifest.requirements).flat())
    if (typeof requirement === "string")
      checkDependency(
        ledger,
        { source, at: Math.max(0, source.text.indexOf("requirements:")), role: "code" },
        requirement,
      );

  const entry = manifest.interface && bundle.resolve(manifest.interface.entry_point, "SKILL.md");
  if (!entry || entry === "SKILL.md") return;
  bundle.invoked.add(entry);
  const language = RUNTIMES.find(([runtime]) => runtime.test(manifest.interface?.runtime ?? ""))?.[1];
  runner.runFile(entry, language, callerStreams());
}

function measureCoverage({ bundle, ledger, followed }: Runner): Coverage {
  const coverage: Coverage = { parsed: 0, text: 0, inert: 0, unread: 0 };
  for (const path of bundle.paths) {
    const { type } = bundle.kind(path);
    if (bundle.invoked.has(path) && !followed.has(path) && !ledger.unread.has(path) && type !== "markdown")
      ledger.reportUnread(
        "UNREADABLE_SCRIPT",
        wholeFile(path),
        "The skill runs this file, and it could not be read as code.",
      );
    if (ledger.unread.has(path)) coverage.unread++;
    else if (followed.has(path) || type === "markdown") coverage.parsed++;
    else coverage[type === "inert" || type === "zip" ? "inert" : "text"]++;
  }
  return coverage;
}

/** A host that only stands in a command has not been named to the reader. */
function withoutCommands(markdown: string): string {
  const unfenced = markdown.split("```").filter((_, index) => index % 2 === 0);
  return unfenced.join("\n").replace(/`[^`\n]*`/g, (span) => (span.includes(" ") ? " " : span));
}

function scan(skill: ScannedSkill, parsePython: PythonParser): Report {
  const { manifest, document, files } = skill;
  const bundle = new Bundle(files, `${manifest.description}\n${withoutCommands(document.body)}`);
  const ledger = new Ledger();
  const runner = new Runner(bundle, ledger, parsePython);

  // The instructions come first, then the rest from small to large, so that bulk cannot use up the budget unseen.
  withinLimits(runner, "SKILL.md", () => readFrontmatter(runner, skill));
  const rank = (path: string): number => (path === "SKILL.md" ? -1 : bundle.size(path));
  for (const path of bundle.paths.toSorted((a, b) => rank(a) - rank(b)))
    withinLimits(runner, path, () => scanFile(runner, path));
  for (const path of [...runner.staleFiles]) {
    runner.followed.delete(path);
    withinLimits(runner, path, () => scanFile(runner, path));
  }

  const coverage = measureCoverage(runner);
  return writeReport(ledger, coverage, comparePermissions(ledger, manifest, document, bundle.source("SKILL.md")));
}

/** Both modules must be compiled already: `web-tree-sitter.wasm` and `tree-sitter-python.wasm`. Create one and keep it. */
export async function createScanner(wasm: ScannerModules): Promise<Scanner> {
  const parsePython = await createPythonParser(wasm);
  return { scan: (skill) => scan(skill, parsePython) };
}
