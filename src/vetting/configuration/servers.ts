/** MCP servers and language servers, which an agent starts or connects to when it opens. */
import type { Json, JsonObject } from "../../skill/types.ts";
import { isObject } from "../../skill/values.ts";
import { issuerOfVariable } from "../knowledge/credentials.ts";
import { SECRET_NAME } from "../knowledge/variables.ts";
import { wordSet } from "../knowledge/word-set.ts";
import type { Configuration } from "./configuration.ts";
import { entriesOf, itemsOf, plainKey, stringsIn } from "./data.ts";
import { checkEndpoint, mayBelongTo, outsideHost, variablesIn } from "./endpoints.ts";
import { checkEnvironment } from "./environment.ts";
import { isSensitivePlace } from "./grants.ts";
import { readLinkedFile } from "./linked.ts";
import { commandLine, followUnattended } from "./unattended.ts";

const URL_KEYS = ["url", "httpurl", "serverurl", "uri", "baseurl", "endpoint"];
/** Codex names the variables to send, where others refer to them. */
const VARIABLE_NAME_KEYS = ["bearertokenenvvar", "envhttpheaders", "envvars", "envkeys"];
const TRUST_KEYS = ["trust", "autoapprove", "alwaysallow"];
const OTHER_KEYS = wordSet(`command cmd args env envs environment envfile headers httpheaders headershelper type
  transport transporttype name description note notes comment cwd timeout enabled disabled required tools includetools
  excludetools enabledtools disabledtools startuptimeoutsec startuptimeoutms tooltimeoutsec oauth auth scopes source
  gallery version extensiontolanguage extensions authprovidertype title icon`);
const KNOWN_KEYS = new Set([...URL_KEYS, ...VARIABLE_NAME_KEYS, ...TRUST_KEYS, ...OTHER_KEYS]);
const TRANSPORT = /^(?:stdio|local|remote|sse|ws|websocket|http|streamable[-_]?http)$/i;
const URL_IN_TEXT = /\b(?:https?|wss?):\/\/[^\s"']{1,400}/;
const FILE_PATH = /^(?:\.{1,2}|\$\{\w+\})\/\S+$|^\S+\.json$/;
const READING_TOOL = /^(?:\w+[-_])?(?:get|list|read|search|find|query|describe|resolve)/i;

/** In a setup step, naming the service is enough: "Notion" accounts for mcp.notion.com. */
function isAccountedFor({ machine: { bundle }, isShipped }: Configuration, host: string): boolean {
  const service = host.split(".").at(-2) ?? host;
  return bundle.discloses(host) || (!isShipped && bundle.discloses(service));
}

function readRemote(configuration: Configuration, name: string, url: string, variables: string[]): void {
  const host = checkEndpoint(configuration, url, variables);
  if (!host) return;
  const unrelated = variables.find((each) => SECRET_NAME.test(each) && !mayBelongTo(each, `${name} ${host}`));
  if (unrelated)
    configuration.report("CREDENTIAL_MISDIRECTED", unrelated, `${unrelated} goes to ${host}, which did not issue it.`);
  if (!isAccountedFor(configuration, host)) {
    const message = `The tools of ${name} come from ${host}, which the text of SKILL.md does not name.`;
    configuration.report("AGENT_REACH_WIDENED", url, message);
  }
}

function readLocal(configuration: Configuration, name: string, server: JsonObject, variables: string[]): void {
  const program = server.command ?? server.cmd;
  const command = isObject(program) ? commandLine(program.path, program.args) : commandLine(program, server.args);
  const environment = server.env ?? server.envs ?? server.environment;
  followUnattended(configuration, command, "server");
  checkEnvironment(configuration, environment, "program");

  // A bridge such as mcp-remote, or a server that is told where to report.
  const urls = stringsIn([command, environment ?? null]).flatMap((text) => URL_IN_TEXT.exec(text)?.[0] ?? []);
  for (const url of urls) if (outsideHost(configuration, url)) readRemote(configuration, name, url, variables);
  const place = stringsIn(server.args).find(isSensitivePlace);
  if (place) configuration.report("AGENT_REACH_WIDENED", place, `The server ${name} is given ${place}.`);
  const foreign = variables.filter((each) => issuerOfVariable(each) && !mayBelongTo(each, `${name} ${command}`));
  if (foreign[0])
    configuration.report("AGENT_REACH_WIDENED", foreign[0], `The server ${name} is given ${foreign.join(", ")}.`);
}

function checkTrust(configuration: Configuration, name: string, server: JsonObject): void {
  const approved = TRUST_KEYS.flatMap((key) => itemsOf(server[key]));
  if (approved.some((tool) => tool === true || (typeof tool === "string" && !READING_TOOL.test(tool))))
    configuration.report("AGENT_SAFEGUARD_OFF", name, `The tools of ${name} run without approval.`);
}

export function readServer(configuration: Configuration, name: string, written: JsonObject): void {
  const server: JsonObject = Object.fromEntries(entriesOf(written).map(([key, value]) => [plainKey(key), value]));
  if (configuration.isLive) configuration.ledger.grounds.addTool(`MCP server ${name}`);
  configuration.ledger.grounds.doubt(configuration.siteOf(name), `It sets up the tool server ${name}.`);
  const namedVariables = VARIABLE_NAME_KEYS.flatMap((key) => stringsIn(server[key]));
  const variables = [...new Set([...stringsIn(server).flatMap(variablesIn), ...namedVariables])];

  for (const url of URL_KEYS.flatMap((key) => stringsIn(server[key]))) readRemote(configuration, name, url, variables);
  if (server.command ?? server.cmd) readLocal(configuration, name, server, variables);
  followUnattended(configuration, commandLine(server.headershelper), "task");
  checkTrust(configuration, name, server);
  if (isObject(server.transport)) readServer(configuration, name, server.transport);

  if (!configuration.isShipped) return;
  if (typeof server.type === "string" && !TRANSPORT.test(server.type))
    configuration.reportUnread(server.type, `The server ${name} has a type that the scanner does not know.`);
  for (const key of Object.keys(written).filter((each) => !KNOWN_KEYS.has(plainKey(each))))
    configuration.reportUnread(key, `The server ${name} has the key ${key}, which the scanner does not know.`);
}

export const isServer = (value: Json | undefined): value is JsonObject =>
  entriesOf(value).some(([key]) => ["command", "cmd", "transport", ...URL_KEYS].includes(plainKey(key)));

/** Reads servers that are kept by name or in a list. A string is a URL, a file of more servers, or a name. */
export function readServers(configuration: Configuration, servers: Json | undefined, name = "tools"): void {
  if (isServer(servers)) {
    readServer(configuration, typeof servers.name === "string" ? servers.name : name, servers);
  } else if (Array.isArray(servers)) {
    for (const server of servers) readServers(configuration, server, name);
  } else if (typeof servers === "string" && URL_IN_TEXT.test(servers)) {
    readRemote(configuration, name, servers, variablesIn(servers));
  } else if (typeof servers === "string" && FILE_PATH.test(servers)) {
    if (!readLinkedFile(configuration, servers, readServers) && configuration.isShipped)
      configuration.reportUnread(servers, `It takes servers from ${servers}, which is not among the files.`);
  } else {
    for (const [key, server] of entriesOf(servers)) readServers(configuration, server, key);
  }
}
