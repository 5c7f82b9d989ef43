import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { readRepositories } from "../../bench/corpus/repositories.ts";
import { findSkills, readFiles } from "../../bench/corpus/skills.ts";
import { gitIn } from "../cli/command.ts";
import { folderWith, writeTree } from "../support/scratch.ts";

const scratch = folderWith();
const mirror = join(scratch, "mirror");
const repository = join(mirror, "tides", "skills");
const git = gitIn(repository);
let listedCommit;

function commit() {
  git("add", "--all");
  git("commit", "--message=Add skills");
  return git("rev-parse", "HEAD").trim();
}

function fetchCorpus(name, rows, source = mirror) {
  const list = join(scratch, `${name}.tsv`);
  writeFileSync(list, ["repository\tcommit", ...rows].join("\n"));
  const words = ["bench/corpus/fetch.ts", join(scratch, name), "--from", source, "--list", list];
  return spawnSync(process.execPath, words, { encoding: "utf8" });
}

beforeAll(() => {
  writeTree(repository, {
    ".gitattributes": "*.txt text eol=crlf\n",
    ".hidden/one/SKILL.md": "hidden",
    "a/copies/table/SKILL.md": "table",
    "docs/large.md": "not part of a skill",
    "skills/lower/skill.md": "lower",
    "skills/table/SKILL.md": "table",
    "skills/table/data/rows.txt": "one\ntwo\n",
    "tests/broken/SKILL.md": "fixture",
  });
  mkdirSync(join(repository, "alias"));
  symlinkSync("../skills/lower/skill.md", join(repository, "alias", "SKILL.md"));
  git("init");
  listedCommit = commit();
  writeTree(repository, { "skills/later/SKILL.md": "later" });
  commit();
});

test("the listed commit is fetched with its committed bytes, and its skills are found by the rule", () => {
  expect(fetchCorpus("whole", [`tides/skills\t${listedCommit}`]).stdout).toContain("3 skills from 1 repositories");
  const skills = findSkills(join(scratch, "whole"));
  expect(skills.map(({ id }) => id)).toEqual([
    "tides/skills/.hidden/one",
    "tides/skills/skills/lower",
    "tides/skills/skills/table",
  ]);
  expect(readFiles(skills[2]).map((file) => [file.path, file.read().toString()])).toEqual([
    ["SKILL.md", "table"],
    ["data/rows.txt", "one\ntwo\n"],
  ]);
  expect(existsSync(join(scratch, "whole", "tides__skills", "docs"))).toBe(false);
});

test("a repository that cannot be fetched fails the run, and the others are kept for the next", () => {
  const rows = [`tides/gone\t${listedCommit}`, `tides/skills\t${listedCommit}`];
  const first = fetchCorpus("partial", rows, join(mirror, "{owner}", "{name}"));
  expect([first.status, first.stdout]).toEqual([1, "tides/skills: fetched\n"]);
  expect(first.stderr).toContain("1 of 2 repositories are missing");
  expect(fetchCorpus("partial", rows).stdout).toBe("tides/skills: already there\n");
});

test("a missing corpus says how to get one", () => {
  expect(() => findSkills(join(scratch, "nowhere"))).toThrow("npm run corpus");
});

test("the project's list is readable", () => {
  expect(readRepositories()).toHaveLength(28);
});
