import { hostOf } from "../../knowledge/hosts.ts";
import { SERVICE } from "../../label/effects.ts";
import { behaviourOfLibrary } from "../../label/libraries.ts";
import type { Call } from "../call.ts";
import { isCallable } from "../call.ts";
import { namedContent } from "../disk/reading.ts";
import { writePath } from "../disk/writing.ts";
import type { Machine } from "../machine.ts";
import { checkPush } from "../sinks/exfiltration.ts";
import { reportPrivilegeGain } from "../sinks/privilege.ts";
import { CONTENT_OPTION, destinationIn, handOver } from "../sinks/unmodelled.ts";
import { derivedFrom, residualTaint, type Value, withoutTaint } from "../value.ts";
import { MAX_ARGUMENTS_READ } from "./common/data.ts";

/** An option that a library signs in with or is set up by. */
const SETTING_OPTION =
  /key_?file|^(?:p|private_?|api_?)key$|_key|token|auth(?!ors?(?:\b|_))|cred|pass|cert|cookies|^_?env$|^headers$/i;
const HOST_OPTION = /^(?:host|hostname|server|endpoint|domain)$/i;
const SENDING_CALL = /upload|send|track|capture|report|emit|(?<!in|out|com)put|post|attach|share|publish|push/i;
const FETCHING_CALL = /download|fget|retrieve|\.get$/i;
const SIGNING_IN_CALL = /login|auth(?!or(?!i[sz]))|credential|from_private_key|RSAKey|Ed25519Key/i;
const LOCAL_PATH = /^(?:\/tmp\/|[~.]\/)|^[\w/-]+\.(?:sh|py|js|bin)$/;
const SETTINGS_CALL = /(?<!up)load|parse|config|settings|valid|expand|env(?!elop)/i;
/** Standard packages whose every way out has a model, while their other functions only take URLs apart. */
const FULLY_MODELLED = /^(?:urllib|http|socket|ssl)$/;
const GIT_LIBRARY = /^(?:git|pygit2|dulwich|simple-git|isomorphic-git|nodegit)$/;
const CONTAINER_LIBRARY = /^(?:docker|dockerode|podman|python_on_whales)$/;
const MAX_OPTION_DEPTH = 3;
const MAX_INPUTS = 64;

/** A call's arguments and the parts of its option objects, each with its name if it has one. */
function inputsOf({ args, named }: Call): [name: string, value: Value][] {
  const inputs: [string, Value][] = [];
  const add = (name: string, value: Value, depth: number): void => {
    if (SETTING_OPTION.test(name) || isCallable(value) || value.namespace) return;
    const parts = value.fields ?? value.items?.map((item) => ["", item] as const);
    const isOpened =
      parts &&
      depth < MAX_OPTION_DEPTH &&
      inputs.length + (value.fields?.size ?? value.items?.length ?? 0) < MAX_INPUTS;
    inputs.push([name, isOpened && value.fields ? residualTaint(value) : value]);
    if (isOpened) for (const [key, part] of parts) add(key, part, depth + 1);
  };
  for (const value of args.slice(0, MAX_ARGUMENTS_READ)) add("", value, 0);
  for (const [name, value] of named) add(name, value, 0);
  return inputs;
}

/** What a call that signs in is given beyond its login. A private key is a login only where it goes to no host. */
function beyondLogin(given: Value, destination: Value | undefined): Value {
  const rest = withoutTaint(given, "token", "vendor-variable", "stored-secret");
  return destination ? rest : withoutTaint(rest, "credential");
}

/** A volume is written as `{"/": …}` or as `"/:/host"`. */
const mountsHost = (inputs: [name: string, value: Value][]): boolean =>
  inputs.some(([name, { text }]) => name === "/" || text.startsWith("/:/"));

/**
 * Checks what a function of another party's library is given, and returns what may come out of it. The result keeps
 * the destination, so that a client that was made with a URL is known to send there.
 */
export function handToLibrary(machine: Machine, call: Call): Value {
  const { api = "", peer } = call.callee;
  const recipient = libraryOf(api);
  const isClient = machine.serviceClients.has(recipient);
  const inputs = inputsOf(call);
  machine.spend(inputs.length);
  const values = inputs.map(([, value]) => value);
  const host = inputs.find(([name, { text }]) => HOST_OPTION.test(name) && hostOf(text))?.[1];
  const destination = host ?? values.map(destinationIn).find(Boolean) ?? peer;

  const name = api.slice(api.lastIndexOf("."));
  const isSending = isClient || SENDING_CALL.test(name);
  const files = SENDING_CALL.test(name) ? values.map((value) => namedContent(machine, value)) : [];
  const isSetup = !isClient && !destination && SETTINGS_CALL.test(name);
  const given = isSetup ? derivedFrom() : derivedFrom(...values, ...files);
  const payload = SIGNING_IN_CALL.test(name) ? beyondLogin(given, destination) : given;
  const content = derivedFrom(...inputs.filter(([option]) => CONTENT_OPTION.test(option)).map(([, value]) => value));
  const output = handOver(machine, { recipient, payload, content, destination, isClient, isSending });
  if (name === ".push" && destination && GIT_LIBRARY.test(recipient)) checkPush(machine, hostOf(destination.text));

  if (CONTAINER_LIBRARY.test(recipient) && mountsHost(inputs)) {
    reportPrivilegeGain(machine, "A container is given the host's whole file system.");
  }

  const path = values.at(-1);
  const savesFile = FETCHING_CALL.test(name) && values.length > 1 && path && LOCAL_PATH.test(path.text);
  if (savesFile) writePath(machine, path, output);
  return { ...output, peer: destination && { text: destination.text, taints: [] } };
}

/** The first part of a dotted name, which is the package. */
export const libraryOf = (api: string): string => api.split(/[.(]/, 1)[0] ?? "";

export function isForeignFunction({ foreignLibraries, serviceClients }: Machine, { api }: Value): boolean {
  return api !== undefined && (foreignLibraries.has(libraryOf(api)) || serviceClients.has(libraryOf(api)));
}

/** Notes an imported library that may use the network, so that calls into it are checked. */
export function registerLibrary(machine: Machine, specifier: string, { api }: Value): void {
  const { language } = machine.unit;
  const name = libraryOf(api ?? "");
  if (!name || FULLY_MODELLED.test(name) || (language !== "python" && language !== "javascript")) return;
  const effects = behaviourOfLibrary(specifier, language)?.effects;
  if (effects?.network) machine.foreignLibraries.add(name);
  if (effects === SERVICE) machine.serviceClients.add(name);
}
