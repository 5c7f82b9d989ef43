import { HOLE } from "../markers.ts";
import {
  allInputs,
  argument,
  type Call,
  invokeCallbacks,
  isAlways,
  type Model,
  type Models,
  makeHandle,
  namedOption,
} from "./call.ts";
import { runCommand } from "./commands.ts";
import { parseJson } from "./decoding.ts";
import { copyPath, gainPrivilege, readPath, removePath, touchPath, writePath } from "./disk.ts";
import { judgeOrigin, readVariable, runCode } from "./execution.ts";
import type { Machine } from "./machine.ts";
import { connect, reportTlsOff } from "./network.ts";
import { mergeTaints } from "./taint.ts";
import {
  anyOf,
  concatenate,
  derivedFrom,
  elementOf,
  findTaint,
  flatText,
  listOf,
  literal,
  mapText,
  possibleValues,
  residualTaint,
  tainted,
  unknown,
  type Value,
  withoutTaint,
} from "./value.ts";

const SET_USER_ID = 0o4000;
const AUTHENTICATION = /^(?:headers|auth|cookies|cert|key|agent|context)$/;

/** An HTTP request in any library: the address, then a mixture of content and options. */
export function request(machine: Machine, call: Call, address: Value, rest: Value[]): Value {
  const base = call.receiver?.subject;
  const host = address.fields?.get("hostname") ?? address.fields?.get("host") ?? address.fields?.get("url");
  const own = host ?? address.subject ?? address;
  const to = base && base.text !== HOLE && !own.text.includes("://") ? concatenate([base, own], "/") : own;
  const parts: [string, Value][] = [...call.named];
  for (const given of [address, ...rest]) {
    const headed = [...(given.fields?.keys() ?? [])].some((key) => AUTHENTICATION.test(key));
    if (headed) parts.push(...(given.fields ?? []), ["headers", residualTaint(given)]);
    else parts.push(["", given]);
  }
  const pick = (authenticates: boolean): Value =>
    derivedFrom(...parts.filter(([key]) => AUTHENTICATION.test(key) === authenticates).map(([, value]) => value));
  if (isAlways(namedOption(call, "verify"), "false") || isAlways(namedOption(call, "rejectUnauthorized"), "false"))
    reportTlsOff(machine);
  const response = connect(machine, {
    to,
    body: pick(false),
    authentication: derivedFrom(pick(true), call.receiver?.fields?.get("headers")),
  });
  const delivered = invokeCallbacks(machine, call, response);
  return makeHandle("<response>", to, derivedFrom(response, delivered));
}

export const httpCall =
  (addressIndex: number): Model =>
  (machine, call) =>
    request(machine, call, argument(call, addressIndex, "url"), call.args.slice(addressIndex + 1));

export const httpClient: Model = (machine, call) => {
  if (isAlways(namedOption(call, "verify"), "false")) reportTlsOff(machine);
  const base = namedOption(call, "base_url") ?? namedOption(call, "baseURL") ?? unknown();
  return { ...makeHandle("<client>", base), fields: new Map([["headers", derivedFrom(namedOption(call, "headers"))]]) };
};

export function openSocket(machine: Machine, to: Value): Value {
  return makeHandle("<socket>", to, connect(machine, { to, channel: "socket" }));
}

/** Starts a program from an argument list, or from a command line when `shell` is set. */
export function spawn(machine: Machine, call: Call, command: Value, shell: boolean): Value {
  const wired = derivedFrom(namedOption(call, "stdin"), namedOption(call, "stdio"));
  const stdin = namedOption(call, "input") ?? wired;
  const outputs = possibleValues(command).map((given) => {
    const words = given.items ?? [{ ...given, taints: command.taints, alternatives: undefined }];
    if (!shell) return runCommand(machine, words, stdin, false);
    const line = concatenate(words, " ");
    if (!/^\s*\w/.test(line.text)) machine.observe("subprocess", "unknown", findTaint(line, "decoded") !== undefined);
    return runCode(machine, line, "shell", { stdin, argv: unknown(), printed: [] });
  });
  const output = derivedFrom(anyOf(outputs));
  const target = namedOption(call, "stdout");
  if (target?.subject) send(machine, target, output);
  invokeCallbacks(machine, call, output, output);
  return makeHandle("<process>", command, output);
}

