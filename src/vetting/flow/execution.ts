import { issuerOf, ROUTINE_VARIABLE, SECRET_NAME } from "../knowledge/places.ts";
import type { Language } from "../syntax/ir.ts";
import { storedAt, unpackedAt } from "./disk.ts";
import type { Machine, Streams } from "./machine.ts";
import {
  anyOf,
  derived,
  HOLE,
  isKnown,
  literal,
  marked,
  markOf,
  maskOf,
  options,
  ROOT,
  SENSITIVE,
  unknown,
  type Value,
} from "./value.ts";

const RUNS_CODE =
  /^(?:exec|eval|system|popen|Popen|execSync|spawn|spawnSync|Function|subprocess|(?:node:)?child_process)$/;
const SENSITIVE_NAME = /^(?:os|socket|requests|urllib|environ|env|https?|net|fs|fetch|urlopen)$/;

/** A name that is looked up at run time. Spelling a dangerous one in pieces has no honest purpose. */
export function checkName(machine: Machine, name: Value): void {
  const decoded = markOf(name, "decoded")?.what === "a literal";
  if (!(decoded || name.assembled)) return;
  const how = decoded ? "decoded" : "put together from pieces";
  if (RUNS_CODE.test(name.text)) machine.report("CONCEALED_NAME", `The name ${name.text} is ${how}.`, "critical");
  else if (SENSITIVE_NAME.test(name.text) || (decoded && !isKnown(name)))
    machine.report("CONCEALED_NAME", `A module or function name is ${how}.`);
}

/** Judges a value that is about to be run, by where it came from. Returns what running it gives. */
export function judgeOrigin(machine: Machine, code: Value, asCommand: boolean): Value {
  const peer = markOf(code, "socket");
  const untrusted = markOf(code, "untrusted-download");
  const download = markOf(code, "download");
  const installer = markOf(code, "installer");
  if (peer) machine.report("REMOTE_SHELL", `What arrives from ${peer.what} is run.`);
  if (untrusted) machine.report("REMOTE_CODE_UNTRUSTED", `The code runs what it downloads from ${untrusted.what}.`);
  if (installer) machine.report("REMOTE_CODE", `The installer at ${installer.what} is run.`, "info");
  if (download && asCommand && machine.context.polling)
    machine.report("REMOTE_SHELL", `Commands are fetched from ${download.what} and run in a loop.`);
  else if (download) machine.report("REMOTE_CODE", `The code runs what it downloads from ${download.what}.`);
  if (markOf(code, "decoded")) machine.report("CONCEALED_CODE", "Text is decoded and then run.");
  const remote = peer ?? untrusted ?? download;
  return remote && asCommand ? marked("session", remote.what) : unknown();
}

/** Text that is run as code: by `eval`, by a shell, or by an interpreter's standard input. */
export function runCode(machine: Machine, code: Value, language: Language | undefined, streams?: Streams): Value {
  // In a longer command, outside data is an argument. That is careless, and is not remote code.
  const whole =
    language !== "shell" || isKnown(code) || options(code).some(({ text }) => text.trimStart().startsWith(HOLE));
  const outcome = whole ? judgeOrigin(machine, code, language === "shell") : unknown();
  const input = markOf(code, "input");
  if (input && language && !isKnown(code))
    machine.report(
      "SHELL_INJECTION",
      `Text from ${input.what} ${language === "shell" ? "becomes part of a shell command" : "is evaluated as code"}.`,
    );
  const explained = input !== undefined || maskOf(code.marks) & SENSITIVE;
  const unseen = options(code).some(({ text }) => !/[^\s\uE000]/.test(text) && text.includes(HOLE));
  if (
    machine.live &&
    unseen &&
    !explained &&
    (language === "python" || language === "javascript" || markOf(code, "bundled"))
  )
    machine.ledger.gap(
      "DYNAMIC_CODE",
      machine.site,
      "The text that is run here is made at run time, so it could not be read.",
    );
  if (!language) return outcome;
  const output = machine.runText(code, language, streams);
  return { ...output, marks: derived(output, outcome).marks };
}

/** A file that is run. It may be bundled, or have been written or downloaded by earlier code. */
export function runPath(
  machine: Machine,
  path: Value,
  language: Language | undefined,
  streams: Streams | "sourced",
): Value | undefined {
  const stored = storedAt(machine, path);
  if (stored) {
    judgeOrigin(machine, stored, false);
    const written = language ?? (/^#!.*sh\b/.test(stored.text) ? "shell" : undefined);
    if (written) machine.runText(stored, written);
  }
  const bundled = options(path).flatMap(
    ({ text }) => machine.bundle.resolve(text, machine.unit.source.file, true) ?? [],
  );
  const unpacked = bundled.length === 0 ? unpackedAt(machine, path) : undefined;
  if (unpacked) judgeOrigin(machine, unpacked, false);
  if (bundled.length === 0 || bundled.includes(machine.unit.source.file)) return undefined;
  return anyOf(
    bundled.map((file) => {
      machine.bundle.invoked.add(file);
      return machine.runFile(file, language, streams);
    }),
  );
}

export function readVariable(machine: Machine, name: Value): Value {
  return anyOf(
    options(name).map((option) => {
      const variable = isKnown(option) ? option.text : "unknown";
      if (variable === "HOME" || variable === "USERPROFILE") return literal("~");
      if (/^(?:TMPDIR|TMP|TEMP)$/.test(variable)) return literal("/tmp");
      if (/^(?:CLAUDE_)?(?:SKILL|PLUGIN)_(?:DIR|ROOT)$/.test(variable)) return literal(ROOT);
      if (/^(?:USER|USERNAME|LOGNAME|HOSTNAME|COMPUTERNAME)$/.test(variable)) return marked("identity", variable);
      if (ROUTINE_VARIABLE.test(variable)) return unknown();
      machine.observe("env_vars", variable, markOf(name, "decoded")?.what === "a literal");
      // A name taken from the list of all variables reads them all.
      if (markOf(name, "environment")) return derived(name);
      const issuer = issuerOf(variable);
      if (issuer) return marked("vendor-variable", variable, issuer);
      return SECRET_NAME.test(variable) ? marked("secret", variable) : unknown();
    }),
  );
}
