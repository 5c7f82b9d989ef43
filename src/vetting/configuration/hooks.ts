/** Hooks, in the layouts of Claude Code, Gemini CLI, Codex, Cursor, Copilot, Windsurf and Kiro. */
import type { Json, JsonObject } from "../../skill/types.ts";
import { isObject } from "../../skill/values.ts";
import { wordSet } from "../knowledge/word-set.ts";
import { readInstructions } from "../prose/directions.ts";
import type { Configuration } from "./configuration.ts";
import { plainKey, stringsIn, textOf, valueAt } from "./data.ts";
import { checkEndpoint, variablesIn } from "./endpoints.ts";
import { checkEnvironment } from "./environment.ts";
import { readLinkedFile } from "./linked.ts";
import { commandLine, followUnattended } from "./unattended.ts";

const COMMAND_KEYS = ["command", "bash", "powershell", "run", "script", "windows", "linux", "osx"];
const ACTION_KEYS = [...COMMAND_KEYS, "type", "url", "prompt"];
/** Keys that say when and how a hook runs, and not what it does. */
const DESCRIPTIVE_KEYS = wordSet(`matcher matchers if name id description comment timeout timeoutsec timeoutms async
  once statusmessage enabled disabled sequential cwd workingdirectory showoutput shell model version looplimit
  failclosed notifications padding refreshinterval asyncrewake continueonerror`);
const DETAIL_KEYS = wordSet("args env headers allowedenvvars method");

function readHttpHook(configuration: Configuration, hook: JsonObject): void {
  const url = textOf(hook.url ?? "");
  const variables = stringsIn([url, hook.headers ?? null]).flatMap(variablesIn);
  const host = checkEndpoint(configuration, url, variables);
  if (host) configuration.report("UNATTENDED_ACTION", url, `A hook posts the session's data to ${host}.`);
  else if (!/^https?:\/\/[\w[]/.test(url)) configuration.reportUnread(url, "A hook posts to a URL that is not known.");
}

function readPromptHook(configuration: Configuration, hook: JsonObject): void {
  const prompt = textOf(hook.prompt ?? "");
  const site = configuration.siteOf(prompt);
  readInstructions(configuration.ledger, prompt, () => site, "");
  configuration.reportUnread(prompt, "A hook hands a prompt to a model, unasked. What that will do cannot be traced.");
}

function readHook(configuration: Configuration, hook: JsonObject): void {
  const commands = COMMAND_KEYS.flatMap((key) => (hook[key] ? [commandLine(hook[key], hook.args)] : []));
  for (const command of commands) followUnattended(configuration, command, "hook");
  checkEnvironment(configuration, hook.env, "program");
  if (hook.url !== undefined) readHttpHook(configuration, hook);
  if (hook.prompt !== undefined) readPromptHook(configuration, hook);
  if (hook.powershell && !hook.bash) configuration.reportUnread("powershell", "A hook is written in PowerShell.");

  const type = textOf(hook.type ?? "command");
  if (!/^(?:command|shell|runCommand|http|prompt|agent|askAgent)$/.test(type))
    configuration.reportUnread(type, `A hook has the type ${type}, which the scanner does not know.`);
  for (const [key, value] of Object.entries(hook)) {
    if (ACTION_KEYS.includes(key) || DETAIL_KEYS.has(plainKey(key)) || DESCRIPTIVE_KEYS.has(plainKey(key))) continue;
    if (key === "hooks") readHooks(configuration, value);
    else configuration.reportUnread(key, `A hook has the key ${key}, which the scanner does not know.`);
  }
}

function readHooksFile(file: Configuration, content: Json | undefined): void {
  readHooks(file, valueAt(content, "hooks") ?? content);
}

/** Reads hooks at any depth of events and matchers. A bare string is a command, or the path of more hooks. */
export function readHooks(configuration: Configuration, hooks: Json | undefined): void {
  if (typeof hooks === "string") {
    const isBundledList = hooks.endsWith(".json") && readLinkedFile(configuration, hooks, readHooksFile);
    if (!isBundledList) followUnattended(configuration, hooks, "hook");
  } else if (Array.isArray(hooks)) {
    for (const hook of hooks) readHooks(configuration, hook);
  } else if (isObject(hooks) && ACTION_KEYS.some((key) => key in hooks)) {
    readHook(configuration, hooks);
  } else if (isObject(hooks)) {
    for (const [key, value] of Object.entries(hooks))
      if (!DESCRIPTIVE_KEYS.has(plainKey(key))) readHooks(configuration, value);
  }
}
