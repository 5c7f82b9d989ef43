import { readdirSync } from "node:fs";
import { join } from "node:path";
import { decodeText } from "../../skill/text.ts";
import type { SkillFile } from "../../skill/types.ts";
import { diskFile } from "../author/folder.ts";
import { foldersUpFrom } from "../files.ts";

const LICENSE_FILE = /^(licen[cs]e|copying|unlicense)([.-][\w.-]*)?$/i;
const MAX_LICENSE_BYTES = 200_000;
const MAX_LICENSE_NAME_LENGTH = 200;
/** A file such as license.py is code, not a licence. */
const CODE_FILE = /\.(py|[cm]?[jt]s|sh|json|ya?ml)$/i;

/** By SPDX identifier, the words that only that licence's text has. The first match counts. */
const LICENSE_PATTERNS: [string, RegExp][] = [
  ["Apache-2.0", /^.{0,400}apache license,? version 2\.0/],
  ["AGPL-3.0", /^.{0,200}gnu affero general public license version 3/],
  ["LGPL-3.0", /^.{0,200}gnu lesser general public license version 3/],
  ["GPL-3.0", /^.{0,200}gnu general public license version 3/],
  ["GPL-2.0", /^.{0,200}gnu general public license version 2/],
  ["MPL-2.0", /^.{0,200}mozilla public license,? version 2\.0/],
  ["CC-BY-4.0", /^.{0,200}attribution 4\.0 international/],
  ["CC-BY-SA-4.0", /^.{0,200}attribution-sharealike 4\.0 international/],
  ["CC0-1.0", /^.{0,200}cc0 1\.0 universal/],
  ["MIT-0", /^mit no attribution/],
  ["MIT", /^.{0,400}permission is hereby granted, free of charge.*shall be included in all copies/],
  ["ISC", /^.{0,400}permission to use, copy, modify, and\/or distribute.*appear in all copies/],
  ["BSD-3-Clause", /^.{0,400}redistribution and use in source and binary forms.*neither the name/],
  ["BSD-2-Clause", /^.{0,400}redistribution and use in source and binary forms/],
  ["Unlicense", /^this is free and unencumbered software/],
];

function nameOf(file: SkillFile): string {
  const text = decodeText(file.read()).text.toLowerCase().replace(/\s+/g, " ").trim();
  return LICENSE_PATTERNS.find(([, pattern]) => pattern.test(text))?.[0] ?? `See ${file.path}`;
}

/** The licence files in the skill's folder or the nearest one above. Most licences must travel with each copy. */
export function findLicense(folder: string, top: string): { files: SkillFile[]; name?: string } {
  for (const candidate of foldersUpFrom(folder, top)) {
    const files = readdirSync(candidate, { withFileTypes: true })
      .filter((entry) => entry.isFile() && LICENSE_FILE.test(entry.name) && !CODE_FILE.test(entry.name))
      .map(({ name }) => diskFile(name, join(candidate, name)))
      .filter(({ size }) => size <= MAX_LICENSE_BYTES);
    if (files.length === 0) continue;
    const names = [...new Set(files.map(nameOf))].sort();
    return { files, name: names.join(", ").slice(0, MAX_LICENSE_NAME_LENGTH) };
  }
  return { files: [] };
}
