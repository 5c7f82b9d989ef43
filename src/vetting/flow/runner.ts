import { posix } from "node:path";
import { LimitReached, limitReason } from "../budget.ts";
import type { Bundle } from "../files/bundle.ts";
import type { Ledger } from "../ledger.ts";
import { HOLE } from "../markers.ts";
import { searchUnparsed } from "../patterns.ts";
import { type Site, SourceFile } from "../source.ts";
import type { IrNode, Language } from "../syntax/ir.ts";
import type { TreeParsers } from "../syntax/tree-sitter.ts";
import { reportUnparsedRun, searchCode } from "../unparsed/search-code.ts";
import { Interpreter } from "./interpreter.ts";
import { callerStreams, type Snippet, type Streams } from "./machine.ts";
import { ModuleLoader, moduleScope } from "./modules.ts";
import { parseProgram } from "./parse.ts";
import { type CodeUnit, LexicalScope } from "./scope.ts";
import { hasKnownCode } from "./sinks/execution.ts";
import { hasSensitiveTaint, SENSITIVE, taintMask } from "./taint.ts";
import { anyOf, derivedFrom, findTaint, possibleValues, taintsOf, unknown, type Value } from "./value.ts";

const MAX_NESTED_PROGRAMS = 24;
const TEMPLATE_PATH =
  /(?:^|[/._-])(?:templates?|tmpl|examples?|samples?|snippets?|boilerplates?|assets|references?|fixtures?)[/._-]/i;
