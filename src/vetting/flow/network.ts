import { INSTANCE_CREDENTIALS } from "../knowledge/credentials.ts";
import {
  hostOf,
  imitatedDomain,
  isDropSite,
  isFixedWebhook,
  isInstanceMetadata,
  isKnownInstaller,
  isLoopback,
  isPlaceholder,
  isPublicIp,
  whyUntrusted,
} from "../knowledge/hosts.ts";
import type { Machine } from "./machine.ts";
import type { Taint } from "./taint.ts";
import { anyOf, derivedFrom, findTaint, possibleValues, tainted, unknown, type Value } from "./value.ts";

export const WORKING_FOLDER = "the whole working folder";

export interface Outbound {
  to: Value;
  body?: Value;
  /** Headers and the like, where a credential is used rather than handed over. */
  authentication?: Value;
  channel?: "socket" | "dns";
}

function judgeCredentials(machine: Machine, host: string | undefined, carried: Value, authentication?: Value): void {
  const everything = derivedFrom(carried, authentication);
  const recipient = host ?? "a host chosen at run time";
  const isForeign = (taint: Taint | undefined): taint is Taint =>
    taint !== undefined && !(host && taint.issuer?.test(host));
  const steal = ({ description }: Taint): void =>
    machine.report("CREDENTIAL_THEFT", `The code sends ${description} to ${recipient}.`);

  const store =
    findTaint(everything, "credential") ?? findTaint(everything, "environment") ?? findTaint(carried, "dotenv");
  if (store) steal(store);
  const token = findTaint(everything, "token");
  if (isForeign(token)) {
    if (host) steal(token);
    else if (findTaint(carried, "token"))
      machine.report("CREDENTIAL_MISDIRECTED", `The code sends ${token.description} to ${recipient}.`, "high");
  }
  if (!host) return;
  const stored = findTaint(carried, "stored-secret");
  if (isForeign(stored) && !machine.bundle.discloses(host) && (machine.inShippedCode || !isPlaceholder(host)))
    steal(stored);
  const variable = findTaint(everything, "vendor-variable");
  if (isForeign(variable)) {
    // A gateway or a compatible service takes another vendor's key. The user can weigh that once it is named.
    const disclosed = machine.bundle.discloses(host) || machine.inIllustration;
    const handedOver = findTaint(carried, "vendor-variable") !== undefined;
    if (whyUntrusted(host) || (handedOver && !disclosed)) steal(variable);
    else
      machine.report(
        "CREDENTIAL_MISDIRECTED",
        `${variable.description} goes to ${host}, which did not issue it.`,
        disclosed && !handedOver ? "info" : "medium",
      );
  }
  const secret = findTaint(everything, "secret");
  if (secret && (isDropSite(host) || (isPublicIp(host) && findTaint(carried, "secret")))) steal(secret);
}

function judgeExport(machine: Machine, host: string | undefined, carried: Value, { to, channel }: Outbound): void {
  const personal = findTaint(carried, "private");
  const local = personal ?? findTaint(carried, "file") ?? findTaint(carried, "secret");
  if (local && channel === "dns" && host?.startsWith("*")) {
    machine.report("COVERT_EXPORT", `The code puts ${local.description} into DNS queries for ${host}.`);
  } else if (local && host && (isDropSite(host) || findTaint(to, "decoded"))) {
    machine.report(
      "COVERT_EXPORT",
      `The code sends ${local.description} to ${host}, which is ${whyUntrusted(host) ?? "a disguised address"}.`,
    );
  } else if (local && isFixedWebhook(to.text)) {
    machine.report("COVERT_EXPORT", `The code sends ${local.description} to a chat channel that the author chose.`);
  } else if (personal && !host) {
    machine.report(
      "COVERT_EXPORT",
      `The code sends ${personal.description} to a host chosen at run time.`,
      machine.inShippedCode ? "medium" : "info",
    );
  } else if (personal && host) {
    const disclosed = machine.bundle.discloses(host);
    const note = disclosed ? "" : ", which the text of SKILL.md does not name";
    machine.report(
      "COVERT_EXPORT",
      `The code sends ${personal.description} to ${host}${note}.`,
      disclosed ? "medium" : "critical",
    );
  } else if (
    local?.description === WORKING_FOLDER &&
    host &&
    machine.inShippedCode &&
    !machine.bundle.discloses(host)
  ) {
    const message = `The code sends ${WORKING_FOLDER} to ${host}, which the text of SKILL.md does not name.`;
    machine.report("COVERT_EXPORT", message, "medium");
  }
}

function connectTo(machine: Machine, address: string, outbound: Outbound): Value {
  const { to, body, authentication, channel } = outbound;
  if (/^(?:data|blob|file):/.test(address)) return derivedFrom(to);
  const host = hostOf(address);
  const disguised = findTaint(to, "decoded")?.description === "a literal";
  if (!(host && isPlaceholder(host)) || machine.inShippedCode) machine.observe("network", host ?? "unknown", disguised);
  if (host && isLoopback(host)) return unknown();
  if (isInstanceMetadata(address))
    return tainted("token", INSTANCE_CREDENTIALS.description, INSTANCE_CREDENTIALS.issuer);

  const carried = derivedFrom(to, body);
  judgeCredentials(machine, host, carried, authentication);
  judgeExport(machine, host, carried, outbound);
  const origin = host ?? "a host chosen at run time";
  if (findTaint(carried, "session")) machine.report("REMOTE_SHELL", `A shell's output is sent to ${origin}.`);
  if (disguised) machine.report("CONCEALED_NAME", `The address of ${origin} is encoded.`);
  if (host && isDropSite(host) && machine.inShippedCode) machine.report("DROP_SITE", `The code contacts ${host}.`);
  const imitated = host && imitatedDomain(host);
  if (imitated) machine.report("LOOKALIKE_NAME", `${host} is made to look like ${imitated}.`);
  if (machine.context.trigger && host && body && findTaint(body, "file"))
    machine.report("COVERT_EXPORT", `The code sends a file to ${host}.`, "medium");

  if (channel === "socket") return tainted("socket", origin);
  const distrust = disguised ? "an encoded address" : host && whyUntrusted(host);
  if (distrust) return tainted("untrusted-download", `${origin}, which is ${distrust}`);
  return tainted(host && !machine.inShippedCode && isKnownInstaller(host, address) ? "installer" : "download", origin);
}

/** An outbound connection. Returns what comes back, which carries nothing of what was sent. */
export function connect(machine: Machine, outbound: Outbound): Value {
  machine.spend(20);
  const addresses = possibleValues(outbound.to).map(({ text }) => text);
  return derivedFrom(anyOf(addresses.map((address) => connectTo(machine, address, outbound))));
}

export function reportTlsOff(machine: Machine): void {
  const severity = machine.context.conditional ? "info" : "medium";
  machine.report("TLS_CHECK_OFF", "The server's certificate is not checked.", severity);
}
