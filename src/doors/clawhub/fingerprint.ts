import type { StoredFile } from "../../registry/catalog/types.ts";
import { sha256Hex } from "../../skill/digest.ts";

type File = Pick<StoredFile, "path" | "sha256" | "isText">;

/** The endings that clawhub 0.20 takes for text. It leaves every other file out. */
const TEXT_ENDINGS = new Set(
  `c cfg cjs conf cpp cs css csv dat env go h hpp html ini java js json json5 jsx kt md mdx mjs properties ps1 psd1 psm1
  py r rb rs sass scss sh sql svg swift toml ts tsv tsx txt xml yaml yml`.split(/\s+/),
);

function countsAsText({ path, isText }: File): boolean {
  const ending = /\.([^./]+)$/.exec(path)?.[1];
  return ending === undefined ? isText : TEXT_ENDINGS.has(ending.toLowerCase());
}

const hashOf = (files: File[]): string => sha256Hex(files.map(({ path, sha256 }) => `${path}:${sha256}`).join("\n"));

/** How clawhub 0.23, and then 0.20, would identify a folder of these files. */
export function fingerprints(files: File[]): [string, string] {
  const seen = files
    .filter(({ path }) => !/(^|\/)(\.|node_modules\/)/.test(path))
    .sort((left, right) => left.path.localeCompare(right.path, "en"));
  return [hashOf(seen), hashOf(seen.filter(countsAsText))];
}
