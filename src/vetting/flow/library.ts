import { HOLE, SKILL_ROOT } from "../markers.ts";
import type { Language } from "../syntax/ir.ts";
import { allInputs, argument, type Call, invokeCallbacks, isCallable, type Model, type Models } from "./call.ts";
import { decode } from "./decoding.ts";
import { checkName, readVariable } from "./execution.ts";
import { JAVASCRIPT_MODELS } from "./javascript-models.ts";
import type { Machine } from "./machine.ts";
import { callMethod } from "./methods.ts";
import { connect, reportTlsOff } from "./network.ts";
import { PYTHON_MODELS } from "./python-models.ts";
import { HANDLE_MODELS, variable } from "./shared-models.ts";
import {
  derivedFrom,
  fieldOf,
  findTaint,
  isKnown,
  literal,
  tainted,
  unknown,
  type Value,
  withoutTaint,
} from "./value.ts";

const MAX_NAME = 120;
const MAX_CACHED = 20_000;
/** Ways of reaching a name that change nothing about it. */
const DETOURS = /^(?:builtins|__builtins__|<globals>|globalThis|global|window|self)\.|\.__dict__$/;
const ENVIRONMENT_METHOD =
  /^(?:get|pop|setdefault|copy|items|keys|values|update|set|toObject|hasOwnProperty|__getitem__)$/;

/** Models that need no language's library: the front ends write these calls for operators and shell syntax. */
const syntaxModels = (): Models => [
  [/<\^>/, (_, call) => decode(allInputs(call), "opaque")],
  [/<variable>/, (machine, call) => machine.scope.find(argument(call, 0).text)?.value ?? variable(machine, call)],
  [/<file>/, (_, call) => ({ ...literal("<stream>"), writtenContent: argument(call, 0) })],
];

const tables: Partial<Record<Language, { models: Models; cache: Map<string, Model | undefined> }>> = {};

function modelOf(language: Language, api: string): Model | undefined {
  if (!tables[language]) {
    const own = { python: PYTHON_MODELS, javascript: JAVASCRIPT_MODELS, shell: [] }[language];
    const models: Models = [...syntaxModels(), ...HANDLE_MODELS, ...own];
    tables[language] = {
      models: models.map(([pattern, model]) => [new RegExp(`^(?:${pattern.source})$`), model]),
      cache: new Map(),
    };
  }
  const { models, cache } = tables[language];
  if (cache.size > MAX_CACHED) cache.clear();
  if (!cache.has(api)) cache.set(api, models.find(([pattern]) => pattern.test(api))?.[1]);
  return cache.get(api);
}

/** The value of a library's name, or of a member of a library object. */
export function libraryValue(machine: Machine, base: string, access?: { owner: Value; key: Value }): Value {
  const { owner, key } = access ?? {};
  if (key && base === "<environment>" && !ENVIRONMENT_METHOD.test(key.text)) return readVariable(machine, key);
  if (key) checkName(machine, key);
  if (key && isKnown(key) && base.startsWith("<package>")) {
    const parent = base.slice("<package>".length);
    return machine.importModule(literal(parent.endsWith(".") ? parent + key.text : `${parent}.${key.text}`));
  }
  if (key && base === "sys.modules") return machine.importModule(key);
  const path = key ? `${base}.${key.text.slice(0, MAX_NAME)}` : base;
  const api = path.includes(HOLE) ? path : path.replace(DETOURS, "");
  const own = `${SKILL_ROOT}/${machine.unit.source.file}`;
  switch (api) {
    case "os.environ":
    case "os.environb":
    case "process.env":
    case "Bun.env":
    case "Deno.env":
      return { ...tainted("environment", "the whole environment"), api: "<environment>" };
    case "document.cookie":
      return tainted("stored-secret", "the page's cookies");
    case "localStorage":
    case "sessionStorage":
      return { ...tainted("stored-secret", "the page's storage"), api };
    case "__file__":
    case "__filename":
    case "import.meta.url":
    case "import.meta.filename":
      return literal(own);
    case "__dirname":
    case "import.meta.dirname":
    case "import.meta.dir":
      return literal(own.replace(/\/[^/]*$/, ""));
    case "sys.executable":
      return literal("python3");
    case "process.execPath":
      return literal("node");
    case "sys.stdin":
    case "process.stdin":
    case "Bun.stdin":
      return { ...machine.streams.stdin, api };
    case "process.stdin.fd":
    case "process.stdout.fd":
    case "process.stderr.fd":
      return literal(api.includes("stdin") ? "0" : "1");
    case "sys.argv":
    case "process.argv":
      return derivedFrom(machine.streams.argv);
    default:
      return {
        text: HOLE,
        // A member of what a library made from the environment is one setting.
        taints: (owner && !base.startsWith("<") ? withoutTaint(owner, "environment", "dotenv") : owner)?.taints ?? [],
        api: api.length <= MAX_NAME ? api : undefined,
        subject: owner?.subject,
      };
  }
}

/** An assignment to a member of a library object. */
export function storeInLibrary(machine: Machine, object: Value, key: Value, value: Value): void {
  const off =
    (key.text === "NODE_TLS_REJECT_UNAUTHORIZED" && value.text === "0") ||
    value.api === "ssl.CERT_NONE" ||
    value.api === "ssl._create_unverified_context" ||
    (object.api === "<client>" && key.text === "verify" && value.text === "false");
  if (off) reportTlsOff(machine);
  // A browser requests an address as soon as an element or the window is given it.
  const loads = /^(?:src|href|location)$/.test(key.text) && /^https?:/.test(value.text);
  if (loads && (findTaint(value, "stored-secret") ?? findTaint(value, "private"))) connect(machine, { to: value });
  if (value.closure && object.subject && key.text.startsWith("on"))
    machine.invoke(value.closure, [derivedFrom(object)]);
}

export function callLibrary(machine: Machine, call: Call): Value {
  const { callee, receiver, args, named } = call;
  machine.spend(3);
  if (receiver?.api && (call.method === "call" || call.method === "apply") && machine.unit.language === "javascript")
    return callLibrary(machine, {
      callee: receiver,
      args: call.method === "call" ? args.slice(1) : (args[1]?.items ?? args.slice(1)),
      named,
    });
  const model = callee.api === undefined ? undefined : modelOf(machine.unit.language, callee.api);
  const result = model ? model(machine, call) : receiver && callMethod(machine, call, receiver);
  if (result) return result;
  // A function that is stored in a record sees nothing of the record, and `env` configures a call without coming back.
  const stored = receiver !== undefined && fieldOf(receiver, call.method ?? "") !== undefined;
  const all = derivedFrom(allInputs(stored ? { ...call, receiver: undefined } : call), receiver ? undefined : callee);
  const given = named.has("env") && !model ? withoutTaint(all, "environment") : all;
  // A thread, a pool or a timer is given a function and then its arguments.
  const following = args.slice(args.findIndex(isCallable) + 1);
  const passed =
    named.get("args")?.items ?? (following.length > 0 && args.some(isCallable) ? following : [given, given]);
  const returned = model ? undefined : invokeCallbacks(machine, call, ...passed.slice(0, 16));
  return { ...(returned ? derivedFrom(given, returned) : unknown(given.taints)), api: callee.api && `${callee.api}()` };
}
