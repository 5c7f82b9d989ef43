import type { ParsedDocument } from "./document.ts";
import { MANIFEST_PATH } from "./paths.ts";
import type { Json, Warning } from "./types.ts";
import { field, findKey, shorten, textOf } from "./values.ts";

/** The frontmatter's top-level entries, with warnings that point at their lines. */
export class Fields {
  readonly warnings: Warning[] = [];
  readonly #parsed: ParsedDocument;

  constructor(parsed: ParsedDocument) {
    this.#parsed = parsed;
  }

  get(key: string): Json | undefined {
    return field(this.#parsed.document.frontmatter, key);
  }

  /** The Agent Skills format allows few top-level keys, so its authors put the others under `metadata`. */
  getOrMetadata(key: string): Json | undefined {
    return this.get(key) ?? field(this.get("metadata"), key);
  }

  /** The key's line, else that of `metadata` if it is in there, else the opening dashes. */
  place(key: string): { file: string; line: number } {
    const { document, keyLines, openingLine } = this.#parsed;
    const fallback = field(this.get("metadata"), key) === undefined ? "" : "metadata";
    return { file: MANIFEST_PATH, line: keyLines.get(findKey(document.frontmatter, key) ?? fallback) ?? openingLine };
  }

  warn(key: string, code: string, message: string): void {
    this.warnings.push({ code, message, ...this.place(key) });
  }

  /** Text of at most `length` characters. The file itself keeps all of it. */
  boundedText(key: string, value: Json | undefined, length: number): string | null {
    const text = textOf(value);
    if (text === null || text.length <= length) return text;
    this.warn(key, "FIELD_SHORTENED", `The catalog shows only the first ${length} characters of \`${key}\`.`);
    return shorten(text, length).trimEnd();
  }

  /** At most `count` distinct items, none longer than `length`. */
  boundedList(key: string, items: string[], count: number, length: number): string[] {
    const distinct = [...new Set(items.filter(Boolean))];
    const kept = distinct.filter((item) => item.length <= length).slice(0, count);
    if (kept.length < distinct.length) {
      const rule = `${count} items of up to ${length} characters`;
      this.warn(key, "FIELD_SHORTENED", `The catalog takes ${rule} from \`${key}\`; the others were left out.`);
    }
    return kept;
  }
}
