import { posix } from "node:path";
import { asBuffer } from "../../skill/bytes.ts";
import { decodeText } from "../../skill/text.ts";
import type { SkillFile } from "../../skill/types.ts";
import { HOLE, SKILL_ROOT } from "../markers.ts";
import { SourceFile } from "../source.ts";
import type { Language } from "../syntax/ir.ts";
import { classify, type FileKind } from "./inventory.ts";

const SCRIPT_ENDINGS = ["", ".js", ".mjs", ".cjs", ".ts", ".tsx", ".jsx", "/index.js", "/index.ts"];

/** The skill's files as the scan sees them. It keeps one file's content at a time. */
export class Bundle {
  readonly paths: string[];
  /** Files that the instructions or the code run. */
  readonly invoked = new Set<string>();
  readonly #files: Map<string, SkillFile>;
  readonly #folders = new Set<string>();
  readonly #kinds = new Map<string, FileKind>();
  readonly #disclosed: Set<string>;
  #open: { path: string; bytes: Uint8Array; source?: SourceFile } | undefined;

  /** `prose` is what SKILL.md tells a reader, without its code. */
  constructor(files: readonly SkillFile[], prose: string) {
    this.#files = new Map(files.map((file) => [file.path, file]));
    this.paths = [...this.#files.keys()];
    this.#disclosed = new Set(
      prose
        .toLowerCase()
        .match(/[\w.-]+/g)
        ?.map((word) => word.replace(/\.$/, "")),
    );
    for (const path of this.paths)
      for (
        let folder = posix.dirname(path);
        folder.length > 0 && !this.#folders.has(folder);
        folder = posix.dirname(folder)
      )
        this.#folders.add(folder);
  }

  discloses(host: string): boolean {
    return this.#disclosed.has(host) || this.#disclosed.has(host.replace(/^(?:api|www)\./, ""));
  }

  bytes(path: string): Uint8Array {
    if (this.#open?.path !== path) {
      this.#open = undefined;
      this.#open = { path, bytes: this.#files.get(path)?.read() ?? new Uint8Array() };
    }
    return this.#open.bytes;
  }

  size(path: string): number {
    return this.#files.get(path)?.size ?? 0;
  }

  source(path: string): SourceFile {
    const bytes = this.bytes(path);
    // The markers of the value model must not be forged by a file.
    const read = (): string =>
      decodeText(bytes)
        .text.replaceAll("\r\n", "\n")
        .replace(/[\uE000\uE001]/g, "\uFFFD");
    const kind = this.kind(path);
    // To a shell, which may be given any plain text, a lone carriage return is a letter.
    const keepsReturns = kind.type === "prose" || (kind.type === "script" && kind.language === "shell");
    const source = this.#open?.source ?? new SourceFile(path, keepsReturns ? read() : read().replaceAll("\r", "\n"));
    this.#open = { path, bytes, source };
    return source;
  }

  hasBrokenContinuation(path: string): boolean {
    return asBuffer(this.bytes(path)).includes("\\\r\n");
  }

  kind(path: string): FileKind {
    const kind = this.#kinds.get(path) ?? classify(path, this.bytes(path));
    this.#kinds.set(path, kind);
    return kind;
  }

  /**
   * The bundled file that a path means. With `anyPrefix`, the folder in front is ignored, since instructions write
   * the skill's place in many ways: `{baseDir}/scripts/run.py`, `~/.claude/skills/x/scripts/run.py`.
   */
  resolve(path: string, from: string, anyPrefix = false): string | undefined {
    const plain = posix.normalize(path.slice(-600).replace(`${SKILL_ROOT}/`, ""));
    const candidates = [plain, posix.join(posix.dirname(from), plain)];
    const steps = plain.split("/").slice(-8);
    if (anyPrefix)
      for (const [index] of steps.entries())
        candidates.push(steps.slice(index).join("/"), posix.join(posix.dirname(from), ...steps.slice(index)));
    return plain.endsWith(HOLE) ? undefined : candidates.find((candidate) => this.#files.has(candidate));
  }

  /** The bundled file or Python package that an import names. */
  resolveImport(name: string, from: string, language: Language): { file?: string; package?: boolean } | undefined {
    const folder = posix.dirname(from);
    if (name.length > 300) return undefined;
    if (language !== "python") {
      if (!/^[.\uE001]/.test(name)) return undefined;
      const base = name.startsWith(SKILL_ROOT) ? posix.normalize(name.slice(2)) : posix.join(folder, name);
      const file = [...SCRIPT_ENDINGS.map((ending) => base + ending), base.replace(/js$/, "ts")].find((path) =>
        this.#files.has(path),
      );
      return file ? { file } : undefined;
    }
    const dots = /^\.*/.exec(name)?.[0].length ?? 0;
    const tail = name.slice(dots).replaceAll(".", "/");
    // Scripts commonly add these folders to the search path.
    const roots =
      dots > 0
        ? [posix.join(folder, "../".repeat(dots - 1))]
        : [folder, ".", posix.dirname(folder), "scripts", "src", "lib"];
    for (const root of roots) {
      const base = posix.join(root, tail).replace(/\/$/, "");
      const initialiser = posix.join(base, "__init__.py");
      if (this.#files.has(`${base}.py`) && `${base}.py` !== from) return { file: `${base}.py` };
      if (this.#files.has(initialiser)) return { file: initialiser, package: true };
      if (this.#folders.has(base)) return { package: true };
    }
    return undefined;
  }
}
