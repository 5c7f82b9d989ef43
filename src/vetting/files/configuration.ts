/** Files from which some tool takes commands, settings or dependencies. */
import { posix } from "node:path";
import { readAgentFile } from "../configuration/agents.ts";
import { Configuration, named, type ReaderTable } from "../configuration/configuration.ts";
import { formatOf } from "../configuration/data.ts";
import { readDocumentConfiguration } from "../configuration/documents.ts";
import { readerOf } from "../configuration/readers.ts";
import type { Machine } from "../flow/machine.ts";
import { LexicalScope } from "../flow/scope.ts";
import type { Role, SourceFile } from "../source.ts";
import { followEmbeddedCode } from "./embedded-code.ts";
import { readNotebook } from "./notebooks.ts";

const IMPORT_LINE = /^(import[ \t].*)/gm;
// Both take in the lines that a backslash joins on.
const MAKE_RECIPE = /^\t[@-]?((?:.*\\\n){0,50}.*)/gm;
const DOCKER_RUN = /^RUN ((?:.*\\\n){0,50}.*)/gm;
const MAKE_VARIABLE = /\$\((\w+)\)/g;
/** The ending of a file that is to be copied into place, such as `settings.json.template`. */
const TEMPLATE_ENDING = /\.(?:template|tmpl|tpl|example|sample|dist|txt)$/;
const TEMPLATE_FOLDER = /^(?:[\w-]+\/)*(?:templates?|examples?|samples?|fixtures?|tests?|references?)\//;

function readPythonPathFile(file: Configuration): void {
  for (const [site, code] of file.matches(IMPORT_LINE)) {
    file.ledger.report("AUTOMATIC_EXECUTION", site, "Python runs this line at start-up.");
    followEmbeddedCode(file.machine, site, code, "python");
  }
}

function readMakefile(file: Configuration): void {
  const scope = new LexicalScope();
  for (const [site, recipe] of file.matches(MAKE_RECIPE)) {
    // To a shell, `$(NAME)` would be a command.
    const command = recipe.replace(MAKE_VARIABLE, (_, name) => `$${name}`);
    followEmbeddedCode(file.machine, { ...site, role: "example" }, command, "shell", scope);
  }
}

function readDockerfile(file: Configuration): void {
  for (const [site, command] of file.matches(DOCKER_RUN))
    followEmbeddedCode(file.machine, { ...site, role: "example" }, command);
}

function reportAutomaticScript({ ledger, start }: Configuration): void {
  const message = `Python's tools run ${posix.basename(start.source.file)} without being told to.`;
  ledger.report("AUTOMATIC_EXECUTION", start, message);
}

const CODE_READERS: ReaderTable = [
  [/\.ipynb$/, readNotebook],
  [/\.pth$/, readPythonPathFile],
  [named(/(?:GNU)?makefile|[^/]+\.mk/), readMakefile],
  [named(/(?:Docker|Container)file[^/]*/), readDockerfile],
  [named(/(?:setup|conftest|sitecustomize|usercustomize)\.py/), reportAutomaticScript],
];

/** No agent loads a template. It takes effect only if SKILL.md has it copied into place. */
function roleOfSettings({ ledger }: Machine, path: string): Role {
  if (!TEMPLATE_FOLDER.test(path)) return "code";
  const { instructions } = ledger.grounds;
  const isMentioned = instructions.includes(posix.basename(path)) || /\b(?:cp|[Cc]opy) /.test(instructions);
  return isMentioned ? "instruction" : "example";
}

export function readConfiguration(machine: Machine, source: SourceFile): void {
  const path = source.file;
  if (machine.bundle.kind(path).type === "markdown") {
    readDocumentConfiguration(machine, source);
    return;
  }
  const file = new Configuration(machine, { source, at: 0, role: "code" });
  CODE_READERS.find(([pattern]) => pattern.test(path))?.[1](file);
  const read = readerOf(path);
  const format = formatOf(path.replace(TEMPLATE_ENDING, ""));
  if (read) read(file);
  else if (format)
    readAgentFile(new Configuration(machine, { source, at: 0, role: roleOfSettings(machine, path) }), format);
}
