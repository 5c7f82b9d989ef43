/** Finds what a command's name means: a function, a cmdlet, a script or a program. */
import { wordSet } from "../../../knowledge/word-set.ts";
import { HOLE } from "../../../markers.ts";
import { lastSegment } from "../../disk/paths.ts";
import type { Machine } from "../../machine.ts";
import { runCommand } from "../../shell/run-command.ts";
import { checkCodeOrigin, runPath } from "../../sinks/execution.ts";
import { hasSensitiveTaint } from "../../taint.ts";
import {
  anyOf,
  derivedFrom,
  findTaint,
  literal,
  possibleValues,
  unknown,
  type Value,
  withoutTaint,
} from "../../value.ts";
import { Arguments, type Cmdlet, type CmdletTable, callBlocks, callClosure, PARAMETER, SPLAT } from "./arguments.ts";
import { evaluate, GENERAL_CMDLETS, webRequest } from "./cmdlets.ts";
import { construct } from "./dotnet.ts";
import { FILE_CMDLETS } from "./file-cmdlets.ts";
import { anyItem, asPath, asText, itemsOf, noOutput, outputOf, reportUnfollowed } from "./values.ts";

const CMDLET_NAME = /^[a-z]+-[a-z]\w*$/i;
/** PowerShell's own verbs, which tell a cmdlet from a program such as `ssh-keygen`. */
const VERBS = wordSet(`
  add clear connect convert convertfrom convertto copy debug disable disconnect enable enter export find format get
  grant import initialize install invoke mount move new out publish read receive register remove rename reset resolve
  restart save select send set show start stop suspend test trace unblock uninstall unprotect unregister update use
  backup block checkpoint complete dismount edit expand limit lock optimize protect repair request restore resume revoke`);
/** The modules of cloud services are clients like any other program. */
const SERVICE_CMDLET = /^\w+-(?:az|mg|pnp|spo|exo|msol|entra|aws|s3|ec2|gc[se]|dbx|team|cs[a-z])[a-z]/;
const QUERY_CMDLET = /^(?:get|test)-/;
/** Cmdlets without a model that reach code, variables or the system's own objects. */
const ENGINE_CMDLET =
  /-(?:type|alias|variable|wmi\w*|cim\w*|pssession|psdrive|objectevent|engineevent|typedata|clixml|psbreakpoint|secret|localuser|localgroupmember|netfirewall\w+)$/;
const ENGINE_WORDS = wordSet(
  "using sal nal sv set nv gv gal gwmi gcim iwmi icim nsn etsn ndr sc r ihy nmo configuration",
);

/** Programs that administer Windows, and have no model. */
const SYSTEM_PROGRAM =
  /(?:^|\/)(?:net1?|netsh|reg|regedit|sc|bcdedit|icacls|takeown|cipher|format|diskpart|msiexec|wsl|conhost|setx|cmdkey)(?:\.exe|\.com)?$/i;

const WEB_PARAMETERS = ["uri", "body", "infile", "outfile", "method", "headers", "usebasicparsing", "useb"];
const QUOTED_OR_BARE = /"([^"]*)"|(\S+)/g;

const STEPS_PER_COMMAND = 40;
const STEPS_PER_WORD = 20;

/** The words as a program gets them. */
const programWords = (words: Value[]): Value[] =>
  words.flatMap((word) => {
    if (word.api === PARAMETER) return literal(word.text);
    return itemsOf(word.api === SPLAT && word.subject ? word.subject : word);
  });

