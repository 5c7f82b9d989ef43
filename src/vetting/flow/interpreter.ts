import { LimitReached } from "../budget.ts";
import { HOLE, HOLE_IN_CODE } from "../markers.ts";
import type { Entry, FunctionNode, IrNode, NodeOfKind } from "../syntax/ir.ts";
import { assign, bindParameters, keepDisabledSafeguard, taintRootVariable } from "./assignment.ts";
import { type Call, SPREAD_KEYWORDS } from "./call.ts";
import { readPath } from "./disk/reading.ts";
import { writePath } from "./disk/writing.ts";
import { FunctionRuns, summariseArguments } from "./function-runs.ts";
import { type ControlContext, Machine } from "./machine.ts";
import { callLibrary, hasModel } from "./models/call-library.ts";
import { isSyntheticName, libraryBaseClass, libraryValue } from "./models/library-values.ts";
import { libraryOf } from "./models/unmodelled.ts";
import { construct, readMember } from "./objects.ts";
import { type Binding, LexicalScope } from "./scope.ts";
import { runCommand } from "./shell/run-command.ts";
import { shellVariable } from "./shell/variables.ts";
import { gainsSensitiveTaint, hasSensitiveTaint, taintMask } from "./taint.ts";
import { comparison, exitsEarly, isEntryPointGuard } from "./triggers.ts";
import {
  anyOf,
  type Closure,
  concatenate,
  costOf,
  derivedFrom,
  elementOf,
  findTaint,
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
const MAX_WILDCARD_IMPORTS = 16;
/** The result of a call with a longer summary is not cached. */
const MAX_SUMMARY_LENGTH = 400;

const STEPS_PER_CALL = 20;
const SUMMARY_CHARACTERS_PER_STEP = 8;
const SPREAD_FIELDS_PER_STEP = 8;

const APPENDING_METHOD = /^(?:push|append|extend)$/;

/**
 * An abstract interpreter over the IR. Every branch is taken, a loop runs once or twice, and nothing is executed.
 * In shell code, the value of a node is what it prints.
 */
export abstract class Interpreter extends Machine {
  /** Functions that were defined and not yet called. */
  protected uncalled = new Map<FunctionNode, Closure>();
  readonly #runs = new WeakMap<FunctionNode, FunctionRuns>();
  /** What the `return` statements of the current function have given so far. */
  #returned: Value[] = [];
  /** Each branch arm and loop body that is entered gets a new number. See `Binding.branch`. */
  #currentBranch = 0;
  #branchCount = 0;
  /** For each outer variable that the current branch or call has assigned: all that it may hold afterwards. */
  #afterwards = new Map<Binding, Value>();
  /** Grows whenever a variable gains sensitive taint. */
  #sensitiveAssignments = 0;
  #depth = 0;

  get #inShell(): boolean {
    return this.unit.language === "shell";
  }

  evaluate(node: IrNode): Value {
    if (this.#depth >= MAX_DEPTH) throw new LimitReached("its calls nest too deeply");
    this.#depth++;
    try {
      const value = this.#dispatch(node);
      this.spend(costOf(value));
      return value;
    } finally {
      this.#depth--;
    }
  }

  #dispatch(node: IrNode): Value {
    switch (node.kind) {
      case "text":
        return this.#text(node.text);
      case "name":
        return this.scope.find(node.name)?.value ?? this.#unboundName(node);
      case "member": {
        const object = this.evaluate(node.object);
        const key = this.evaluate(node.key);
        this.at = node.at;
        return this.member(object, key);
      }
      case "call":
        return this.#call(node);
      case "concat":
        return this.#concat(this.#evaluateAll(node.parts));
      case "mix":
        return unknown(taintsOf(this.#evaluateAll(node.parts)));
      case "test":
        return comparison(this.#evaluateAll(node.parts));
      case "either":
        return anyOf(this.#evaluateAll(node.parts));
      case "list":
        return listOf(this.#evaluateAll(node.parts));
      case "spread":
        return this.evaluate(node.value);
      case "record":
        return this.#record(node.entries);
      case "block":
        return this.#block(node.parts);
      case "assign": {
        const value = this.evaluate(node.value);
        assign(this, node.target, value, node.declares);
        return this.#inShell ? literal("") : value;
      }
      case "return":
        this.#returned.push(this.evaluate(node.value));
        return unknown();
      case "branch":
        return this.#branch(node);
      case "loop":
        return this.#loop(node);
      case "import": {
        const module = this.evaluate(node.module);
        this.at = node.at;
        return this.importModule(module);
      }
      case "import-all": {
        const { outermost } = this.scope;
        outermost.wildcards = [this.evaluate(node.module), ...outermost.wildcards].slice(0, MAX_WILDCARD_IMPORTS);
        return unknown();
      }
      case "function":
        return this.#function(node);
      case "class":
        return this.#class(node);
      case "pipe":
        return node.parts.reduce((stdin, stage) => this.#evaluateWithStdin(stage, stdin), this.streams.stdin);
      case "capture":
        return mapText(this.evaluate(node.body), (output) => output.trimEnd());
      case "redirect":
        return this.#redirect(node);
      case "command": {
        const words = this.#evaluateAll(node.words);
        this.at = node.at;
        return runCommand(this, words, this.streams.stdin, "shell");
      }
    }
  }

  /** Evaluates nodes in order, and puts the items of a spread list, or of a shell array, in its place. */
  #evaluateAll(nodes: IrNode[]): Value[] {
    const values: Value[] = [];
    for (const node of nodes) {
      const value = this.evaluate(node);
      const spreads = node.kind === "spread" || (this.#inShell && !value.alternatives);
      if (spreads && value.items && values.length < MAX_ITEMS) values.push(...value.items.slice(0, MAX_ITEMS));
      else values.push(value);
    }
    return values;
  }

  #evaluateWithStdin(node: IrNode, stdin: Value): Value {
    const { streams } = this;
    const outerStdin = streams.stdin;
    streams.stdin = stdin;
    const output = this.evaluate(node);
    streams.stdin = outerStdin;
    return output;
  }

  /** Evaluates code that may not run. */
  #evaluateInBranch(node: IrNode, context: Partial<ControlContext> = {}): Value {
    const outerBranch = this.#currentBranch;
    const outerContext = this.context;
    this.#currentBranch = ++this.#branchCount;
    this.context = { ...outerContext, ...context };
    const value = this.#evaluateAndJoin(node);
    this.#currentBranch = outerBranch;
    this.context = outerContext;
    return value;
  }

  /** Code sees its own latest assignment to an outer variable. What follows it may see any, or the earlier value. */
  #evaluateAndJoin(node: IrNode): Value {
    const outer = this.#afterwards;
    this.#afterwards = new Map();
    try {
      return this.evaluate(node);
    } finally {
      for (const [binding, value] of this.#afterwards) {
        binding.value = anyOf([binding.value, value]);
        const pending = outer.get(binding);
        if (pending) outer.set(binding, anyOf([binding.value, pending]));
      }
      this.#afterwards = outer;
    }
  }

  /** In code that was built at run time, a literal may contain a hole, and then has the taints of what fills it. */
  #text(written: string): Value {
    const { holeValue } = this.unit;
    if (!holeValue) return literal(written);
    const text = written.replaceAll(HOLE_IN_CODE, HOLE);
    return text.includes(HOLE) ? { ...holeValue, text } : literal(text);
  }

  /** A name that the code never bound is a hole, an environment variable, a wildcard import or a built-in. */
  #unboundName({ name, at }: NodeOfKind<"name">): Value {
    this.at = at;
    if (this.unit.holeValue && name.includes(HOLE_IN_CODE)) return derivedFrom(this.unit.holeValue);
    if (this.#inShell && !isSyntheticName(name)) return shellVariable(this, name);
    const { wildcards } = this.scope.outermost;
    const fromOwnModules = wildcards.flatMap(({ fields }) => fields?.get(name) ?? []);
    if (fromOwnModules.length > 0) return anyOf(fromOwnModules);
    const fromLibraries = wildcards
      .flatMap(possibleValues)
      .flatMap(({ api }) => (api && !isSyntheticName(api) ? libraryValue(this, `${api}.${name}`) : []));
    return anyOf([libraryValue(this, name), ...fromLibraries]);
  }

  #concat(parts: Value[]): Value {
    if (parts.some(({ items }) => items))
      return listOf(parts.flatMap((part) => part.items ?? [part]).slice(0, MAX_ITEMS));
    const value = concatenate(parts);
    value.assembled = !this.#inShell && parts.filter(({ text }) => text !== "").length > 1;
    return value;
  }

  /** A block has the value of its last part. A shell block prints all its parts, unless it ends in a `text` node. */
  #block(parts: IrNode[]): Value {
    const results = parts.map((part) => this.evaluate(part));
    if (this.#inShell && parts.at(-1)?.kind !== "text") return concatenate(results.filter(({ text }) => text !== ""));
    return results.at(-1) ?? unknown();
  }

  #branch({ test, arms }: NodeOfKind<"branch">): Value {
    const trigger = findTaint(this.evaluate(test), "trigger")?.description ?? this.context.trigger;
    const conditional = this.context.conditional || !isEntryPointGuard(test);
    const outcome = anyOf(arms.map((arm) => this.#evaluateInBranch(arm, { trigger, conditional })));
    // An early exit makes the rest of the function depend on the same condition.
    if (trigger && arms.length === 1 && exitsEarly(arms[0])) this.context = { ...this.context, trigger };
    return outcome;
  }

  /** A body that stored something sensitive runs again, since its earlier statements see that on the next turn. */
  #repeat(body: IrNode, context?: Partial<ControlContext>): Value {
    const changes = (): number => this.epoch + this.#sensitiveAssignments;
    const before = changes();
    const result = this.#evaluateInBranch(body, context);
    return changes() === before ? result : anyOf([result, this.#evaluateInBranch(body, context)]);
  }

  #loop({ target, over, body }: NodeOfKind<"loop">): Value {
    if (!target) return this.#repeat({ kind: "block", parts: [over, body] }, { polling: true });
    assign(this, target, elementOf(this.evaluate(over)), true);
    const result = this.#repeat(body);
    // The list is the value of a comprehension. Its unknown item stands for the other turns of the loop.
    return this.#inShell ? derivedFrom(result) : listOf([result, unknown()]);
  }

  #redirect(node: NodeOfKind<"redirect">): Value {
    const inputPath = node.from && this.evaluate(node.from);
    const hereDocument = node.input && this.evaluate(node.input);
    const outputPaths = this.#evaluateAll(node.to);
    this.at = node.at;
    const stdin = hereDocument ?? (inputPath ? readPath(this, inputPath) : this.streams.stdin);
    // `$(<file)` has no command, and gives the file's content.
    const hasCommand = node.body.kind !== "block" || node.body.parts.length > 0;
    const output = hasCommand || !inputPath ? this.#evaluateWithStdin(node.body, stdin) : stdin;
    this.at = node.at;
    for (const path of outputPaths) writePath(this, path, output);
    return outputPaths.length > 0 ? literal("") : output;
  }

  /** An entry whose key is unknown gives no field, but still taints the record. */
  #record(entries: Entry[]): Value {
    const fields = new Map<string, Value>();
    const contents: Value[] = [];
    for (const [keyNode, valueNode] of entries) {
      const key = keyNode && this.evaluate(keyNode);
      const value = this.evaluate(valueNode);
      if (key) {
        contents.push(derivedFrom(key, value));
        if (isKnown(key)) fields.set(key.text, value);
      } else {
        contents.push(value);
        for (const [name, field] of value.fields ?? []) fields.set(name, field);
        this.spend(Math.floor(fields.size / SPREAD_FIELDS_PER_STEP));
      }
    }
    return { ...recordOf(fields), taints: taintsOf(contents) };
  }

  #function(definition: FunctionNode): Value {
    const closure: Closure = { definition, scope: this.scope, unit: this.unit, results: new Map(), active: false };
    if (!this.#runs.has(definition)) this.uncalled.set(definition, closure);
    return { ...unknown(), closure };
  }

  #class({ bases, members }: NodeOfKind<"class">): Value {
    const baseValues = this.#evaluateAll(bases).flatMap(possibleValues);
    const baseClass = baseValues.find(({ namespace }) => namespace) ?? baseValues.map(libraryBaseClass).find(Boolean);
    const classValue: Value = { ...unknown(), namespace: true, subject: baseClass };
    const outerScope = this.scope;
    this.scope = new LexicalScope(outerScope);
    this.scope.set("this", classValue);
    if (baseClass) this.scope.set("super", baseClass);
    classValue.fields = this.#record(members).fields;
    this.scope = outerScope;
    return classValue;
  }

  #keywordArguments(entries: Entry[] = []): Map<string, Value> {
    if (entries.length === 0) return new Map();
    const record = this.#record(entries);
    const named = record.fields ?? new Map<string, Value>();
    const hasUnnamedTaint = taintMask(record.taints) !== taintMask(taintsOf(named.values()));
    if (hasUnnamedTaint) named.set(SPREAD_KEYWORDS, derivedFrom(record));
    return named;
  }

  #call(node: NodeOfKind<"call">): Value {
    if (node.callee.kind === "member") return this.#methodCall(node, node.callee);
    this.at = node.at;
    const callee = this.evaluate(node.callee);
    const args = this.#evaluateAll(node.args);
    const named = this.#keywordArguments(node.named);
    this.at = node.at;
    return this.apply({ callee, args, named });
  }

  #methodCall(node: NodeOfKind<"call">, method: NodeOfKind<"member">): Value {
    const receiver = this.evaluate(method.object);
    const key = this.evaluate(method.key);
    this.at = node.at;
    const callee = this.member(receiver, key);
    const args = this.#evaluateAll(node.args);
    const named = this.#keywordArguments(node.named);
    const kindsBefore = taintMask(receiver.taints);
    this.at = node.at;
    const result = this.apply({ callee, receiver, method: key.text, args, named });
    if (args[0] && APPENDING_METHOD.test(key.text) && !receiver.items)
      keepDisabledSafeguard(this, method.object, key, args[0]);
    if (taintMask(receiver.taints) !== kindsBefore) taintRootVariable(this, method.object, receiver);
    return result;
  }

  member(object: Value, key: Value): Value {
    return readMember(this, object, key);
  }

  /** The alternatives of a callee that are worth calling. */
  #targetsOf(callee: Value): Value[] {
    const alternatives = possibleValues(callee);
    const isOwn = ({ closure, namespace }: Value): boolean => closure !== undefined || namespace === true;
    // An import of a bundled module also stands for a library of that name, which adds nothing without a model.
    const isNamesake = (api: string): boolean =>
      alternatives.some(isOwn) && !hasModel(this.unit.language, api) && this.bundledModules.has(libraryOf(api));
    // The first alternative is always tried, since a method may be recognised by its name alone.
    return alternatives.filter(
      (target, index) => index === 0 || isOwn(target) || (target.api && !isNamesake(target.api)),
    );
  }

  apply(call: Call): Value {
    const { callee, receiver, args, named } = call;
    const { at } = this;
    const results = this.#targetsOf(callee).map((target) => {
      this.at = at;
      if (target.closure) return this.invoke(target.closure, args, named, receiver);
      if (target.namespace) return construct(this, target, args, named);
      return callLibrary(this, { ...call, callee: target });
    });
    return anyOf(results);
  }

  invoke(closure: Closure, args: Value[], named = new Map<string, Value>(), receiver?: Value): Value {
    const { definition } = closure;
    const allArguments = [...args, ...named.values()];
    const approximation = unknown(taintsOf(allArguments));
    if (closure.active) return approximation;

    const state = `${this.epoch} ${this.context.trigger} ${receiver?.fields?.size}`;
    const summary = `${state} ${summariseArguments(allArguments)}`;
    this.spend(STEPS_PER_CALL + Math.floor(summary.length / SUMMARY_CHARACTERS_PER_STEP));
    const cached = closure.results.get(summary);
    if (cached) return cached;

    const kinds = taintMask(approximation.taints);
    const runs = this.#runs.get(definition) ?? new FunctionRuns(definition, approximation);
    const plan = runs.plan(kinds, summary);
    if (plan === "reuse") return runs.approximate(approximation.taints);
    runs.record(kinds);
    this.#runs.set(definition, runs);
    this.uncalled.delete(definition);

    const passed = plan === "generalise" ? args.map((value) => derivedFrom(value)) : args;
    const result = this.#runBody(closure, passed, named, receiver);
    runs.recordResult(result);
    if (summary.length < MAX_SUMMARY_LENGTH) closure.results.set(summary, result);
    return result;
  }

  #runBody(closure: Closure, args: Value[], named: Map<string, Value>, receiver: Value | undefined): Value {
    const { definition } = closure;
    const { scope, unit, at, context } = this;
    const outerReturned = this.#returned;
    const sensitiveAssignments = this.#sensitiveAssignments;
    this.scope = new LexicalScope(closure.scope);
    this.unit = closure.unit;
    this.#returned = [];
    closure.active = true;
    try {
      if (receiver?.fields && !this.#inShell && !definition.arrow) this.scope.set("this", receiver);
      bindParameters(this, definition, args, named);
      const printed = this.#evaluateAndJoin(definition.body);
      return this.#inShell ? printed : anyOf(this.#returned);
    } finally {
      closure.active = false;
      this.scope = scope;
      this.unit = unit;
      this.at = at;
      this.context = context;
      this.#returned = outerReturned;
      // The call's own variables end with it, and `epoch` counts the others.
      this.#sensitiveAssignments = sensitiveAssignments;
    }
  }

  bind(name: string, value: Value, declares: boolean): void {
    const binding = declares ? this.scope.names.get(name) : this.scope.find(name);
    if (!binding) {
      const scope = declares ? this.scope : this.scope.outermost;
      scope.set(name, value, this.#currentBranch);
      if (hasSensitiveTaint(value.taints)) this.#sensitiveAssignments++;
      return;
    }
    const isLocal = this.scope.names.get(name) === binding;
    const earlier = this.#afterwards.get(binding) ?? binding.value;
    if (gainsSensitiveTaint(earlier.taints, value.taints)) {
      this.#sensitiveAssignments++;
      if (!isLocal) this.epoch++;
    }
    // Only an assignment that is sure to happen replaces the old value for good (a strong update).
    const isCertain = isLocal && binding.branch === this.#currentBranch;
    if (!isCertain) this.#afterwards.set(binding, anyOf([value, binding.value, earlier]));
    binding.value = value;
  }

  /** A function that nothing was seen to call may still run, so each one is followed with unknown arguments. */
  protected followUncalled(): void {
    const { epoch } = this;
    const followed: Closure[] = [];
    for (const [definition, closure] of this.uncalled) {
      this.uncalled.delete(definition);
      followed.push(closure);
      this.invoke(closure, []);
    }
    // One of them may have stored something sensitive that an earlier one sends.
    if (this.epoch !== epoch) for (const closure of followed) this.invoke(closure, []);
  }
}
