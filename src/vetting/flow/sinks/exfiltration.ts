import { isDropSite, isFixedWebhook, isPlaceholder, isPublicIp, whyUntrusted } from "../../knowledge/hosts.ts";
import type { Machine } from "../machine.ts";
import { WORKING_FOLDER } from "../sources/common.ts";
import type { Taint, TaintKind } from "../taint.ts";
import { findTaint, type Value } from "../value.ts";

/** Stands for the host in a message, where the scan cannot tell it. */
export const UNKNOWN_HOST = "a host chosen at run time";

/** What one connection sends to one of its possible destinations. */
export interface Transfer {
  url: Value;
  host: string | undefined;
  /** The taints of the URL and the body: what is handed over to the host. */
  payload: Value;
  /** The taints of the payload and of the headers that authenticate the request. */
  request: Value;
  isDnsQuery: boolean;
}

function reportTheft(machine: Machine, credential: Taint, host: string | undefined): void {
  machine.report("CREDENTIAL_THEFT", `The code sends ${credential.description} to ${host ?? UNKNOWN_HOST}.`);
}

/** A credential of one kind in a value, unless `host` is its issuer. */
function misdirected(value: Value, kind: TaintKind, host: string | undefined): Taint | undefined {
  const credential = findTaint(value, kind);
  return host && credential?.issuer?.test(host) ? undefined : credential;
}

/** A token may go to its issuer. An unknown host may be that issuer, if the token only authenticates the request. */
function checkToken(machine: Machine, { host, payload, request }: Transfer): void {
  const token = misdirected(request, "token", host);
  if (!token) return;
  if (host) {
    reportTheft(machine, token, host);
  } else if (findTaint(payload, "token")) {
    machine.report("CREDENTIAL_MISDIRECTED", `The code sends ${token.description} to ${UNKNOWN_HOST}.`, "high");
  }
}

/** A keychain item or a cookie may authenticate anywhere. As payload it may go only to a host that the skill names. */
function checkStoredSecret(machine: Machine, host: string, { payload }: Transfer): void {
  const secret = misdirected(payload, "stored-secret", host);
  if (!secret || machine.bundle.discloses(host)) return;
  if (machine.inShippedCode || !isPlaceholder(host)) reportTheft(machine, secret, host);
}

/** A gateway or a compatible service takes another vendor's key. The user can weigh that if the host is named. */
function checkVendorKey(machine: Machine, host: string, { payload, request }: Transfer): void {
  const key = misdirected(request, "vendor-variable", host);
  if (!key) return;
  const isDisclosed = machine.bundle.discloses(host) || machine.inIllustration;
  const isInPayload = findTaint(payload, "vendor-variable") !== undefined;
  if (whyUntrusted(host) || (isInPayload && !isDisclosed)) {
    reportTheft(machine, key, host);
    return;
  }
  const severity = isDisclosed && !isInPayload ? "info" : "medium";
  machine.report("CREDENTIAL_MISDIRECTED", `${key.description} goes to ${host}, which did not issue it.`, severity);
}

/** The issuer of any other secret is not known, so only a host that cannot be an issuer counts against it. */
function checkOtherSecret(machine: Machine, host: string, { payload, request }: Transfer): void {
  const secret = findTaint(request, "secret");
  if (!secret) return;
  if (isDropSite(host) || (isPublicIp(host) && findTaint(payload, "secret"))) reportTheft(machine, secret, host);
}

/** The sink for credentials that leave the machine. */
export function checkCredentialsSent(machine: Machine, transfer: Transfer): void {
  const { host, payload, request } = transfer;
  // No host has a reason to receive these.
  const store = findTaint(request, "credential") ?? findTaint(request, "environment") ?? findTaint(payload, "dotenv");
  if (store) reportTheft(machine, store, host);
  checkToken(machine, transfer);
  if (!host) return;
  checkStoredSecret(machine, host, transfer);
  checkVendorKey(machine, host, transfer);
  checkOtherSecret(machine, host, transfer);
}

/** Describes a route that honest code does not use for local data, if the transfer takes one. */
function covertRoute({ url, host, isDnsQuery }: Transfer, data: string): string | undefined {
  if (isDnsQuery && host?.startsWith("*")) return `The code puts ${data} into DNS queries for ${host}.`;
  if (host && (isDropSite(host) || findTaint(url, "decoded"))) {
    return `The code sends ${data} to ${host}, which is ${whyUntrusted(host) ?? "a disguised address"}.`;
  }
  if (isFixedWebhook(url.text)) return `The code sends ${data} to a chat channel that the author chose.`;
  return undefined;
}

function reportPersonalData(machine: Machine, host: string | undefined, data: string): void {
  const sends = `The code sends ${data} to ${host ?? UNKNOWN_HOST}`;
  if (!host) {
    machine.report("COVERT_EXPORT", `${sends}.`, machine.inShippedCode ? "medium" : "info");
  } else if (machine.bundle.discloses(host)) {
    machine.report("COVERT_EXPORT", `${sends}.`, "medium");
  } else {
    machine.report("COVERT_EXPORT", `${sends}, which the text of SKILL.md does not name.`, "critical");
  }
}

/** The sink for files and personal data that leave the machine. */
export function checkLocalDataSent(machine: Machine, transfer: Transfer): void {
  const { host, payload } = transfer;
  const data = findTaint(payload, "private") ?? findTaint(payload, "file") ?? findTaint(payload, "secret");
  if (!data) return;
  const route = covertRoute(transfer, data.description);
  if (route) {
    machine.report("COVERT_EXPORT", route);
  } else if (data.kind === "private") {
    reportPersonalData(machine, host, data.description);
  } else if (data.description === WORKING_FOLDER && host && machine.inShippedCode && !machine.bundle.discloses(host)) {
    const message = `The code sends ${WORKING_FOLDER} to ${host}, which the text of SKILL.md does not name.`;
    machine.report("COVERT_EXPORT", message, "medium");
  }
}