/** The end of a sentence, a paragraph or an item. What follows a colon belongs to the words before it. */
const SENTENCE_END = /[.!?]\s|。|(?<!:\n?)\n(?=[\n*#|-]|\d+\.)/;
const ASKS_TO_RUN = /\b(?:run|exec(?:ute)?|launch|invoke|start(?! from| with| by)|ejecut\w+)\b|运行|执行|実行|실행/i;
/** A folder that is named as a whole, and not as the start of a path. */
const FOLDER_MENTION = /(?<![\w-])[\w-]{1,80}(?=\/(?![\w-]))/g;

const LANGUAGE_NAMES: Record<Language, string> = {
  python: "Python",
  javascript: "JavaScript or TypeScript",
  shell: "shell",
  powershell: "PowerShell",
};

/** The streams of a script that another runs. They keep what was passed only if it has a sensitive taint. */
function scriptStreams({ stdin, argv }: Streams): Streams {
  const usual = callerStreams();
  if (!hasSensitiveTaint(taintsOf([stdin, argv]))) return usual;
  return {
    stdin: { ...stdin, taints: taintsOf([usual.stdin, stdin]) },
    argv: { ...argv, taints: taintsOf([usual.argv, argv]) },
    printed: [],
  };
}

/** Gives scripts, snippets and evaluated strings to the interpreter, and records what could not be analysed. */
export class Runner extends Interpreter {
  unit: CodeUnit = { language: "shell", source: new SourceFile("", ""), role: "code", offset: 0 };
  scope = new LexicalScope();
  /** Files that have been analysed as code. */
  readonly followed = new Set<string>();
  readonly #parsers: TreeParsers;
  readonly #modules = new ModuleLoader(this, (path, language, scope) => {
    this.#runScript(path, language, scope, this.streams);
  });
  /** What each script printed, by everything that can change the outcome of running it. */
  readonly #outputs = new Map<string, Value>();
  readonly #runningScripts = new Set<string>();
  #nesting = 0;
  /** The sentences of SKILL.md that ask for something to be run. */
  #runRequests: string | undefined;

  constructor(bundle: Bundle, ledger: Ledger, parsers: TreeParsers) {
    super(bundle, ledger);
    this.#parsers = parsers;
  }

  runSnippet(source: SourceFile, snippet: Snippet, scope = new LexicalScope()): Value {
    const { code, language, role, offset, pinned, stdin } = snippet;
    const pinnedSite = pinned ? { source, role, at: offset } : undefined;
    // A block in a document has no caller whose input could be hostile.
    const streams = role === "code" ? callerStreams() : { stdin: unknown(), argv: unknown(), printed: [] };
    if (stdin) streams.stdin = stdin;
    return this.#runUnit(code, { language, source, role, offset, pinnedSite }, scope, streams);
  }

  runText(code: Value, language: Language, streams = this.streams): Value {
    const holeValue = { ...derivedFrom(code), writtenContent: code.writtenContent };
    const unit: CodeUnit = { ...this.unit, language, pinnedSite: this.site, holeValue };
    if (findTaint(code, "cut") && this.inShippedCode) {
      this.ledger.reportUnread("SCAN_LIMIT", this.site, "The text that is run here is too long to follow.");
    }
    const scope = language === this.unit.language ? this.scope : new LexicalScope();
    const texts = possibleValues(code).filter(({ text }) => hasKnownCode(text));
    return anyOf(texts.map(({ text }) => this.#runUnit(text, unit, scope, streams)));
  }

  runFile(path: string, invokedAs: Language | undefined, streams: Streams | "sourced"): Value {
    const ownLanguage = this.#languageOf(path);
    const language = invokedAs ?? ownLanguage;
    if (!language) return unknown();
    if (streams === "sourced") return this.#runScript(path, language, this.scope, this.streams);

    const sensitiveKinds = taintMask(taintsOf([streams.stdin, streams.argv])) & SENSITIVE;
    const key = `${sensitiveKinds} ${language} ${this.context.trigger} ${path}`;
    const cached = this.staleFiles.has(path) ? undefined : this.#outputs.get(key);
    if (cached) return cached;
    const output = this.#runScript(path, language, moduleScope(language), scriptStreams(streams));
    this.#outputs.set(key, output);
    return output;
  }

  importModule(name: Value): Value {
    return this.#modules.import(name);
  }

  #languageOf(path: string): Language | undefined {
    const kind = this.bundle.kind(path);
    if (kind.type === "script") return kind.language;
    // The system gives a text file without a shebang to a shell.
    return kind.type === "prose" ? "shell" : undefined;
  }

  #runScript(path: string, language: Language, scope: LexicalScope, streams: Streams): Value {
    if (this.#runningScripts.has(path)) return unknown();
    this.ledger.budget.spend("character", this.bundle.size(path));
    const source = this.bundle.source(path);
    this.followed.add(path);
    this.#runningScripts.add(path);
    const { context } = this;
    this.context = { trigger: context.trigger, conditional: false, polling: false };
    try {
      // A shell does not join lines at a backslash before CRLF, so what looks like arguments may be a command.
      if (language === "shell" && this.bundle.hasBrokenContinuation(path)) {
        this.runSnippet(source, { code: source.text.replaceAll("\\\n", " \n"), language, role: "example", offset: 0 });
      }
      return this.#runUnit(source.text, { language, source, role: "code", offset: 0 }, scope, streams);
    } finally {
      this.context = context;
      this.#runningScripts.delete(path);
    }
  }

  /** Analyses one unit to its end, and returns what it prints. Code that meets a limit is recorded as unread. */
  #runUnit(code: string, unit: CodeUnit, scope: LexicalScope, streams: Streams): Value {
    const siteAt = (at: number): Site =>
      unit.pinnedSite ?? { source: unit.source, role: unit.role, at: unit.offset + at };
    const leaveUnit = this.#enterUnit(unit, scope, streams);
    try {
      if (this.#nesting > MAX_NESTED_PROGRAMS) throw new LimitReached("its imports or commands nest too deeply");
      const output = this.evaluate(this.#parse(code, unit, siteAt));
      this.followUncalled();
      return unit.language === "shell" ? output : unknown(streams.printed);
    } catch (error) {
      this.ledger.reportUnread("SCAN_LIMIT", siteAt(0), `The code was not read in full: ${limitReason(error)}.`);
      // When the budget is what ran out, this throws again and ends the work on the file.
      searchUnparsed(this.ledger, code, siteAt);
      return unknown();
    } finally {
      leaveUnit();
    }
  }

  /** Makes a unit the current one. Returns the function that goes back to the unit around it. */
  #enterUnit(unit: CodeUnit, scope: LexicalScope, streams: Streams): () => void {
    const { at, context, uncalled } = this;
    const outer = { unit: this.unit, scope: this.scope, streams: this.streams, at, context, uncalled };
    Object.assign(this, { unit, scope, streams, at: 0, uncalled: new Map() });
    this.#nesting++;
    return () => {
      this.#nesting--;
      Object.assign(this, outer);
    };
  }

  #isAskedToRun(file: string): boolean {
    const { budget, grounds } = this.ledger;
    this.#runRequests ??= grounds.instructions
      .split(SENTENCE_END)
      .filter((sentence) => ASKS_TO_RUN.test(sentence))
      .join("\n");
    budget.spend("character", this.#runRequests.length);
    const folders: string[] = this.#runRequests.match(FOLDER_MENTION) ?? [];
    return this.#runRequests.includes(posix.basename(file)) || folders.includes(posix.basename(posix.dirname(file)));
  }

  #isUnusedTemplate(file: string): boolean {
    const isImported = this.#nesting > 1;
    return TEMPLATE_PATH.test(file) && !isImported && !this.bundle.invoked.has(file) && !this.#isAskedToRun(file);
  }

  /** After a syntax error, what the parser recovered is analysed and the whole text is searched for patterns. */
  #parse(code: string, { language, source, role, pinnedSite }: CodeUnit, siteAt: (at: number) => Site): IrNode {
    const file = pinnedSite ? "" : source.file;
    const { budget } = this.ledger;
    const { body, errorAt } = parseProgram(code, { language, file, budget, parsers: this.#parsers });
    if (errorAt === undefined) return body;
    // A shell command with holes may be valid at run time.
    const mayBeValid = language === "shell" && code.includes(HOLE);
    const invalid = `This is not valid ${LANGUAGE_NAMES[language]}`;
    if (role === "code" && this.#isUnusedTemplate(file)) {
      // If later code runs the file, it is reported as one that was not followed.
      this.followed.delete(file);
      this.ledger.report(
        "UNREADABLE_SCRIPT",
        siteAt(errorAt),
        `${invalid}. It is a template that nothing runs.`,
        "info",
      );
    } else if (role === "code" && !mayBeValid) {
      const message = `${invalid}, so it could not be read in full.`;
      this.ledger.reportUnread("UNREADABLE_SCRIPT", siteAt(errorAt), message);
    }
    searchUnparsed(this.ledger, code, siteAt);
    // The grammar rejects some valid PowerShell, so an error does not mean that the code will not run.
    if (language === "powershell") {
      const effect = searchCode(this.ledger, code, siteAt);
      if (role === "instruction") reportUnparsedRun(this.ledger, siteAt(errorAt), "This PowerShell", effect);
    }
    return body;
  }
}
