/** Binds a command's words to parameters, and calls functions and script blocks. */
import { wordSet } from "../../../knowledge/word-set.ts";
import type { Machine } from "../../machine.ts";
import { anyOf, type Closure, derivedFrom, listOf, literal, residualTaint, unknown, type Value } from "../../value.ts";
import { anyItem, isNoOutput, itemsOf } from "./values.ts";

/** The `api` of a word such as `-Path`, and of a table that is given as `@options`. */
export const PARAMETER = "<parameter>";
export const SPLAT = "<splat>";

/** Parameters that take no value. The word after any other is its value. */
const SWITCHES = [
  ...wordSet(`
    append asbytestream asplaintext compress confirm debug directory file force nonewline nonewwindow passthru raw
    recurse rf fr skipcertificatecheck skiphttperrorcheck usebasicparsing useb usedefaultcredentials verbose wait whatif
    parent leaf resolve`),
];
/** Short forms that could also begin a switch. */
const TAKES_VALUE = /^(?:u|p|pa|d|de|a|c|co|com)$/;

const isSwitch = (name: string): boolean => !TAKES_VALUE.test(name) && SWITCHES.some((full) => full.startsWith(name));

export class Arguments {
  readonly positional: Value[] = [];
  readonly named = new Map<string, Value>();
  /** What comes down the pipeline. */
  readonly input: Value | undefined;
  /** The taints of a splatted table whose keys are not known. They may be in any parameter. */
  readonly unplaced: Value;

  constructor(words: Value[], input: Value) {
    this.input = isNoOutput(input) ? undefined : input;
    const unplaced: Value[] = [];
    let pending: string | undefined;
    for (const word of words) {
      if (word.api === PARAMETER) {
        const name = word.text.toLowerCase().replace(/^-+|:$/g, "");
        this.named.set(name, literal("true"));
        pending = word.text.endsWith(":") || !isSwitch(name) ? name : undefined;
      } else if (word.api === SPLAT && word.subject) {
        for (const [name, value] of word.subject.fields ?? []) this.named.set(name.toLowerCase(), value);
        if (!word.subject.fields) this.positional.push(...itemsOf(word.subject));
        unplaced.push(residualTaint(word.subject));
      } else if (pending) {
        this.named.set(pending, word);
        pending = undefined;
      } else {
        this.positional.push(word);
      }
    }
    this.unplaced = derivedFrom(...unplaced);
  }

  /** The value of the first of these parameters that was given. Any beginning of a name stands for it. */
  option(...names: string[]): Value | undefined {
    const exact = names.map((name) => this.named.get(name)).find(Boolean);
    return exact ?? [...this.named].find(([given]) => names.some((name) => name.startsWith(given)))?.[1];
  }

  /** A parameter that may also be given by position. Ask in the order of the positions. */
  take(...names: string[]): Value | undefined {
    return this.option(...names) ?? this.positional.shift();
  }

  /** A value with the taints of all that has not been taken by position. */
  get all(): Value {
    return derivedFrom(this.input, this.unplaced, ...this.positional, ...this.named.values());
  }
}

export type Cmdlet = (machine: Machine, args: Arguments) => Value | undefined;

/** Each key holds the names and aliases of one cmdlet, in lower case. */
export type CmdletTable = Record<string, Cmdlet>;

/** Calls a function or a script block. In PowerShell, it sees the variables of its caller. */
export function callClosure(machine: Machine, closure: Closure, args: Arguments): Value {
  machine.spend(closure.definition.parameters.length * (args.named.size + args.positional.length));
  const bound = new Map<string, Value>();
  const { input } = args;
  const item = input ? anyItem(input) : machine.scope.find("$_")?.value;
  bound.set("$args", { ...listOf([...args.positional]), taints: args.all.taints });
  bound.set("$input", input ?? unknown());
  bound.set("$_", item ?? unknown());
  const positional = [...args.positional];
  for (const { target } of closure.definition.parameters) {
    if (target.kind !== "name" || bound.has(target.name)) continue;
    const named = args.option(target.name.slice(1));
    // A parameter that was taken for a switch has left its value among the positional ones.
    const value = named?.text === "true" && positional[0] ? anyOf([named, ...positional]) : named;
    const given = value ?? positional.shift() ?? (input && item);
    if (given) bound.set(target.name, given);
  }
  const names = new Set(closure.definition.parameters.map(({ target }) => (target.kind === "name" ? target.name : "")));
  // A value that matched no name may have been given under an alias.
  const strays = [...args.named].filter(([given]) => ![...names].some((name) => name.startsWith(`$${given}`)));
  const stray = derivedFrom(args.unplaced, ...strays.map(([, value]) => value));
  for (const name of names) if (!bound.has(name) && stray.taints.length > 0) bound.set(name, stray);

  if (!closure.active) closure.scope = machine.scope;
  closure.results.clear();
  return machine.invoke(closure, [], bound);
}

/** Calls the script blocks among some values, with `$_` taken from `input`. */
export function callBlocks(machine: Machine, values: Value[], input: Value): Value[] {
  const parts = values.flatMap((value) => [value, ...(value.items ?? []), ...(value.fields?.values() ?? [])]);
  return parts.flatMap(({ closure }) => (closure ? callClosure(machine, closure, new Arguments([], input)) : []));
}
