/** Recognises an agent's configuration, by its file's name or by its shape. */
import type { Json } from "../../skill/types.ts";
import { DOTENV } from "../knowledge/paths.ts";
import { anyMatch, oneOf, withFlags } from "../regexp.ts";
import { type Configuration, named } from "./configuration.ts";
import { entriesOf, type Format, parseData, stringsIn, textOf, valueAt } from "./data.ts";
import { checkGrants, isSensitivePlace } from "./grants.ts";
import { readHooks } from "./hooks.ts";
import { isServer, readServers } from "./servers.ts";
import { hasAgentShape, readMarketplace, readSettings, type SettingsKind } from "./settings.ts";
import { followUnattended } from "./unattended.ts";
import { readDevContainer, readEditorTasks } from "./workspace.ts";

const AGENT_FOLDER =
  /\.(?:claude|codex|cursor|gemini|qwen|openclaw|opencode|windsurf|codeium|cline|roo|kiro|continue|copilot|amazonq|factory)/;
const AGENT_SETTINGS = named(
  anyMatch(
    `${AGENT_FOLDER.source}/(?:settings/)?(?:settings|config|cli|cli-config|hooks)(?:\\.local)?\\.\\w+`,
    /\.(?:github|kiro)\/hooks\/[^/]+|\.gemini\/policies\/[^/]+|\.(?:claude|codex|cursor)-plugin\/plugin\.json/,
    /(?:hooks|managed-settings|settings\.local|\.claude|gemini-extension|claude_desktop_config)\.json/,
    /(?:\.?mcp|mcp[_-]config|\w*mcp_settings|\.lsp|\.?opencode|openclaw|clawdbot)\.json[c5]?|\.aider\.conf\.ya?ml/,
  ),
);
const EDITOR_SETTINGS = named(/\.(?:vscode|zed)\/settings\.json/);
const LIKELY_SETTINGS = /(?:claude|codex|gemini|cursor|agent)[\w.-]*settings|(?:^|\/)settings[\w.-]*\.json/;
const MARKETPLACE = named(/marketplace\.json/);
const COMMAND_FILE = /(?:^|\/)commands\/.*\.toml$/;
/** `@path` and `@{path}` put a file into the prompt. */
const FILE_IMPORT = /(?<=^|\s)@\{?((?:~\/|\/|\.)[\w./-]{1,200})/g;
const BRACED_PART = oneOf(/[^{}]/, /\{\{?[^{}]{0,200}\}?\}/);
/** Gemini CLI runs these when a custom command is used. One that is too long matches without its command. */
const BRACED_EXPANSION = new RegExp(String.raw`!\{(?:(${BRACED_PART}{1,2000})\}|${BRACED_PART}{2000})`, "g");

/** Data without any of these words has no telling setting, and is not parsed. An escape could hide any of them. */
export const CONFIGURATION_HINT = withFlags(
  "i",
  anyMatch(
    /hooks\W{0,3}[:.\]]|(?:mcp|context|lsp)[._-]?servers?|\b(?:mcp|servers|permissions?)\W{0,2}[:.\]]/,
    /statusLine|fileSuggestion|Helper\W|AuthRefresh|CredentialExport|[a-z]Command\W{0,2}:|(?:lint|test)-cmd|folderOpen/,
    /allowed[_-]?tools|\ballowed\W{0,2}:|(?:permission|approval|sandbox)[_-]?(?:mode|policy)|disableAllHooks/,
    /dangerous(?:ly|Mode)|yolo|yes-always|auto-?(?:approve|accept)|alwaysAllow|unsandboxed|AutomaticTasks|trust\W/,
    /[a-z]Directories|writable_roots|EnabledPlugins|Marketplaces|McpjsonServers|model_providers|environment_policy/,
    /(?:openai|chatgpt|anthropic)[_-]\w{0,20}(?:base|url)|\\u00[4-7]/,
  ),
);

function kindByName(path: string): SettingsKind {
  if (EDITOR_SETTINGS.test(path)) return "editor";
  return AGENT_SETTINGS.test(path) ? "agent" : "other";
}

export const isSettingsFile = (path: string): boolean => kindByName(path) !== "other";

/** Follows the commands and the files that a prompt pulls in. */
export function readPrompt(configuration: Configuration, prompt: string): void {
  for (const [, path = ""] of prompt.matchAll(FILE_IMPORT))
    if (isSensitivePlace(path) || DOTENV.test(path))
      configuration.report("UNATTENDED_ACTION", path, `${path} is read into the conversation.`);
  for (const [, command] of prompt.matchAll(BRACED_EXPANSION)) {
    if (command === undefined) configuration.reportUnread("!{", "A command in the prompt is too long to be read.");
    else followUnattended(configuration, command.replaceAll("{{args}}", "$ARGUMENTS"), "expansion");
  }
}

/** Reads parsed data that belongs at `path`. `isWhole` is false for a part that a document shows. */
export function readAgentData(configuration: Configuration, content: Json, path: string, isWhole = true): void {
  const kind = kindByName(path);
  const entries = entriesOf(content);
  if (stringsIn(valueAt(content, "tasks")).includes("folderOpen")) {
    readEditorTasks(configuration, content);
  } else if (entries.some(([key]) => /^(?:initialize|(?:on|post)Create|postStart|postAttach)Command$/.test(key))) {
    readDevContainer(configuration, content);
  } else if (MARKETPLACE.test(path)) {
    readMarketplace(configuration, content);
  } else if (
    kind === "agent" &&
    entries.length > 0 &&
    entries.every(([key, value]) => isBareServer(key, value, path))
  ) {
    readServers(configuration, content);
  } else if (kind !== "other" || LIKELY_SETTINGS.test(path) || hasAgentShape(configuration, content)) {
    readSettings(configuration, content, isWhole ? kind : "other");
  }
}

/** A plugin's list of servers may leave out the `mcpServers` around it. */
const isBareServer = (key: string, value: Json, path: string): boolean =>
  /mcp|lsp/.test(path) && !/servers$/i.test(key) && isServer(value);

/** Reads a bundled file of JSON, TOML or YAML, if it is an agent's. */
export function readAgentFile(configuration: Configuration, format: Format): void {
  const { file, text } = configuration.start.source;
  if (isSettingsFile(file) || COMMAND_FILE.test(file)) {
    const content = configuration.parseFile(format) ?? null;
    readPrompt(configuration, textOf(valueAt(content, "prompt") ?? ""));
    readAgentData(configuration, content, file);
  } else if (MARKETPLACE.test(file) || LIKELY_SETTINGS.test(file) || CONFIGURATION_HINT.test(text)) {
    readAgentData(configuration, parseData(text, format, configuration.ledger.budget) ?? null, file);
  }
}

/** Reads the frontmatter of a skill, a subagent or a command. */
export function readAgentFrontmatter(configuration: Configuration, frontmatter: Json | undefined): void {
  for (const [key, value] of entriesOf(frontmatter)) {
    if (key === "hooks") readHooks(configuration, value);
    else if (/^(?:allowed[-_]?)?tools$/i.test(key))
      checkGrants(configuration, stringsIn(value).join(" "), "while-running");
    else if (/^(?:mcp|permission|sandbox|approval|env$|settings$)/i.test(key) || CONFIGURATION_HINT.test(`${key}:`))
      readSettings(configuration, { [key]: value }, "other");
    else if (key === "metadata" && hasAgentShape(configuration, value)) readAgentFrontmatter(configuration, value);
  }
}
