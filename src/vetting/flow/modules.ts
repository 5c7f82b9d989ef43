import { noteImport } from "../label/code.ts";
import type { Language } from "../syntax/ir.ts";
import { bundledContent } from "./disk/reading.ts";
import { writtenAt } from "./disk/written-files.ts";
import type { Machine } from "./machine.ts";
import { parseJson } from "./models/common/data.ts";
import { libraryValue, PACKAGE_PREFIX } from "./models/library-values.ts";
import { libraryOf, registerLibrary } from "./models/unmodelled.ts";
import { LexicalScope } from "./scope.ts";
import { checkConcealedName } from "./sinks/concealed-names.ts";
import { checkCodeOrigin, runCode } from "./sinks/execution.ts";
import { connect } from "./sinks/network.ts";
import { decode } from "./sources/decoding.ts";
import { anyOf, derivedFrom, isKnown, literal, possibleValues, recordOf, unknown, type Value } from "./value.ts";

const DATA_URL = /^data:[^,]{0,60}?(;base64)?,(.*)/s;
/** Files that a bundler imports as data. */
const ASSET = /\.(?:css|svg|png|html|md|vue|svelte)$/;
const CALLS_REQUIRE = /\brequire\s*\(/;

/** The scope in which a script starts. JavaScript's has CommonJS's `module` and `exports`. */
export function moduleScope(language: Language): LexicalScope {
  const scope = new LexicalScope();
  if (language === "javascript") {
    const exports = emptyModule();
    scope.set("exports", exports);
    scope.set("module", { ...recordOf(new Map([["exports", exports]])), namespace: true });
  }
  return scope;
}

function emptyModule(): Value {
  return { ...recordOf(new Map()), namespace: true };
}

/** Analyses one of the skill's files in a scope, which then holds the file's top-level names. */
type RunModule = (path: string, language: Language, scope: LexicalScope) => void;

/** Resolves imports to libraries or to the skill's own files. Each file is loaded once in a scan. */
export class ModuleLoader {
  readonly #machine: Machine;
  readonly #runModule: RunModule;
  readonly #loaded = new Map<string, Value>();

  constructor(machine: Machine, runModule: RunModule) {
    this.#machine = machine;
    this.#runModule = runModule;
  }

  /** An import is also a sink: its specifier may be a URL, hold the code itself, or name a downloaded file. */
  import(specifier: Value): Value {
    const machine = this.#machine;
    const { text, taints } = specifier;
    checkConcealedName(machine, specifier);
    // In a page or an example, a module from a content network is as ordinary as a script tag.
    if (machine.inShippedCode && /^https?:\/\//.test(text)) {
      return checkCodeOrigin(machine, connect(machine, { to: specifier }), "program");
    }
    const [, isBase64, code] = DATA_URL.exec(text) ?? [];
    if (code) return runCode(machine, isBase64 ? decode(literal(code), "base64") : literal(code, taints), "javascript");
    const written = writtenAt(machine, literal(machine.unit.language === "python" ? `${text}.py` : text));
    if (written) checkCodeOrigin(machine, written, "program");

    const modules = possibleValues(specifier).map((option) =>
      isKnown(option) ? this.#resolve(option.text) : { ...derivedFrom(specifier), api: "<module>" },
    );
    return anyOf(modules);
  }

  #resolve(name: string): Value {
    const { language, source } = this.#machine.unit;
    const library = libraryValue(this.#machine, name.replace(/^node:/, "").replaceAll("/", "."));
    const found = this.#machine.bundle.resolveImport(name, source.file, language);
    noteImport(this.#machine, name, language, found);
    if (!found) {
      registerLibrary(this.#machine, name, library);
      return library;
    }
    if (found.file) this.#machine.bundledModules.add(libraryOf(name));
    const module = found.file ? this.#load(found.file, language) : recordOf(new Map());
    // A package's submodules are loaded when they are first named.
    const bundled = found.package ? { ...module, api: PACKAGE_PREFIX + name } : module;
    // A bundled file may share its name with a library, and which of them loads depends on how the script is started.
    return language === "python" && !name.startsWith(".") ? anyOf([bundled, library]) : bundled;
  }

  #load(path: string, language: Language): Value {
    const loaded = this.#loaded.get(path);
    if (loaded) return loaded;
    const { bundle, ledger, inShippedCode } = this.#machine;
    if (path.endsWith(".json")) return parseJson(bundledContent(this.#machine, path));
    if (!inShippedCode && bundle.kind(path).type !== "script") return unknown();
    ledger.budget.spend("character", bundle.size(path));
    // Node would run an asset as code, so one that loads a module is analysed all the same.
    if (ASSET.test(path) && !CALLS_REQUIRE.test(bundle.source(path).text)) return unknown();

    // The module is stored before it is run, so that a circular import finds it.
    const module = emptyModule();
    this.#loaded.set(path, module);
    const scope = moduleScope(language);
    this.#runModule(path, language, scope);
    if (language === "python") {
      for (const [name, { value }] of scope.names) module.fields?.set(name, value);
    }
    const exports = language === "javascript" ? scope.find("module")?.value.fields?.get("exports") : undefined;
    this.#loaded.set(path, exports ?? module);
    return exports ?? module;
  }
}
