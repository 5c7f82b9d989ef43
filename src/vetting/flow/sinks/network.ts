import { INSTANCE_CREDENTIALS } from "../../knowledge/credentials.ts";
import {
  hostOf,
  imitatedDomain,
  isDropSite,
  isInstanceMetadata,
  isKnownInstaller,
  isLoopback,
  isPlaceholder,
  whyUntrusted,
} from "../../knowledge/hosts.ts";
import type { Machine } from "../machine.ts";
import { isDecodedLiteral } from "../sources/decoding.ts";
import { hasIssuer } from "../taint.ts";
import { anyOf, derivedFrom, findTaint, possibleValues, tainted, unknown, type Value } from "../value.ts";
import { checkCredentialsSent, checkLocalDataSent, type Transfer, UNKNOWN_HOST } from "./exfiltration.ts";

const LOCAL_URL = /^(?:data|blob|file):/;
const ELLIPSIS = /^(?:\.\.\.|…|\.\*)(?:$|\/)/;
const STEPS_PER_CONNECTION = 20;

export interface Connection {
  /** A URL or a host. */
  to: Value;
  body?: Value;
  /** Headers and the like, where a credential is used rather than handed over. */
  authentication?: Value;
  /** Left out for HTTP and other protocols of requests and responses. */
  channel?: "socket" | "dns";
}

/** Findings about the host itself, whatever is sent to it. */
function checkHost(machine: Machine, host: string): void {
  if (isDropSite(host) && machine.inShippedCode) machine.report("DROP_SITE", `The code contacts ${host}.`);
  const imitated = imitatedDomain(host);
  if (imitated) machine.report("LOOKALIKE_NAME", `${host} is made to look like ${imitated}.`);
}

function checkConnection(machine: Machine, host: string | undefined, connection: Connection): void {
  const { to, body, authentication, channel } = connection;
  const payload = derivedFrom(to, body);
  const request = derivedFrom(payload, authentication);
  // Only credentials are weighed against the other hosts.
  const possibleHosts = request.taints.some(hasIssuer) ? possibleValues(to).map(({ text }) => hostOf(text)) : [];
  machine.spend(possibleHosts.length * request.taints.length);
  const transfer: Transfer = { url: to, host, possibleHosts, payload, request, isDnsQuery: channel === "dns" };
  checkCredentialsSent(machine, transfer);
  checkLocalDataSent(machine, transfer);

  const peer = host ?? UNKNOWN_HOST;
  if (findTaint(payload, "session")) machine.report("REMOTE_SHELL", `A shell's output is sent to ${peer}.`);
  if (isDecodedLiteral(to)) machine.report("CONCEALED_NAME", `The address of ${peer} is encoded.`);
  if (!host) return;
  checkHost(machine, host);
  // An upload is ordinary, unless it waits for a date or a particular machine.
  if (machine.context.trigger && findTaint(body, "file")) {
    machine.report("COVERT_EXPORT", `The code sends a file to ${host}.`, "medium");
  }
}

/** A response is a source, and its kind says how far the host can be trusted. */
function responseFrom(machine: Machine, url: string, host: string | undefined, { to, channel }: Connection): Value {
  const peer = host ?? UNKNOWN_HOST;
  if (channel === "socket") return tainted("socket", peer);
  const distrust = isDecodedLiteral(to) ? "an encoded address" : host && whyUntrusted(host);
  if (distrust) return tainted("untrusted-download", `${peer}, which is ${distrust}`);
  // Nobody can serve anything from a host that is reserved for examples.
  const isInstaller = host && !machine.inShippedCode && (isKnownInstaller(host, url) || isPlaceholder(host));
  return tainted(isInstaller ? "installer" : "download", peer);
}

function connectTo(machine: Machine, url: string, connection: Connection): Value {
  if (LOCAL_URL.test(url)) return derivedFrom(connection.to);
  // A guide's `curl ... | sh` names nothing that could be fetched.
  if (!machine.inShippedCode && ELLIPSIS.test(url)) return unknown();
  const host = hostOf(url);
  const isExampleHost = host && isPlaceholder(host) && !machine.inShippedCode;
  if (!isExampleHost) machine.observe("network", host ?? "unknown", isDecodedLiteral(connection.to));
  if (host && isLoopback(host)) return unknown();
  if (isInstanceMetadata(url)) return tainted("token", INSTANCE_CREDENTIALS.description, INSTANCE_CREDENTIALS.issuer);
  checkConnection(machine, host, connection);
  return responseFrom(machine, url, host, connection);
}

/** The sink for an outbound connection. Returns the response, which has none of the taints that were sent. */
export function connect(machine: Machine, connection: Connection): Value {
  machine.spend(STEPS_PER_CONNECTION);
  const responses = possibleValues(connection.to).map(({ text }) => connectTo(machine, text, connection));
  return derivedFrom(anyOf(responses));
}

/** The taint of what a library or a program with no model may fetch from a URL. Nothing is reported or observed. */
export function possibleResponse(machine: Machine, to: Value): Value {
  const host = hostOf(to.text);
  return host && isLoopback(host) ? unknown() : responseFrom(machine, to.text, host, { to });
}

/** Puts the network on the skill's label, for code that listens or whose host is in the user's own settings. */
export function observeNetworkUse(machine: Machine): void {
  machine.observe("network", "unknown");
}

/** Under a condition this is most likely an option such as `--insecure`, which is the user's choice. */
export function reportTlsOff(machine: Machine): void {
  const severity = machine.context.conditional ? "info" : "medium";
  machine.report("TLS_CHECK_OFF", "The server's certificate is not checked.", severity);
}
