import type { Ability } from "../abilities.ts";
import type { Bundle } from "../files/bundle.ts";
import type { Ledger } from "../ledger.ts";
import { HOLE } from "../markers.ts";
import { isAboutCarelessCode, type RuleCode, rule } from "../rules.ts";
import type { Role, Site, SourceFile } from "../source.ts";
import type { IrNode, Language } from "../syntax/ir.ts";
import type { Severity } from "../types.ts";
import type { Call } from "./call.ts";
import type { CodeUnit, LexicalScope } from "./scope.ts";
import { lacksPeer } from "./sinks/placeholder-peer.ts";
import type { Taint } from "./taint.ts";
import { type Closure, derivedFrom, literal, tainted, type Value } from "./value.ts";

/** The standard streams and arguments of the program being followed. */
export interface Streams {
  stdin: Value;
  argv: Value;
  /** The taints of all that it has written to standard output. */
  printed: readonly Taint[];
}

/** The streams of a program that is started from outside the skill, whose input is a source. */
export const callerStreams = (): Streams => ({
  stdin: derivedFrom(tainted("input", "standard input"), tainted("stdin", "standard input")),
  argv: tainted("input", "the arguments"),
  printed: [],
});

/** A piece of code inside another file. */
export interface Snippet {
  code: string;
  language: Language;
  role: Role;
  offset: number;
  /** The code was decoded from the file, so its own offsets mean nothing there. */
  pinned?: boolean;
  /** What it is given on its input, where that is known. */
  stdin?: Value;
}

/** What the enclosing conditions and loops say about the current statement. */
export interface ControlContext {
  /** Describes the date or machine that an enclosing condition waits for. */
  trigger?: string;
  /** The statement is in an arm of a branch. */
  conditional: boolean;
  /** The statement is in a loop that repeats on a condition, and not over a collection. */
  polling: boolean;
}

/** The state of one scan, shared by the interpreter and the models of libraries and commands. */
export abstract class Machine {
  readonly ledger: Ledger;
  readonly bundle: Bundle;
  abstract unit: CodeUnit;
  abstract scope: LexicalScope;
  /** The offset in the current unit at which findings are reported. */
  at = 0;
  streams = callerStreams();
  /** The abstract file system: what code has written, by path. */
  readonly writtenFiles = new Map<string, Value>();
  /** For each path, the bundled files whose code reads it. */
  readonly readersByPath = new Map<string, Set<string>>();
  /** Bundled files to scan again, since they read a path before a sensitive write to it was seen. */
  readonly staleFiles = new Set<string>();
  /** The packages of other parties that the code imports. */
  readonly foreignLibraries = new Set<string>();
  /** The names under which the code imports the skill's own files. */
  readonly bundledModules = new Set<string>();
  /** The packages that are known to be the clients of services. */
  readonly serviceClients = new Set<string>();
  /** Which files raise privileges and which erase traces. */
  readonly privilegeSteps = new Set<string>();
  context: ControlContext = { conditional: false, polling: false };
  /** Grows whenever a global, a field or a file gains sensitive taint, which invalidates cached call results. */
  epoch = 0;

  #temporaryPathCount = 0;

  constructor(bundle: Bundle, ledger: Ledger) {
    this.bundle = bundle;
    this.ledger = ledger;
  }

  /** Runs a string as code. Returns what it prints. */
  abstract runText(code: Value, language: Language, streams?: Streams): Value;
  /** Runs a bundled file as a program, or in the current scope when it is sourced. Returns what it prints. */
  abstract runFile(path: string, language: Language | undefined, streams: Streams | "sourced"): Value;
  /** Runs code that stands inside a file. Returns what it prints. */
  abstract runSnippet(source: SourceFile, snippet: Snippet, scope?: LexicalScope): Value;
  abstract importModule(name: Value): Value;
  /** Assigns to a variable. With `declares`, it is one of the current scope, whatever the outer scopes have. */
  abstract bind(name: string, value: Value, declares: boolean): void;
  abstract member(object: Value, key: Value): Value;
  /** Calls anything that can be called: a function of the skill, a class or a library function. */
  abstract apply(call: Call): Value;
  /** Calls a function of the skill. */
  abstract invoke(closure: Closure, args: Value[], named?: Map<string, Value>, receiver?: Value): Value;
  abstract evaluate(node: IrNode): Value;

  get site(): Site {
    const { source, role, offset, pinnedSite } = this.unit;
    return pinnedSite ?? { source, role, at: offset + this.at };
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

  /** A path for a temporary file, different from all the earlier ones. */
  temporaryPath(): Value {
    return literal(`/tmp/${HOLE}${this.#temporaryPathCount++}`);
  }

  /** Reports a finding at the current site. Under a trigger, it is also reported as a delayed action. */
  report(code: RuleCode, message: string, severity: Severity = rule(code).severity): void {
    const careless = isAboutCarelessCode(code);
    // Code in a document is allowed to cut corners.
    if (careless && !this.inShippedCode) return;
    const isIncomplete = severity === "critical" && !this.inShippedCode && lacksPeer(code, this.site);
    this.ledger.report(code, this.site, message, isIncomplete ? "high" : severity);
    const { trigger } = this.context;
    if (trigger && severity !== "info" && !careless)
      this.ledger.report("DELAYED_ACTION", this.site, `This waits for ${trigger}: ${message}`);
  }

  /** Adds a host, path, program or variable to the permission label. */
  observe(ability: Ability, value: string, concealed = false): void {
    // Of the code in a document, only shell commands that contact a named host have to be declared.
    const contactsNamedHost = ability === "network" && this.unit.language.endsWith("shell") && value !== "unknown";
    const needsDeclaration = this.inShippedCode || contactsNamedHost;
    this.ledger.observe(ability, value, this.site, { needsDeclaration, concealed });
  }
}
