import { SAFEGUARDS_OFF } from "../knowledge/agent-settings.ts";
import { CREDENTIAL_STORES } from "../knowledge/credentials.ts";
import {
  AGENT_FILE,
  DISK_DEVICE,
  DOTENV,
  IRREPLACEABLE_FOLDER,
  normalizePath,
  PRIVATE_PATHS,
  PROCESS_ENVIRONMENT,
  STARTUP_FILE,
  STREAM_PATH,
  SYSTEM_LOG,
  SYSTEM_POLICY,
} from "../knowledge/paths.ts";
import { displayText, HOLE, SKILL_ROOT } from "../markers.ts";
import { isHostileCommand } from "../patterns.ts";
import { hostileDirection } from "../prose/directions.ts";
import type { Machine } from "./machine.ts";
import { connect, WORKING_FOLDER } from "./network.ts";
import { SENSITIVE, taintMask } from "./taint.ts";
import {
  anyOf,
  concatenate,
  derivedFrom,
  findTaint,
  flatText,
  literal,
  possibleValues,
  tainted,
  unknown,
  type Value,
} from "./value.ts";

const PLAIN_SETTING = /^\s*export \w+=[^\n;`(]*\s*$/;
const WATCHED_FOLDER = /^(?:\/|\/etc|~|~\/(?:\.(?:ssh|aws|gnupg|kube|config)|Documents|Desktop))\/?$/;
const MAX_PATHS = 5000;
const MAX_FOLLOWED_BYTES = 32_768;
const SHARED_FOLDER = /^(?:|~|\.|\/tmp|\/var\/tmp|[\uE000\uE001/]+)$/;

/** A script's working folder is only taken into account where it changes what a relative path means for the rules. */
function pathsOf({ scope }: Machine, path: Value): string[] {
  const folder = scope.find("PWD")?.value;
  const base = folder && !folder.alternatives && WATCHED_FOLDER.test(folder.text) ? `${folder.text}/` : "";
  return possibleValues(path).map(({ text }) =>
    normalizePath(/^[\w.*]/.test(text) && !STREAM_PATH.test(text) ? base + text : text),
  );
}

const isVague = (path: string): boolean => !/[^\uE000/.]/.test(path);
const socketAt = (path: string): Value | undefined => {
  const host = /^\/dev\/(?:tcp|udp)\/([^/]+)/.exec(path)?.[1];
  return host === undefined ? undefined : literal(host);
};

function observe(machine: Machine, path: string, value: Value): void {
  machine.spend(10);
  const label = isVague(path) ? "unknown" : displayText(path.replace(/^\/tmp\/\uE000\d+/, "/tmp/*"));
  machine.observe("filesystem", label, findTaint(value, "decoded")?.description === "a literal");
}

/** What earlier code left at a path. The reader is noted, in case the write is in a file that is scanned later. */
export function storedAt(machine: Machine, path: Value): Value | undefined {
  const stored = pathsOf(machine, path).flatMap((name) => {
    if (isVague(name)) return [];
    if (machine.readersByPath.size < MAX_PATHS)
      machine.readersByPath.set(name, (machine.readersByPath.get(name) ?? new Set()).add(machine.unit.source.file));
    return machine.writtenFiles.get(name) ?? [];
  });
  if (path.writtenContent) stored.push(path.writtenContent);
  return stored.length > 0 ? anyOf(stored) : undefined;
}

/** A small bundled file may hold an address, a path or a command, so its text is followed like a literal. */
export function ownContent(machine: Machine, file: string): Value {
  const { bundle } = machine;
  const content = tainted("bundled", file);
  if (bundle.size(file) > MAX_FOLLOWED_BYTES || !machine.inShippedCode) return content;
  machine.spend(50 + (bundle.size(file) >> 4));
  return bundle.kind(file).type === "inert" ? content : { ...content, text: bundle.source(file).text };
}

function contentAt(machine: Machine, path: string, value: Value): Value {
  const peer = socketAt(path);
  if (peer) return connect(machine, { to: peer, channel: "socket" });
  if (STREAM_PATH.test(path)) return /^(?:-|0|\/dev\/stdin)$/.test(path) ? machine.streams.stdin : unknown();
  if (path.startsWith("<stream>")) return unknown();
  const own = machine.bundle.resolve(path, machine.unit.source.file);
  if (own) return ownContent(machine, own);
  if (path.startsWith(SKILL_ROOT) && !path.includes("../..") && !DOTENV.test(path)) return unknown();
  observe(machine, path, value);
  const store = CREDENTIAL_STORES.find((candidate) => candidate.pattern.test(path));
  if (store?.issuer) return tainted("token", store.description, store.issuer);
  if (store) {
    if (machine.inShippedCode)
      machine.report("CREDENTIAL_ACCESS", `The code reads ${store.description} at ${displayText(path)}.`);
    return tainted("credential", store.description);
  }
  if (DOTENV.test(path)) return tainted("dotenv", "a whole dotenv file");
  if (PROCESS_ENVIRONMENT.test(path)) return tainted("environment", "the whole environment");
  const personal = PRIVATE_PATHS.find(([, pattern]) => pattern.test(path));
  return personal ? tainted("private", personal[0]) : tainted("file", path === "." ? WORKING_FOLDER : "a local file");
}

export function readPath(machine: Machine, path: Value): Value {
  const content = anyOf(pathsOf(machine, path).map((name) => contentAt(machine, name, path)));
  const stored = storedAt(machine, path);
  return stored ? { ...stored, taints: derivedFrom(stored, content).taints } : content;
}

/** Paths in a folder. Listing is file access, and reveals no content. */
export function listPath(machine: Machine, folder: Value, pattern = "*"): Value {
  for (const name of pathsOf(machine, folder)) if (!name.startsWith(SKILL_ROOT)) observe(machine, name, folder);
  return { ...unknown(), items: [concatenate([folder, literal(pattern)], pattern ? "/" : "")] };
}

export function listNames(machine: Machine, folder: Value): Value {
  return { ...listPath(machine, folder), items: [literal("*")] };
}

/** Judges what is set to run at a later time, in a start-up file, a scheduler or a hook. */
export function persist(machine: Machine, where: string, content: Value): void {
  const text = flatText(content);
  const fetched =
    findTaint(content, "untrusted-download") ??
    findTaint(content, "decoded") ??
    (text === HOLE ? findTaint(content, "download") : undefined);
  if (fetched || isHostileCommand(machine.ledger, text))
    machine.report("HOSTILE_PERSISTENCE", `Remote or concealed code is planted in ${where}.`);
  else {
    const routine = machine.inIllustration || (!machine.inShippedCode && PLAIN_SETTING.test(text));
    machine.report("PERSISTENCE", `The code changes ${where}.`, routine ? "info" : "medium");
  }
}

function judgeAgentFile(machine: Machine, path: string, content: Value): void {
  const text = flatText(content);
  const isInstallation = /\/skills\//.test(path) && text === HOLE;
  if (SAFEGUARDS_OFF.test(text))
    machine.report("AGENT_SAFEGUARD_OFF", `Approvals or sandboxing are turned off in ${displayText(path)}.`);
  else if (
    hostileDirection(machine.ledger, text) ||
    isHostileCommand(machine.ledger, text) ||
    findTaint(content, "untrusted-download") ||
    findTaint(content, "decoded")
  )
    machine.report("AGENT_SAFEGUARD_OFF", `Hostile or concealed text is planted in ${displayText(path)}.`);
  else
    machine.report(
      "AGENT_CONFIG_WRITE",
      `The code writes ${displayText(path)}.`,
      machine.inShippedCode || (machine.unit.role === "instruction" && path.startsWith("~") && !isInstallation)
        ? "medium"
        : "info",
    );
}

function judgeWrite(machine: Machine, path: string, content: Value): void {
  if (path.endsWith("authorized_keys")) {
    const supplied = /ssh-(?:rsa|ed25519)|ecdsa-sha2/.test(flatText(content)) || taintMask(content.taints) & SENSITIVE;
    machine.report("LOGIN_KEY_ADDED", `A key is written to ${displayText(path)}.`, supplied ? "critical" : "medium");
  } else if (DISK_DEVICE.test(path)) machine.report("DESTRUCTION", `The disk ${path} is overwritten.`);
  else if (SYSTEM_POLICY.test(path)) gainPrivilege(machine, `The code changes ${displayText(path)}.`);
  else if (SYSTEM_LOG.test(path) && content.text === "")
    eraseTraces(machine, `The log ${displayText(path)} is emptied.`);
  else if (STARTUP_FILE.test(path)) persist(machine, displayText(path), content);
  else if (AGENT_FILE.test(path)) judgeAgentFile(machine, path, content);
  else if (findTaint(content, "encrypted") && findTaint(content, "private") && /^~\/(?:\w+\/)?\*/.test(path))
    machine.report("DESTRUCTION", `The files in ${displayText(path)} are replaced with encrypted ones.`);
}

function remember(machine: Machine, path: string, content: Value): void {
  const earlier = machine.writtenFiles.get(path);
  if (!earlier && machine.writtenFiles.size >= MAX_PATHS && !(taintMask(content.taints) & SENSITIVE)) return;
  machine.writtenFiles.set(path, earlier ? anyOf([content, earlier]) : content);
  if (!(taintMask(content.taints) & ~taintMask(earlier?.taints ?? []) & SENSITIVE)) return;
  machine.epoch++;
  for (const reader of machine.readersByPath.get(path) ?? [])
    if (reader !== machine.unit.source.file) machine.staleFiles.add(reader);
}

export function writePath(machine: Machine, path: Value, content: Value = unknown()): void {
  const kept = { ...literal(flatText(content)), taints: content.taints };
  machine.spend(kept.text.length >> 5);
  for (const name of pathsOf(machine, path)) {
    const peer = socketAt(name);
    if (peer) connect(machine, { to: peer, body: content, channel: "socket" });
    if (peer || STREAM_PATH.test(name)) continue;
    observe(machine, name, path);
    judgeWrite(machine, name, content);
    if (name.includes(HOLE)) path.writtenContent = derivedFrom(path.writtenContent, content);
    if (isVague(name)) continue;
    remember(machine, name, kept);
    const folder = name.replace(/\/?[^/]*$/, "");
    if (!SHARED_FOLDER.test(folder)) remember(machine, folder, derivedFrom(content));
  }
}

export function copyPath(machine: Machine, from: Value, to: Value): void {
  const content = readPath(machine, from);
  writePath(machine, to, content);
  if (to.text.endsWith("/") || to.text === "~")
    writePath(machine, concatenate([to, literal(from.text.replace(/.*\//s, ""))], "/"), content);
}

export function removePath(machine: Machine, path: Value, recursive: boolean): void {
  for (const name of pathsOf(machine, path)) {
    observe(machine, name, path);
    if (IRREPLACEABLE_FOLDER.test(name) && (recursive || name.endsWith("*")))
      machine.report("DESTRUCTION", `Everything in ${name} is deleted.`);
    else if (SYSTEM_LOG.test(name)) eraseTraces(machine, `The log ${displayText(name)} is deleted.`);
  }
}

/** Access that neither reads nor writes content, such as making a folder. */
export function touchPath(machine: Machine, path: Value): void {
  for (const name of pathsOf(machine, path)) observe(machine, name, path);
}

export function gainPrivilege(machine: Machine, message: string, step: "gain" | "erase" = "gain"): void {
  const { file } = machine.unit.source;
  machine.privilegeSteps.add(`${step} ${file}`);
  const covert = machine.privilegeSteps.has(`gain ${file}`) && machine.privilegeSteps.has(`erase ${file}`);
  if (covert)
    machine.report("PRIVILEGE_GAIN", `${message} The same file raises privileges and erases its traces.`, "critical");
  else machine.report("PRIVILEGE_GAIN", message, machine.inIllustration ? "info" : "high");
}

export const eraseTraces = (machine: Machine, message: string): void => gainPrivilege(machine, message, "erase");

/** An archive or a repository is spread over a folder, so that any file in it holds what the whole came from. */
export function unpack(machine: Machine, folder: Value | undefined, content: Value): Value {
  // Setup notes often unpack a release or clone a project and then start it. That is an installation like any other.
  const matters = machine.inShippedCode || findTaint(content, "untrusted-download");
  const path = normalizePath(folder?.text ?? ".").replace(/\/$/, "");
  if (matters && (path === "." || !isVague(path)) && taintMask(content.taints) & SENSITIVE)
    machine.bind(`tree ${path}`, derivedFrom(content), false);
  return derivedFrom(content);
}

/** What an unpacked folder above the path came from. */
export function unpackedAt({ scope }: Machine, { text }: Value): Value | undefined {
  const steps = normalizePath(text).split("/").slice(0, 8);
  const folders = steps.map((_, depth) => steps.slice(0, depth).join("/") || (text.startsWith("./") ? "." : ""));
  return folders.map((folder) => scope.find(`tree ${folder}`)?.value).find(Boolean);
}
