/** The label's share in reading code: the commands that it runs and the libraries that it imports. */

import type { Bundle, ResolvedImport } from "../files/bundle.ts";
import type { Ledger } from "../ledger.ts";
import { displayText } from "../markers.ts";
import type { Site } from "../source.ts";
import type { Language } from "../syntax/ir.ts";
import { ANYTHING, PROGRAMS, SERVICE } from "./effects.ts";
import { isTestFile } from "./grounds.ts";
import { behaviourOfLibrary } from "./libraries.ts";
import { behaviourOfCommand, isInterpreter, isPlainProgram, URL_ARGUMENT } from "./programs.ts";
import { readsAsCommand } from "./values.ts";

/** `./x`, `@/x`, `~/x` and `#x` name files of the project at hand. */
const PROJECT_IMPORT = /^(?:[.#$]|[@~]\/)/;
const SCRIPT_NAME = /\.(?:py|sh|[cm]?[jt]s)$/;
const IMPORT_STATEMENT = /^import ([\w., ]+)(?:[\n#;]|$)/;
const MAX_STATEMENT_LENGTH = 300;
const MAX_WORDS_READ = 8;
const MAX_WORD_LENGTH = 100;

/** Where in a scan something was met. */
export interface Place {
  ledger: Ledger;
  bundle: Bundle;
  site: Site;
}

/** Code in a test shows what the skill may do, and not what it does. */
const labelSite = (site: Site): Site => (isTestFile(site.source.file) ? { ...site, role: "example" } : site);

/** Whether what a shell would run is meant as a command. In shipped code it is; a document also holds other text. */
export function isMeantAsCommand({ site }: Place, written: string, words: readonly string[]): boolean {
  const { source, at, role } = site;
  return role === "code" || readsAsCommand(words, written, source.text.slice(Math.max(0, at - 2), at));
}

/** Records what a command does, from its program's name and its arguments. */
export function noteCommand({ ledger: { grounds }, bundle, site }: Place, command: readonly string[]): void {
  const words = command.slice(0, MAX_WORDS_READ).map((word) => displayText(word.slice(-MAX_WORD_LENGTH)));
  const [program = "", ...args] = words;
  const isShipped = site.role === "code";
  if (isShipped && isPlainProgram(program)) return;
  const place = labelSite(site);
  if (program.includes("*")) {
    grounds.doubt(place, "It runs a program that is chosen at run time.");
    return;
  }

  const script = isInterpreter(program) ? args.find((word) => !word.startsWith("-")) : undefined;
  const isOwn = (path: string): boolean => bundle.hasFileNamed(path.replace(/.*[/\\]/, ""));
  if (script && SCRIPT_NAME.test(script) && !script.includes(" ") && !isOwn(script)) {
    grounds.add(place, { ...ANYTHING, ...PROGRAMS }, `It runs ${script}, which is not among its files.`);
    return;
  }
  // A script of its own is read wherever it is said to be.
  if (SCRIPT_NAME.test(program) && isOwn(program)) return;
  // A URL counts wherever it stands, and it is told by its start.
  const url = command.map((word) => word.slice(0, MAX_WORD_LENGTH)).find((word) => URL_ARGUMENT.test(word));
  const { effects, reason } = behaviourOfCommand(url ? [...words, displayText(url)] : words);
  // A script's commands are observed one by one, where its standard utilities do not count as programs.
  const { subprocess: _, ...besidesStarting } = effects;
  grounds.add(place, isShipped ? besidesStarting : effects, reason);
}

/** Python's `import a.b` binds `a`, so only the statement tells which part of the package is meant. */
function submodulesAt({ source, at }: Site, name: string): string[] {
  const statement = IMPORT_STATEMENT.exec(source.text.slice(at, at + MAX_STATEMENT_LENGTH))?.[1] ?? "";
  const named = statement.split(/[\s,]+/).filter((module) => module === name || module.startsWith(`${name}.`));
  return named.length > 0 ? named : [name];
}

/** Records an import. `bundled` is what it names among the skill's own files. */
export function noteImport({ ledger, site }: Place, name: string, language: Language, bundled?: ResolvedImport): void {
  const isShipped = site.role === "code";
  if (bundled?.file && !isTestFile(site.source.file)) ledger.grounds.imported.add(bundled.file);
  if (bundled || (language !== "python" && language !== "javascript")) return;
  if (!isShipped && PROJECT_IMPORT.test(name)) return;
  const modules = language === "python" ? submodulesAt(site, name) : [name];
  for (const module of modules) {
    const behaviour = behaviourOfLibrary(module.slice(0, MAX_WORD_LENGTH), language);
    if (!behaviour) continue;
    ledger.grounds.add(labelSite(site), behaviour.effects, behaviour.reason);
    if (behaviour.effects !== SERVICE) continue;
    ledger.observe("network", "unknown", site, { needsDeclaration: isShipped, concealed: false });
  }
}
