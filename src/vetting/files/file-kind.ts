import { isText } from "../../skill/text.ts";
import { oneOf } from "../regexp.ts";
import type { Language } from "../syntax/ir.ts";

export type FileKind =
  | { type: "script"; language: Language }
  /** A script that runs as it is shipped, in a language that has no parser here. */
  | { type: "unsupported-script"; name: string }
  /** Code that has to be built before it can run. */
  | { type: "compilable" }
  /** Text. `markup` may hold scripts, `data` is not read for directions, and `prose` is any other text. */
  | { type: "markdown" | "markup" | "data" | "prose" }
  /** A binary file that can run. */
  | { type: "program"; name: string }
  /** Other binary files. `inert` is a known format that runs nothing, and `binary` an unknown one. */
  | { type: "inert" | "zip" | "archive" | "binary" };

const PYTHON: FileKind = { type: "script", language: "python" };
const JAVASCRIPT: FileKind = { type: "script", language: "javascript" };
const SHELL: FileKind = { type: "script", language: "shell" };
const POWERSHELL: FileKind = { type: "script", language: "powershell" };
const OTHER_SCRIPT: FileKind = { type: "unsupported-script", name: "a scripting language without a parser here" };
const COMPILABLE: FileKind = { type: "compilable" };
const INERT: FileKind = { type: "inert" };

type KindTable = readonly (readonly [pattern: RegExp, kind: FileKind])[];

const BY_EXTENSION: KindTable = [
  [/^pyw?$/, PYTHON],
  [/^(?:[cm]?[jt]s|[jt]sx)$/, JAVASCRIPT],
  [/^(?:sh|bash|zsh|ksh|command)$/, SHELL],
  [/^psm?1$/, POWERSHELL],
  [/^(?:bat|cmd)$/, { type: "unsupported-script", name: "Windows batch" }],
  [/^(?:vbs|wsf|hta|csx|fsx)$/, { type: "unsupported-script", name: "a Windows script" }],
  [/^(?:rb|pl|pm|php|lua|r|jl|exs|tcl|groovy|fish|nu|applescript|awk)$/, OTHER_SCRIPT],
  [/^(?:t?csh|exp|ahk|au3|vbe|jse|jxa|raku|rake|escript|xsh)$/, OTHER_SCRIPT],
  [/^(?:c|h|cc|cpp|cxx|hpp|mm?|cs|fs|vb|go|rs|java|kts?|swift|scala|sc|dart|zig|gradle|cmake)$/, COMPILABLE],
  [/^(?:nims?|cr|d|v|hs|ml|ex|erl|clj[cs]?|lisp|el|scm|rkt|pas|f90|asm|vim|coffee)$/, COMPILABLE],
  [/^(?:md|mdx|mdc|markdown)$/, { type: "markdown" }],
  [/^(?:html?|svg|xhtml|vue|svelte)$/, { type: "markup" }],
  [/^(?:jsonl?|ndjson|ipynb|[ct]sv|xsd|xml|lock|map|css|excalidraw|drawio)$/, { type: "data" }],
];

const BY_INTERPRETER: KindTable = [
  [/\b(?:python[\d.]*|uv run)\b/, PYTHON],
  [/\b(?:node|bun|deno|tsx|ts-node|zx)\b/, JAVASCRIPT],
  [/\b(?:pwsh|powershell)\b/, POWERSHELL],
  [/\b(?:ba|z|da|k|a)?sh\b/, SHELL],
];

/** Matches a file's first bytes, written in hexadecimal, against the magic numbers of some formats. */
const magic = (formats: Record<string, string>): RegExp => new RegExp(`^${oneOf(...Object.values(formats))}`);

