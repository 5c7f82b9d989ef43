import type { Ability } from "../abilities.ts";
import type { Bundle } from "../files/bundle.ts";
import type { Ledger } from "../ledger.ts";
import { type RuleCode, rule } from "../rules.ts";
import type { Site } from "../source.ts";
import type { IrNode, Language } from "../syntax/ir.ts";
import type { Severity } from "../types.ts";
import type { Call } from "./call.ts";
import type { CodeUnit, LexicalScope } from "./scope.ts";
import type { Taint } from "./taint.ts";
import { type Closure, derivedFrom, literal, tainted, type Value } from "./value.ts";

/** The standard streams and arguments of the program being followed. */
export interface Streams {
  stdin: Value;
  argv: Value;
  printed: readonly Taint[];
}

export const callerStreams = (): Streams => ({
  stdin: derivedFrom(tainted("input", "standard input"), tainted("stdin", "standard input")),
  argv: tainted("input", "the arguments"),
  printed: [],
});

/** Rules about sloppy code do not apply to illustrations. */
const CODE_ONLY_CLASS = 20;

/** The state of one scan, shared by the interpreter and the models of libraries and commands. */
export abstract class Machine {
  readonly ledger: Ledger;
  readonly bundle: Bundle;
  abstract unit: CodeUnit;
  abstract scope: LexicalScope;
  at = 0;
  streams = callerStreams();
  /** What code has written, by path, and which files read each path. */
  readonly writtenFiles = new Map<string, Value>();
  readonly readersByPath = new Map<string, Set<string>>();
  /** Files that read a path before another file's write to it was seen. */
  readonly staleFiles = new Set<string>();
  /** Which files raise privileges and which erase traces. */
  readonly privilegeSteps = new Set<string>();
  /** What the enclosing conditions and loops say about the current statement. */
  context: { trigger?: string; conditional: boolean; polling: boolean } = { conditional: false, polling: false };
  /** Grows whenever stored state gains a grave mark, which makes remembered results out of date. */
  epoch = 0;

  #temporaries = 0;

  constructor(bundle: Bundle, ledger: Ledger) {
    this.bundle = bundle;
    this.ledger = ledger;
  }

  /** Runs a string as code. Returns what it prints. */
  abstract runText(code: Value, language: Language, streams?: Streams): Value;
  /** Runs a bundled file as a program, or in the current scope when it is sourced. Returns what it prints. */
  abstract runFile(path: string, language: Language | undefined, streams: Streams | "sourced"): Value;
  abstract importModule(name: Value): Value;
  abstract bind(name: string, value: Value, declares: boolean): void;
  abstract member(object: Value, key: Value): Value;
  /** Calls anything that can be called: a function of the skill, a class or a library function. */
  abstract apply(call: Call): Value;
  abstract invoke(closure: Closure, args: Value[], named?: Map<string, Value>, receiver?: Value): Value;
  abstract evaluate(form: IrNode): Value;

  get site(): Site {
    const { source, role, offset, pinnedSite: pinned } = this.unit;
    return pinned ?? { source, role, at: offset + this.at };
  }

  /** Whether this is code that ships to be run, rather than a block in a document. */
  get inShippedCode(): boolean {
    return this.unit.role === "code";
  }

  spend(steps: number): void {
    this.ledger.budget.spend("step", steps);
  }

  /** Whether this stands in a document other than SKILL.md, or in a passage about attacks. */
  get inIllustration(): boolean {
    return !this.inShippedCode && this.unit.role !== "instruction";
  }

  temporaryPath(): Value {
    return literal(`/tmp/\uE000${this.#temporaries++}`);
  }

  report(code: RuleCode, message: string, severity: Severity = rule(code).severity): void {
    const careless = rule(code).class === CODE_ONLY_CLASS;
    if (careless && !this.inShippedCode) return;
    this.ledger.report(code, this.site, message, severity);
    const { trigger } = this.context;
    if (trigger && severity !== "info" && !careless)
      this.ledger.report("DELAYED_ACTION", this.site, `This waits for ${trigger}: ${message}`);
  }

  observe(ability: Ability, value: string, concealed = false): void {
    // Of what a document shows, only commands that use the network are taken as things the skill has the agent do.
    const binding =
      this.inShippedCode || (ability === "network" && this.unit.language === "shell" && value !== "unknown");
    this.ledger.observe(ability, value, this.site, binding, concealed);
  }
}
