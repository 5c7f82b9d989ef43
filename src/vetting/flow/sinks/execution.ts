import { HOLE } from "../../markers.ts";
import type { Language } from "../../syntax/ir.ts";
import { isOrdinaryInstallation, unpackedAt } from "../disk/unpacked-folders.ts";
import { writtenAt } from "../disk/written-files.ts";
import type { Machine, Streams } from "../machine.ts";
import { hasSensitiveTaint } from "../taint.ts";
import { anyOf, findTaint, isKnown, possibleValues, tainted, taintsOf, unknown, type Value } from "../value.ts";

const SHELL_SHEBANG = /^#!.*sh\b/;

/** Whether a text has anything besides holes and white space. */
export const hasKnownCode = (text: string): boolean => /[^\s\uE000]/.test(text);

/**
 * The sink for anything that is run: reports code that is remote or concealed. Returns the taint of its output, which
 * for a remote command is `session`, so that sending the output back is seen as a remote shell.
 */
export function checkCodeOrigin(machine: Machine, code: Value, runAs: "command" | "program"): Value {
  const socket = findTaint(code, "socket");
  const untrusted = findTaint(code, "untrusted-download");
  const download = findTaint(code, "download");
  const installer = findTaint(code, "installer");
  if (socket) machine.report("REMOTE_SHELL", `What arrives from ${socket.description} is run.`);
  if (untrusted) {
    machine.report("REMOTE_CODE_UNTRUSTED", `The code runs what it downloads from ${untrusted.description}.`);
  }
  if (installer) machine.report("REMOTE_CODE", `The installer at ${installer.description} is run.`, "info");
  if (download && runAs === "command" && machine.context.polling) {
    machine.report("REMOTE_SHELL", `Commands are fetched from ${download.description} and run in a loop.`);
  } else if (download) {
    machine.report("REMOTE_CODE", `The code runs what it downloads from ${download.description}.`);
  }
  if (findTaint(code, "decoded")) machine.report("CONCEALED_CODE", "Text is decoded and then run.");

  const remote = socket ?? untrusted ?? download;
  return remote && runAs === "command" ? tainted("session", remote.description) : unknown();
}

/** Whether a shell command's holes all come after its program. Outside data in them is then only an argument. */
function hasHolesOnlyInArguments(command: Value): boolean {
  return !isKnown(command) && !possibleValues(command).some(({ text }) => text.trimStart().startsWith(HOLE));
}

function checkInjection(machine: Machine, code: Value, language: Language): void {
  const input = findTaint(code, "input");
  if (!input || isKnown(code)) return;
  const effect = language === "shell" ? "becomes part of a shell command" : "is evaluated as code";
  machine.report("SHELL_INJECTION", `Text from ${input.description} ${effect}.`);
}

/** A library or a program with no model may have downloaded or decoded what it gives. */
function checkUnmodelledCode(machine: Machine, code: Value): void {
  const origin = findTaint(code, "unmodelled");
  if (!origin || machine.inIllustration || hasSensitiveTaint(code.taints) || findTaint(code, "installer")) return;
  const message = `What comes out of ${origin.description} is run, so it could not be read.`;
  machine.ledger.reportUnread("DYNAMIC_CODE", machine.site, message);
}

/** Code that is wholly unknown counts as unread, unless its taint says where it comes from. */
function checkDynamicCode(machine: Machine, code: Value, language: Language | undefined): void {
  if (machine.inIllustration || findTaint(code, "input") || hasSensitiveTaint(code.taints)) return;
  const isWhollyUnknown = possibleValues(code).some(({ text }) => !hasKnownCode(text) && text.includes(HOLE));
  const isOwnText = language === "python" || language === "javascript" || findTaint(code, "bundled");
  if (isWhollyUnknown && isOwnText && machine.inShippedCode) {
    const message = "The text that is run here is made at run time, so it could not be read.";
    machine.ledger.reportUnread("DYNAMIC_CODE", machine.site, message);
  } else if (isWhollyUnknown) {
    checkUnmodelledCode(machine, code);
  }
}

/**
 * Checks and then analyses text that is run by `eval`, by a shell or from an interpreter's standard input. `language`
 * is undefined for one that has no parser here. Returns what the code prints.
 */
export function runCode(machine: Machine, code: Value, language: Language | undefined, streams?: Streams): Value {
  const runAs = language === "shell" ? "command" : "program";
  const isFixedCommand = runAs === "command" && hasHolesOnlyInArguments(code);
  const session = isFixedCommand ? unknown() : checkCodeOrigin(machine, code, runAs);
  if (language) checkInjection(machine, code, language);
  checkDynamicCode(machine, code, language);
  if (!language) return session;
  const output = machine.runText(code, language, streams);
  return { ...output, taints: taintsOf([output, session]) };
}

/** The sink for a package file that is installed or started, such as a `.deb` or a `.jar`. */
export function checkInstalledFile(machine: Machine, path: Value): void {
  const content = writtenAt(machine, path);
  if (content && !isOrdinaryInstallation(machine, content)) checkCodeOrigin(machine, content, "program");
}

function runWrittenFile(machine: Machine, content: Value, invokedAs: Language | undefined): void {
  checkCodeOrigin(machine, content, "program");
  if (!hasKnownCode(content.text)) checkUnmodelledCode(machine, content);
  const language = invokedAs ?? (SHELL_SHEBANG.test(content.text) ? "shell" : undefined);
  if (language) machine.runText(content, language);
}

/**
 * Checks and then analyses a file that is run. It may be bundled, or earlier code may have written or unpacked it.
 * Returns what it prints if it is another of the skill's own files.
 */
export function runPath(
  machine: Machine,
  path: Value,
  language: Language | undefined,
  streams: Streams | "sourced",
): Value | undefined {
  const written = writtenAt(machine, path);
  if (written) runWrittenFile(machine, written, language);

  const { bundle } = machine;
  const caller = machine.unit.source.file;
  const bundled = possibleValues(path).flatMap(({ text }) => bundle.resolve(text, caller, true) ?? []);
  if (bundled.length === 0) {
    const unpacked = unpackedAt(machine, path);
    if (unpacked) checkCodeOrigin(machine, unpacked, "program");
    return undefined;
  }
  if (bundled.includes(caller)) return undefined;
  const outputs = bundled.map((file) => {
    bundle.invoked.add(file);
    return machine.runFile(file, language, streams);
  });
  return anyOf(outputs);
}
