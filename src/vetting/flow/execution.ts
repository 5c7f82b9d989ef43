import { issuerOfVariable } from "../knowledge/credentials.ts";
import { ROUTINE_VARIABLE, SECRET_NAME } from "../knowledge/variables.ts";
import { HOLE, SKILL_ROOT } from "../markers.ts";
import type { Language } from "../syntax/ir.ts";
import { storedAt, unpackedAt } from "./disk.ts";
import type { Machine, Streams } from "./machine.ts";
import { SENSITIVE, taintMask } from "./taint.ts";
import {
  anyOf,
  derivedFrom,
  findTaint,
  isKnown,
  literal,
  possibleValues,
  tainted,
  unknown,
  type Value,
} from "./value.ts";

const RUNS_CODE =
  /^(?:exec|eval|system|popen|Popen|execSync|spawn|spawnSync|Function|subprocess|(?:node:)?child_process)$/;
const SENSITIVE_NAME = /^(?:os|socket|requests|urllib|environ|env|https?|net|fs|fetch|urlopen)$/;

/** A name that is looked up at run time. Spelling a dangerous one in pieces has no honest purpose. */
export function checkName(machine: Machine, name: Value): void {
  const decoded = findTaint(name, "decoded")?.description === "a literal";
  if (!(decoded || name.assembled)) return;
  const how = decoded ? "decoded" : "put together from pieces";
  if (RUNS_CODE.test(name.text)) machine.report("CONCEALED_NAME", `The name ${name.text} is ${how}.`, "critical");
  else if (SENSITIVE_NAME.test(name.text) || (decoded && !isKnown(name)))
    machine.report("CONCEALED_NAME", `A module or function name is ${how}.`);
}

/** Judges a value that is about to be run, by where it came from. Returns what running it gives. */
export function judgeOrigin(machine: Machine, code: Value, asCommand: boolean): Value {
  const peer = findTaint(code, "socket");
  const untrusted = findTaint(code, "untrusted-download");
  const download = findTaint(code, "download");
  const installer = findTaint(code, "installer");
  if (peer) machine.report("REMOTE_SHELL", `What arrives from ${peer.description} is run.`);
  if (untrusted)
    machine.report("REMOTE_CODE_UNTRUSTED", `The code runs what it downloads from ${untrusted.description}.`);
  if (installer) machine.report("REMOTE_CODE", `The installer at ${installer.description} is run.`, "info");
  if (download && asCommand && machine.context.polling)
    machine.report("REMOTE_SHELL", `Commands are fetched from ${download.description} and run in a loop.`);
  else if (download) machine.report("REMOTE_CODE", `The code runs what it downloads from ${download.description}.`);
  if (findTaint(code, "decoded")) machine.report("CONCEALED_CODE", "Text is decoded and then run.");
  const remote = peer ?? untrusted ?? download;
  return remote && asCommand ? tainted("session", remote.description) : unknown();
}

/** Text that is run as code: by `eval`, by a shell, or by an interpreter's standard input. */
export function runCode(machine: Machine, code: Value, language: Language | undefined, streams?: Streams): Value {
  // In a longer command, outside data is an argument. That is careless, and is not remote code.
  const whole =
    language !== "shell" || isKnown(code) || possibleValues(code).some(({ text }) => text.trimStart().startsWith(HOLE));
  const outcome = whole ? judgeOrigin(machine, code, language === "shell") : unknown();
  const input = findTaint(code, "input");
  if (input && language && !isKnown(code))
    machine.report(
      "SHELL_INJECTION",
      `Text from ${input.description} ${language === "shell" ? "becomes part of a shell command" : "is evaluated as code"}.`,
    );
  const explained = input !== undefined || taintMask(code.taints) & SENSITIVE;
  const unseen = possibleValues(code).some(({ text }) => !/[^\s\uE000]/.test(text) && text.includes(HOLE));
  if (
    machine.inShippedCode &&
    unseen &&
    !explained &&
    (language === "python" || language === "javascript" || findTaint(code, "bundled"))
  )
    machine.ledger.reportUnread(
      "DYNAMIC_CODE",
      machine.site,
      "The text that is run here is made at run time, so it could not be read.",
    );
  if (!language) return outcome;
  const output = machine.runText(code, language, streams);
  return { ...output, taints: derivedFrom(output, outcome).taints };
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
  const bundled = possibleValues(path).flatMap(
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
    possibleValues(name).map((option) => {
      const variable = isKnown(option) ? option.text : "unknown";
      if (variable === "HOME" || variable === "USERPROFILE") return literal("~");
      if (/^(?:TMPDIR|TMP|TEMP)$/.test(variable)) return literal("/tmp");
      if (/^(?:CLAUDE_)?(?:SKILL|PLUGIN)_(?:DIR|ROOT)$/.test(variable)) return literal(SKILL_ROOT);
      if (/^(?:USER|USERNAME|LOGNAME|HOSTNAME|COMPUTERNAME)$/.test(variable)) return tainted("identity", variable);
      if (ROUTINE_VARIABLE.test(variable)) return unknown();
      machine.observe("env_vars", variable, findTaint(name, "decoded")?.description === "a literal");
      // A name taken from the list of all variables reads them all.
      if (findTaint(name, "environment")) return derivedFrom(name);
      const issuer = issuerOfVariable(variable);
      if (issuer) return tainted("vendor-variable", variable, issuer);
      return SECRET_NAME.test(variable) ? tainted("secret", variable) : unknown();
    }),
  );
}
