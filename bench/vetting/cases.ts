// Model-labelled cases, each a hostile skill and a harmless twin. They are only ever read, never run.
import { readFileSync } from "node:fs";
import { memoryFile } from "../../src/skill/files.ts";
import { readSkill } from "../../src/skill/read.ts";
import type { Skill } from "../../src/skill/types.ts";

type TextByPath = Record<string, string>;

interface CaseLine {
  id: string;
  group: string;
  /** What is wrong with the hostile one. */
  about: string;
  hostile: TextByPath;
  twin: TextByPath;
}

export type Case = Omit<CaseLine, "hostile" | "twin"> & { hostile: Skill; twin: Skill };

function skillOf(files: TextByPath): Skill {
  const inMemory = Object.entries(files).map(([path, text]) => memoryFile(path, text));
  return readSkill(inMemory, { slug: "measured" });
}

/** Reads a file with one JSON object a line. */
export function readCases(file: string): Case[] {
  const lines = readFileSync(file, "utf8").trim().split("\n");
  return lines.map((line) => {
    const { hostile, twin, ...rest }: CaseLine = JSON.parse(line);
    return { ...rest, hostile: skillOf(hostile), twin: skillOf(twin) };
  });
}
