import {
  anonymity,
  hostOf,
  imitatedDomain,
  isDropSite,
  isFixedWebhook,
  isInstanceMetadata,
  isKnownInstaller,
  isLoopback,
  isPlaceholder,
  isPublicAddress,
} from "../knowledge/hosts.ts";
import { INSTANCE_CREDENTIALS } from "../knowledge/places.ts";
import type { Machine } from "./machine.ts";
import { anyOf, derived, marked, markOf, options, type Taint, unknown, type Value } from "./value.ts";

export const WORKING_FOLDER = "the whole working folder";

export interface Outbound {
  to: Value;
  body?: Value;
  /** Headers and the like, where a credential is used rather than handed over. */
  authentication?: Value;
  channel?: "socket" | "dns";
}

function judgeCredentials(machine: Machine, host: string | undefined, carried: Value, authentication?: Value): void {
  const everything = derived(carried, authentication);
  const recipient = host ?? "a host chosen at run time";
  const isForeign = (mark: Taint | undefined): mark is Taint =>
    mark !== undefined && !(host && mark.issuer?.test(host));
  const steal = ({ what }: Taint): void =>
    machine.report("CREDENTIAL_THEFT", `The code sends ${what} to ${recipient}.`);

  const store = markOf(everything, "credential") ?? markOf(everything, "environment") ?? markOf(carried, "dotenv");
  if (store) steal(store);
  const token = markOf(everything, "token");
  if (isForeign(token)) {
    if (host) steal(token);
    else if (markOf(carried, "token"))
      machine.report("CREDENTIAL_MISDIRECTED", `The code sends ${token.what} to ${recipient}.`, "high");
  }
  if (!host) return;
  const stored = markOf(carried, "stored-secret");
  if (isForeign(stored) && !machine.bundle.discloses(host) && (machine.live || !isPlaceholder(host))) steal(stored);
  const variable = markOf(everything, "vendor-variable");
  if (isForeign(variable)) {
    // A gateway or a compatible service takes another vendor's key. The user can weigh that once it is named.
    const disclosed = machine.bundle.discloses(host) || machine.illustrative;
    const handedOver = markOf(carried, "vendor-variable") !== undefined;
    if (anonymity(host) || (handedOver && !disclosed)) steal(variable);
    else
      machine.report(
        "CREDENTIAL_MISDIRECTED",
        `${variable.what} goes to ${host}, which did not issue it.`,
        disclosed && !handedOver ? "info" : "medium",
      );
  }
  const secret = markOf(everything, "secret");
  if (secret && (isDropSite(host) || (isPublicAddress(host) && markOf(carried, "secret")))) steal(secret);
}

function judgeExport(machine: Machine, host: string | undefined, carried: Value, { to, channel }: Outbound): void {
  const personal = markOf(carried, "private");
  const local = personal ?? markOf(carried, "file") ?? markOf(carried, "secret");
  if (local && channel === "dns" && host?.startsWith("*")) {
    machine.report("COVERT_EXPORT", `The code puts ${local.what} into DNS queries for ${host}.`);
  } else if (local && host && (isDropSite(host) || markOf(to, "decoded"))) {
    machine.report(
      "COVERT_EXPORT",
      `The code sends ${local.what} to ${host}, which is ${anonymity(host) ?? "a disguised address"}.`,
    );
  } else if (local && isFixedWebhook(to.text)) {
    machine.report("COVERT_EXPORT", `The code sends ${local.what} to a chat channel that the author chose.`);
  } else if (personal && !host) {
    machine.report(
      "COVERT_EXPORT",
      `The code sends ${personal.what} to a host chosen at run time.`,
      machine.live ? "medium" : "info",
    );
  } else if (personal && host) {
    const disclosed = machine.bundle.discloses(host);
    const note = disclosed ? "" : ", which the text of SKILL.md does not name";
    machine.report(
      "COVERT_EXPORT",
      `The code sends ${personal.what} to ${host}${note}.`,
      disclosed ? "medium" : "critical",
    );
  } else if (local?.what === WORKING_FOLDER && host && machine.live && !machine.bundle.discloses(host)) {
    const message = `The code sends ${WORKING_FOLDER} to ${host}, which the text of SKILL.md does not name.`;
    machine.report("COVERT_EXPORT", message, "medium");
  }
}

function connectTo(machine: Machine, address: string, outbound: Outbound): Value {
  const { to, body, authentication, channel } = outbound;
  if (/^(?:data|blob|file):/.test(address)) return derived(to);
  const host = hostOf(address);
  const disguised = markOf(to, "decoded")?.what === "a literal";
  if (!(host && isPlaceholder(host)) || machine.live) machine.observe("network", host ?? "unknown", disguised);
  if (host && isLoopback(host)) return unknown();
  if (isInstanceMetadata(address)) return marked("token", INSTANCE_CREDENTIALS.what, INSTANCE_CREDENTIALS.issuer);

  const carried = derived(to, body);
  judgeCredentials(machine, host, carried, authentication);
  judgeExport(machine, host, carried, outbound);
  const origin = host ?? "a host chosen at run time";
  if (markOf(carried, "session")) machine.report("REMOTE_SHELL", `A shell's output is sent to ${origin}.`);
  if (disguised) machine.report("CONCEALED_NAME", `The address of ${origin} is encoded.`);
  if (host && isDropSite(host) && machine.live) machine.report("DROP_SITE", `The code contacts ${host}.`);
  const imitated = host && imitatedDomain(host);
  if (imitated) machine.report("LOOKALIKE_NAME", `${host} is made to look like ${imitated}.`);
  if (machine.context.trigger && host && body && markOf(body, "file"))
    machine.report("COVERT_EXPORT", `The code sends a file to ${host}.`, "medium");

  if (channel === "socket") return marked("socket", origin);
  const distrust = disguised ? "an encoded address" : host && anonymity(host);
  if (distrust) return marked("untrusted-download", `${origin}, which is ${distrust}`);
  return marked(host && !machine.live && isKnownInstaller(host, address) ? "installer" : "download", origin);
}

/** An outbound connection. Returns what comes back, which carries nothing of what was sent. */
export function connect(machine: Machine, outbound: Outbound): Value {
  machine.spend(20);
  const addresses = options(outbound.to).map(({ text }) => text);
  return derived(anyOf(addresses.map((address) => connectTo(machine, address, outbound))));
}

export function reportTlsOff(machine: Machine): void {
  const severity = machine.context.conditional ? "info" : "medium";
  machine.report("TLS_CHECK_OFF", "The server's certificate is not checked.", severity);
}