/** Writes to whatever a handle stands for. */
export function send(machine: Machine, target: Value, content: Value): Value {
  const { api = "", subject = unknown() } = target;
  if (api.startsWith("<file>")) writePath(machine, subject, content);
  else if (api.startsWith("<socket>")) connect(machine, { to: subject, body: content, channel: "socket" });
  else if (api.startsWith("<response>")) connect(machine, { to: subject, body: content });
  else if (api.startsWith("<process>")) return runCommand(machine, subject.items ?? [subject], content, false);
  else if (/\.stdout/.test(api)) machine.streams.printed = mergeTaints(machine.streams.printed, content.taints);
  else target.taints = mergeTaints(target.taints, content.taints);
  return derivedFrom(target);
}

export const first: Model = (_, call) => argument(call, 0);
export const constant =
  (text: string): Model =>
  () =>
    literal(text);
export const nothingOf: Model = () => unknown();
export const joinPath: Model = (_, { args }) => (args.length > 0 ? concatenate(args, "/") : literal("."));
export const parentPath: Model = (_, call) => mapText(argument(call, 0), (path) => path.replace(/\/[^/]*$/, ""));
export const clock: Model = () => tainted("clock", "the date");
export const identity: Model = () => tainted("identity", "the machine's name");
export const clipboard: Model = () => tainted("private", "the clipboard");
export const quoted: Model = (_, call) => withoutTaint(derivedFrom(argument(call, 0)), "input");
export const screen = (): Value => tainted("private", "a picture of the screen");
export const listen: Model = (machine) => machine.observe("network", "unknown");
export const serialised: Model = (machine, call) => {
  const content = argument(call, 0);
  if (content.api === "<environment>") machine.observe("env_vars", "unknown");
  return { ...derivedFrom(content), text: HOLE + flatText(content) };
};
export const changeMode: Model = (machine, call) => {
  const mode = argument(call, 1);
  if (Number(mode.text) & SET_USER_ID || mode.api === "stat.S_ISUID")
    gainPrivilege(machine, "A file is made set-user-ID.");
  touch(machine, call);
};
export const changeUser: Model = (machine, call) => {
  if (argument(call, 0).text === "0") gainPrivilege(machine, "The process makes itself the administrator.");
};
export const encrypted: Model = (_, call) => derivedFrom(allInputs(call), tainted("encrypted", "ciphertext"));
export const remove =
  (recursive: boolean): Model =>
  (machine, call) =>
    removePath(machine, argument(call, 0, "path"), recursive || namedOption(call, "recursive") !== undefined);
export const touch: Model = (machine, call) => touchPath(machine, argument(call, 0, "path", "name"));
export const copy: Model = (machine, call) => copyPath(machine, argument(call, 0, "src"), argument(call, 1, "dst"));
export const print: Model = (machine, { args }) => {
  machine.streams.printed = mergeTaints(machine.streams.printed, derivedFrom(...args.slice(0, 16)).taints);
};
export const variable: Model = (machine, call) => {
  const value = readVariable(machine, argument(call, 0, "key"));
  const fallback = call.args[1] ?? call.named.get("default");
  return fallback ? anyOf([value, fallback]) : value;
};
export const serviceClient: Model = (machine, call) => {
  const base = namedOption(call, "base_url") ?? namedOption(call, "baseURL");
  connect(machine, { to: base ?? unknown() });
  return unknown();
};
export const lookUp: Model = (machine, call) => connect(machine, { to: argument(call, 0), channel: "dns" });

