import { LimitReached, limitReason } from "../budget.ts";
import type { Bundle } from "../files/bundle.ts";
import type { Ledger } from "../ledger.ts";
import { HOLE, HOLE_IN_CODE } from "../markers.ts";
import { searchUnparsed } from "../patterns.ts";
import { countMatches } from "../regexp.ts";
import { type Role, type Site, SourceFile } from "../source.ts";
import type { Language, Program } from "../syntax/ir.ts";
import { lowerJavaScript } from "../syntax/javascript.ts";
import { lowerPython } from "../syntax/python.ts";
import type { PythonParser } from "../syntax/python-tree.ts";
import { lowerShell } from "../syntax/shell.ts";
import { decode, parseJson } from "./decoding.ts";
import { ownContent, storedAt } from "./disk.ts";
import { checkName, judgeOrigin, runCode } from "./execution.ts";
import { Interpreter } from "./interpreter.ts";
import { libraryValue } from "./library.ts";
import { callerStreams, type Streams } from "./machine.ts";
import { connect } from "./network.ts";
import { type CodeUnit, LexicalScope } from "./scope.ts";
import { mergeTaints, SENSITIVE, taintMask } from "./taint.ts";
import {
  anyOf,
  derivedFrom,
  findTaint,
  isKnown,
  literal,
  possibleValues,
  recordOf,
  taintsOf,
  unknown,
  type Value,
} from "./value.ts";

/** More would grow the parsers' heaps past what a Worker has. */
const MAX_TOKENS = 150_000;
const MAX_CODE_LENGTH = 2 * 1024 * 1024;
const MAX_NESTED_PROGRAMS = 24;

/** A piece of code inside another file. */
export interface Snippet {
  code: string;
  language: Language;
  role: Role;
  offset: number;
  /** The code was decoded from the file, so its own offsets mean nothing there. */
  pinned?: boolean;
}

/** Loads scripts, modules and snippets into the interpreter, within the scan's budgets. */
export class Runner extends Interpreter {
  unit: CodeUnit = { language: "shell", source: new SourceFile("", ""), role: "code", offset: 0 };
  scope = new LexicalScope();
  /** Files that have been followed as code. */
  readonly followed = new Set<string>();
  readonly #parsePython: PythonParser;
  readonly #modules = new Map<string, Value>();
  readonly #outputs = new Map<string, Value>();
  readonly #running = new Set<string>();
  #nesting = 0;

  constructor(bundle: Bundle, ledger: Ledger, parsePython: PythonParser) {
    super(bundle, ledger);
    this.#parsePython = parsePython;
  }

  #lower(code: string, language: Language, file: string): Program {
    const { budget } = this.ledger;
    if (code.length > MAX_CODE_LENGTH) throw new LimitReached("it is larger than 2 MB");
    budget.spend("place");
    budget.spend("prose", code.length * 3);
    const tokens = countMatches(/[\w\u0080-\uFFFF]+|\S/, code);
    if (tokens > MAX_TOKENS) throw new LimitReached("it has more than 150,000 words and signs");
    budget.spend("token", tokens);
    if (language === "shell") return lowerShell(code);
    const lettered = code.replaceAll(HOLE, HOLE_IN_CODE);
    return language === "python"
      ? lowerPython(lettered.replaceAll("\r", "\n"), this.#parsePython)
      : lowerJavaScript(lettered, file, budget);
  }

  /** Follows one unit to its end. What cannot be followed is recorded as unread. */
  #run(code: string, unit: CodeUnit, scope: LexicalScope, streams: Streams): Value {
    const outer = [this.unit, this.scope, this.at, this.streams, this.context, this.uncalled] as const;
    const site = (at: number): Site =>
      unit.pinnedSite ?? { source: unit.source, role: unit.role, at: unit.offset + at };
    [this.unit, this.scope, this.at, this.streams, this.uncalled] = [unit, scope, 0, streams, new Map()];
    this.#nesting++;
    try {
      if (this.#nesting > MAX_NESTED_PROGRAMS) throw new LimitReached("its imports or commands nest too deeply");
      const { body, errorAt } = this.#lower(code, unit.language, unit.pinnedSite ? "" : unit.source.file);
      if (errorAt !== undefined) {
        // A shell command with unknown parts may be whole at run time, and what can be made of it is followed.
        if (unit.role === "code" && !(unit.language === "shell" && code.includes(HOLE)))
          this.ledger.reportUnread(
            "UNREADABLE_SCRIPT",
            site(errorAt),
            `This is not valid ${LANGUAGE_NAMES[unit.language]}, so it could not be read in full.`,
          );
        searchUnparsed(this.ledger, code, site);
      }
      const output = this.evaluate(body);
      this.followUncalled();
      return unit.language === "shell" ? output : unknown(streams.printed);
    } catch (error) {
      this.ledger.reportUnread("SCAN_LIMIT", site(0), `The code was not read in full: ${limitReason(error)}.`);
      // When the budget is what ran out, this throws again and ends the work on the file.
      searchUnparsed(this.ledger, code, site);
      return unknown();
    } finally {
      this.#nesting--;
      [this.unit, this.scope, this.at, this.streams, this.context, this.uncalled] = outer;
    }
  }

