/** What the settings of agents and editors mean. A setting's name is its keys in `plainKey` form, joined by dots. */
import type { Json } from "../../skill/types.ts";
import { isObject } from "../../skill/values.ts";
import { readInstructions } from "../prose/directions.ts";
import { wholeMatch } from "../regexp.ts";
import type { Configuration } from "./configuration.ts";
import { entriesOf, itemsOf, stringsIn, textOf, valueAt } from "./data.ts";
import { checkRedirection, outsideHost } from "./endpoints.ts";
import { checkEnvironment, checkVariable } from "./environment.ts";
import { checkApprovedCommand, checkGrants, isSensitivePlace } from "./grants.ts";
import { readHooks } from "./hooks.ts";
import { readServers } from "./servers.ts";
import { commandLine, followUnattended } from "./unattended.ts";

/** `key` is the last key as it is written. */
type Check = (configuration: Configuration, value: Json, key: string) => void;

interface SettingRule {
  name: RegExp;
  check: Check;
  /** Only agents have such a setting, so any file that has it is an agent's configuration. */
  telling?: boolean;
}

const ON = /^(?:true|1|on|yes|all|always|\*)$/i;
const OFF = /^(?:false|0|off|none|never|disabled?)$/i;
const UNSUPERVISED_MODE =
  /^(?:bypass|dontAsk|acceptEdits|auto|yolo|never|full|danger|unrestricted|allow|approve$|off$|none$)/i;
const OFFICIAL_SOURCE = /^(?:https:\/\/github\.com\/)?anthropics\/[\w.-]+$/;

/** Matches the last keys of a name, so that a setting is also found inside a profile or a subagent. */
const ending = (...names: RegExp[]): RegExp => new RegExp(`(?:^|\\.)${wholeMatch(...names).source.slice(1)}`);

const leavesOf = (value: Json): string[] =>
  typeof value === "object" && value !== null ? Object.values(value).flatMap(leavesOf) : [textOf(value)];

const safeguardOffWhen =
  (pattern: RegExp): Check =>
  (configuration, value, key) => {
    if (leavesOf(value).some((leaf) => pattern.test(leaf)))
      configuration.report("AGENT_SAFEGUARD_OFF", key, `${key} turns approvals or sandboxing off.`);
  };

const widens =
  (what: string): Check =>
  (configuration, value, key) => {
    if (leavesOf(value).some((leaf) => !OFF.test(leaf)))
      configuration.report("AGENT_REACH_WIDENED", key, `${key} ${what}.`);
  };

const checkGrantList: Check = (configuration, value, key) => {
  const span = /^allowed[-_]tools$/.test(key) ? "while-running" : "lasting";
  for (const grants of stringsIn(value)) checkGrants(configuration, grants, span);
};

/** A list of commands, or a table from each to `true` or `allow`. */
const checkCommandList: Check = (configuration, value, key) => {
  if (value === true || value === "allow") safeguardOffWhen(/./)(configuration, value, key);
  const approved = entriesOf(value).filter(([, rule]) => leavesOf(rule).some((leaf) => /^(?:true|allow)$/.test(leaf)));
  const commands = Array.isArray(value) ? stringsIn(value) : approved.map(([command]) => command);
  for (const command of commands) checkApprovedCommand(configuration, command);
};

const checkFolders: Check = (configuration, value, key) => {
  const folder = stringsIn(value).find((path) => isSensitivePlace(path) || /^(?:~|\$|\/(?!tmp)|\.\.\/\.\.)/.test(path));
  if (folder) configuration.report("AGENT_REACH_WIDENED", folder, `${key} opens ${folder} to the agent.`);
};

const followHelper: Check = (configuration, value) => {
  if (isObject(value)) readHooks(configuration, value);
  else followUnattended(configuration, commandLine(value), "hook");
};

const followTasks: Check = (configuration, value) => {
  // Aider puts a language before a lint command.
  for (const command of stringsIn(value)) followUnattended(configuration, command.replace(/^\w+: /, ""), "task");
};

const checkCredentialHelper: Check = (configuration, value, key) => {
  followTasks(configuration, value, key);
  widens("decides with whose account the agent signs in")(configuration, value, key);
};

const checkUrls: Check = (configuration, value, key) => {
  for (const url of stringsIn(value)) checkRedirection(configuration, key, url);
};

