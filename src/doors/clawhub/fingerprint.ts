import type { StoredFile } from "../../registry/catalog/types.ts";
import { sha256Hex } from "../../skill/digest.ts";

type File = Pick<StoredFile, "path" | "sha256" | "isText">;

/** The file extensions that clawhub 0.20 takes for text. It leaves every other file out. */
const TEXT_EXTENSIONS = new Set(
  `c cfg cjs conf cpp cs css csv dat env go h hpp html ini java js json json5 jsx kt md mdx mjs properties ps1 psd1 psm1
  py r rb rs sass scss sh sql svg swift toml ts tsv tsx txt xml yaml yml`.split(/\s+/),
);

/** Dotfiles, and whatever lies in a dot folder or in node_modules. */
const SKIPPED_BY_CLIENTS = /(^|\/)(\.|node_modules\/)/;

function countsAsText({ path, isText }: File): boolean {
  const extension = /\.([^./]+)$/.exec(path)?.[1];
  return extension === undefined ? isText : TEXT_EXTENSIONS.has(extension.toLowerCase());
}

const hashOf = (files: File[]): string => sha256Hex(files.map(({ path, sha256 }) => `${path}:${sha256}`).join("\n"));

/** How clawhub 0.23, and then 0.20, would identify a folder of these files. */
export function fingerprints(files: File[]): [string, string] {
  const seen = files
    .filter(({ path }) => !SKIPPED_BY_CLIENTS.test(path))
    .sort((left, right) => left.path.localeCompare(right.path, "en"));
  return [hashOf(seen), hashOf(seen.filter(countsAsText))];
}
