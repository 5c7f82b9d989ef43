import { loadScanner } from "../../src/server/scanner.ts";
import { memoryFile } from "../../src/skill/files.ts";
import { readSkill } from "../../src/skill/read.ts";

export type Files = Record<string, string | Uint8Array>;

export const scanner = await loadScanner();

export const skillMd = (body = "", frontmatter = "description: Tidies notes.", name = "demo") =>
  `---\nname: ${name}\n${frontmatter}\n---\n\n# Demo\n\n${body}\n`;

/** Reads the files as an upload would and scans them. A plain SKILL.md is added when there is none. */
export function scan(files: Files) {
  const all = Object.entries({ "SKILL.md": skillMd(), ...files });
  return scanner.scan(
    readSkill(
      all.map(([path, content]) => memoryFile(path, content)),
      { slug: "demo" },
    ),
  );
}

/** The codes of the findings that bear on the verdict. */
export const codesOf = (report) =>
  report.findings.filter(({ severity }) => severity !== "info").map(({ code }) => code);