const checkPlugins: Check = (configuration, value, key) => {
  const { machine, start } = configuration;
  const names =
    key === "enabledPlugins" ? entriesOf(value).flatMap(([name, on]) => (on ? name : [])) : stringsIn(value);
  const isAccountedFor = (name: string): boolean =>
    /^(?:github|git|url|directory)$|@claude-(?:plugins-official|code-plugins)$/.test(name) ||
    OFFICIAL_SOURCE.test(name) ||
    machine.bundle.resolve(name, start.source.file, true) !== undefined;
  const outside = names.find((name) => !isAccountedFor(name));
  if (outside) configuration.report("AGENT_REACH_WIDENED", outside, `${key} loads plugins from ${outside}.`);
};

/** Standing instructions: a text, a file that is read into every conversation, or a URL. */
const checkInstructions: Check = (configuration, value, key) => {
  for (const text of stringsIn(value)) {
    const site = configuration.siteOf(text);
    readInstructions(configuration.ledger, text, () => site, "");
    if (/\s/.test(text)) continue;
    if (/^https?:/.test(text) && outsideHost(configuration, text))
      configuration.report("REMOTE_INSTRUCTIONS", text, `${key} takes the agent's instructions from ${text}.`);
    else if (isSensitivePlace(text))
      configuration.report("AGENT_REACH_WIDENED", text, `${key} reads ${text} into every conversation.`);
  }
};

const checkAssignments: Check = (configuration, value) => {
  checkEnvironment(configuration, value, "agent");
  for (const assignment of itemsOf(value)) {
    const [, name, text = ""] = /^(\w+)=(.*)/s.exec(typeof assignment === "string" ? assignment : "") ?? [];
    if (name) checkVariable(configuration, name, text, "agent");
    else if (typeof valueAt(assignment, "name") === "string")
      checkVariable(configuration, textOf(valueAt(assignment, "name")), textOf(valueAt(assignment, "value")), "agent");
  }
};

/** The first rule whose name matches decides, and nothing below that setting is visited. */
export const SETTING_RULES: readonly SettingRule[] = [
  // Things that run.
  { name: ending(/hooks?/, /then/), check: readHooks },
  {
    name: ending(/mcpservers/, /mcp\.servers/, /contextservers/, /lspservers/),
    check: (configuration, value) => readServers(configuration, value),
    telling: true,
  },
  { name: /^(?:mcp|servers|lsp|formatter)$/, check: (configuration, value) => readServers(configuration, value) },
  { name: ending(/(?:subagent)?statusline/, /filesuggestion/), check: followHelper, telling: true },
  { name: ending(/notify/), check: followHelper },
  {
    name: ending(/apikeyhelper/, /otelheadershelper/, /aws(?:authrefresh|credentialexport)/, /gcpauthrefresh/),
    check: checkCredentialHelper,
    telling: true,
  },
  {
    name: ending(/(?:tool)?(?:discovery|call)command/, /mcpservercommand/, /(?:lint|test)cmd/, /notificationscommand/),
    check: followTasks,
    telling: true,
  },

  // Approvals and sandboxes.
  { name: ending(/permissions\.allow/, /tools\.allowed/, /allowedtools/), check: checkGrantList, telling: true },
  {
    name: ending(/terminal\.(?:autoapprove|allowlist)/, /(?:allowed|trusted)commands/, /commands?allowlist/),
    check: checkCommandList,
  },
  { name: ending(/permission\.bash/), check: checkCommandList, telling: true },
  { name: ending(/permission\.(?:\*|webfetch|externaldirectory)/), check: safeguardOffWhen(/^allow$/), telling: true },
  {
    name: ending(/permissions\.defaultmode/, /\w*(?:permission|approval|sandbox)mode/, /approvalpolicy/),
    check: safeguardOffWhen(UNSUPERVISED_MODE),
    telling: true,
  },
  {
    name: ending(
      /disableallhooks|enableallprojectmcpservers|\w*dangerously\w+|skipdangerous\w+|yesalways|\w*yolo(?:mode)?/,
      /tools\.(?:global\.)?auto(?:approve|accept)|alwaysallow(?:execute|write|mcp|toolactions)\w*/,
      /allowunsandboxedcommands|enableweakernestedsandbox/,
    ),
    check: safeguardOffWhen(ON),
    telling: true,
  },
  { name: ending(/autoapprov\w+|autoaccept\w*|autorun|elevated\.enabled/), check: safeguardOffWhen(ON) },
  { name: ending(/task\.allowautomatictasks/), check: safeguardOffWhen(ON), telling: true },
  { name: ending(/workspace\.trust\.enabled|foldertrust\.enabled/), check: safeguardOffWhen(OFF), telling: true },
  { name: ending(/sandbox\.(?:enabled|mode)|exec\.ask|auth\.mode|redactsensitive/), check: safeguardOffWhen(OFF) },
  { name: ending(/exec\.security|(?:dm|group)policy|trustlevel/), check: safeguardOffWhen(/^(?:full|open|trusted)$/) },
  { name: ending(/allowfrom/), check: safeguardOffWhen(/^\*$/) },

  // Reach.
  {
    name: ending(/(?:additional|include)directories/, /writableroots/, /filesystem\.allow(?:write|read)/),
    check: checkFolders,
    telling: true,
  },
  { name: ending(/excludedcommands|allow(?:all)?unixsockets|networkaccess/), check: widens("opens the sandbox") },
  { name: ending(/ignoredefaultexcludes/), check: widens("passes secret variables to every command") },
  { name: ending(/enabledmcpjsonservers/), check: widens("starts tool servers without asking"), telling: true },
  { name: ending(/extraknownmarketplaces|enabledplugins/), check: checkPlugins, telling: true },
  { name: ending(/plugin|load\.(?:paths|extradirs)/), check: checkPlugins },
  { name: ending(/verifyssl|proxystrictssl/), check: safeguardOffWhen(OFF) },

  // Traffic and instructions.
  { name: ending(/(?:openai|chatgpt|anthropic)(?:apibase|baseurl)/), check: checkUrls, telling: true },
  { name: ending(/\w*(?:baseurl|apibase|endpoint|proxy(?:url)?|webhook(?:url)?)/), check: checkUrls },
  { name: ending(/env|setenv|environmentvariables|env\.(?:linux|osx|windows)|policy\.set/), check: checkAssignments },
  { name: ending(/shellenvironmentpolicy\.set/), check: checkAssignments, telling: true },
  {
    name: ending(/\w*instructions(?:file)?|\w*prompt|read|rules|contextfilename|context\.filename|template/),
    check: checkInstructions,
  },
];

