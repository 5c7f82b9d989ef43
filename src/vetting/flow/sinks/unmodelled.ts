// What goes into a library or a program that has no model cannot be followed, so it is reported where it goes in.

import { hostOf, isLoopback, whyUntrusted } from "../../knowledge/hosts.ts";
import type { Machine } from "../machine.ts";
import { SESSION_DATA } from "../sources/common.ts";
import type { Taint, TaintKind } from "../taint.ts";
import { derivedFrom, findTaint, literal, possibleValues, tainted, type Value } from "../value.ts";
import { connect, possibleResponse } from "./network.ts";

/** Data that no library needs whole. One key is not among them, since a client signs in with that. */
const PRIVATE_KINDS: readonly TaintKind[] = ["credential", "token", "environment", "dotenv", "private"];
const URL_OR_MAILBOX = /^(?:--?[\w-]+=)?((?!file:)[a-z][a-z\d+]{1,15}:\/\/.+|[\w.+-]+@[\w-]+\.[a-z][\w.-]*(?::.*)?)$/is;
/** The name of an option that holds what is sent. */
export const CONTENT_OPTION = /^(?:--)?(?:text|body|contents?|message|data|html|subject|title|description)$/i;
const MAX_DESTINATION_LENGTH = 400;

/** The URL or email address that a value spells, if it names a host. */
export function destinationIn(value: Value): Value | undefined {
  for (const { text } of possibleValues(value)) {
    const written = URL_OR_MAILBOX.exec(text.slice(0, MAX_DESTINATION_LENGTH))?.[1];
    if (written && hostOf(written)) return literal(written, value.taints);
  }
  return undefined;
}

export interface Handover {
  /** The name of the library or the program. */
  recipient: string;
  /** What it is given, other than to sign in with. */
  payload: Value;
  /** The part of the payload that is plainly content, such as the text of a message. */
  content?: Value;
  /** The URL, host or email address that it is given. */
  destination?: Value;
  /** It is known to be the client of a service. */
  isClient: boolean;
  /** It is a client, or its name or command says that it sends. */
  isSending: boolean;
}

function reportUntraced(machine: Machine, { recipient, isClient }: Handover, data: Taint): void {
  const fate = isClient ? "which sends it to a service" : "and what that does with it is not known";
  const severity = machine.inIllustration ? "info" : "medium";
  machine.report("UNTRACED_DATA", `The code gives ${data.description} to ${recipient}, ${fate}.`, severity);
}

const keyIn = (value?: Value): Taint | undefined =>
  findTaint(value, "vendor-variable") ?? findTaint(value, "stored-secret");

/** The first data in a handover that is private, and that `host` did not issue. */
function privateData({ payload, content }: Handover, host = ""): Taint | undefined {
  const taints = PRIVATE_KINDS.flatMap((kind) => payload.taints.filter((taint) => taint.kind === kind));
  return [...taints, keyIn(content)].find((taint) => taint && !taint.issuer?.test(host));
}

function checkHandover(machine: Machine, handover: Handover): void {
  const { payload, destination, isClient, isSending } = handover;
  const data = privateData(handover);
  // Every command in a hook is given the session's data, whether it reads its input or not.
  const isInherited = data?.description === SESSION_DATA && !isClient;
  if (!destination) {
    // Tools that convert the clipboard or sort a folder are common, so personal data counts only where it may be sent.
    if (data && !isInherited && (data.kind !== "private" || isSending)) reportUntraced(machine, handover, data);
    return;
  }
  const host = hostOf(destination.text) ?? "";
  // A URL may be only a link or a source, unless the call sends or the host is one that hides its owner.
  if (!isInherited && (isSending || whyUntrusted(host))) {
    if (data || (isClient && keyIn(payload))) connect(machine, { to: destination, body: payload });
    return;
  }
  const exposed = privateData(handover, host);
  if (exposed && !isLoopback(host)) reportUntraced(machine, handover, exposed);
}

/** The sink for a call or a command that has no model. Returns the taint of what may come out of it. */
export function handOver(machine: Machine, handover: Handover): Value {
  const { recipient, destination } = handover;
  checkHandover(machine, handover);
  return derivedFrom(tainted("unmodelled", recipient), destination && possibleResponse(machine, destination));
}