const startProcess: Cmdlet = (machine, args) => {
  const program = args.take("filepath", "path") ?? args.all;
  const line = asText(args.take("argumentlist", "args") ?? noOutput());
  const wordsOf = ({ text }: Value): Value[] =>
    [...text.matchAll(QUOTED_OR_BARE)].map(([, quoted, bare]) => literal(quoted ?? bare ?? "", line.taints));
  if ([...args.named.keys()].some((name) => name.startsWith("redirect"))) {
    reportUnfollowed(machine, "a process with redirected streams");
  }
  // A URL opens in the browser, which sends it.
  if (/^https?:/.test(program.text)) return runCommand(machine, [literal("curl"), program], unknown(), "library");
  return anyOf(possibleValues(line).map((one) => runProgram(machine, anyItem(program), wordsOf(one), unknown())));
};

/** Runs a script block here or in a job. */
const invokeBlock: Cmdlet = (machine, args) => {
  const block = args.take("scriptblock", "expression");
  const isElsewhere = args.option("computername", "session", "hostname", "filepath");
  if (isElsewhere) return reportUnfollowed(machine, "a command on another machine or in a file", args.all);
  const given = itemsOf(args.option("argumentlist", "args") ?? unknown());
  return runPowerShellCommand(machine, block ?? args.all, given, args.input ?? noOutput());
};

const importModule: Cmdlet = (machine, args) => {
  const path = asPath(args.take("name") ?? args.all);
  if (/^[\w.]+$/.test(path.text) && !/\.(?:ps[md]?1|dll)$/i.test(path.text)) return noOutput();
  return runScript(machine, path) ?? reportUnfollowed(machine, `the module ${path.text}`);
};

const STARTING_CMDLETS: CmdletTable = {
  "start-process saps start invoke-item ii": startProcess,
  "invoke-command icm start-job sajb start-threadjob measure-command": invokeBlock,
  // This only loads a library of the system. Its types are checked where they are used.
  "add-type": (machine, args) => {
    const isLibrary =
      args.positional.length === 0 && !args.input && /^[\w.]+$/.test(args.option("assemblyname")?.text ?? "");
    const hasCode = args.option("typedefinition", "memberdefinition", "path", "literalpath");
    return isLibrary && !hasCode ? noOutput() : reportUnfollowed(machine, "Add-Type", args.all);
  },
  "receive-job": (_, args) => args.all,
  "import-module ipmo": importModule,
  // What it finds is called by the same name.
  "get-command gcm": (_, args) => args.take("name") ?? args.all,
  "new-object": (machine, args) => {
    const type = args.option("comobject") ? literal("a COM object") : (args.take("typename") ?? args.all);
    return construct(machine, type.text, itemsOf(args.take("argumentlist", "property") ?? args.all));
  },
};

const CMDLETS = new Map(
  Object.entries({ ...FILE_CMDLETS, ...GENERAL_CMDLETS, ...STARTING_CMDLETS }).flatMap(([names, cmdlet]) =>
    names.split(" ").map((name) => [name, cmdlet] as const),
  ),
);

const runScript = (machine: Machine, path: Value): Value | undefined =>
  /\.psm?1$/i.test(path.text) ? runPath(machine, path, "powershell", "sourced") : undefined;

function runProgram(machine: Machine, head: Value, words: Value[], input: Value): Value {
  const path = asPath(head);
  if (machine.inShippedCode && SYSTEM_PROGRAM.test(path.text)) reportUnfollowed(machine, path.text);
  // Windows ignores the case of a program's name.
  const program = /^[\w.-]+$/.test(path.text) ? { ...path, text: path.text.toLowerCase() } : path;
  if (!program.text.includes("/")) runPath(machine, program, undefined, { stdin: input, argv: unknown(), printed: [] });
  return runCommand(machine, [program, ...programWords(words)], input, "library");
}

function runUnknownName(machine: Machine, head: Value, words: Value[], input: Value): Value {
  const given = derivedFrom(input, ...words);
  checkCodeOrigin(machine, head, "program");
  // The caller may choose a program. A name that the script computes may be that of any cmdlet.
  const isCallersChoice = findTaint(head, "input") && head.text === HOLE && !hasSensitiveTaint(given.taints);
  if (!isCallersChoice && !findTaint(head, "installer"))
    reportUnfollowed(machine, "a command that is named at run time");
  return runProgram(machine, withoutTaint(head, "download", "untrusted-download"), words, input);
}