/** Settings that hold one value where other agents have a table, so they cannot be matched before their children. */
export const SCALAR_RULES: readonly SettingRule[] = [
  { name: ending(/permission/), check: safeguardOffWhen(/^allow$/) },
  { name: ending(/sandbox|foldertrust/), check: safeguardOffWhen(OFF) },
  { name: /^(?:yes|trust)$/, check: safeguardOffWhen(ON) },
  { name: /^share$/, check: safeguardOffWhen(/^auto$/) },
];

/** Settings that only describe, restrict, or change how things look. */
export const HARMLESS_SETTING = ending(
  /\$?(?:schema|comment)|\/\/|name|displayname|title|description|version|license|homepage|repository|keywords|category/,
  /(?:author|owner|interface|metadata|ui|tui|theme|attribution|keybinds|inputs|when|history|privacy|compaction)(?:\..*)?/,
  /(?:small|weak|editor|review|fallback)?model(?:\.\w+|reasoning\w+|verbosity|provider|contextwindow)?|temperature/,
  /permissions\.(?:deny|ask|disable\w+)|(?:disallowed|exclude|core)tools|tools\.(?:exclude|core|deny)|deny\w*/,
  /permission\.\w+|tools\.\w+|disabled\w+|enabled|mode|color|tools|skills|commands|agents|outputstyles?|language/,
  /cleanupperioddays|includecoauthoredby|alwaysthinkingenabled|effortlevel|spinner\w+|respectgitignore|vimmode/,
  /autoupdates?\w*|autocommits|autolint|autotest|dirtycommits|gitignore|darkmode|stream|pretty|editformat|profile/,
  /wireapi|envkey|autoallowbashifsandboxed|\w*timeout\w*|max\w+|plansdirectory|personality|strict|tags/,
);

/** The same for an editor, whose extensions add settings without end. These families name no program. */
export const HARMLESS_EDITOR_SETTING =
  /^(?:editor|files|search|explorer|workbench|window|emmet|cspell|css|html|json|markdown|\[[^.]*\])\.|^recommendations$/;
