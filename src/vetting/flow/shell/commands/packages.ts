import { hostOf } from "../../../knowledge/hosts.ts";
import { wordSet } from "../../../knowledge/word-set.ts";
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
const GIT_GLOBAL_HOOKS = /^git config (?:--global|--system) (?:core\.(?:hooksPath|fsmonitor)|init\.templateDir|\S+ !)/i;
const GIT_TLS_OFF = /http\.sslVerify[= ]false/i;
const GIT_NETWORK_ACTIONS = wordSet("clone fetch pull push ls-remote");
const GIT_CONTENT_ACTIONS = wordSet("diff archive bundle format-patch");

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

const packageManager: CommandModel = (machine, { program, args }) => {
  const fetches = PACKAGE_RUNNERS.has(program) || args.some(({ text }) => INSTALL_ACTIONS.has(text));
  if (fetches && machine.inShippedCode) observeNetworkUse(machine);
};

/** Commands that fetch other people's code. */
export const PACKAGE_COMMANDS: CommandTable = [
  { programs: ["git"], model: git },
  { programs: ["pip", "pip3", "pipx", "uv", "uvx", "poetry"], model: packageManager },
  { programs: ["npm", "npx", "pnpm", "yarn", "bunx"], model: packageManager },
];
