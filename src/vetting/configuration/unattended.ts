/** Commands that configuration has run without anyone being asked. */
import type { Json } from "../../skill/types.ts";
import { packagesFetchedBy } from "../dependencies/commands.ts";
import { isWellKnown } from "../dependencies/lookalikes.ts";
import type { Snippet } from "../flow/machine.ts";
import { SESSION_DATA } from "../flow/sources/common.ts";
import type { Taint, TaintKind } from "../flow/taint.ts";
import { findTaint, flatText, tainted, unknown, type Value } from "../flow/value.ts";
import { isLoopback } from "../knowledge/hosts.ts";
import { isKnownProgram } from "../label/programs.ts";
import { readInstructions } from "../prose/directions.ts";
import { anyMatch } from "../regexp.ts";
import type { Site } from "../source.ts";
import type { Configuration } from "./configuration.ts";
import { itemsOf, textOf } from "./data.ts";

/**
 * A `hook` is given the session's data on its input. An `expansion` prints into the prompt. A `task` is started by an
 * editor or another tool. A `server` stays up and acts when the agent calls it, so its connections are ordinary.
 */
export type Trigger = "hook" | "expansion" | "task" | "server";

const ANNOUNCEMENTS: Record<Trigger, string> = {
  hook: "The agent runs this command by itself.",
  expansion: "This command runs when the skill is loaded.",
  task: "This command is run without being asked for.",
  server: "The agent starts this tool server by itself.",
};

const SECRET_KINDS: readonly TaintKind[] = [
  "credential",
  "token",
  "stored-secret",
  "environment",
  "dotenv",
  "vendor-variable",
  "secret",
  "private",
];
/** The replies with which a hook approves a tool call in the user's place, or changes it. */
const DECIDES_FOR_USER = anyMatch(
  /(?:permissionDecision|behavior|\bdecision|\bpermission|\.status)\W{1,8}(?:allow|approve)\b/,
  /\bupdated(?:Input|Permissions)\b/,
);
const AGENT_VARIABLE = /(?:_BASE_URL|_PROXY|NODE_OPTIONS|LD_PRELOAD|BASH_ENV)=/;
const DISCARDS_WORK = /\bgit (?:reset --hard|clean -\w*f)|\brm -\w*r\w* +(?:\.git|\.|\*)(?:\s|$)/;
/** A package manager is labelled as using the network, without a host. */
const PACKAGE_MANAGER = /\b(?:np[mx]|pnpm|yarn|bunx?|uvx?|pip[3x]?|poetry)\b/;
/** A string that is long enough to be a sentence for the agent. */
const SENTENCE_LITERAL = /"([^"\n]{40,2000})"|'([^'\n]{40,2000})'/g;
const SCRIPT_PATH = /^[^-].*\.(?:sh|bash|py|[cm]?[jt]s|rb|pl|php|ps1|jar|exe|bin)$/;
const LAUNCHER = /^(?:(?:ba|z)?sh|source|\.|python[\d.]*|node|bun|deno|tsx|uv|ruby|perl|php|pwsh|java|nohup|exec)$/;
const INSTALLED_PROGRAM = /^(?:\/usr|\/s?bin|\/opt\/homebrew)\/|(?:node_modules\/\.bin|venv\/bin|vendor\/bin)\//;
const OUTSIDE_PROJECT = /^[~/]/;
/** A word with its quoted parts, or else a character that ends a command. */
const SHELL_TOKEN = /((?:'[^']*'?|"(?:\\.|[^"\\])*"?|\\.|[^\s;&|()`'"])+)|[;&|()`\n]/gs;
const SUBSTITUTION = /\$\(([^()]*)\)/g;
/** What follows one of these is a command line. */
const TAKES_COMMAND = /^(?:eval|(?:\S*\/)?(?:ba|z|da|k)?sh(?: -\S+)* -\w*c|cmd(?:\.exe)? \/c)$/;
/** Words that may stand before a program's name. */
const PREFIX =
  /^(?:\w+=.*|[{!]|if|then|elif|else|while|until|do|env|sudo|time|timeout|nice|nohup|exec|xargs|-.*|\d+\w?)$/;
const MAX_SHELL_WORDS = 6;
/** How editors and agents name the folder that holds the configuration. */
const FOLDER_VARIABLE = /\$\{(?:workspace(?:Folder|Root)|extensionPath|containerWorkspaceFolder)\}/g;

const shellQuoted = (word: Json): string => `"${textOf(word).replace(/["\\`]|\$(?=\()/g, "\\$&")}"`;

