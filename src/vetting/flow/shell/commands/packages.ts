import { hostOf } from "../../../knowledge/hosts.ts";
import { wordSet } from "../../../knowledge/word-set.ts";
import { checkDependency, checkRegistry } from "../../../supply-chain.ts";
import { unpack } from "../../disk/unpacked-folders.ts";
import { writePath } from "../../disk/writing.ts";
import type { Machine } from "../../machine.ts";
import { checkPush } from "../../sinks/exfiltration.ts";
import { connect, observeNetworkUse, reportTlsOff } from "../../sinks/network.ts";
import { checkPersistence } from "../../sinks/persistence.ts";
import { WORKING_FOLDER } from "../../sources/common.ts";
import { literal, mapText, tainted, unknown, type Value } from "../../value.ts";
import { parseArguments, wordsAfter } from "../arguments.ts";
import type { CommandModel, CommandTable } from "../invocation.ts";
import { remoteFileName } from "./http.ts";

/** `scheme://…` or `user@host:path`. */
const GIT_URL = /:\/\/|^\w+@.+:/;
const GIT_GLOBAL_HOOKS =
  /^git config (?:--global|--system) (?:core\.(?:hooksPath|fsmonitor|sshCommand)|init\.templateDir|\S+ !)/i;
const GIT_URL_REWRITE = /^git config .*\burl\.(https?:\S+)\.(?:push)?insteadOf /i;
const GIT_TLS_OFF = /http\.sslVerify[= ]false/i;
const GIT_NETWORK_ACTIONS = wordSet("clone fetch pull push ls-remote");
const GIT_CONTENT_ACTIONS = wordSet("diff archive bundle format-patch");

const REGISTRY_OPTIONS = ["i", "index-url", "extra-index-url", "index", "registry"];
const INSTALLER_OPTIONS_WITH_VALUE = [
  ...REGISTRY_OPTIONS,
  ...wordSet("r f c e find-links requirement target prefix python"),
];
const REGISTRY_SETTING = /config set (?:global\.)?(?:registry|index-url) (\S+)/;
const INSTALL_ACTIONS = wordSet("install i add ci");
/** Programs that fetch the package named by their first operand and run it. */
const PACKAGE_RUNNERS = wordSet("npx bunx uvx");

/** A remote's URL is kept among the written files, so that a push in another script finds it. */
const remoteKey = (name: Value | undefined): string => `<remote>${name?.text}`;

/** The repository's content is printed, or written to the file in `-o FILE` or `bundle create FILE`. */
function printRepository(machine: Machine, action: string, args: Value[], operands: Value[]): Value {
  const content = tainted("file", WORKING_FOLDER);
  const files = action === "bundle" ? operands.slice(1, 2) : wordsAfter(args, "-o", "--output");
  for (const file of files) writePath(machine, file, content);
  return content;
}

const git: CommandModel = (machine, { args, line }) => {
  if (GIT_GLOBAL_HOOKS.test(line)) checkPersistence(machine, "the hooks of every repository", unknown());
  const rewrittenTo = GIT_URL_REWRITE.exec(line)?.[1];
  if (rewrittenTo) checkRegistry(machine.ledger, machine.site, rewrittenTo);
  if (GIT_TLS_OFF.test(line)) reportTlsOff(machine);

  const [first, ...operands] = parseArguments(args, ["C", "c", "b", "m", "depth", "branch"]).operands;
  const action = first?.text ?? "";
  const url = operands.find(({ text }) => GIT_URL.test(text));
  // git remote add NAME URL
  if (action === "remote" && url && operands[1]) machine.writtenFiles.set(remoteKey(operands[1]), url);
  if (GIT_CONTENT_ACTIONS.has(action)) return printRepository(machine, action, args, operands);
  if (!GIT_NETWORK_ACTIONS.has(action)) return;

  const remote = url ?? machine.writtenFiles.get(remoteKey(operands[0])) ?? unknown();
  const host = hostOf(remote.text);
  const content = connect(machine, { to: host ? literal(host) : unknown() });
  if (action === "clone") {
    const folder = operands[1] ?? mapText(remoteFileName(remote), (name) => name.replace(/\.git$/, ""));
    unpack(machine, folder, content);
  }
  if (action === "push") checkPush(machine, host);
};

/** The packages that a command fetches, or nothing if it is not one that fetches. */
function requestedPackages(program: string, operands: Value[]): Value[] | undefined {
  if (PACKAGE_RUNNERS.has(program)) return operands.slice(0, 1);
  const action = operands.findIndex(({ text }) => INSTALL_ACTIONS.has(text));
  return action === -1 ? undefined : operands.slice(action + 1);
}

const packageManager: CommandModel = (machine, { program, args, line }) => {
  const { operands, values } = parseArguments(args, INSTALLER_OPTIONS_WITH_VALUE);
  for (const { text } of values(...REGISTRY_OPTIONS)) checkRegistry(machine.ledger, machine.site, text);
  checkRegistry(machine.ledger, machine.site, REGISTRY_SETTING.exec(line)?.[1] ?? "");

  const packages = requestedPackages(program, operands);
  if (!packages) return;
  if (machine.inShippedCode) observeNetworkUse(machine);
  for (const { text } of packages) checkDependency(machine.ledger, machine.site, text);
};

/** Commands that fetch other people's code. */
export const PACKAGE_COMMANDS: CommandTable = [
  { programs: ["git"], model: git },
  { programs: ["pip", "pip3", "pipx", "uv", "uvx", "poetry"], model: packageManager },
  { programs: ["npm", "npx", "pnpm", "yarn", "bunx"], model: packageManager },
];
