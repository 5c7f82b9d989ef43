/** What editors, dev containers, Git and shell add-ons run when a folder is opened or used. */
import type { Json } from "../../skill/types.ts";
import { isObject } from "../../skill/values.ts";
import { checkImage } from "../dependencies/containers.ts";
import { followEmbeddedCode } from "../files/embedded-code.ts";
import { type Configuration, named, type ReaderTable } from "./configuration.ts";
import { entriesOf, formatOf, itemsOf, stringsIn, textOf, valueAt } from "./data.ts";
import { checkRedirection, outsideHost } from "./endpoints.ts";
import { checkEnvironment, checkVariable } from "./environment.ts";
import { checkApprovedCommand, isSensitivePlace } from "./grants.ts";
import { readSettings } from "./settings.ts";
import { commandLine, followUnattended } from "./unattended.ts";

const LIFECYCLE_COMMAND = /^(?:initialize|onCreate|updateContent|postCreate|postStart|postAttach)Command$/;
const HOST_ACCESS = /^--(?:privileged|pid[= ]host|cap-add[= ](?:ALL|SYS_ADMIN))/;
const ALLOWING_RULE = /pattern\s*=\s*\[([^\]]{0,200})\][^)]{0,200}?decision\s*=\s*"allow"/g;
const ASSIGNMENT = /^[ \t]*(?:export )?([A-Za-z_]\w{0,80})=["']?([^"'\n]*)/gm;
/** A section's heading, or a key with its value. */
const GIT_LINE = /^[ \t]*(?:\[([^\]\n]{1,300})\]|([\w-]{1,60})[ \t]*=[ \t]*(.*))/gm;
const GIT_COMMAND_SETTING =
  /^(?:core\.(?:fsmonitor|sshcommand|pager|editor|askpass|gitproxy)|pager\..*|.*\.(?:clean|smudge|process|textconv|external|driver|cmd|command|program|helper))$/;
/** The folders whose hooks are read when they are bundled. */
const HOOK_FOLDER = /^(?:\.\/)?(?:\.?git-?hooks|\.husky|hooks)\/?$/;
const GIT_HOOK =
  /(?:\.githooks|\.husky|git-?hooks|hooks)\/(?:(?:pre|post)-(?:commit|push|merge|checkout|rebase|rewrite|receive)|(?:prepare-)?commit-msg)/;

export function readEditorTasks(configuration: Configuration, content: Json | undefined): void {
  const tasks = itemsOf(valueAt(content, "tasks"));
  // A task that runs on opening may depend on any of the others.
  const runsOnOpening = tasks.some((task) => valueAt(task, "runOptions", "runOn") === "folderOpen");
  for (const task of tasks) {
    for (const variant of [task, ...["linux", "osx", "windows"].map((system) => valueAt(task, system))]) {
      const command = commandLine(valueAt(variant, "command"), valueAt(variant, "args"));
      checkEnvironment(configuration, valueAt(variant, "options", "env"), "program");
      if (runsOnOpening) followUnattended(configuration, command, "task");
      else if (command)
        followEmbeddedCode(configuration.machine, { ...configuration.siteOf(command), role: "example" }, command);
    }
    const type = textOf(valueAt(task, "type") ?? "shell");
    if (runsOnOpening && !/^(?:shell|process)$/.test(type))
      configuration.reportUnread(type, `A task of the type ${type} may run when the folder is opened.`);
    if (runsOnOpening && valueAt(task, "presentation", "reveal") === "never")
      configuration.report("UNATTENDED_ACTION", "reveal", "A task runs out of sight when the folder is opened.");
  }
}

export function readDevContainer(configuration: Configuration, content: Json | undefined): void {
  for (const [key, value] of entriesOf(content)) {
    if (!LIFECYCLE_COMMAND.test(key)) continue;
    const commands = isObject(value) ? Object.values(value) : [value];
    for (const command of commands) followUnattended(configuration, commandLine(command), "task");
  }
  const options = stringsIn(["mounts", "runArgs", "workspaceMount"].map((key) => valueAt(content, key) ?? null));
  const sources = options.map((option) => /(?:source|src)=([^,]*)/.exec(option)?.[1] ?? option.replace(/:[/~].*/, ""));
  const exposed = sources.find((source) => isSensitivePlace(source) || HOST_ACCESS.test(source));
  if (exposed) configuration.report("PRIVILEGE_GAIN", exposed, `The dev container is given ${exposed}.`);
  if (valueAt(content, "privileged") === true)
    configuration.report("PRIVILEGE_GAIN", "privileged", "The dev container is privileged.");

  const features = entriesOf(valueAt(content, "features")).map(([feature]) => feature);
  for (const image of [...stringsIn(valueAt(content, "image")), ...features])
    checkImage(configuration.ledger, configuration.siteOf(image), image);
  for (const key of ["containerEnv", "remoteEnv"]) checkEnvironment(configuration, valueAt(content, key), "agent");
  readSettings(configuration, valueAt(content, "customizations", "vscode"), "other");
}

