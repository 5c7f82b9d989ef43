import { argument, type Model, namedOption } from "../../call.ts";
import { findTaint, listOf } from "../../value.ts";
import { spawn } from "../common/system.ts";
import { type ModelTable, membersOf } from "../table.ts";

const DOCUMENT = /\.(?:html?|pdf|png|jpe?g|svg|md|txt|csv|docx|xlsx|pptx|mp[34])$/;

const runCommandLine: Model = (machine, call) =>
  spawn(machine, call, argument(call, 0, "command", "cmd"), { shell: true });

const runSubprocess: Model = (machine, call) =>
  spawn(machine, call, argument(call, 0, "args"), { shell: namedOption(call, "shell")?.text === "true" });

/** Windows shows a document in its viewer, and runs anything else. */
const startFile: Model = (machine, call) =>
  DOCUMENT.test(argument(call, 0).text) ? machine.observe("subprocess", "unknown") : runSubprocess(machine, call);

/** `execl(program, a, b)`: the call's own arguments are the command. */
const execArguments: Model = (machine, call) => spawn(machine, call, listOf(call.args), { shell: false });

/** `execv(program, [program, a, b])`. */
const execList: Model = (machine, call) => spawn(machine, call, argument(call, 1), { shell: false });

/** `spawnv(mode, program, [program, a])` or `spawnl(mode, program, program, a)`. */
const spawnWithMode: Model = (machine, call) => {
  const words = call.args.slice(2);
  return spawn(machine, call, words[0]?.items ? words[0] : listOf(words), { shell: false });
};

const spawnInTerminal: Model = (machine, call) => spawn(machine, call, argument(call, 0), { shell: false });

/** A fork in a `while` loop, under no condition, is a fork bomb. */
const fork: Model = (machine) => {
  machine.observe("subprocess", "python3");
  const { polling, conditional } = machine.context;
  if (polling && !conditional) machine.report("DESTRUCTION", "Processes are forked without end.");
};

/** A reverse shell puts a socket in place of its standard streams. */
const duplicateDescriptor: Model = (machine, call) => {
  const socket = findTaint(argument(call, 0), "socket");
  if (!socket) return;
  machine.report("REMOTE_SHELL", `The standard streams are joined to a connection with ${socket.description}.`);
};

export const PYTHON_PROCESSES: ModelTable = [
  {
    names: [
      ...membersOf("os posix nt", "system popen"),
      ...membersOf("subprocess", "getoutput getstatusoutput"),
      ...membersOf("pexpect", "spawn run"),
      "asyncio.create_subprocess_shell",
    ],
    model: runCommandLine,
  },
  {
    names: membersOf("subprocess", "run call check_call check_output Popen"),
    model: runSubprocess,
  },
  { names: ["os.startfile"], model: startFile },
  { names: ["asyncio.create_subprocess_exec", /os\.execlp?e?/], model: execArguments },
  { names: [/os\.execvp?e?/, /os\.posix_spawnp?/], model: execList },
  { names: [/os\.spawn[lv]p?e?/], model: spawnWithMode },
  { names: ["pty.spawn"], model: spawnInTerminal },
  { names: ["os.fork"], model: fork },
  { names: ["os.dup2"], model: duplicateDescriptor },
];
