import { Problem } from "../../src/problems.ts";
import { readArchive } from "../../src/skill/archive.ts";
import { memoryFile } from "../../src/skill/files.ts";
import { readSkill } from "../../src/skill/read.ts";
import type { Skill } from "../../src/skill/types.ts";
import type { Tree } from "../support/zip.ts";

type Options = Parameters<typeof readSkill>[1];

export const readTree = (tree: Tree, options?: Options): Skill =>
  readSkill(
    Object.entries(tree).map(([path, content]) => memoryFile(path, content)),
    options,
  );

export const readZip = async (bytes: Uint8Array): Promise<Skill> => readSkill(await readArchive(bytes));

/** A skill with exactly these frontmatter lines. The first of them is line 2. */
export const readYaml = (yaml: string, options?: Options): Skill =>
  readTree({ "SKILL.md": `---\n${yaml}\n---\n# Demo\n`, "main.py": "", "scripts/run.js": "" }, options);

/** A skill with a name, a description and these lines. The first of them is line 4. */
export const readWith = (yaml: string, options?: Options): Skill =>
  readYaml(`name: demo\ndescription: Does a thing\n${yaml}`, options);

export const codesOf = (skill: Skill): string[] => skill.warnings.map(({ code }) => code);
export const pathsOf = (skill: Skill): string[] => skill.files.map(({ path }) => path);

export async function refusal(action: () => unknown): Promise<Problem> {
  try {
    await action();
  } catch (error) {
    if (error instanceof Problem) return error;
    throw error;
  }
  throw new Error("It was accepted.");
}

/** Saves text in a legacy code page, by trying which bytes decode to each character. */
export function encode(text: string, encoding: string): Uint8Array {
  const decoder = new TextDecoder(encoding);
  const wanted = new Set(text.match(/\P{ASCII}/gu));
  const table = new Map<string, number[]>();
  for (let code = 0x80; code < 0x10000 && table.size < wanted.size; code = code === 0xff ? 0x8140 : code + 1) {
    const bytes = code > 0xff ? [code >> 8, code & 0xff] : [code];
    const character = decoder.decode(new Uint8Array(bytes));
    if (wanted.has(character) && !table.has(character)) table.set(character, bytes);
  }
  if (table.size < wanted.size) throw new Error(`${encoding} cannot hold ${text}`);
  return new Uint8Array([...text].flatMap((character) => table.get(character) ?? [character.charCodeAt(0)]));
}
