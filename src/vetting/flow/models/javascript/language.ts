import { argument, invokeCallbacks, type Model, makeHandle } from "../../call.ts";
import { checkCodeOrigin, runCode, runPath } from "../../sinks/execution.ts";
import { elementOf, listOf, taintsOf, unknown } from "../../value.ts";
import { firstArgument, getMember, MAX_ARGUMENTS_READ, safeInCommand, untaintedResult } from "../common/data.ts";
import { type ModelTable, membersOf } from "../table.ts";

/** A specifier that is a path, or whose start is not known. */
const PATH_SPECIFIER = /^[/.~\uE000]/;

const evaluate: Model = (machine, call) => runCode(machine, argument(call, 0), "javascript");

/** `new Function(a, b, body)`. */
const compileFunction: Model = (machine, { args }) => runCode(machine, args.at(-1) ?? unknown(), "javascript");

const instantiateWasm: Model = (machine, call) => checkCodeOrigin(machine, argument(call, 0), "program");

/** A path that is not one of the skill's modules may be a file that the code has just downloaded. */
const requireModule: Model = (machine, call) => {
  const specifier = argument(call, 0);
  const { bundle, unit } = machine;
  const isCodePath = PATH_SPECIFIER.test(specifier.text) && !specifier.text.endsWith(".json");
  if (isCodePath && !bundle.resolveImport(specifier.text, unit.source.file, "javascript")) {
    runPath(machine, specifier, "javascript", machine.streams);
  }
  return machine.importModule(specifier);
};

/** The target is changed in place, and gains the taints of the other arguments. */
const assignObject: Model = (_, call) => {
  const target = argument(call, 0);
  target.taints = taintsOf(call.args.slice(0, MAX_ARGUMENTS_READ));
  return target;
};

const objectValues: Model = (_, call) => listOf([elementOf(argument(call, 0))]);

/** The executor is run at once, and what it passes to `resolve` taints the promise. */
const newPromise: Model = (machine, call) => {
  const promise = unknown();
  invokeCallbacks(machine, call, makeHandle("<resolve>", promise));
  return promise;
};

/** The callback is the body of an endless loop, as in a backdoor that polls for commands. */
const repeatForever: Model = (machine, call) => {
  const outer = machine.context;
  machine.context = { ...outer, polling: true };
  invokeCallbacks(machine, call);
  machine.context = outer;
};

/** JavaScript's built-in functions, and library functions that act like them. */
export const JAVASCRIPT_LANGUAGE: ModelTable = [
  { names: ["eval", /vm\.runIn\w+/, "vm.Script", "vm.compileFunction"], model: evaluate },
  { names: [/.*\._compile/, "vm.SourceTextModule"], model: evaluate },
  {
    names: ["Function", /.*\.constructor\.constructor/, "Object.getPrototypeOf().constructor"],
    model: compileFunction,
  },
  { names: membersOf("WebAssembly", "instantiate instantiateStreaming"), model: instantiateWasm },
  {
    names: ["require", "module.createRequire()", "process.mainModule.require", "process.getBuiltinModule"],
    model: requireModule,
  },
  { names: ["String", "Array.from", "Object.freeze", "structuredClone"], model: firstArgument },
  { names: ["Promise.resolve", "Promise.all", "util.promisify"], model: firstArgument },
  { names: ["Number", "parseInt", "parseFloat"], model: safeInCommand },
  { names: ["Boolean"], model: untaintedResult },
  { names: ["Reflect.get"], model: getMember },
  { names: ["Object.assign"], model: assignObject },
  { names: ["Object.values"], model: objectValues },
  { names: ["Promise"], model: newPromise },
  { names: ["setInterval"], model: repeatForever },
];
