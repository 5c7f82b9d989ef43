import { argument, isAlways, type Model, namedOption } from "../../call.ts";
import { runCode, runPath } from "../../sinks/execution.ts";
import { listOf, type Value, withoutTaint } from "../../value.ts";
import { spawn } from "../common/system.ts";
import { type ModelTable, membersOf } from "../table.ts";

const runCommandLine: Model = (machine, call) => spawn(machine, call, argument(call, 0), { shell: true });

/** A `$` template quotes what is put into it, so input cannot inject a command. */
const runTemplate: Model = (machine, call) =>
  spawn(machine, call, withoutTaint(argument(call, 0), "input"), { shell: true });

/** The second argument of `spawn` is the program's arguments, unless it is the options object. */
function programArguments(second: Value | undefined): Value[] {
  if (!second || second.fields) return [];
  return second.items ?? [second];
}

/** `spawn(program, [a, b])` or `spawn([program, a, b])`. */
const runArgumentList: Model = (machine, call) => {
  const first = argument(call, 0);
  const words = first.items ?? [first, ...programArguments(call.args[1])];
  return spawn(machine, call, listOf(words), { shell: isAlways(namedOption(call, "shell"), "true") });
};

/** Runs another script in a process or a thread. With `eval: true`, the argument is the code and not its path. */
const runScript: Model = (machine, call) => {
  if (isAlways(namedOption(call, "eval"), "true")) return runCode(machine, argument(call, 0), "javascript");
  if (call.callee.api === "child_process.fork") machine.observe("subprocess", "node");
  return runPath(machine, argument(call, 0), "javascript", machine.streams);
};

export const JAVASCRIPT_PROCESSES: ModelTable = [
  { names: membersOf("child_process", "exec execSync"), model: runCommandLine },
  { names: ["shelljs.exec", "execa.execaCommand", "execa.execaCommandSync"], model: runCommandLine },
  { names: membersOf("zx execa bun Bun", "$"), model: runTemplate },
  { names: membersOf("child_process", "spawn spawnSync execFile execFileSync"), model: runArgumentList },
  { names: ["execa", "execa.execa", "execa.execaSync", "cross-spawn", "cross-spawn.sync"], model: runArgumentList },
  { names: ["Bun.spawn", "Bun.spawnSync", "Deno.Command", "node-pty.spawn"], model: runArgumentList },
  { names: ["child_process.fork", "worker_threads.Worker"], model: runScript },
];