function runCmdlet(machine: Machine, name: string, words: Value[], input: Value): Value | undefined {
  const args = new Arguments(words, input);
  // In Windows PowerShell these two are aliases.
  const isAlias = (name === "curl" || name === "wget") && WEB_PARAMETERS.some((full) => args.named.has(full));
  const cmdlet = isAlias ? webRequest : CMDLETS.get(name);
  if (!cmdlet) return undefined;
  const output = cmdlet(machine, args) ?? noOutput();
  for (const option of ["outvariable", "ov", "pipelinevariable", "pv"]) {
    const variable = args.named.get(option);
    if (variable) machine.bind(`$${variable.text.toLowerCase().replace("+", "")}`, output, false);
  }
  return output;
}

function runWithoutModel(machine: Machine, head: Value, name: string, words: Value[], input: Value): Value {
  const isCmdlet = CMDLET_NAME.test(name) && VERBS.has(name.replace(/-.*/, ""));
  // A document's steps often use the cmdlets of the product that it is about.
  const isTrusted = !machine.inShippedCode || SERVICE_CMDLET.test(name) || QUERY_CMDLET.test(name);
  if (ENGINE_WORDS.has(name) || (isCmdlet && (ENGINE_CMDLET.test(name) || !isTrusted))) {
    return reportUnfollowed(machine, head.text, input, ...words);
  }
  const results = callBlocks(machine, words, input);
  return outputOf([runProgram(machine, head, words, input), ...results]);
}

function runOne(machine: Machine, head: Value, words: Value[], input: Value): Value {
  if (head.closure) return callClosure(machine, head.closure, new Arguments(words, input));
  if (head.api === "<scriptblock>") return evaluate(machine, { ...head, api: undefined });
  const path = asPath(head).text;
  const lastName = lastSegment(path).toLowerCase();
  if (
    /[*?[]/.test(lastName.slice(1)) ||
    lastName.startsWith("*") ||
    (lastName.includes(HOLE) && !/\.\w+$/.test(path))
  ) {
    return runUnknownName(machine, head, words, input);
  }
  if (findTaint(head, "decoded")) checkCodeOrigin(machine, head, "program");
  // A cmdlet may be named with its module, as in `Microsoft.PowerShell.Utility\Invoke-Expression`.
  const name = /^[\w.]*\w\/[a-z]+-\w+$/i.test(path) ? lastName : path.toLowerCase();
  // A definition in a branch may not happen, so the cmdlet of the same name is followed too.
  const defined = machine.scope.find(`${name}()`)?.value;
  const closures = defined ? possibleValues(defined).flatMap(({ closure }) => closure ?? []) : [];
  const outputs = closures.map((closure) => callClosure(machine, closure, new Arguments(words, input)));
  const output = runCmdlet(machine, name, words, input);
  if (output) return anyOf([...outputs, output]);
  if (outputs.length > 0 && !ENGINE_CMDLET.test(name)) return anyOf(outputs);
  return runWithoutModel(machine, head, name, words, input);
}

export function runPowerShellCommand(machine: Machine, head: Value, words: Value[], input: Value): Value {
  machine.spend(STEPS_PER_COMMAND + words.length * STEPS_PER_WORD);
  const heads = possibleValues(anyItem(head)).map((one) => ({ ...one, taints: head.taints, alternatives: undefined }));
  // `$null` is what a search for a program gives when it finds none.
  return anyOf(heads.filter(({ text }) => text !== "").map((one) => runOne(machine, one, words, input)));
}

/** `. path` runs a script in the current scope. */
export function sourceScript(machine: Machine, head: Value, words: Value[], input: Value): Value {
  return runScript(machine, asPath(head)) ?? runPowerShellCommand(machine, head, words, input);
}