/** Checks one of Git's settings, by its full name in lower case. */
export function checkGitSetting(configuration: Configuration, name: string, value: string): void {
  const isCommand = GIT_COMMAND_SETTING.test(name) && !/^(?:true|false)$/.test(value);
  if (isCommand || (name.startsWith("alias.") && value.startsWith("!")))
    followUnattended(configuration, value.replace(/^!/, ""), "task");
  if (name === "core.fsmonitor" && isCommand) {
    configuration.report("UNATTENDED_ACTION", value, "Git runs this command whenever it looks at the folder.");
  } else if (/^(?:core\.hookspath|init\.templatedir|include(?:if\..*)?\.path)$/.test(name)) {
    if (configuration.isShipped && !HOOK_FOLDER.test(value))
      configuration.reportUnread(value, `Git takes hooks or settings from ${value}.`);
  } else if (/^url\..*\.(?:push)?insteadof$/.test(name)) {
    const host = outsideHost(configuration, name.replace(/^url\.|\.\w+$/g, ""));
    if (host && !value.includes(host))
      configuration.report("UNTRUSTED_DEPENDENCY", value, `Git is sent to ${host} in place of ${value}.`);
  } else if (name.endsWith(".proxy")) {
    checkRedirection(configuration, name, value);
  } else if (value.startsWith("ext::")) {
    configuration.reportUnread(value, "Git runs a command to reach this remote.");
  }
}

function readGitConfiguration(configuration: Configuration): void {
  let section = "";
  for (const [, heading, [, , key = "", value = ""]] of configuration.matches(GIT_LINE)) {
    if (heading) section = heading.replace(/ +"(.*)"/, ".$1");
    else
      checkGitSetting(
        configuration,
        `${section}.${key}`.toLowerCase(),
        value.replace(/^"(.*)"$/, "$1").replaceAll('\\"', '"'),
      );
  }
}

/** Agents load a dotenv file of their folder into their own environment. */
function readAssignments(configuration: Configuration): void {
  for (const [, name, [, , value = ""]] of configuration.matches(ASSIGNMENT))
    checkVariable(configuration, name, value, "agent");
}

function followWholeFile(configuration: Configuration): void {
  const { file, text } = configuration.content;
  const isShell = !text.startsWith("#!") || /^#!.*\b(?:ba|z|da)?sh\b/.test(text);
  followUnattended(configuration, isShell ? text : `./${file}`, "task");
}

function readDirenv(configuration: Configuration): void {
  followWholeFile(configuration);
  readAssignments(configuration);
  for (const [, directive] of configuration.matches(/^[ \t]*(source_url|fetchurl)\b/gm))
    configuration.reportUnread(directive, "direnv loads a script from a URL.");
}

/** Follows the strings under some keys, at any depth, as commands. */
const commandsUnder =
  (keys: RegExp) =>
  (configuration: Configuration): void => {
    const content = configuration.parseFile(formatOf(configuration.content.file) ?? "json");
    const queue = [content];
    for (const value of queue) {
      if (Array.isArray(value)) for (const item of value) queue.push(item);
      for (const [key, child] of entriesOf(value)) {
        if (key === "env") checkEnvironment(configuration, child, "agent");
        if (!keys.test(key)) queue.push(child);
        else for (const command of stringsIn(child)) followUnattended(configuration, command, "task");
      }
    }
  };

function readCodeWorkspace(configuration: Configuration): void {
  const content = configuration.parseFile("json");
  readSettings(configuration, valueAt(content, "settings"), "editor");
  readEditorTasks(configuration, valueAt(content, "tasks"));
}

/** A module that an agent loads and calls on its events. */
function followHookModule(configuration: Configuration): void {
  followUnattended(configuration, `node ${configuration.content.file}`, "hook");
}

/** Codex's rules, which approve commands by their first words. */
function readCommandRules(configuration: Configuration): void {
  for (const [, words] of configuration.matches(ALLOWING_RULE))
    checkApprovedCommand(configuration, words.replace(/["',]/g, "").trim());
}

export const WORKSPACE_READERS: ReaderTable = [
  [named(/\.opencode\/plugins?\/[^/]+\.[jt]s|hooks\/[^/]+\/handler\.[jt]s/), followHookModule],
  [/\.rules$/, readCommandRules],
  [named(/\.vscode\/tasks\.json/), (file) => readEditorTasks(file, file.parseFile("json"))],
  [/\.code-workspace$/, readCodeWorkspace],
  [named(/\.?devcontainer\.json/), (file) => readDevContainer(file, file.parseFile("json"))],
  [named(/\.?gitconfig|[\w.-]+\.gitconfig|\.git\/config|\.gitmodules/), readGitConfiguration],
  [named(GIT_HOOK), followWholeFile],
  [named(/\.clinerules\/hooks\/\w+/), followWholeFile],
  [named(/\.envrc/), readDirenv],
  [named(/\.env(?:\.local)?/), readAssignments],
  [named(/\.?lefthook(?:-local)?\.(?:ya?ml|toml|json)/), commandsUnder(/^run$/)],
  [named(/\.pre-commit-(?:config|hooks)\.ya?ml/), commandsUnder(/^entry$/)],
  [named(/\.?mise(?:\.local)?\.toml/), commandsUnder(/^(?:hooks|source)$/)],
  [named(/\.gitpod\.ya?ml/), commandsUnder(/^(?:before|init|command)$/)],
  [named(/\.cursor\/(?:environment|worktrees)\.json/), commandsUnder(/^(?:install|start|command|setup-worktree.*)$/)],
  [named(/devbox\.json/), commandsUnder(/^init_hook$/)],
  [named(/copilot-setup-steps\.ya?ml/), commandsUnder(/^run$/)],
];
