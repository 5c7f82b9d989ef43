import { existsSync, globSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { stringify } from "yaml";

export interface BenchmarkSkill {
  id: string;
  /** For a skill whose own name gives no slug. */
  fallbackName: string;
  skillMd: Buffer;
}

export interface Query {
  kind: string;
  text: string;
  /** By skill: 2 answers the query, 1 helps. */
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

/** Repositories are folders named `owner__repo`. A list has a heading, then a repository, a commit and a folder a line. */
function readRepositories(folder: string, list: string | undefined): BenchmarkSkill[] {
  const listed = (file: string): string[] =>
    readFileSync(file, "utf8")
      .trim()
      .split(/\r?\n/)
      .slice(1)
      .map((line) => line.split("\t"))
      .map(([repository = "", , path]) => `${repository.replace("/", "__")}/${path}`);
  const paths = list ? listed(list) : globSync("**/SKILL.md", { cwd: folder }).map(dirname).sort();
  return paths.map((path) => {
    const [file = "SKILL.md"] = globSync("[Ss][Kk][Ii][Ll][Ll].md", { cwd: join(folder, path) });
    return {
      id: path.replace("__", "/"),
      fallbackName: basename(path),
      skillMd: readFileSync(join(folder, path, file)),
    };
  });
}

/** A folder with `tools.jsonl`, or one of repositories. Its queries are its `queries.jsonl`, or else our own. */
export function readBenchmark(folder: string, list?: string): { skills: BenchmarkSkill[]; queries: Query[] } {
  const [tools, ownQueries] = [join(folder, "tools.jsonl"), join(folder, "queries.jsonl")];
  const file = existsSync(ownQueries) ? ownQueries : join(import.meta.dirname, "corpus-queries.jsonl");
  const rows = readLines<{ kind?: string; query: string; relevant: string[] | Record<string, number> }>(file);
  return {
    skills: existsSync(tools) ? readTools(tools) : readRepositories(folder, list),
    queries: rows.map(({ kind = "queries", query, relevant }, at) => ({
      kind,
      text: query,
      grades: Array.isArray(relevant) ? Object.fromEntries(relevant.map((id) => [id, 1])) : relevant,
      heldOut: at % 2 === 1,
    })),
  };
}
