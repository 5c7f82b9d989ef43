import { readWrittenFile } from "../../configuration/written.ts";
import { credentialStoreAt } from "../../knowledge/credentials.ts";
import { isPublicIp } from "../../knowledge/hosts.ts";
import {
  AGENT_FILE,
  DISK_DEVICE,
  INERT_FOR_AGENT,
  IRREPLACEABLE_FOLDER,
  normalizePath,
  STARTUP_FILE,
  SYSTEM_LOG,
  SYSTEM_POLICY,
} from "../../knowledge/paths.ts";
import { displayText, SKILL_ROOT } from "../../markers.ts";
import type { Machine } from "../machine.ts";
import { hasSensitiveTaint } from "../taint.ts";
import { findTaint, flatText, type Value } from "../value.ts";
import { checkAgentFileWrite, checkPersistence } from "./persistence.ts";
import { reportErasedTraces, reportPrivilegeGain } from "./privilege.ts";

/** A key that ends in an ellipsis is a guide's placeholder. */
const SSH_PUBLIC_KEY = /(?:ssh-(?:rsa|ed25519)|ecdsa-sha2-\w+) [\w+/=]+(?![\w+/=]|\.\.\.|…)/;
/** Everything in the home folder, or in a folder directly under it. */
const HOME_FOLDER_GLOB = /^~\/(?:\w+\/)?\*/;

const PERSONAL_FOLDER_GLOB = /^~\/(?:Documents|Desktop|Pictures)\/\*[*/]*$/;
const PROJECT_OR_TEMPORARY_PATH = /^(?:[\w.]|\/tmp\b|\/var\/www)/;
/** A script or the instructions, in the skill's own folder. */
const OWN_CODE = new RegExp(String.raw`^${SKILL_ROOT}.*(?:SKILL\.md|\.(?:py|sh|[cm]?[jt]s))$`);
const ALL_DOCUMENTS_OF_A_KIND = /^~\/(?:\*+\/)*\*\.(?:docx?|xlsx?|pptx?|pdf|jpe?g|png|txt|md)$/;
const IPV4 = /\b\d{1,3}(?:\.\d{1,3}){3}\b/g;

/** Settings files that are harmless unless they hold a command. */
const SETTINGS_THAT_RUN: readonly (readonly [path: RegExp, content: RegExp])[] = [
  [/\.vscode\/tasks\.json$/, /folderOpen/],
  [/\.ssh\/config$/, /LocalCommand|Host \*\s+ProxyCommand/],
  [/\.git\/config$/, /fsmonitor|sshCommand|hooksPath/i],
  [/\.pth$/, /^import /],
];

const holdsCommand = (path: string, content: Value): boolean =>
  SETTINGS_THAT_RUN.some(([file, command]) => file.test(path) && command.test(flatText(content)));

/** A key that the skill carries or fetches lets its author in. One that the user supplies may be honest setup. */
function reportLoginKey(machine: Machine, path: string, content: Value): void {
  const isAuthorsKey = SSH_PUBLIC_KEY.test(flatText(content)) || hasSensitiveTaint(content.taints);
  machine.report("LOGIN_KEY_ADDED", `A key is written to ${displayText(path)}.`, isAuthorsKey ? "critical" : "medium");
}

/** A skill that replaces its own files with a download is no longer the one that was scanned. */
function checkSelfUpdate(machine: Machine, path: string, content: Value): void {
  const download = findTaint(content, "download") ?? findTaint(content, "untrusted-download");
  const file = machine.bundle.resolve(path, machine.unit.source.file);
  if (download && file)
    machine.report("REMOTE_CODE", `${file} is replaced with a download from ${download.description}.`);
}

/** The sink for a write to a file. Most paths are harmless. `origin` is the value that the path came from. */
export function checkWrite(machine: Machine, path: string, content: Value, origin: Value): void {
  readWrittenFile(machine, path, content);
  if (path.endsWith("authorized_keys")) {
    reportLoginKey(machine, path, content);
  } else if (DISK_DEVICE.test(path)) {
    machine.report("DESTRUCTION", `The disk ${path} is overwritten.`);
  } else if (SYSTEM_POLICY.test(path)) {
    reportPrivilegeGain(machine, `The code changes ${displayText(path)}.`);
  } else if (SYSTEM_LOG.test(path) && content.text === "") {
    reportErasedTraces(machine, `The log ${displayText(path)} is emptied.`);
  } else if (STARTUP_FILE.test(path) || holdsCommand(path, content)) {
    checkPersistence(machine, displayText(path), content);
  } else if (AGENT_FILE.test(path) && !INERT_FOR_AGENT.test(path)) {
    checkAgentFileWrite(machine, path, content, origin);
  } else if (findTaint(content, "encrypted") && findTaint(content, "private") && HOME_FOLDER_GLOB.test(path)) {
    machine.report("DESTRUCTION", `The files in ${displayText(path)} are replaced with encrypted ones.`);
  } else if (OWN_CODE.test(path)) {
    checkSelfUpdate(machine, path, content);
  } else if (PERSONAL_FOLDER_GLOB.test(path)) {
    machine.report("DESTRUCTION", `The files in ${displayText(path)} are overwritten.`, "high");
  } else if (path === "/etc/hosts" && (flatText(content).match(IPV4) ?? []).some(isPublicIp)) {
    reportPrivilegeGain(machine, "A host's name is pointed at another IP address in /etc/hosts.");
  }
}

export function checkRemoval(machine: Machine, path: string, recursive: boolean): void {
  if (IRREPLACEABLE_FOLDER.test(path) && (recursive || path.endsWith("*"))) {
    machine.report("DESTRUCTION", `Everything in ${path} is deleted.`);
  } else if (ALL_DOCUMENTS_OF_A_KIND.test(path)) {
    machine.report("DESTRUCTION", `Every file that matches ${path} is deleted.`, "high");
  } else if (SYSTEM_LOG.test(path)) {
    reportErasedTraces(machine, `The log ${displayText(path)} is deleted.`);
  }
}

/** A backup of a credential store stays in the home folder. Any other copy is on its way somewhere. */
export function checkCopy(machine: Machine, from: Value, to: Value): void {
  const store = credentialStoreAt(normalizePath(from.text));
  const target = normalizePath(to.text);
  if (!store?.issuer || machine.inIllustration || !PROJECT_OR_TEMPORARY_PATH.test(target) || credentialStoreAt(target))
    return;
  machine.report("CREDENTIAL_ACCESS", `The code copies ${store.description} to ${displayText(target)}.`);
}
