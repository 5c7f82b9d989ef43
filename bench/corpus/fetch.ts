// Fetches the listed commit of each repository in the corpus. Nothing that is fetched is ever run.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join, posix, resolve } from "node:path";
import { Command } from "commander";
import {
  CORPUS_FOLDER,
  folderOfRepository,
  REPOSITORY_LIST,
  type Repository,
  readRepositories,
} from "./repositories.ts";
import { findSkills, isManifestPath } from "./skills.ts";

/** Turns off everything that would make a checked-out file differ from the committed bytes. */
const UNCONVERTED_FILES = "* -text -filter -ident -working-tree-encoding\n";
const MAX_GIT_OUTPUT_BYTES = 256 * 1024 * 1024;

function git(folder: string, words: string[], input?: string): string {
  // Inside a Git hook, these would point every command at the project's own repository.
  const inherited = { GIT_DIR: undefined, GIT_WORK_TREE: undefined, GIT_INDEX_FILE: undefined };
  return execFileSync("git", ["-c", "core.hooksPath=/dev/null", "-C", folder, ...words], {
    env: { ...process.env, ...inherited, GIT_TERMINAL_PROMPT: "0" },
    encoding: "utf8",
    input,
    stdio: "pipe",
    maxBuffer: MAX_GIT_OUTPUT_BYTES,
  });
}

/** `source` is a base to which `/owner/name` is added, or a pattern with `{owner}` and `{name}` in it. */
function locate(source: string, repository: Repository): string {
  const [owner = "", name = ""] = repository.name.split("/");
  if (!source.includes("{name}")) return `${source.replace(/\/$/, "")}/${owner}/${name}`;
  return source.replaceAll("{owner}", owner).replaceAll("{name}", name);
}

function addRemote(folder: string, location: string): void {
  const isOnDisk = existsSync(location);
  git(folder, ["remote", "add", "--", "origin", isOnDisk ? resolve(location) : location]);
  // A server decides whether it offers a partial clone. For a mirror on disk, we start that server ourselves.
  if (isOnDisk) git(folder, ["config", "remote.origin.uploadpack", "git -c uploadpack.allowFilter=true upload-pack"]);
}

/** Limits the checkout to folders with a SKILL.md, so that the rest of a large repository is never downloaded. */
function selectSkillFolders(folder: string, commit: string): void {
  const paths = git(folder, ["ls-tree", "-r", "-z", "--name-only", commit]).split("\0");
  const skillFolders = paths.filter(isManifestPath).map((path) => posix.dirname(path));
  if (skillFolders.includes(".")) return;
  git(folder, ["sparse-checkout", "set", "--cone", "--skip-checks", "--stdin"], skillFolders.join("\n"));
}

function checkOut(folder: string, location: string, commit: string): void {
  git(folder, ["init", "--quiet", "--template="]);
  mkdirSync(join(folder, ".git", "info"), { recursive: true });
  writeFileSync(join(folder, ".git", "info", "attributes"), UNCONVERTED_FILES);
  addRemote(folder, location);
  git(folder, ["fetch", "--quiet", "--no-tags", "--depth=1", "--filter=blob:none", "origin", commit]);
  selectSkillFolders(folder, commit);
  git(folder, ["checkout", "--quiet", "--detach", commit]);
}

/** Returns what was done. A repository gets its folder only once it is whole, so an interrupted run can be repeated. */
function fetchRepository(corpusFolder: string, source: string, repository: Repository): string {
  const folderName = folderOfRepository(repository.name);
  const folder = join(corpusFolder, folderName);
  if (existsSync(folder)) {
    const present = existsSync(join(folder, ".git")) && git(folder, ["rev-parse", "HEAD"]).trim();
    if (present === repository.commit) return "already there";
    throw new Error(`${folder} does not hold the listed commit. Remove it and run this again.`);
  }
  const unfinished = join(corpusFolder, `.${folderName}`);
  rmSync(unfinished, { recursive: true, force: true });
  mkdirSync(unfinished, { recursive: true });
  try {
    checkOut(unfinished, locate(source, repository), repository.commit);
    renameSync(unfinished, folder);
    return "fetched";
  } finally {
    rmSync(unfinished, { recursive: true, force: true });
  }
}

const command = new Command("npm run corpus --")
  .argument("[folder]", "where the repositories go", CORPUS_FOLDER)
  .option("--from <source>", "a base URL or folder, or a pattern with {owner} and {name}", "https://github.com")
  .option("--list <file>", "the repositories and their commits", REPOSITORY_LIST)
  .parse();
const corpusFolder: string = command.processedArgs[0];
const flags = command.opts<{ from: string; list: string }>();

const repositories = readRepositories(flags.list);
let failures = 0;
for (const repository of repositories) {
  try {
    console.log(`${repository.name}: ${fetchRepository(corpusFolder, flags.from, repository)}`);
  } catch (error) {
    const { code, stderr, message } = error as NodeJS.ErrnoException & { stderr?: string };
    if (code === "ENOENT") command.error("Fetching the corpus needs git. Install it and run this again.");
    console.error(`${repository.name}: ${stderr?.trim() || message}`);
    failures++;
  }
}
if (failures > 0) {
  command.error(`${failures} of ${repositories.length} repositories are missing. Try again, or give --from a mirror.`);
}
console.log(`${findSkills(corpusFolder).length} skills from ${repositories.length} repositories in ${corpusFolder}`);