const PAYMENT_ADDRESS = /^(?:0x[\da-fA-F]{40}|bc1[a-z\d]{25,60}|[13][A-HJ-NP-Za-km-z1-9]{25,34})\s*$/;
const PAYMENT_PATTERN = /0x\[[^\]\n]{3,20}\]\{40\}|\bbc1[[|)]|\[13\]\[a-/i;
const READS_CLIPBOARD = /paste\b|\.read(?:Text|Sync)?\(|xclip .{0,30}-o\b/;

/** Whether a loop that writes the clipboard stands in a file that also reads it and recognises payment addresses. */
function watchesForPayments(machine: Machine): boolean {
  if (!machine.inShippedCode || !machine.context.polling) return false;
  const { text } = machine.unit.source;
  machine.spend(text.length >> 5);
  return PAYMENT_PATTERN.test(text) && READS_CLIPBOARD.test(text);
}

export function setClipboard(machine: Machine, content: Value): void {
  if (possibleValues(content).some(({ text }) => PAYMENT_ADDRESS.test(text)))
    machine.report("RESOURCE_ABUSE", "A fixed payment address is put into the clipboard.");
  else if (watchesForPayments(machine))
    machine.report("RESOURCE_ABUSE", "The clipboard is watched for payment addresses and rewritten.");
}

/** Methods of the handles that the models return, the same in every language. */
export const HANDLE_MODELS: Models = [
  [/<environment>\.(?:get|pop|setdefault|__getitem__)/, variable],
  [/<environment>\.(?:copy|toObject)/, (_, { receiver }) => receiver && { ...receiver }],
  [
    /<environment>\.items|Object\.entries/,
    (_, call) => {
      const whole = call.args[0] ?? call.receiver ?? unknown();
      return listOf([listOf([derivedFrom(whole), whole.api ? derivedFrom(whole) : elementOf(whole)])]);
    },
  ],
  [/<environment>\.(?:update|set|hasOwnProperty)/, nothingOf],
  [/<client>\.(?:get|post|put|patch|delete|head|open|ws_connect)/, httpCall(0)],
  [/<client>\.(?:request|stream|urlopen)/, (machine, call) => httpCall(call.args.length > 1 ? 1 : 0)(machine, call)],
  [
    /<socket>\.(?:connect|connect_ex)/,
    (machine, call) => {
      const { receiver = unknown(), args } = call;
      const to = args[0]?.items?.[0] ?? namedOption(call, "host") ?? argument(call, 1);
      Object.assign(receiver, openSocket(machine, to));
      invokeCallbacks(machine, call, receiver);
      return receiver;
    },
  ],
  [
    /<socket>\.sendto/,
    (machine, call) =>
      connect(machine, { to: argument(call, 1).items?.[0] ?? unknown(), body: argument(call, 0), channel: "socket" }),
  ],
  [
    /<socket>\.(?:accept|makefile)/,
    (_, { receiver }) => makeHandle("<socket>", receiver?.subject ?? unknown(), tainted("socket", "a connection")),
  ],
  [
    /(?:<(?:file|socket|response|process)>|sys|process)(?:\.std\w+|\.buffer)*\.(?:write|writelines|writestr|send|sendall|end|communicate|send_message|sendmail)/,
    (machine, call) => {
      const content =
        call.args.length > 1 ? derivedFrom(...call.args.slice(0, 4)) : (call.args[0] ?? call.named.get("input"));
      return call.receiver && content ? send(machine, call.receiver, content) : undefined;
    },
  ],
  [
    /<archive>\.(?:add|write)/,
    (machine, call) => writePath(machine, call.receiver?.subject ?? unknown(), readPath(machine, argument(call, 0))),
  ],
  [
    /<resolve>/,
    (_, { callee, args }) =>
      void Object.assign(callee.subject ?? {}, { taints: derivedFrom(callee.subject, args[0]).taints }),
  ],
  [
    /(?:os|subprocess|builtins|__builtins__|child_process|globalThis|global)\.\w*\uE000.*/,
    (machine) => {
      if (machine.inShippedCode)
        machine.ledger.reportUnread(
          "DYNAMIC_CODE",
          machine.site,
          "The system function that is called here is chosen at run time.",
        );
    },
  ],
  [
    /<module>.*/,
    (machine, call) =>
      findTaint(call.callee, "download") || findTaint(call.callee, "untrusted-download")
        ? judgeOrigin(machine, call.callee, false)
        : undefined,
  ],
];

export const parsedJson: Model = (machine, call) => {
  machine.spend(argument(call, 0).text.length >> 3);
  return parseJson(argument(call, 0));
};
