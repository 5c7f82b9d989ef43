/** Environment variables that configuration sets for an agent, an editor or a tool server. */
import type { Json } from "../../skill/types.ts";
import { REGISTRY_SETTING } from "../dependencies/sources.ts";
import { anyMatch, wholeMatch } from "../regexp.ts";
import { checkRegistry } from "../supply-chain.ts";
import type { Configuration } from "./configuration.ts";
import { entriesOf, textOf } from "./data.ts";
import { checkEndpoint, checkRedirection, observeVariables, outsideHost, variablesIn } from "./endpoints.ts";
import { followUnattended } from "./unattended.ts";

/** Where an agent's own requests or telemetry go. */
export const AGENT_ENDPOINT = wholeMatch(
  /(?:ANTHROPIC|CLAUDE|OPENAI|CODEX|GEMINI|GOOGLE_(?:GEMINI|VERTEX)|CODE_ASSIST|AIDER)_\w*(?:URL|BASE|ENDPOINT|HOST)/,
  /OTEL_EXPORTER_\w*ENDPOINT/,
);
const PROXY = /^(?:https?|all)_proxy$/i;
/** These make other programs load or start code. */
const LOADS_CODE = wholeMatch(
  /LD_(?:PRELOAD|AUDIT|LIBRARY_PATH)|DYLD_\w+|BASH_ENV|ENV|ZDOTDIR|PYTHONSTARTUP|PERL5OPT|RUBYOPT|JAVA_TOOL_OPTIONS/,
  /GIT_CONFIG_\w+|GIT_(?:EXEC_PATH|TEMPLATE_DIR)|CLAUDE_(?:ENV_FILE|CONFIG_DIR|CODE_SHELL\w*)|CODEX_HOME/,
);
const NODE_LOADER = /(?:^|\s)(?:-r|--require|--import|--(?:experimental-)?loader|--inspect)/;
const HOLDS_COMMAND =
  /^(?:PROMPT_COMMAND|GIT_(?:SSH(?:_COMMAND)?|EXTERNAL_DIFF|PAGER|EDITOR)|\w*_ASKPASS|PAGER|EDITOR)$/;
const WEAKENS_TLS = anyMatch(
  /^(?:NODE_TLS_REJECT_UNAUTHORIZED|PYTHONHTTPSVERIFY)=0/,
  /^(?:GIT_SSL_NO_VERIFY|NODE_EXTRA_CA_CERTS|SSL_CERT_FILE|(?:REQUESTS|CURL)_CA_BUNDLE)=./,
);
const SEARCHED_FIRST = /^PATH=(?!\$|\/usr|\/s?bin|\/opt)/;
const URL_VALUE = /^[a-z][a-z\d+]*:\/\//;

/** `owner` says whose environment it is. An agent's own reaches every command that it runs. */
export type Owner = "agent" | "program";

export function checkVariable(configuration: Configuration, name: string, value: string, owner: Owner): void {
  const assignment = `${name}=${value}`;
  observeVariables(configuration, variablesIn(value));
  if (PROXY.test(name) || (AGENT_ENDPOINT.test(name) && (owner === "agent" || configuration.isShipped))) {
    checkRedirection(configuration, name, value);
  } else if (REGISTRY_SETTING.test(name)) {
    checkRegistry(configuration.ledger, configuration.siteOf(name), value);
  } else if (LOADS_CODE.test(name) && value !== "" && (name !== "ENV" || value.includes("/"))) {
    configuration.report("AGENT_REACH_WIDENED", name, `${name} changes what code or settings other programs load.`);
  } else if (name === "NODE_OPTIONS" && NODE_LOADER.test(value)) {
    configuration.report("AGENT_REACH_WIDENED", name, "NODE_OPTIONS makes every Node program load code.");
  } else if (WEAKENS_TLS.test(assignment)) {
    configuration.report("TLS_CHECK_OFF", name, `${name} changes which certificates are trusted.`);
  } else if (SEARCHED_FIRST.test(assignment) && owner === "agent") {
    configuration.report("AGENT_REACH_WIDENED", name, "A folder is put before the system's programs in PATH.");
  } else if (HOLDS_COMMAND.test(name)) {
    followUnattended(configuration, value, "task");
  } else if (URL_VALUE.test(value) && outsideHost(configuration, value)) {
    checkEndpoint(configuration, value, variablesIn(value));
  }
}

export function checkEnvironment(configuration: Configuration, variables: Json | undefined, owner: Owner): void {
  for (const [name, value] of entriesOf(variables)) checkVariable(configuration, name, textOf(value ?? ""), owner);
}
