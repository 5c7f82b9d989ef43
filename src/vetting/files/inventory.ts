import { isText } from "../../skill/text.ts";
import type { Language } from "../syntax/ir.ts";

export type FileKind =
  | { type: "script"; language: Language }
  /** A script that runs as it is shipped, in a language that has no parser here. */
  | { type: "foreign"; name: string }
  | { type: "markdown" | "prose" | "markup" | "data" | "inert" | "zip" | "binary" | "archive" }
  /** Source that has to be built before it can run. */
  | { type: "compilable" }
  | { type: "program"; name: string };

// biome-ignore format: a table
const BY_ENDING: readonly (readonly [RegExp, FileKind])[] = [
  [/^pyw?$/, { type: "script", language: "python" }],
  [/^(?:[cm]?[jt]s|[jt]sx)$/, { type: "script", language: "javascript" }],
  [/^(?:sh|bash|zsh|ksh|command)$/, { type: "script", language: "shell" }],
  [/^psm?1$/, { type: "foreign", name: "PowerShell" }],
  [/^(?:bat|cmd)$/, { type: "foreign", name: "Windows batch" }],
  [/^(?:vbs|wsf|hta|csx|fsx)$/, { type: "foreign", name: "a Windows script" }],
  [/^(?:rb|pl|pm|php|lua|r|jl|exs|tcl|groovy|fish|nu|applescript|awk)$/, { type: "foreign", name: "a scripting language without a parser here" }],
  [/^(?:c|h|cc|cpp|hpp|cs|fs|go|rs|java|kt|swift|scala|dart|zig)$/, { type: "compilable" }],
  [/^(?:md|mdx|mdc|markdown)$/, { type: "markdown" }],
  [/^(?:html?|svg|xhtml|vue|svelte)$/, { type: "markup" }],
  [/^(?:jsonl?|ndjson|ipynb|[ct]sv|xsd|xml|lock|map|css|excalidraw|drawio)$/, { type: "data" }],
];

/** Matched against a file's first bytes in hexadecimal. */
// biome-ignore format: a table
const BY_SIGNATURE: readonly (readonly [RegExp, FileKind])[] = [
  [/^7f454c46|^4d5a|^(?:feedfac[ef]|c[ef]faedfe|cafebabe)/, { type: "program", name: "a compiled program" }],
  [/^0061736d/, { type: "program", name: "a WebAssembly module" }],
  [/^....0d0a0[0-3]000000/, { type: "program", name: "Python bytecode" }],
  [/^800[2-5]/, { type: "program", name: "a pickle, which runs code when loaded" }],
  [/^504b0304/, { type: "zip" }],
  [/^(?:1f8b|425a68|fd377a58|377abcaf|52617221|28b52ffd)/, { type: "archive" }],
  // Images, fonts, sound and video.
  [/^(?:89504e47|ffd8ff|47494638|52494646|49492a00|4d4d002a|00000[12]00|424d|69636e73|38425053|.{8}66747970)/, { type: "inert" }],
  [/^(?:00010000|4f54544f|74746366|74727565|774f46(?:46|32)|494433|fff[1-3b]|4f676753|664c6143|1a45dfa3|4d546864)/, { type: "inert" }],
  // PDF, SQLite, Parquet, Arrow, NumPy, HDF5, glTF, and macOS sidecar files.
  [/^(?:25504446|53514c697465|50415231|4152524f57|934e554d5059|89484446|676c5446|00051607|0000000142756431)/, { type: "inert" }],
];

export const endingOf = (path: string): string => /\.([^./]+)$/.exec(path)?.[1]?.toLowerCase() ?? "";

export const MEDIA_ENDING = /^(?:png|jpe?g|gif|webp|bmp|ico|pdf|[ot]tf|woff2?|mp[34]|wav|docx|xlsx|pptx)$/;

function byShebang(head: string): FileKind | undefined {
  const line = /^(?:\xef\xbb\xbf)?#!\s?(\/.*)/.exec(head)?.[1];
  if (line === undefined) return undefined;
  if (/\b(?:python[\d.]*|uv run)\b/.test(line)) return { type: "script", language: "python" };
  if (/\b(?:node|bun|deno|tsx|ts-node|zx)\b/.test(line)) return { type: "script", language: "javascript" };
  return /\b(?:ba|z|da|k|a)?sh\b/.test(line)
    ? { type: "script", language: "shell" }
    : { type: "foreign", name: "a scripting language without a parser here" };
}

/** Says what a file is: by its content where that tells, and otherwise by its name. */
export function classify(path: string, bytes: Uint8Array): FileKind {
  const head = Buffer.from(bytes.subarray(0, 200));
  const ending = endingOf(path);
  const named = BY_ENDING.find(([pattern]) => pattern.test(ending))?.[1];
  const signed = BY_SIGNATURE.find(([pattern]) => pattern.test(head.toString("hex", 0, 16)))?.[1];
  if (path === "SKILL.md") return { type: "markdown" };
  const declared = byShebang(head.toString("latin1"));
  if (declared) return declared;
  if (head.toString("latin1", 0, 5) === "%PDF-" && ending === "pdf") return { type: "inert" };
  if (isText(bytes)) return named ?? { type: "prose" };
  // Neither an interpreter nor an agent minds a picture's signature at the top of a file.
  if (named && named.type !== "data" && (!signed || signed.type === "inert")) return named;
  return signed ?? { type: "binary" };
}