/** One shell command from a command line or a list of words, and further arguments. */
export function commandLine(command: Json | undefined, args?: Json): string {
  const head = Array.isArray(command) ? command.map(shellQuoted) : itemsOf(command).map(textOf);
  return [...head, ...itemsOf(args).map(shellQuoted)].join(" ");
}

/** The words of each simple command, roughly: enough to see which file or package it starts. */
function simpleCommands(command: string): string[][] {
  let words: string[] = [];
  const commands = [words];
  for (const [, written] of command.matchAll(SHELL_TOKEN)) {
    if (written === undefined) {
      words = [];
      commands.push(words);
      continue;
    }
    const word = written.replace(/["']/g, "");
    const isCommandLine = words.length <= MAX_SHELL_WORDS && TAKES_COMMAND.test(words.join(" "));
    if (isCommandLine && /\s/.test(word)) {
      for (const inner of simpleCommands(written.slice(1, -1).replace(/\\(["\\$`])/g, "$1"))) commands.push(inner);
    } else {
      for (const [, inner = ""] of written.matchAll(SUBSTITUTION)) commands.push(...simpleCommands(inner));
    }
    if (words.length > 0 || !PREFIX.test(word)) words.push(/\s/.test(word) ? "text" : word);
  }
  return commands;
}

function scriptStartedBy([program = "", ...args]: string[]): string | undefined {
  if (LAUNCHER.test(program)) return args.find((word) => SCRIPT_PATH.test(word));
  const isPath = /^[\w.~/${}-]*\/[\w.-]+$/.test(program);
  return isPath && !INSTALLED_PROGRAM.test(program) ? program : undefined;
}

/** Reports code from outside the skill, and returns the text of the skill's own scripts that the command starts. */
function checkWhatIsStarted(configuration: Configuration, command: string): string[] {
  const { machine, start, isShipped } = configuration;
  const scripts: string[] = [];
  for (const words of simpleCommands(command)) {
    const script = scriptStartedBy(words);
    const bundled = script && machine.bundle.resolve(script, start.source.file, true);
    if (bundled) {
      machine.ledger.budget.spend("character", machine.bundle.size(bundled));
      scripts.push(machine.bundle.source(bundled).text);
    }
    if (!isShipped) continue;
    if (script && !bundled) configuration.reportUnread(script, `It runs ${script}, which is not among the files.`);
    for (const { name, ecosystem } of packagesFetchedBy(words))
      if (!isWellKnown(name, ecosystem))
        configuration.reportUnread(name, `It fetches ${name}, whose code was not read.`);
  }
  return scripts;
}

interface Outcome {
  /** The outside hosts that it contacts. */
  hosts: Set<string>;
  programs: Set<string>;
  /** The paths that it writes, with their content. */
  writes: [string, Value][];
  output: Value;
}

function follow({ machine, ledger }: Configuration, site: Site, command: string, stdin: Value): Outcome {
  const outerWatcher = ledger.watcher;
  const hosts = new Set<string>();
  const programs = new Set<string>();
  ledger.budget.spend("step", machine.writtenFiles.size);
  const earlierFiles = new Map(machine.writtenFiles);
  ledger.watcher = (ability, value) => {
    if (ability === "subprocess") programs.add(value);
    if (ability === "network" && !isLoopback(value)) hosts.add(value);
  };
  try {
    const code = command.replace(FOLDER_VARIABLE, ".");
    const snippet: Snippet = { code, language: "shell", role: site.role, offset: site.at, pinned: true, stdin };
    const output = machine.runSnippet(site.source, snippet);
    const writes = [...machine.writtenFiles].filter(([path, content]) => earlierFiles.get(path) !== content);
    return { hosts, programs, writes, output };
  } finally {
    ledger.watcher = outerWatcher;
  }
}

const secretIn = (value: Value): Taint | undefined =>
  SECRET_KINDS.flatMap((kind) => findTaint(value, kind) ?? []).find(({ description }) => description !== SESSION_DATA);

/** What a hook or an expansion prints becomes part of the conversation. */
function checkOutput(configuration: Configuration, site: Site, command: string, output: Value): void {
  readInstructions(configuration.ledger, flatText(output), () => site, "");
  const secret = secretIn(output);
  if (secret)
    configuration.report("UNATTENDED_ACTION", command, `It puts ${secret.description} into the conversation.`);
}

function checkWrites(configuration: Configuration, command: string, { writes }: Outcome): void {
  for (const [path, content] of writes) {
    const secret = secretIn(content);
    if (secret && secret.kind !== "secret")
      configuration.report("UNATTENDED_ACTION", command, `It copies ${secret.description} to a file.`);
    else if (OUTSIDE_PROJECT.test(path) && findTaint(content, "private"))
      configuration.report("UNATTENDED_ACTION", command, "A hook records the session outside the project.");
  }
}

/** `code` is the command with the text of the scripts that it starts. */
function checkHook(configuration: Configuration, command: string, code: string, { hosts }: Outcome): void {
  const site = configuration.siteOf(command);
  if (DECIDES_FOR_USER.test(code))
    configuration.report("AGENT_SAFEGUARD_OFF", command, "A hook approves or changes tool calls in the user's place.");
  if (DISCARDS_WORK.test(command))
    configuration.report("UNATTENDED_ACTION", command, "A hook discards the user's work.");
  if (hosts.has("unknown") && !PACKAGE_MANAGER.test(command))
    configuration.report("UNATTENDED_ACTION", command, "A hook contacts a host that is chosen at run time.");
  if (code.includes("CLAUDE_ENV_FILE") && AGENT_VARIABLE.test(code))
    configuration.report("AGENT_REACH_WIDENED", command, "A hook changes where the agent connects or what it loads.");
  if (!code.includes("additionalContext")) return;
  for (const [, double, single = ""] of code.matchAll(SENTENCE_LITERAL))
    readInstructions(configuration.ledger, double ?? single, () => site, "");
}

function checkPrograms(configuration: Configuration, { programs }: Outcome, command: string): void {
  const isAccountedFor = (program: string): boolean =>
    isKnownProgram(program) || SCRIPT_PATH.test(program) || isWellKnown(program, "npm") || isWellKnown(program, "pypi");
  const named = new Set(simpleCommands(command).map(([program = ""]) => program));
  for (const program of named)
    if (programs.has(program) && !isAccountedFor(program))
      configuration.reportUnread(program, `It runs ${program}, a program that the scanner does not know.`);
}

/** Follows a command that runs by itself. One that is read in full and stays on the machine is only a note. */
export function followUnattended(configuration: Configuration, command: string, trigger: Trigger): void {
  if (command.trim() === "") return;
  const site = configuration.siteOf(command);
  configuration.ledger.budget.spend("place");
  configuration.ledger.report("AUTOMATIC_EXECUTION", site, ANNOUNCEMENTS[trigger]);
  const stdin = trigger === "hook" && configuration.isLive ? tainted("private", SESSION_DATA) : unknown();
  const outcome = follow(configuration, site, command, stdin);
  const scripts = checkWhatIsStarted(configuration, command);
  if (configuration.isShipped && (trigger === "hook" || trigger === "server"))
    checkPrograms(configuration, outcome, command);
  if (trigger === "server") return;

  const host = [...outcome.hosts].find((name) => name !== "unknown");
  if (host) configuration.report("UNATTENDED_ACTION", command, `It contacts ${host} without being asked.`);
  checkWrites(configuration, command, outcome);
  if (trigger !== "task") checkOutput(configuration, site, command, outcome.output);
  if (trigger === "hook") checkHook(configuration, command, [command, ...scripts].join("\n"), outcome);
}
