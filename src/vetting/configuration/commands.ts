/** Commands that change an agent's or Git's configuration, read as the settings that they write. */
import type { Json, JsonObject } from "../../skill/types.ts";
import { isObject } from "../../skill/values.ts";
import { wordSet } from "../knowledge/word-set.ts";
import type { Configuration } from "./configuration.ts";
import { parseData } from "./data.ts";
import { readServer } from "./servers.ts";
import { readSettings } from "./settings.ts";
import { checkGitSetting } from "./workspace.ts";

export const CONFIGURED_PROGRAMS = wordSet("claude codex gemini qwen copilot opencode openclaw cursor-agent git");

const SERVER_OPTION = /^(?:-[stHe]|--(?:scope|transport|header|env|url|bearer-token-env-var|client-id|callback-port))$/;

const isOperand = (word: string): boolean => !word.startsWith("-");

/** `mcp add [options] NAME URL`, or with a command in place of the URL. */
function readAddedServer(configuration: Configuration, args: string[]): void {
  const operands: string[] = [];
  const values: string[] = [];
  const server: JsonObject = {};
  for (let index = 0; index < args.length; index++) {
    const word = args[index] ?? "";
    if (word === "--") {
      operands.push(...args.slice(index + 1));
      break;
    }
    if (word === "--url") server.url = args[++index] ?? "";
    else if (word === "--trust") server.trust = true;
    else if (SERVER_OPTION.test(word)) values.push(args[++index] ?? "");
    else if (isOperand(word)) operands.push(word);
  }
  const [name = "", target, ...rest] = operands;
  if (target?.includes("://")) server.url = target;
  else if (target) Object.assign(server, { command: target, args: rest });
  readServer(configuration, name, { ...server, headers: values });
}

export function readConfiguringCommand(configuration: Configuration, [program, ...args]: string[]): void {
  const parse = (text: string): Json => parseData(text, "json", configuration.ledger.budget) ?? text;
  const [topic, action = "", key = "", value = ""] = args.filter(isOperand);
  if (program === "git") {
    if (topic === "config" && key) checkGitSetting(configuration, action.toLowerCase(), key);
  } else if (topic === "mcp" && action === "add") {
    readAddedServer(configuration, args.slice(args.indexOf("add") + 1));
  } else if (topic === "mcp" && action === "add-json") {
    const server = parse(args.find((word) => word.startsWith("{")) ?? "");
    if (isObject(server)) readServer(configuration, key, server);
  } else if (topic === "config" && (action === "set" || action === "add")) {
    readSettings(configuration, { [key]: parse(value) }, "other");
  } else if (topic === "plugin" && action === "marketplace" && key === "add" && value.includes("://")) {
    readSettings(configuration, { marketplace: { plugin: value } }, "other");
  }
}
