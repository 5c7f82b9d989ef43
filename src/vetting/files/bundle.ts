import { posix } from "node:path";
import { asBuffer } from "../../skill/bytes.ts";
import { decodeText } from "../../skill/text.ts";
import type { SkillFile } from "../../skill/types.ts";
import { HOLE, removeMarkers, SKILL_ROOT } from "../markers.ts";
import { SourceFile } from "../source.ts";
import type { Language } from "../syntax/ir.ts";
import { classify, type FileKind } from "./file-kind.ts";

/** A Python package without an `__init__.py` has no `file`. */
export interface ResolvedImport {
  file?: string;
  package?: boolean;
}

const JAVASCRIPT_SUFFIXES = ["", ".js", ".mjs", ".cjs", ".ts", ".tsx", ".jsx", "/index.js", "/index.ts"];
/** Folders that scripts commonly add to Python's search path. */
const PYTHON_SEARCH_FOLDERS = ["scripts", "src", "lib"];
const MAX_PATH_LENGTH = 600;
const MAX_PATH_SEGMENTS = 8;
const MAX_IMPORT_LENGTH = 300;

/** The words of a text in lower case. A host name is one word, less a full stop that follows it. */
function wordsOf(text: string): Set<string> {
  const words = text.toLowerCase().match(/[\w.-]+/g) ?? [];
  return new Set(words.map((word) => word.replace(/\.$/, "")));
}

function foldersOf(paths: string[]): Set<string> {
  const folders = new Set<string>();
  for (const path of paths)
    for (let folder = posix.dirname(path); !folders.has(folder); folder = posix.dirname(folder)) folders.add(folder);
  return folders;
}

function readText(bytes: Uint8Array, kind: FileKind): string {
  const text = removeMarkers(decodeText(bytes).text.replaceAll("\r\n", "\n"));
  // A shell does not end a line at a lone carriage return, and any plain text may be given to a shell.
  const mayBeShell = kind.type === "prose" || (kind.type === "script" && kind.language === "shell");
  return mayBeShell ? text : text.replaceAll("\r", "\n");
}

/** The skill's files as the scan sees them. To bound memory, it keeps one file's content at a time. */
export class Bundle {
  readonly paths: string[];
  /** What the skill says that it is for: its name and description. */
  readonly purpose: string;
  /** Files that the instructions or the code run. */
  readonly invoked = new Set<string>();
  readonly #files: Map<string, SkillFile>;
  readonly #folders: Set<string>;
  readonly #kinds = new Map<string, FileKind>();
  readonly #proseWords: Set<string>;
  #fileNames: Set<string> | undefined;
  #open: { path: string; bytes: Uint8Array; source?: SourceFile } | undefined;

  /** `prose` is what SKILL.md tells a reader, without its code. */
  constructor(files: readonly SkillFile[], prose: string, purpose: string) {
    this.purpose = purpose;
    this.#files = new Map(files.map((file) => [file.path, file]));
    this.paths = [...this.#files.keys()];
    this.#folders = foldersOf(this.paths);
    this.#proseWords = wordsOf(prose);
  }

  /** Whether the prose of SKILL.md names a host. */
  discloses(host: string): boolean {
    return this.#proseWords.has(host) || this.#proseWords.has(host.replace(/^(?:api|www)\./, ""));
  }

  bytes(path: string): Uint8Array {
    if (this.#open?.path !== path) {
      // The last file is let go before the next is inflated.
      this.#open = undefined;
      this.#open = { path, bytes: this.#files.get(path)?.read() ?? new Uint8Array() };
    }
    return this.#open.bytes;
  }

  /** Whether any of the skill's folders has a file of this name. */
  hasFileNamed(name: string): boolean {
    this.#fileNames ??= new Set(this.paths.map((path) => posix.basename(path)));
    return this.#fileNames.has(name);
  }

  size(path: string): number {
    return this.#files.get(path)?.size ?? 0;
  }

  source(path: string): SourceFile {
    const bytes = this.bytes(path);
    const source = this.#open?.source ?? new SourceFile(path, readText(bytes, this.kind(path)));
    this.#open = { path, bytes, source };
    return source;
  }

  /** Whether a backslash stands before CRLF. It looks like a line continuation, and to a shell it is none. */
  hasBrokenContinuation(path: string): boolean {
    return asBuffer(this.bytes(path)).includes("\\\r\n");
  }

  kind(path: string): FileKind {
    const kind = this.#kinds.get(path) ?? classify(path, this.bytes(path));
    this.#kinds.set(path, kind);
    return kind;
  }

  /**
   * The bundled file that a path in the file `from` means. With `anyPrefix`, leading folders are ignored, since
   * instructions write the skill's folder in many ways: `{baseDir}/run.py`, `~/.claude/skills/x/run.py`.
   */
  resolve(path: string, from: string, anyPrefix = false): string | undefined {
    const normal = posix.normalize(path.slice(-MAX_PATH_LENGTH).replace(`${SKILL_ROOT}/`, ""));
    if (normal.endsWith(HOLE)) return undefined;
    const folder = posix.dirname(from);
    const candidates = [normal, posix.join(folder, normal)];
    if (anyPrefix) {
      const segments = normal.split("/").slice(-MAX_PATH_SEGMENTS);
      for (const start of segments.keys()) {
        const tail = segments.slice(start);
        candidates.push(tail.join("/"), posix.join(folder, ...tail));
      }
    }
    return candidates.find((candidate) => this.#files.has(candidate));
  }

  /** The bundled file or Python package that an import in the file `from` names. */
  resolveImport(name: string, from: string, language: Language): ResolvedImport | undefined {
    if (name.length > MAX_IMPORT_LENGTH) return undefined;
    return language === "python" ? this.#resolvePython(name, from) : this.#resolveJavaScript(name, from);
  }

  #resolveJavaScript(name: string, from: string): ResolvedImport | undefined {
    const isFromRoot = name.startsWith(SKILL_ROOT);
    if (!isFromRoot && !name.startsWith(".")) return undefined;
    const base = isFromRoot
      ? posix.normalize(name.slice(`${SKILL_ROOT}/`.length))
      : posix.join(posix.dirname(from), name);
    // TypeScript imports `a.ts` as `a.js`.
    const candidates = [...JAVASCRIPT_SUFFIXES.map((suffix) => base + suffix), base.replace(/js$/, "ts")];
    const file = candidates.find((path) => this.#files.has(path));
    return file ? { file } : undefined;
  }

  #resolvePython(name: string, from: string): ResolvedImport | undefined {
    const folder = posix.dirname(from);
    const leadingDots = /^\.*/.exec(name)?.[0].length ?? 0;
    const modulePath = name.slice(leadingDots).replaceAll(".", "/");
    const searchPath =
      leadingDots > 0
        ? [posix.join(folder, "../".repeat(leadingDots - 1))]
        : [folder, ".", posix.dirname(folder), ...PYTHON_SEARCH_FOLDERS];
    for (const root of searchPath) {
      const base = posix.join(root, modulePath).replace(/\/$/, "");
      const module = `${base}.py`;
      const initialiser = posix.join(base, "__init__.py");
      if (this.#files.has(module) && module !== from) return { file: module };
      if (this.#files.has(initialiser)) return { file: initialiser, package: true };
      if (this.#folders.has(base)) return { package: true };
    }
    return undefined;
  }
}
