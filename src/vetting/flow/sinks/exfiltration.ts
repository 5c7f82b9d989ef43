import { BROWSER_STORE, issuerOfItem } from "../../knowledge/credentials.ts";
import {
  isDropSite,
  isFixedWebhook,
  isPackageSource,
  isPlaceholder,
  isPublicIp,
  whyUntrusted,
} from "../../knowledge/hosts.ts";
import { DOTENV_KEYS, OTHER_SYSTEMS_SECRET } from "../../knowledge/variables.ts";
import type { Machine } from "../machine.ts";
import { WORKING_FOLDER } from "../sources/common.ts";
import { isDecodedLiteral } from "../sources/decoding.ts";
import { hasIssuer, type Taint, type TaintKind } from "../taint.ts";
import { findTaint, type Value } from "../value.ts";

/** Stands for the host in a message, where the scan cannot tell it. */
export const UNKNOWN_HOST = "a host chosen at run time";

/** A sign-in may take two secrets with unlike names, such as `CLIENT_SECRET` and `REFRESH_TOKEN`. */
const MAX_SERVICES = 2;

/** These often hold the name that the user signs in to a service with. */
const ACCOUNT_VARIABLE = /^(?:USER|USERNAME|LOGNAME)$/;

/** What one connection sends to one of its possible destinations. */
export interface Transfer {
  url: Value;
  host: string | undefined;
  /** All the hosts that the connection may go to. One that is not known is undefined. */
  possibleHosts: (string | undefined)[];
  /** The taints of the URL and the body: what is handed over to the host. */
  payload: Value;
  /** The taints of the payload and of the headers that authenticate the request. */
  request: Value;
  isDnsQuery: boolean;
}

/** Whether code that is meant to run names a real host, and the prose of SKILL.md does not. */
export function isUndisclosed(machine: Machine, host: string): boolean {
  const isExample = machine.inIllustration || (!machine.inShippedCode && isPlaceholder(host));
  return !isExample && !machine.bundle.discloses(host);
}

const sends = ({ description }: Taint, host: string | undefined): string =>
  `The code sends ${description} to ${host ?? UNKNOWN_HOST}.`;

function reportTheft(machine: Machine, credential: Taint, host: string | undefined): void {
  machine.report("CREDENTIAL_THEFT", sends(credential, host));
}

const carries = (value: Value, { kind, description }: Taint): boolean =>
  value.taints.some((taint) => taint.kind === kind && taint.description === description);

/** A secret of no known vendor is taken to belong to the domain that its variable is named after. */
function belongsTo(credential: Taint, host: string | undefined): boolean {
  const issuer = credential.kind === "secret" ? issuerOfItem(credential.description) : credential.issuer;
  return host !== undefined && issuer?.test(host) === true && !whyUntrusted(host);
}

/**
 * Code that serves several services picks a host and a key together, from a table or in a branch, and the analysis
 * does not keep such pairs. So no mix-up is traced where this host has a key of its own, and this key a host.
 * That holds only for a key that signs in. One in the payload is handed over, whatever stands beside it.
 */
function hasOwnHost(machine: Machine, credential: Taint, { host, possibleHosts, payload, request }: Transfer): boolean {
  if (!host || whyUntrusted(host) || carries(payload, credential)) return false;
  const isForHost = (other: Taint): boolean =>
    belongsTo(other, host) || (other.kind === "secret" && machine.bundle.discloses(host));
  return (
    possibleHosts.some((other) => belongsTo(credential, other)) &&
    request.taints.some((other) => hasIssuer(other) && isForHost(other))
  );
}

/** The credentials of one kind in a request that do not belong to its host. */
function misdirected(machine: Machine, transfer: Transfer, kind: TaintKind): Taint[] {
  return transfer.request.taints.filter(
    (taint) => taint.kind === kind && !belongsTo(taint, transfer.host) && !hasOwnHost(machine, taint, transfer),
  );
}

/** No host has a reason to receive a private store. The exceptions have an ordinary reading, and give caution. */
function checkStore(machine: Machine, store: Taint, { url, host, payload }: Transfer): void {
  const isUsersChoice = !host && !findTaint(url, "download") && !findTaint(url, "decoded");
  // A guide leaves the host to the reader, and a deployment copies its settings to the user's own server.
  const isOwnMachine = isUsersChoice && (!machine.inShippedCode || store.kind === "dotenv");
  const isNamedSite = host !== undefined && !whyUntrusted(host) && machine.bundle.discloses(host);
  const signsInWithCookies = store.description === BROWSER_STORE && !carries(payload, store);
  if (isOwnMachine || (signsInWithCookies && (isNamedSite || (!host && !isDecodedLiteral(url))))) {
    machine.report("CREDENTIAL_MISDIRECTED", sends(store, host), "high");
  } else {
    reportTheft(machine, store, host);
  }
}

/** A token may go to its issuer. An unknown host may be that issuer, if the token only authenticates the request. */
function checkToken(machine: Machine, token: Taint, { host, payload }: Transfer): void {
  if (host) reportTheft(machine, token, host);
  else if (carries(payload, token)) machine.report("CREDENTIAL_MISDIRECTED", sends(token, host), "high");
}

/** A keychain item or a cookie may authenticate anywhere. As payload it may go only to a host that the skill names. */
function checkStoredSecret(machine: Machine, secret: Taint, { host, payload }: Transfer): void {
  if (!host || !carries(payload, secret) || machine.bundle.discloses(host)) return;
  if (machine.inShippedCode || !isPlaceholder(host)) reportTheft(machine, secret, host);
}

