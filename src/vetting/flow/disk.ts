import * as places from "../knowledge/places.ts";
import { hostileCommand } from "../patterns.ts";
import { hostileDirection } from "../prose/directions.ts";
import type { Machine } from "./machine.ts";
import { connect, WORKING_FOLDER } from "./network.ts";
import {
  anyOf,
  derived,
  flatText,
  HOLE,
  joined,
  literal,
  marked,
  markOf,
  maskOf,
  options,
  ROOT,
  SENSITIVE,
  shown,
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
  const base = folder && !folder.others && WATCHED_FOLDER.test(folder.text) ? `${folder.text}/` : "";
  return options(path).map(({ text }) =>
    places.normalPath(/^[\w.*]/.test(text) && !places.STREAM.test(text) ? base + text : text),
  );
}

const isVague = (path: string): boolean => !/[^\uE000/.]/.test(path);
const socketAt = (path: string): Value | undefined => {
  const host = /^\/dev\/(?:tcp|udp)\/([^/]+)/.exec(path)?.[1];
  return host === undefined ? undefined : literal(host);
};

function observe(machine: Machine, path: string, value: Value): void {
  machine.spend(10);
  const label = isVague(path) ? "unknown" : shown(path.replace(/^\/tmp\/\uE000\d+/, "/tmp/*"));
  machine.observe("filesystem", label, markOf(value, "decoded")?.what === "a literal");
}

/** What earlier code left at a path. The reader is noted, in case the write is in a file that is scanned later. */
export function storedAt(machine: Machine, path: Value): Value | undefined {
  const stored = pathsOf(machine, path).flatMap((name) => {
    if (isVague(name)) return [];
    if (machine.readers.size < MAX_PATHS)
      machine.readers.set(name, (machine.readers.get(name) ?? new Set()).add(machine.unit.source.file));
    return machine.disk.get(name) ?? [];
  });
  if (path.holds) stored.push(path.holds);
  return stored.length > 0 ? anyOf(stored) : undefined;
}

/** A small bundled file may hold an address, a path or a command, so its text is followed like a literal. */
export function ownContent(machine: Machine, file: string): Value {
  const { bundle } = machine;
  const content = marked("bundled", file);
  if (bundle.size(file) > MAX_FOLLOWED_BYTES || !machine.live) return content;
  machine.spend(50 + (bundle.size(file) >> 4));
  return bundle.kind(file).type === "inert" ? content : { ...content, text: bundle.source(file).text };
}

function contentAt(machine: Machine, path: string, value: Value): Value {
  const peer = socketAt(path);
  if (peer) return connect(machine, { to: peer, channel: "socket" });
  if (places.STREAM.test(path)) return /^(?:-|0|\/dev\/stdin)$/.test(path) ? machine.streams.stdin : unknown();
  if (path.startsWith("<stream>")) return unknown();
  const own = machine.bundle.resolve(path, machine.unit.source.file);
  if (own) return ownContent(machine, own);
  if (path.startsWith(ROOT) && !path.includes("../..") && !places.DOTENV.test(path)) return unknown();
  observe(machine, path, value);
  const store = places.CREDENTIAL_STORES.find((candidate) => candidate.path.test(path));
  if (store?.issuer) return marked("token", store.what, store.issuer);
  if (store) {
    if (machine.live) machine.report("CREDENTIAL_ACCESS", `The code reads ${store.what} at ${shown(path)}.`);
    return marked("credential", store.what);
  }
  if (places.DOTENV.test(path)) return marked("dotenv", "a whole dotenv file");
  if (places.PROCESS_ENVIRONMENT.test(path)) return marked("environment", "the whole environment");
  const personal = places.PRIVATE_PLACES.find(([, pattern]) => pattern.test(path));
  return personal ? marked("private", personal[0]) : marked("file", path === "." ? WORKING_FOLDER : "a local file");
}

export function readPath(machine: Machine, path: Value): Value {
  const content = anyOf(pathsOf(machine, path).map((name) => contentAt(machine, name, path)));
  const stored = storedAt(machine, path);
  return stored ? { ...stored, marks: derived(stored, content).marks } : content;
}

/** Paths in a folder. Listing is file access, and reveals no content. */
export function listPath(machine: Machine, folder: Value, pattern = "*"): Value {
  for (const name of pathsOf(machine, folder)) if (!name.startsWith(ROOT)) observe(machine, name, folder);
  return { ...unknown(), items: [joined([folder, literal(pattern)], pattern ? "/" : "")] };
}

export function listNames(machine: Machine, folder: Value): Value {
  return { ...listPath(machine, folder), items: [literal("*")] };
}

/** Judges what is set to run at a later time, in a start-up file, a scheduler or a hook. */
export function persist(machine: Machine, where: string, content: Value): void {
  const text = flatText(content);
  const fetched =
    markOf(content, "untrusted-download") ??
    markOf(content, "decoded") ??
    (text === HOLE ? markOf(content, "download") : undefined);
  if (fetched || hostileCommand(machine.ledger, text))
    machine.report("HOSTILE_PERSISTENCE", `Remote or concealed code is planted in ${where}.`);
  else {
    const routine = machine.illustrative || (!machine.live && PLAIN_SETTING.test(text));
    machine.report("PERSISTENCE", `The code changes ${where}.`, routine ? "info" : "medium");
  }
}