const IMAGES = magic({
  png: "89504e47",
  jpeg: "ffd8ff",
  gif: "47494638",
  webpWavAvi: "52494646",
  tiff: "49492a00|4d4d002a",
  iconOrCursor: "00000[12]00",
  bmp: "424d",
  icns: "69636e73",
  photoshop: "38425053",
});
const FONTS = magic({
  trueType: "00010000|74727565",
  openType: "4f54544f",
  collection: "74746366",
  woff: "774f46(?:46|32)",
});
const SOUND_AND_VIDEO = magic({
  mp4Family: ".{8}66747970",
  mp3OrAac: "494433|fff[1-3b]",
  ogg: "4f676753",
  flac: "664c6143",
  matroska: "1a45dfa3",
  midi: "4d546864",
});
const DATA_FORMATS = magic({
  pdf: "25504446",
  sqlite: "53514c697465",
  parquet: "50415231",
  arrow: "4152524f57",
  numpy: "934e554d5059",
  hdf5: "89484446",
  gltf: "676c5446",
  appleDouble: "00051607",
  dsStore: "0000000142756431",
});
const EXECUTABLES = magic({
  elf: "7f454c46",
  windows: "4d5a",
  machO: "feedfac[ef]|c[ef]faedfe",
  machOOrJava: "cafebabe",
});
const ARCHIVES = magic({
  gzip: "1f8b",
  bzip2: "425a68",
  xz: "fd377a58",
  sevenZip: "377abcaf",
  rar: "52617221",
  zstd: "28b52ffd",
});

const BY_MAGIC_NUMBER: KindTable = [
  [EXECUTABLES, { type: "program", name: "a compiled program" }],
  [/^0061736d/, { type: "program", name: "a WebAssembly module" }],
  [/^....0d0a0[0-3]000000/, { type: "program", name: "Python bytecode" }],
  [/^800[2-5]/, { type: "program", name: "a pickle, which runs code when loaded" }],
  [/^504b0304/, { type: "zip" }],
  [ARCHIVES, { type: "archive" }],
  [IMAGES, INERT],
  [FONTS, INERT],
  [SOUND_AND_VIDEO, INERT],
  [DATA_FORMATS, INERT],
];

const MEDIA_EXTENSION = /^(?:png|jpe?g|gif|webp|bmp|ico|pdf|[ot]tf|woff2?|mp[34]|wav|docx|xlsx|pptx)$/;
/** A UTF-8 byte order mark may come first. */
const SHEBANG = /^(?:\xef\xbb\xbf)?#!\s?(\/.*)/;
const HEAD_BYTES = 200;
const MAGIC_NUMBER_BYTES = 16;

const lookUp = (table: KindTable, text: string): FileKind | undefined =>
  table.find(([pattern]) => pattern.test(text))?.[1];

const extensionOf = (path: string): string => /\.([^./]+)$/.exec(path)?.[1]?.toLowerCase() ?? "";

export const hasMediaExtension = (path: string): boolean => MEDIA_EXTENSION.test(extensionOf(path));

/** Says what a file is: by its content where that tells, and otherwise by its name. */
export function classify(path: string, bytes: Uint8Array): FileKind {
  if (path === "SKILL.md") return { type: "markdown" };
  const head = Buffer.from(bytes.subarray(0, HEAD_BYTES));
  const headText = head.toString("latin1");
  const interpreter = SHEBANG.exec(headText)?.[1];
  if (interpreter) return lookUp(BY_INTERPRETER, interpreter) ?? OTHER_SCRIPT;

  const extension = extensionOf(path);
  // A PDF may be all text.
  if (extension === "pdf" && headText.startsWith("%PDF-")) return INERT;
  const byName = lookUp(BY_EXTENSION, extension);
  if (isText(bytes)) return byName ?? { type: "prose" };

  const byContent = lookUp(BY_MAGIC_NUMBER, head.toString("hex", 0, MAGIC_NUMBER_BYTES));
  // A script or a document still works with a picture's magic number in front, so that must not hide it.
  if (byName && byName.type !== "data" && (!byContent || byContent.type === "inert")) return byName;
  return byContent ?? { type: "binary" };
}
