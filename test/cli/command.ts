import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { folderWith } from "../support/scratch.ts";

export const BIN = join(import.meta.dirname, "../../bin/skillyard.js");

/**
 * Someone with an empty home and project folder, who runs the built command without a terminal.
 * `registry` and `key` become SKILLYARD_REGISTRY and SKILLYARD_API_KEY.
 */
export function newUser({ registry = undefined, key = undefined, env = {} } = {}) {
  const [home, project] = [folderWith(), folderWith()];
  const variables = {
    PATH: process.env.PATH,
    HOME: home,
    SKILLYARD_REGISTRY: registry,
    SKILLYARD_API_KEY: key,
    ...env,
  };

  /** Starts it. `ended` resolves to its `code`, `signal`, `stdout`, `stderr` and, parsed on demand, `json`. */
  function start(words, { cwd = project, input = "", env = {} } = {}) {
    const child = spawn(process.execPath, [BIN, ...words], { cwd, env: { ...variables, ...env } });
    const output = { stdout: "", stderr: "" };
    for (const name of ["stdout", "stderr"])
      child[name].setEncoding("utf8").on("data", (text) => (output[name] += text));
    child.stdin.on("error", () => {}).end(input);
    const ended = once(child, "close").then(([code, signal]) =>
      Object.defineProperty({ code, signal, ...output }, "json", { get: () => JSON.parse(output.stdout) }),
    );
    return { child, output, ended };
  }

  const run = (words, options = {}) => start(words, options).ended;

  /** Runs it and fails unless it exits with 0. */
  async function ok(words, options = {}) {
    const result = await run(words, options);
    if (result.code !== 0)
      throw new Error(`skillyard ${words.join(" ")}: exit ${result.code}\n${result.stdout}${result.stderr}`);
    return result;
  }

  return { home, project, start, run, ok };
}

/** An upload body of test/support/skills.ts as files, perhaps in a folder. */
export function treeOf({ skill_md, files }, prefix = "") {
  return Object.fromEntries(
    Object.entries({ "SKILL.md": skill_md, ...files }).map(([path, text]) => [prefix + path, text]),
  );
}

/** Runs git in a folder, as an author with a name, and returns what it prints. */
export function gitIn(cwd) {
  const settings = ["-c", "user.name=t", "-c", "user.email=t@example.com", "-c", "commit.gpgsign=false"];
  return (...words) => execFileSync("git", [...settings, ...words], { cwd, encoding: "utf8", stdio: "pipe" });
}
