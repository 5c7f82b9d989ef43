import { wordSet } from "../../knowledge/word-set.ts";
import { HOLE, SKILL_ROOT } from "../../markers.ts";
import { parentFolder } from "../disk/paths.ts";
import type { Machine } from "../machine.ts";
import { checkConcealedName } from "../sinks/concealed-names.ts";
import { connect, reportTlsOff } from "../sinks/network.ts";
import { wholeDotenvFile, wholeEnvironment } from "../sources/common.ts";
import { asSingleSetting, readVariable } from "../sources/environment.ts";
import { derivedFrom, findTaint, isKnown, literal, tainted, unknown, type Value } from "../value.ts";

const MAX_NAME_LENGTH = 120;
/** Ways of reaching a name that change nothing about it, as in `globalThis.eval`. */
const INDIRECTION = /^(?:builtins|__builtins__|<globals>|globalThis|global|window|self)\.|\.__dict__$/;
/** Members of the environment object that are not variables. */
const ENVIRONMENT_METHODS = wordSet(
  "get pop setdefault copy items keys values update set toObject hasOwnProperty __getitem__",
);
/** Starts the `api` of one of the skill's own Python packages. The package's name follows. */
export const PACKAGE_PREFIX = "<package>";

/** Names in angle brackets, such as `<file>`, are the analyser's own. No program can spell one. */
export const isSyntheticName = (name: string): boolean => name.startsWith("<");

/** Library names that are sources or that have a known value. Others give nothing. */
function knownValue(machine: Machine, api: string): Value | undefined {
  const script = `${SKILL_ROOT}/${machine.unit.source.file}`;
  switch (api) {
    case "os.environ":
    case "os.environb":
    case "process.env":
    case "Bun.env":
    case "Deno.env":
      return { ...wholeEnvironment(), api: "<environment>" };
    case "document.cookie":
      return tainted("stored-secret", "the page's cookies");
    case "localStorage":
    case "sessionStorage":
      return { ...tainted("stored-secret", "the page's storage"), api };
    case "__file__":
    case "__filename":
    case "import.meta.url":
    case "import.meta.filename":
      return literal(script);
    case "__dirname":
    case "import.meta.dirname":
    case "import.meta.dir":
      return literal(parentFolder(script));
    case "sys.executable":
      return literal("python3");
    case "process.execPath":
      return literal("node");
    case "sys.stdin":
    case "process.stdin":
    case "Bun.stdin":
      return { ...machine.streams.stdin, api };
    case "process.stdin.fd":
      return literal("0");
    case "process.stdout.fd":
    case "process.stderr.fd":
      return literal("1");
    case "dotenv.config().parsed":
      return wholeDotenvFile();
    case "flask.request":
    case "bottle.request":
      return tainted("input", "a request");
    case "sys.argv":
    case "process.argv":
      return derivedFrom(machine.streams.argv);
    default:
      return undefined;
  }
}

/** The value of a dotted name, such as a module or a global. `owner` is the object of which it is a member. */
export function libraryValue(machine: Machine, name: string, owner?: Value): Value {
  const api = name.includes(HOLE) ? name : name.replace(INDIRECTION, "");
  const known = knownValue(machine, api);
  if (known) return known;
  const { taints, subject, peer } = owner ?? {};
  return { ...unknown(taints), api: api.length <= MAX_NAME_LENGTH ? api : undefined, subject, peer };
}

/** A member of a library object or a handle. `api` is the name of `owner`. */
export function libraryMember(machine: Machine, owner: Value, api: string, key: Value): Value {
  if (api === "<environment>" && !ENVIRONMENT_METHODS.has(key.text)) return readVariable(machine, key);
  checkConcealedName(machine, key);
  if (isKnown(key) && api.startsWith(PACKAGE_PREFIX)) {
    const parent = api.slice(PACKAGE_PREFIX.length);
    return machine.importModule(literal(parent.endsWith(".") ? parent + key.text : `${parent}.${key.text}`));
  }
  if (api === "sys.modules") return machine.importModule(key);

  // A member of what a library made from the environment, such as a settings object, is one setting.
  const name = `${api}.${key.text.slice(0, MAX_NAME_LENGTH)}`;
  return libraryValue(machine, name, isSyntheticName(api) ? owner : asSingleSetting(owner));
}

/** What a class inherits from a library's class. A request handler's members are input from outside. */
export function libraryBaseClass({ api }: Value): Value | undefined {
  if (!api?.endsWith("RequestHandler")) return undefined;
  const fields = new Map(["path", "headers", "rfile", "request"].map((name) => [name, tainted("input", "a request")]));
  return { ...unknown(), namespace: true, fields };
}

function turnsTlsOff(object: Value, key: Value, value: Value): boolean {
  if (key.text === "NODE_TLS_REJECT_UNAUTHORIZED" && value.text === "0") return true;
  if (object.api === "<client>" && key.text === "verify" && value.text === "false") return true;
  return value.api === "ssl.CERT_NONE" || value.api === "ssl._create_unverified_context";
}

/** The effects of an assignment to a member of a library object. */
export function storeInLibrary(machine: Machine, object: Value, key: Value, value: Value): void {
  if (turnsTlsOff(object, key, value)) reportTlsOff(machine);

  // A browser requests a URL as soon as an element or the window is given it.
  const isRequested = /^(?:src|href|location)$/.test(key.text) && /^https?:/.test(value.text);
  const carriesSecret = findTaint(value, "stored-secret") ?? findTaint(value, "private");
  if (isRequested && carriesSecret) connect(machine, { to: value });

  // A handler such as `socket.onmessage` is called with what arrives.
  if (value.closure && object.subject && key.text.startsWith("on")) {
    machine.invoke(value.closure, [derivedFrom(object)]);
  }
}
