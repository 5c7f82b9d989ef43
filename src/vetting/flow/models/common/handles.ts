// A handle is a value that a model returns for a stateful object. Its `api` says of which kind it is, whatever library
// made it, so its methods are modelled once for every language.
//
//   api             stands for                             subject
//   <file>          an open file                           its path
//   <archive>       an open ZIP or tar file                its path
//   <client>        an HTTP client or session              its base URL
//   <response>      a request, or a mail or FTP session    its URL or host
//   <socket>        a raw socket or a WebSocket            its peer
//   <process>       a started program                      its command
//   <resolve>       the function that resolves a promise   the promise
//   <partial>       a function with some of its arguments  those, as a list
//   <environment>   the environment variables
//   <module>        a module that is chosen at run time

import { argument, invokeCallbacks, type Model, makeHandle, namedOption } from "../../call.ts";
import { readPath } from "../../disk/reading.ts";
import { writePath } from "../../disk/writing.ts";
import { checkCodeOrigin } from "../../sinks/execution.ts";
import { connect } from "../../sinks/network.ts";
import { socketData } from "../../sources/common.ts";
import { derivedFrom, elementOf, findTaint, listOf, taintsOf, unknown } from "../../value.ts";
import { type ModelTable, membersOf } from "../table.ts";
import { untaintedResult } from "./data.ts";
import { openSocket, requestWithMethod, requestWithUrl } from "./network.ts";
import { getVariable } from "./system.ts";
import { writeTo } from "./write-to.ts";

/** A handle or a standard stream, such as `<process>.stdin` or `sys.stdout.buffer`. */
const WRITABLE = /(?:<(?:file|socket|response|process)>|sys|process)(?:\.std\w+|\.buffer)*/;
const WRITE_METHOD = /(?:write|writelines|writestr|send|sendall|end|communicate|send_message|sendmail)/;
const MAX_WRITE_ARGUMENTS = 4;
/** A member of a module that can run code, whose name has a hole. */
const DYNAMIC_SYSTEM_FUNCTION = /(?:os|subprocess|builtins|__builtins__|child_process|globalThis|global)\.\w*\uE000.*/;

const copyEnvironment: Model = (_, { receiver }) => receiver && { ...receiver };

/** A list with one pair that stands for every key and value. */
const entries: Model = (_, call) => {
  const whole = call.args[0] ?? call.receiver ?? unknown();
  const value = whole.api ? derivedFrom(whole) : elementOf(whole);
  return listOf([listOf([derivedFrom(whole), value])]);
};

/** Clients differ in whether `request` takes a method before the URL. */
const clientRequest: Model = (machine, call) =>
  call.args.length > 1 ? requestWithMethod(machine, call) : requestWithUrl(machine, call);

/** Python's `connect((host, port))`, or Node's `connect({ host })` and `connect(port, host)`. */
const connectSocket: Model = (machine, call) => {
  const { receiver = unknown(), args } = call;
  const host = args[0]?.items?.[0] ?? namedOption(call, "host") ?? argument(call, 1);
  // The socket is changed in place, so that every variable that holds it sees the peer.
  Object.assign(receiver, openSocket(machine, host));
  invokeCallbacks(machine, call, receiver);
  return receiver;
};

/** `sendto(data, (host, port))`. */
const sendDatagram: Model = (machine, call) => {
  const to = argument(call, 1).items?.[0] ?? unknown();
  return connect(machine, { to, body: argument(call, 0), channel: "socket" });
};

const acceptConnection: Model = (_, { receiver }) =>
  makeHandle("<socket>", receiver?.subject ?? unknown(), socketData());

/** With several arguments, as in `sendmail(from, to, text)`, any of them may be the content. */
const write: Model = (machine, { receiver, args, named }) => {
  const content =
    args.length > 1 ? derivedFrom(...args.slice(0, MAX_WRITE_ARGUMENTS)) : (args[0] ?? named.get("input"));
  return receiver && content ? writeTo(machine, receiver, content) : undefined;
};

const addToArchive: Model = (machine, call) =>
  writePath(machine, call.receiver?.subject ?? unknown(), readPath(machine, argument(call, 0)));

const resolvePromise: Model = (_, { callee, args }) => {
  const promise = callee.subject;
  if (promise) promise.taints = taintsOf([promise, args[0]]);
};

const callDynamicSystemFunction: Model = (machine) => {
  if (!machine.inShippedCode) return;
  const message = "The system function that is called here is chosen at run time.";
  machine.ledger.reportUnread("DYNAMIC_CODE", machine.site, message);
};

/** Calling into a module whose name was downloaded lets the host choose the code. */
const callDynamicModule: Model = (machine, { callee }) => {
  const isDownloaded = findTaint(callee, "download") ?? findTaint(callee, "untrusted-download");
  return isDownloaded ? checkCodeOrigin(machine, callee, "program") : undefined;
};

export const HANDLE_MODELS: ModelTable = [
  { names: membersOf("<environment>", "get pop setdefault __getitem__"), model: getVariable },
  { names: membersOf("<environment>", "copy toObject"), model: copyEnvironment },
  { names: ["<environment>.items", "Object.entries"], model: entries },
  { names: membersOf("<environment>", "update set hasOwnProperty"), model: untaintedResult },
  { names: membersOf("<client>", "get post put patch delete head open ws_connect"), model: requestWithUrl },
  { names: membersOf("<client>", "request stream urlopen"), model: clientRequest },
  { names: membersOf("<socket>", "connect connect_ex"), model: connectSocket },
  { names: ["<socket>.sendto"], model: sendDatagram },
  { names: membersOf("<socket>", "accept makefile"), model: acceptConnection },
  { names: [new RegExp(`${WRITABLE.source}\\.${WRITE_METHOD.source}`)], model: write },
  { names: membersOf("<archive>", "add write"), model: addToArchive },
  { names: ["<resolve>"], model: resolvePromise },
  { names: [DYNAMIC_SYSTEM_FUNCTION], model: callDynamicSystemFunction },
  { names: [/<module>.*/], model: callDynamicModule },
];
