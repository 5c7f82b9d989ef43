// What goes into a library or a program that has no model cannot be followed, so it is reported where it goes in.

import { hostOf } from "../../knowledge/hosts.ts";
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

/** The sink for a call or a command that has no model. Returns the taint of what may come out of it. */
export function handOver(machine: Machine, handover: Handover): Value {
  const { recipient, payload, content, destination, isClient } = handover;
  const keyIn = (value?: Value): Taint | undefined =>
    findTaint(value, "vendor-variable") ?? findTaint(value, "stored-secret");
  const data = PRIVATE_KINDS.map((kind) => findTaint(payload, kind)).find(Boolean) ?? keyIn(content);
  const isInherited = data?.description === SESSION_DATA && !isClient;
  if (destination && (data || (isClient && keyIn(payload)))) connect(machine, { to: destination, body: payload });
  // Tools that convert the clipboard or sort a folder are common, so personal data counts only where it may be sent.
  else if (data && !isInherited && (data.kind !== "private" || handover.isSending))
    reportUntraced(machine, handover, data);
  return derivedFrom(tainted("unmodelled", recipient), destination && possibleResponse(machine, destination));
}
