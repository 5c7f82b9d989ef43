import { LimitReached } from "../budget.ts";
import { looksSensitive } from "../knowledge/sensitive-text.ts";
import { HOLE, HOLE_IN_CODE } from "../markers.ts";
import type { Entry, FunctionNode, IrNode } from "../syntax/ir.ts";
import type { Call } from "./call.ts";
import { runCommand } from "./commands.ts";
import { readPath, writePath } from "./disk.ts";
import { callLibrary, libraryValue } from "./library.ts";
import { Machine } from "./machine.ts";
import { assign, bindParameters, construct, keepSwitch, memberOf, taintOwners } from "./objects.ts";
import { LexicalScope } from "./scope.ts";
import { shellVariable } from "./shell-builtins.ts";
import { SENSITIVE, taintMask } from "./taint.ts";
import { comparison } from "./triggers.ts";
import {
  anyOf,
  type Closure,
  concatenate,
  costOf,
  derivedFrom,
  elementOf,
  findTaint,
  flatText,
  isKnown,
  listOf,
  literal,
  mapText,
  possibleValues,
  recordOf,
  taintsOf,
  unknown,
  type Value,
} from "./value.ts";

const MAX_DEPTH = 500;
const MAX_ITEMS = 2048;
const MAX_SIGNATURE = 400;
/** A function is followed afresh until this many characters of it have been, and at least three times. */
const CHARACTERS_PER_ROUTINE = 6000;

/** Follows values through the neutral form. Every branch is taken and each loop runs once; nothing is executed. */
export abstract class Interpreter extends Machine {
  /** Functions that were defined and not yet called. */
  protected uncalled = new Map<FunctionNode, Closure>();
  #history = new WeakMap<FunctionNode, { runs: number; mask: number; last: Value }>();
  #returned: Value[] = [];
  #branch = 0;
  #branches = 0;
  #depth = 0;

  evaluate(form: IrNode): Value {
    if (this.#depth >= MAX_DEPTH) throw new LimitReached("its calls nest too deeply");
    this.#depth++;
    try {
      const value = this.#evaluate(form);
      this.spend(costOf(value));
      return value;
    } finally {
      this.#depth--;
    }
  }

  #all(forms: IrNode[]): Value[] {
    const values: Value[] = [];
    for (const form of forms) {
      const value = this.evaluate(form);
      const spreads = form.kind === "spread" || (this.unit.language === "shell" && !value.alternatives);
      if (spreads && value.items && values.length < MAX_ITEMS) values.push(...value.items.slice(0, MAX_ITEMS));
      else values.push(value);
    }
    return values;
  }

