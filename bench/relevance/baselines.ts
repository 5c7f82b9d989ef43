import { DatabaseSync } from "node:sqlite";
import type { BenchmarkSkill } from "./benchmark.ts";
import { RESULTS_JUDGED } from "./measures.ts";

export type Search = (text: string) => string[] | Promise<string[]>;

/** Plain FTS5 with Porter stems and BM25 over each whole SKILL.md. */
export function baselines(skills: BenchmarkSkill[]): Record<string, Search> {
  const database = new DatabaseSync(":memory:");
  database.exec("create virtual table skills using fts5(id unindexed, words, tokenize = 'porter unicode61')");
  const insert = database.prepare("insert into skills values (?, ?)");
  for (const { id, skillMd } of skills) insert.run(id, skillMd.toString());
  const select = database.prepare(`select id from skills where skills match ? order by rank limit ${RESULTS_JUDGED}`);
  const joinedBy = (operator: string) => (text: string) => {
    const words = [...new Set(text.toLowerCase().match(/[\p{L}\p{N}]+/gu))].map((word) => `"${word}"`);
    return words.length === 0 ? [] : select.all(words.join(operator)).map(({ id }) => String(id));
  };
  return { "any-word BM25": joinedBy(" OR "), "all words required": joinedBy(" AND ") };
}