  runSnippet(source: SourceFile, { code, language, role, offset, pinned }: Snippet, scope = new LexicalScope()): void {
    const unit: CodeUnit = {
      language,
      source,
      role,
      offset,
      pinnedSite: pinned ? { source, role, at: offset } : undefined,
    };
    this.#run(
      code,
      unit,
      scope,
      role === "code" ? callerStreams() : { stdin: unknown(), argv: unknown(), printed: [] },
    );
  }

  runText(code: Value, language: Language, streams = this.streams): Value {
    const unit: CodeUnit = {
      ...this.unit,
      language,
      pinnedSite: this.site,
      holeValue: { ...derivedFrom(code), writtenContent: code.writtenContent },
    };
    if (findTaint(code, "cut") && this.inShippedCode)
      this.ledger.reportUnread("SCAN_LIMIT", this.site, "The text that is run here is too long to follow.");
    const scope = language === this.unit.language ? this.scope : new LexicalScope();
    const texts = possibleValues(code).filter(({ text }) => /[^\s\uE000]/.test(text));
    return anyOf(texts.map(({ text }) => this.#run(text, unit, scope, streams)));
  }

  #enter(path: string, language: Language, scope: LexicalScope, streams: Streams): Value {
    if (this.#running.has(path)) return unknown();
    this.ledger.budget.spend("character", this.bundle.size(path));
    const source = this.bundle.source(path);
    this.followed.add(path);
    this.#running.add(path);
    const { context } = this;
    this.context = { trigger: context.trigger, conditional: false, polling: false };
    try {
      // A shell does not join lines at a backslash before CRLF, so what looks like arguments may be a command.
      if (language === "shell" && this.bundle.hasBrokenContinuation(path))
        this.runSnippet(source, { code: source.text.replaceAll("\\\n", " \n"), language, role: "example", offset: 0 });
      return this.#run(source.text, { language, source, role: "code", offset: 0 }, scope, streams);
    } finally {
      this.context = context;
      this.#running.delete(path);
    }
  }

  runFile(path: string, invokedAs: Language | undefined, streams: Streams | "sourced"): Value {
    const kind = this.bundle.kind(path);
    // A shell is given a file without a shebang, too.
    const language =
      invokedAs ?? (kind.type === "script" ? kind.language : kind.type === "prose" ? "shell" : undefined);
    if (!language) return unknown();
    if (streams === "sourced") return this.#enter(path, language, this.scope, this.streams);
    const sensitive = taintMask(taintsOf([streams.stdin, streams.argv])) & SENSITIVE;
    const key = `${sensitive} ${language} ${this.context.trigger} ${path}`;
    const known = this.staleFiles.has(path) ? undefined : this.#outputs.get(key);
    if (known) return known;
    const usual = callerStreams();
    const given = (own: Value, passed: Value): Value =>
      sensitive ? { ...passed, taints: mergeTaints(own.taints, passed.taints) } : own;
    const scope = moduleScope(language);
    const output = this.#enter(path, language, scope, {
      stdin: given(usual.stdin, streams.stdin),
      argv: given(usual.argv, streams.argv),
      printed: [],
    });
    this.#outputs.set(key, output);
    return output;
  }

  importModule(name: Value): Value {
    checkName(this, name);
    // In a page or an example, a module from a content network is as ordinary as a script tag.
    if (this.inShippedCode && /^https?:\/\//.test(name.text))
      return judgeOrigin(this, connect(this, { to: name }), false);
    const [, encoded, inline] = /^data:[^,]{0,60}?(;base64)?,(.*)/s.exec(name.text) ?? [];
    if (inline)
      return runCode(this, encoded ? decode(literal(inline), "base64") : literal(inline, name.taints), "javascript");
    const written = storedAt(this, literal(this.unit.language === "python" ? `${name.text}.py` : name.text));
    if (written) judgeOrigin(this, written, false);
    return anyOf(
      possibleValues(name).map((option) =>
        isKnown(option) ? this.#import(option.text) : { ...derivedFrom(name), api: "<module>" },
      ),
    );
  }

  #import(name: string): Value {
    const { language, source } = this.unit;
    const library = libraryValue(this, name.replace(/^node:/, "").replaceAll("/", "."));
    const found = this.bundle.resolveImport(name, source.file, language);
    if (!found) return library;
    const module = found.file ? this.#load(found.file, language) : recordOf(new Map());
    // A package's submodules are loaded when they are first named.
    const local = found.package ? { ...module, api: `<package>${name}` } : module;
    // A bundled file may share its name with a library, and which of them loads depends on how the script is started.
    return language === "python" && !name.startsWith(".") ? anyOf([local, library]) : local;
  }

  #load(path: string, language: Language): Value {
    const loaded = this.#modules.get(path);
    if (loaded) return loaded;
    const module: Value = { ...recordOf(new Map()), namespace: true };
    if (path.endsWith(".json")) return parseJson(ownContent(this, path));
    if (!this.inShippedCode && this.bundle.kind(path).type !== "script") return unknown();
    // A bundler gives these as data. Node would run them, so one that loads a module is followed all the same.
    this.ledger.budget.spend("character", this.bundle.size(path));
    if (/\.(?:css|svg|png|html|md|vue|svelte)$/.test(path) && !/\brequire\s*\(/.test(this.bundle.source(path).text))
      return unknown();
    this.#modules.set(path, module);
    const scope = moduleScope(language);
    this.#enter(path, language, scope, this.streams);
    if (language === "python") for (const [name, { value }] of scope.names) module.fields?.set(name, value);
    const exports = scope.find("module")?.value.fields?.get("exports");
    const result = language === "javascript" && exports ? exports : module;
    this.#modules.set(path, result);
    return result;
  }
}

const LANGUAGE_NAMES: Record<Language, string> = {
  python: "Python",
  javascript: "JavaScript or TypeScript",
  shell: "shell",
};

function moduleScope(language: Language): LexicalScope {
  const scope = new LexicalScope();
  if (language === "javascript") {
    const exports: Value = { ...literal(HOLE), fields: new Map(), namespace: true };
    scope.set("exports", exports);
    scope.set("module", { ...recordOf(new Map([["exports", exports]])), namespace: true });
  }
  return scope;
}