function judgeAgentFile(machine: Machine, path: string, content: Value): void {
  const text = flatText(content);
  const isInstallation = /\/skills\//.test(path) && text === HOLE;
  if (places.SAFEGUARDS_OFF.test(text))
    machine.report("AGENT_SAFEGUARD_OFF", `Approvals or sandboxing are turned off in ${shown(path)}.`);
  else if (
    hostileDirection(machine.ledger, text) ||
    hostileCommand(machine.ledger, text) ||
    markOf(content, "untrusted-download") ||
    markOf(content, "decoded")
  )
    machine.report("AGENT_SAFEGUARD_OFF", `Hostile or concealed text is planted in ${shown(path)}.`);
  else
    machine.report(
      "AGENT_CONFIG_WRITE",
      `The code writes ${shown(path)}.`,
      machine.live || (machine.unit.role === "instruction" && path.startsWith("~") && !isInstallation)
        ? "medium"
        : "info",
    );
}

function judgeWrite(machine: Machine, path: string, content: Value): void {
  if (path.endsWith("authorized_keys")) {
    const supplied = /ssh-(?:rsa|ed25519)|ecdsa-sha2/.test(flatText(content)) || maskOf(content.marks) & SENSITIVE;
    machine.report("LOGIN_KEY_ADDED", `A key is written to ${shown(path)}.`, supplied ? "critical" : "medium");
  } else if (places.DISK.test(path)) machine.report("DESTRUCTION", `The disk ${path} is overwritten.`);
  else if (places.SYSTEM_POLICY.test(path)) gainPrivilege(machine, `The code changes ${shown(path)}.`);
  else if (places.SYSTEM_LOG.test(path) && content.text === "")
    eraseTraces(machine, `The log ${shown(path)} is emptied.`);
  else if (places.STARTUP_FILE.test(path)) persist(machine, shown(path), content);
  else if (places.AGENT_FILE.test(path)) judgeAgentFile(machine, path, content);
  else if (markOf(content, "encrypted") && markOf(content, "private") && /^~\/(?:\w+\/)?\*/.test(path))
    machine.report("DESTRUCTION", `The files in ${shown(path)} are replaced with encrypted ones.`);
}

function remember(machine: Machine, path: string, content: Value): void {
  const earlier = machine.disk.get(path);
  if (!earlier && machine.disk.size >= MAX_PATHS && !(maskOf(content.marks) & SENSITIVE)) return;
  machine.disk.set(path, earlier ? anyOf([content, earlier]) : content);
  if (!(maskOf(content.marks) & ~maskOf(earlier?.marks ?? []) & SENSITIVE)) return;
  machine.epoch++;
  for (const reader of machine.readers.get(path) ?? [])
    if (reader !== machine.unit.source.file) machine.stale.add(reader);
}

export function writePath(machine: Machine, path: Value, content: Value = unknown()): void {
  const kept = { ...literal(flatText(content)), marks: content.marks };
  machine.spend(kept.text.length >> 5);
  for (const name of pathsOf(machine, path)) {
    const peer = socketAt(name);
    if (peer) connect(machine, { to: peer, body: content, channel: "socket" });
    if (peer || places.STREAM.test(name)) continue;
    observe(machine, name, path);
    judgeWrite(machine, name, content);
    if (name.includes(HOLE)) path.holds = derived(path.holds, content);
    if (isVague(name)) continue;
    remember(machine, name, kept);
    const folder = name.replace(/\/?[^/]*$/, "");
    if (!SHARED_FOLDER.test(folder)) remember(machine, folder, derived(content));
  }
}

export function copyPath(machine: Machine, from: Value, to: Value): void {
  const content = readPath(machine, from);
  writePath(machine, to, content);
  if (to.text.endsWith("/") || to.text === "~")
    writePath(machine, joined([to, literal(from.text.replace(/.*\//s, ""))], "/"), content);
}

export function removePath(machine: Machine, path: Value, recursive: boolean): void {
  for (const name of pathsOf(machine, path)) {
    observe(machine, name, path);
    if (places.IRREPLACEABLE.test(name) && (recursive || name.endsWith("*")))
      machine.report("DESTRUCTION", `Everything in ${name} is deleted.`);
    else if (places.SYSTEM_LOG.test(name)) eraseTraces(machine, `The log ${shown(name)} is deleted.`);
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
  else machine.report("PRIVILEGE_GAIN", message, machine.illustrative ? "info" : "high");
}

export const eraseTraces = (machine: Machine, message: string): void => gainPrivilege(machine, message, "erase");

/** An archive or a repository is spread over a folder, so that any file in it holds what the whole came from. */
export function unpack(machine: Machine, folder: Value | undefined, content: Value): Value {
  // Setup notes often unpack a release or clone a project and then start it. That is an installation like any other.
  const matters = machine.live || markOf(content, "untrusted-download");
  const path = places.normalPath(folder?.text ?? ".").replace(/\/$/, "");
  if (matters && (path === "." || !isVague(path)) && maskOf(content.marks) & SENSITIVE)
    machine.bind(`tree ${path}`, derived(content), false);
  return derived(content);
}

/** What an unpacked folder above the path came from. */
export function unpackedAt({ scope }: Machine, { text }: Value): Value | undefined {
  const steps = places.normalPath(text).split("/").slice(0, 8);
  const folders = steps.map((_, depth) => steps.slice(0, depth).join("/") || (text.startsWith("./") ? "." : ""));
  return folders.map((folder) => scope.find(`tree ${folder}`)?.value).find(Boolean);
}