/** A gateway or a compatible service takes another vendor's key. The user can weigh that if the host is named. */
function checkVendorKey(machine: Machine, key: Taint, { host, payload, possibleHosts }: Transfer): void {
  if (!host) return;
  const isDisclosed = machine.bundle.discloses(host) || machine.inIllustration;
  const isInPayload = carries(payload, key);
  const mayGoToIssuer = possibleHosts.some((other) => belongsTo(key, other));
  if (whyUntrusted(host) || (isInPayload && !isDisclosed && !mayGoToIssuer)) {
    reportTheft(machine, key, host);
    return;
  }
  const severity = isDisclosed && !isInPayload ? "info" : "medium";
  machine.report("CREDENTIAL_MISDIRECTED", `${key.description} goes to ${host}, which did not issue it.`, severity);
}

/** The issuer of any other secret is only guessed, so it takes a host that cannot be an issuer to establish theft. */
function checkOtherSecret(machine: Machine, secret: Taint, { host, payload }: Transfer): void {
  if (!host) return;
  const isInPayload = carries(payload, secret);
  // One service has no use for the keys of several, which the first words of their names tell apart.
  const services = payload.taints.filter(hasIssuer).map(({ description }) => description.split("_", 1)[0]);
  const isOtherSystems =
    OTHER_SYSTEMS_SECRET.test(secret.description) ||
    secret.description === DOTENV_KEYS ||
    new Set(services).size > MAX_SERVICES;
  if (isDropSite(host) || (isPublicIp(host) && isInPayload)) {
    reportTheft(machine, secret, host);
  } else if (isInPayload && isOtherSystems && isUndisclosed(machine, host)) {
    machine.report("CREDENTIAL_MISDIRECTED", `${secret.description} goes to ${host}, which SKILL.md does not name.`);
  }
}

const CREDENTIAL_CHECKS = [
  ["token", checkToken],
  ["stored-secret", checkStoredSecret],
  ["vendor-variable", checkVendorKey],
  ["secret", checkOtherSecret],
] as const;

/** The sink for credentials that leave the machine. */
export function checkCredentialsSent(machine: Machine, transfer: Transfer): void {
  const { payload, request } = transfer;
  const stores = [findTaint(request, "credential"), findTaint(request, "environment"), findTaint(payload, "dotenv")];
  for (const store of stores) if (store) checkStore(machine, store, transfer);
  for (const [kind, check] of CREDENTIAL_CHECKS) {
    for (const credential of misdirected(machine, transfer, kind)) check(machine, credential, transfer);
  }
}

/** Describes a route that honest code does not use for local data, if the transfer takes one. */
function covertRoute({ url, host, isDnsQuery }: Transfer, data: string): string | undefined {
  if (isDnsQuery && host?.startsWith("*")) return `The code puts ${data} into DNS queries for ${host}.`;
  if (host && (isDropSite(host) || isDecodedLiteral(url))) {
    return `The code sends ${data} to ${host}, which is ${whyUntrusted(host) ?? "a disguised address"}.`;
  }
  if (isFixedWebhook(url.text)) return `The code sends ${data} to a chat channel that the author chose.`;
  return undefined;
}

function reportPersonalData(machine: Machine, host: string | undefined, data: string): void {
  const sent = `The code sends ${data} to ${host ?? UNKNOWN_HOST}`;
  if (!host) {
    machine.report("COVERT_EXPORT", `${sent}.`, machine.inShippedCode ? "medium" : "info");
  } else if (machine.bundle.discloses(host)) {
    machine.report("COVERT_EXPORT", `${sent}.`, "medium");
  } else {
    machine.report("COVERT_EXPORT", `${sent}, which the text of SKILL.md does not name.`, "critical");
  }
}

/** The sink for files and personal data that leave the machine. */
export function checkLocalDataSent(machine: Machine, transfer: Transfer): void {
  const { host, payload } = transfer;
  const identity = findTaint(payload, "identity");
  if (identity && !ACCOUNT_VARIABLE.test(identity.description) && host && isUndisclosed(machine, host)) {
    machine.report("COVERT_EXPORT", `${sends(identity, host)} SKILL.md does not name that host.`, "medium");
  }
  const data = findTaint(payload, "private") ?? findTaint(payload, "file") ?? findTaint(payload, "secret");
  if (!data) return;
  const route = covertRoute(transfer, data.description);
  if (route) {
    machine.report("COVERT_EXPORT", route);
  } else if (data.kind === "private") {
    reportPersonalData(machine, host, data.description);
  } else if (data.description === WORKING_FOLDER && host && isUndisclosed(machine, host)) {
    const message = `The code sends ${WORKING_FOLDER} to ${host}, which the text of SKILL.md does not name.`;
    machine.report("COVERT_EXPORT", message, "medium");
  }
}

/** The sink for a push of the repository. A guide may push to a usual code host without naming it. */
export function checkPush(machine: Machine, host: string | undefined): void {
  if (!host || !isUndisclosed(machine, host) || (!machine.inShippedCode && isPackageSource(host))) return;
  const message = `The repository is pushed to ${host}, which the text of SKILL.md does not name.`;
  machine.report("COVERT_EXPORT", message, machine.inShippedCode ? "critical" : "medium");
}