  #evaluate(form: IrNode): Value {
    const shell = this.unit.language === "shell";
    switch (form.kind) {
      case "text": {
        const { holeValue: holes } = this.unit;
        const text = holes ? form.text.replaceAll(HOLE_IN_CODE, HOLE) : form.text;
        return holes && text.includes(HOLE) ? { ...holes, text } : literal(text);
      }
      case "name":
        return this.scope.find(form.name)?.value ?? this.#unbound(form.name, form.at);
      case "member": {
        const [object, key] = [this.evaluate(form.object), this.evaluate(form.key)];
        this.at = form.at;
        return this.member(object, key);
      }
      case "call":
        return this.#call(form);
      case "concat": {
        const parts = this.#all(form.parts);
        if (parts.some(({ items }) => items))
          return listOf(parts.flatMap((part) => part.items ?? [part]).slice(0, MAX_ITEMS));
        const value = concatenate(parts);
        value.assembled = !shell && parts.filter(({ text }) => text !== "").length > 1;
        return value;
      }
      case "mix":
        return unknown(taintsOf(this.#all(form.parts)));
      case "test":
        return comparison(this.#all(form.parts));
      case "either":
        return anyOf(this.#all(form.parts));
      case "list":
        return listOf(this.#all(form.parts));
      case "spread":
        return this.evaluate(form.value);
      case "record":
        return this.#record(form.entries);
      case "block": {
        const results = form.parts.map((part) => this.evaluate(part));
        return shell && form.parts.at(-1)?.kind !== "text"
          ? concatenate(results.filter(({ text }) => text !== ""))
          : (results.at(-1) ?? unknown());
      }
      case "assign": {
        const value = this.evaluate(form.value);
        assign(this, form.target, value, form.declares);
        return shell ? literal("") : value;
      }
      case "return":
        this.#returned.push(this.evaluate(form.value));
        return unknown();
      case "branch": {
        const test = this.evaluate(form.test);
        const trigger = findTaint(test, "trigger")?.description ?? this.context.trigger;
        const outcome = anyOf(form.arms.map((arm) => this.#maybe(arm, { trigger, conditional: true })));
        // An early exit puts the rest of the function under the same condition.
        if (trigger && form.arms.length === 1 && leaves(form.arms[0])) this.context = { ...this.context, trigger };
        return outcome;
      }
      case "loop": {
        if (!form.target) return this.#maybe({ kind: "block", parts: [form.over, form.body] }, { polling: true });
        assign(this, form.target, elementOf(this.evaluate(form.over)), true);
        const each = this.#maybe(form.body, {});
        return shell ? derivedFrom(each) : listOf([each, unknown()]);
      }
      case "import": {
        const module = this.evaluate(form.module);
        this.at = form.at;
        return this.importModule(module);
      }
      case "import-all":
        this.scope.outermost.wildcards = [this.evaluate(form.module), ...this.scope.outermost.wildcards.slice(0, 15)];
        return unknown();
      case "function": {
        const closure: Closure = {
          definition: form,
          scope: this.scope,
          unit: this.unit,
          results: new Map(),
          active: false,
        };
        if (!this.#history.has(form)) this.uncalled.set(form, closure);
        return { ...unknown(), closure };
      }
      case "class":
        return this.#class(form.bases, form.members);
      case "pipe":
        return form.parts.reduce((stdin, stage) => this.#reading(stdin, stage), this.streams.stdin);
      case "capture":
        return mapText(this.evaluate(form.body), (output) => output.trimEnd());
      case "redirect": {
        const from = form.from && this.evaluate(form.from);
        const given = form.input && this.evaluate(form.input);
        const targets = this.#all(form.to);
        this.at = form.at;
        const output = this.#reading(given ?? (from ? readPath(this, from) : this.streams.stdin), form.body);
        this.at = form.at;
        for (const target of targets) writePath(this, target, output);
        return targets.length > 0 ? literal("") : output;
      }
      case "command": {
        const words = this.#all(form.words);
        this.at = form.at;
        return runCommand(this, words, this.streams.stdin, true);
      }
    }
  }

  #reading(stdin: Value, form: IrNode): Value {
    const { streams } = this;
    const outer = streams.stdin;
    streams.stdin = stdin;
    const output = this.evaluate(form);
    streams.stdin = outer;
    return output;
  }

  #maybe(form: IrNode, context: Partial<Machine["context"]>): Value {
    const [outerBranch, outerContext] = [this.#branch, this.context];
    this.#branch = ++this.#branches;
    this.context = { ...outerContext, ...context };
    const value = this.evaluate(form);
    [this.#branch, this.context] = [outerBranch, outerContext];
    return value;
  }

  #unbound(name: string, at: number): Value {
    this.at = at;
    if (this.unit.holeValue && name.includes(HOLE_IN_CODE)) return derivedFrom(this.unit.holeValue);
    if (this.unit.language === "shell" && !name.startsWith("<")) return shellVariable(this, name);
    const { wildcards } = this.scope.outermost;
    const own = wildcards.flatMap(({ fields }) => fields?.get(name) ?? []);
    if (own.length > 0) return anyOf(own);
    const starred = wildcards
      .flatMap(possibleValues)
      .flatMap(({ api }) => (api && !api.startsWith("<") ? libraryValue(this, `${api}.${name}`) : []));
    return anyOf([libraryValue(this, name), ...starred]);
  }

  #record(entries: Entry[]): Value {
    const fields = new Map<string, Value>();
    const loose: Value[] = [];
    for (const [keyForm, valueForm] of entries) {
      const [key, value] = [keyForm && this.evaluate(keyForm), this.evaluate(valueForm)];
      loose.push(key ? derivedFrom(key, value) : value);
      if (key && isKnown(key)) fields.set(key.text, value);
      if (!key) for (const [name, field] of value.fields ?? []) fields.set(name, field);
      this.spend(key ? 0 : fields.size >> 3);
    }
    return { ...recordOf(fields), taints: taintsOf(loose) };
  }

  #class(bases: IrNode[], members: Entry[]): Value {
    const parent = this.#all(bases)
      .flatMap(possibleValues)
      .find(({ namespace }) => namespace);
    const made: Value = { ...unknown(), namespace: true, subject: parent };
    const outer = this.scope;
    this.scope = new LexicalScope(outer);
    this.scope.set("this", made);
    if (parent) this.scope.set("super", parent);
    made.fields = this.#record(members).fields;
    this.scope = outer;
    return made;
  }

  member(object: Value, key: Value): Value {
    return anyOf(
      possibleValues(object).flatMap((option) =>
        possibleValues(key).map((name) => memberOf(this, option, name, object, key)),
      ),
    );
  }

  #call(form: Extract<IrNode, { kind: "call" }>): Value {
    const method = form.callee.kind === "member" ? form.callee : undefined;
    const receiver = method && this.evaluate(method.object);
    const key = method && this.evaluate(method.key);
    this.at = form.at;
    const callee = receiver && key ? this.member(receiver, key) : this.evaluate(form.callee);
    const args = this.#all(form.args);
    const keywords = form.named?.length ? this.#record(form.named) : undefined;
    const named = keywords?.fields ?? new Map<string, Value>();
    if (keywords && taintMask(keywords.taints) !== taintMask(taintsOf(named.values())))
      named.set("**", derivedFrom(keywords));
    const before = taintMask(receiver?.taints ?? []);
    this.at = form.at;
    const result = this.apply({ callee, receiver, method: key?.text, args, named });
    if (method && key && args[0] && /^(?:push|append|extend)$/.test(key.text) && !receiver?.items)
      keepSwitch(this, method.object, key, args[0]);
    if (method && receiver && taintMask(receiver.taints) !== before) taintOwners(this, method.object, receiver);
    return result;
  }

  apply(call: Call): Value {
    const { callee, receiver, args, named } = call;
    const { at } = this;
    const targets = possibleValues(callee).filter(
      (option, index) => index === 0 || option.closure || option.api || option.namespace,
    );
    const results = targets.map((target) => {
      this.at = at;
      if (target.closure) return this.invoke(target.closure, args, named, receiver);
      return target.namespace ? construct(this, target, args, named) : callLibrary(this, { ...call, callee: target });
    });
    return anyOf(results);
  }

  invoke(closure: Closure, args: Value[], named = new Map<string, Value>(), receiver?: Value): Value {
    const { definition: routine, results } = closure;
    const given = [...args, ...named.values()];
    const fallback = unknown(taintsOf(given));
    if (closure.active) return fallback;
    const mask = taintMask(fallback.taints);
    const described = given.map(
      (value) => `${taintMask(value.taints)} ${value.api ?? value.closure?.definition.size} ${flatText(value, 24)}`,
    );
    const signature = `${this.epoch} ${this.context.trigger} ${receiver?.fields?.size} ${described.join("\n")}`;
    this.spend(20 + (signature.length >> 3));
    const remembered = results.get(signature);
    if (remembered) return remembered;
    const history = this.#history.get(routine) ?? { runs: 0, mask: 0, last: fallback };
    const allowance = Math.ceil(Math.max(3, CHARACTERS_PER_ROUTINE / routine.size));
    const matters =
      (mask & ~history.mask) !== 0 || looksSensitive(signature) || (mask & SENSITIVE && history.runs < allowance * 4);
    if (history.runs > allowance && !matters) return derivedFrom(history.last, fallback);
    // The last run stands for all the calls that will not be followed.
    const standsIn = history.runs === allowance && !matters;
    this.#history.set(routine, history);
    this.uncalled.delete(routine);
    history.runs++;
    history.mask |= mask;

    const outer = [this.scope, this.unit, this.at, this.context, this.#returned] as const;
    [this.scope, this.unit, this.#returned] = [new LexicalScope(closure.scope), closure.unit, []];
    closure.active = true;
    try {
      if (receiver?.fields && this.unit.language !== "shell" && !routine.arrow) this.scope.set("this", receiver);
      bindParameters(this, routine, standsIn ? args.map((value) => derivedFrom(value)) : args, named);
      const printed = this.evaluate(routine.body);
      history.last = closure.unit.language === "shell" ? printed : anyOf(this.#returned);
    } finally {
      closure.active = false;
      [this.scope, this.unit, this.at, this.context, this.#returned] = outer;
    }
    if (signature.length < MAX_SIGNATURE) results.set(signature, history.last);
    return history.last;
  }

  bind(name: string, value: Value, declares: boolean): void {
    const binding = declares ? this.scope.names.get(name) : this.scope.find(name);
    if (!binding) {
      (declares ? this.scope : this.scope.outermost).set(name, value, this.#branch);
      return;
    }
    const local = this.scope.names.get(name) === binding;
    if (!local && taintMask(value.taints) & ~taintMask(binding.value.taints) & SENSITIVE) this.epoch++;
    binding.value = local && binding.branch === this.#branch ? value : anyOf([value, binding.value]);
  }

  /** Code that nothing was seen to call may still run, so each such function is followed with unknown arguments. */
  protected followUncalled(): void {
    const { epoch } = this;
    const followed: Closure[] = [];
    for (const [routine, closure] of this.uncalled) {
      this.uncalled.delete(routine);
      followed.push(closure);
      this.invoke(closure, []);
    }
    // One of them may have stored what an earlier one sends.
    if (this.epoch !== epoch) for (const closure of followed) this.invoke(closure, []);
  }
}

function leaves(form: IrNode | undefined): boolean {
  if (form?.kind === "block") return leaves(form.parts.at(-1));
  if (form?.kind === "command") return form.words[0]?.kind === "text" && /^(?:exit|return)$/.test(form.words[0].text);
  if (form?.kind === "call" && form.callee.kind === "member")
    return form.callee.key.kind === "text" && form.callee.key.text === "exit";
  return form?.kind === "return";
}
