import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { stringify } from "yaml";
import { findSkills } from "../corpus/skills.ts";

export interface BenchmarkSkill {
  id: string;
  /** For a skill whose own name gives no slug. */
  fallbackName: string;
  skillMd: Buffer;
}

export interface Query {
  kind: string;
  text: string;
  /** By skill: 2 does what the query asks, 1 helps. */
  grades: Record<string, number>;
  /** The first, third, fifth... query of a file may be tuned on; the others never are. */
  heldOut: boolean;
}

function readLines<Row>(file: string): Row[] {
  const lines = readFileSync(file, "utf8").split("\n");
  return lines.filter((line) => line.trim()).map((line) => JSON.parse(line));
}

function readTools(file: string): BenchmarkSkill[] {
  return readLines<{ id: string; name: string; description: string }>(file).map(({ id, name, description }, at) => ({
    id,
    fallbackName: `tool-${at}`,
    skillMd: Buffer.from(`---\n${stringify({ name, description })}---\n`),
  }));
}

/** The tools of a folder with `tools.jsonl`, and otherwise the skills of a corpus. */
export function readBenchmarkSkills(folder: string): BenchmarkSkill[] {
  const tools = join(folder, "tools.jsonl");
  if (existsSync(tools)) return readTools(tools);
  return findSkills(folder).map(({ id, manifestFile }) => ({
    id,
    fallbackName: basename(id),
    skillMd: readFileSync(manifestFile),
  }));
}

/** The folder's own `queries.jsonl` if it has one, and otherwise our queries for the corpus. */
export function readQueries(folder: string): Query[] {
  const ownQueries = join(folder, "queries.jsonl");
  const file = existsSync(ownQueries) ? ownQueries : join(import.meta.dirname, "corpus-queries.jsonl");
  const rows = readLines<{ kind?: string; query: string; relevant: string[] | Record<string, number> }>(file);
  return rows.map(({ kind = "queries", query, relevant }, at) => ({
    kind,
    text: query,
    grades: Array.isArray(relevant) ? Object.fromEntries(relevant.map((id) => [id, 1])) : relevant,
    heldOut: at % 2 === 1,
  }));
}
