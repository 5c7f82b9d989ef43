import type { Language } from "../../syntax/ir.ts";
import { allInputs, argument, type Call, invokeCallbacks, isCallable, type Model } from "../call.ts";
import { PROCESS_SUBSTITUTION_PATH } from "../disk/reading.ts";
import type { Machine } from "../machine.ts";
import { decode } from "../sources/decoding.ts";
import { derivedFrom, fieldOf, literal, taintsOf, type Value, withoutTaint } from "../value.ts";
import { MAX_ARGUMENTS_READ } from "./common/data.ts";
import { HANDLE_MODELS } from "./common/handles.ts";
import { getVariable } from "./common/system.ts";
import { JAVASCRIPT_MODELS } from "./javascript/index.ts";
import { callMethod, isHttpRequest } from "./methods/call-method.ts";
import { POWERSHELL_MODELS } from "./powershell/index.ts";
import { PYTHON_MODELS } from "./python/index.ts";
import { type ModelTable, modelFinder } from "./table.ts";
import { handToLibrary, isForeignFunction } from "./unmodelled.ts";

const STEPS_PER_CALL = 3;

/** Calls that the parsers write for syntax, under names that code cannot use. */
const SYNTAX_MODELS: ModelTable = [
  { names: ["<^>"], model: exclusiveOr },
  { names: ["<variable>"], model: indirectVariable },
  { names: ["<file>"], model: processSubstitution },
];

const FIND_MODEL: Record<Language, (name: string) => Model | undefined> = {
  python: modelFinder([...SYNTAX_MODELS, ...HANDLE_MODELS, ...PYTHON_MODELS]),
  javascript: modelFinder([...SYNTAX_MODELS, ...HANDLE_MODELS, ...JAVASCRIPT_MODELS]),
  shell: modelFinder([...SYNTAX_MODELS, ...HANDLE_MODELS]),
  powershell: modelFinder([...POWERSHELL_MODELS, ...SYNTAX_MODELS]),
};

export const hasModel = (language: Language, api: string): boolean => FIND_MODEL[language](api) !== undefined;

/** `a ^ b` is the simplest cipher. */
function exclusiveOr(_: Machine, call: Call): Value {
  return decode(allInputs(call), "opaque");
}

/** A shell's expansion of the variable whose name is in another variable. */
function indirectVariable(machine: Machine, call: Call): Value {
  return machine.scope.find(argument(call, 0).text)?.value ?? getVariable(machine, call);
}

/** A shell's `<(command)`: a path from which the command's output can be read. */
function processSubstitution(_: Machine, call: Call): Value {
  return { ...literal(PROCESS_SUBSTITUTION_PATH), writtenContent: argument(call, 0) };
}

/** Turns JavaScript's `f.call(self, a)` and `f.apply(self, [a])` into `f(a)`. Other calls give nothing. */
function asDirectCall({ receiver, method, args, named }: Call): Call | undefined {
  if (!receiver?.api) return undefined;
  if (method === "call") return { callee: receiver, args: args.slice(1), named };
  if (method === "apply") return { callee: receiver, args: args[1]?.items ?? args.slice(1), named };
  return undefined;
}

/** The taints that a call's result has unless a model says otherwise: those of everything that went in. */
function propagatedTaint(call: Call): Value {
  const { callee, receiver, method } = call;
  if (!receiver) return derivedFrom(allInputs(call), callee);
  // A function that is stored in a record sees nothing of the record.
  const isStoredFunction = fieldOf(receiver, method ?? "") !== undefined;
  return allInputs(isStoredFunction ? { ...call, receiver: undefined } : call);
}

/** A thread, a pool or a timer is given a function and then its arguments. Any other callback gets `inputs`. */
function callbackArguments({ args, named }: Call, inputs: Value): Value[] {
  const callback = args.findIndex(isCallable);
  const following = callback === -1 ? [] : args.slice(callback + 1);
  return named.get("args")?.items ?? (following.length > 0 ? following : [inputs, inputs]);
}

/** A function without a model is assumed to call the callbacks that it is given, and to pass on all taint. */
function callUnmodelled(machine: Machine, call: Call): Value {
  // `env=` configures what is started, and does not come back in the result.
  const inputs = call.named.has("env") ? withoutTaint(propagatedTaint(call), "environment") : propagatedTaint(call);
  const returned = invokeCallbacks(machine, call, ...callbackArguments(call, inputs).slice(0, MAX_ARGUMENTS_READ));
  return derivedFrom(inputs, returned);
}

/** Calls a function that is not the skill's own: by its model, else by its method's name, else by the default. */
export function callLibrary(machine: Machine, call: Call): Value {
  const { callee, receiver } = call;
  const { language } = machine.unit;
  machine.spend(STEPS_PER_CALL);
  const direct = language === "javascript" ? asDirectCall(call) : undefined;
  if (direct) return callLibrary(machine, direct);

  const model = callee.api === undefined ? undefined : FIND_MODEL[language](callee.api);
  const isForeign = !model && isForeignFunction(machine, callee) && !(receiver && isHttpRequest(call));
  const foreign = isForeign ? handToLibrary(machine, call) : undefined;
  const modelled = model ? model(machine, call) : receiver && callMethod(machine, call, receiver);
  if (modelled) return foreign ? { ...modelled, taints: taintsOf([modelled, foreign]), peer: foreign.peer } : modelled;
  const result = model ? propagatedTaint(call) : callUnmodelled(machine, call);
  return { ...derivedFrom(result, foreign), api: callee.api && `${callee.api}()`, peer: foreign?.peer };
}
