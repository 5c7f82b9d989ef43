/** Methods of objects. Types are not tracked, so a method is known by its name, and any other cannot be followed. */
import { wordSet } from "../../../knowledge/word-set.ts";
import { readPath } from "../../disk/reading.ts";
import { writePath } from "../../disk/writing.ts";
import type { Machine } from "../../machine.ts";
import { connect } from "../../sinks/network.ts";
import { gainsSensitiveTaint } from "../../taint.ts";
import { concatenate, derivedFrom, isKnown, listOf, literal, mapText, unknown, type Value } from "../../value.ts";
import { callMethod } from "../methods/call-method.ts";
import { callBlocks } from "./arguments.ts";
import { runPowerShellCommand } from "./commands.ts";
import { asPath, asText, noOutput, outputOf, reportUnfollowed } from "./values.ts";

/** The result has the taints of the object and the arguments. */
const COMPUTING = wordSet(`
  substring tochararray padleft padright insert remove match matches getbytes getenumerator toarray clone item
  readtoend readline readasstringasync getawaiter getresult selectnodes selectsinglenode getattribute peek pop dequeue
  adddays addhours addminutes addseconds addmilliseconds addmonths touniversaltime tolocaltime tounixtimeseconds
  tounixtimemilliseconds subtract normalize getnetworkcredential`);
/** The result says nothing of the object's content. */
const OPAQUE = wordSet(`
  contains containskey startswith endswith indexof lastindexof ismatch equals compareto gettype gethashcode computehash
  close dispose flush clear sort stop restart next shouldprocess addnamespace ensuresuccessstatuscode`);
/** These keep the text near enough for the rules. */
const CONVERTING = wordSet("tostring trim trimstart trimend toupper toupperinvariant getnewclosure");
const STORING = wordSet("add addrange append appendline appendformat push enqueue set set_item write writeline");

const MAX_STORED_ITEMS = 32;

const FETCHING = /^(?:download(?:string|data)|openread|get(?:string|bytearray|stream)?async)/;
const SENDING = /^(?:upload(?:string|data|values)|(?:post|put|patch)async)/;

export interface MethodCall {
  receiver: Value;
  /** The variable that the receiver is part of. */
  root: Value;
  name: string;
  args: Value[];
}

/** What is stored in a part of a variable is also in the variable. */
export function absorb(machine: Machine, holders: Value[], content: Value): void {
  for (const holder of holders) {
    if (gainsSensitiveTaint(holder.taints, content.taints)) machine.epoch++;
    holder.taints = derivedFrom(holder, content).taints;
  }
}

/** What was stored in a client is in its headers. */
function callWebClient(machine: Machine, { receiver: authentication, name, args }: MethodCall): Value | undefined {
  const [to = unknown(), ...rest] = args;
  const path = asPath(args.at(-1) ?? unknown());
  if (FETCHING.test(name)) return connect(machine, { to, authentication });
  if (SENDING.test(name)) return connect(machine, { to, body: derivedFrom(...rest), authentication });
  if (name.startsWith("uploadfile")) return connect(machine, { to, body: readPath(machine, path), authentication });
  if (!name.startsWith("downloadfile")) return undefined;
  writePath(machine, path, connect(machine, { to, authentication }));
  return noOutput();
}

function callStream(machine: Machine, { receiver, name, args }: MethodCall): Value | undefined {
  const { api, subject } = receiver;
  if (name === "getstream") return receiver;
  if (name === "read") {
    absorb(machine, args.slice(0, 1), receiver);
    return unknown();
  }
  if (!subject || !name.startsWith("write")) return undefined;
  if (api === "<writer>") writePath(machine, subject, args[0]);
  else connect(machine, { to: subject, body: derivedFrom(...args), channel: "socket" });
  return noOutput();
}

function callOnText(machine: Machine, { receiver, name, args }: MethodCall): Value | undefined {
  const [first = unknown()] = args;
  if (CONVERTING.has(name)) return { ...receiver };
  if (name.startsWith("tolower")) return mapText(receiver, (text) => text.toLowerCase());
  // PowerShell's own encoding has a zero after each letter.
  if (name === "getstring") return mapText(asText(first, ""), (text) => text.replaceAll("\0", ""));
  if (name === "tochararray" && isKnown(receiver)) return listOf([concatenate([receiver])]);
  if (name !== "replace" && name !== "split") return undefined;
  const call = { callee: unknown(), receiver, method: name, args, named: new Map<string, Value>() };
  return callMethod(machine, call, receiver) ?? derivedFrom(receiver, ...args);
}

export function callObjectMethod(machine: Machine, call: MethodCall): Value {
  const { receiver, root, name, args } = call;
  const modelled = callWebClient(machine, call) ?? callStream(machine, call) ?? callOnText(machine, call);
  if (modelled) return modelled;
  if (name === "invoke" && (receiver.closure || receiver.api === "<scriptblock>")) {
    return runPowerShellCommand(machine, receiver, args, noOutput());
  }
  if (STORING.has(name)) {
    absorb(machine, [receiver, root], derivedFrom(...args));
    if (receiver.items) receiver.items = [...receiver.items.slice(0, MAX_STORED_ITEMS), ...args.slice(-1)];
    return name.startsWith("append") ? receiver : literal("");
  }
  if ((name === "foreach" || name === "where") && args[0]?.closure) {
    const results = callBlocks(machine, args, receiver);
    return name === "where" ? receiver : listOf([outputOf(results), unknown()]);
  }
  if (OPAQUE.has(name)) return unknown();
  return COMPUTING.has(name)
    ? derivedFrom(receiver, ...args)
    : reportUnfollowed(machine, `.${name}()`, receiver, ...args);
}
