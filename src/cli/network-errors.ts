import { formatBytes } from "../limits.ts";
import { CliError, EXIT } from "./errors.ts";
import { type ProxySetting, proxyFor } from "./proxy.ts";

/** nginx's default limit on a request's body. A proxy may hang up on a larger one before it responds. */
const COMMON_BODY_LIMIT = 1024 * 1024;

const BODY_LIMIT_FIX = "Ask the operator to raise the web server's limit (in nginx, client_max_body_size).";

export const BROKEN_CONNECTION = /^(ECONNRESET|EPIPE|UND_ERR_SOCKET)$/;

/** What is said of a server, by the code of the failure. The first match counts. */
const CONNECTION_FAILURES: [code: RegExp, explanation: string][] = [
  [
    /SELF_SIGNED|UNABLE_TO_(GET_ISSUER|VERIFY_LEAF)|CERT_UNTRUSTED/,
    "has a certificate from an authority that Node does not trust. " +
      "If it is your organisation's, set NODE_EXTRA_CA_CERTS to the file with that authority's certificate.",
  ],
  [
    /CERT_HAS_EXPIRED|CERT_NOT_YET_VALID/,
    "has a certificate that has expired or is not valid yet. Check this computer's clock, or tell the operator.",
  ],
  [/CERT_ALTNAME_INVALID/, "has a certificate for another host name. Use the name that it was issued for."],
  [/CERT/, "has a certificate that cannot be verified. Tell the operator."],
  [
    /WRONG_VERSION_NUMBER|PACKET_LENGTH_TOO_LONG/,
    "does not speak https on that port. Check the port, or write http://.",
  ],
  [/^(ENOTFOUND|EAI_AGAIN)$/, "has a host name that was not found. Check its spelling, and your network or VPN."],
  [/^ECONNREFUSED$/, "refused the connection. Check the port, and that it is running."],
  [/TIMEOUT|TIMEDOUT/, "did not respond in time. Check your network or VPN, and whether it needs a proxy."],
  [BROKEN_CONNECTION, "closed the connection early. Try again, and check that the URL has the right scheme and port."],
];

/** `fetch` wraps the real failure, at times twice. */
export function causeOf(error: unknown): { code: string; message: string } {
  const { cause, code, message } = Object(error) as NodeJS.ErrnoException;
  return cause instanceof Error ? causeOf(cause) : { code: typeof code === "string" ? code : "", message };
}

function explanationOf(code: string): string {
  const known = CONNECTION_FAILURES.find(([pattern]) => pattern.test(code));
  return known?.[1] ?? "did not respond. Check the URL and the network, and that it is running.";
}

function proxyFailure(target: URL, { variable, url }: ProxySetting, error: unknown): string {
  const { code, message } = causeOf(error);
  const proxy = `The proxy ${url.host}, from ${variable},`;
  const bypass = `To go without it, add ${target.hostname} to NO_PROXY.`;
  // undici gives the proxy's status in the message alone.
  const status = /^Proxy .*\((\d{3})\)/.exec(message)?.[1];
  if (status === "407")
    return `${proxy} wants a user name and password that it knows. Write them as http://user:password@${url.host}.`;
  if (status) return `${proxy} responded with ${status} when asked for ${target.host}. Check the URL. ${bypass}`;
  // Only the proxy is looked up and connected to from here. Any later failure may be of either.
  if (/^(ENOTFOUND|EAI_AGAIN|ECONNREFUSED|E(HOST|NET)UNREACH|UND_ERR_CONNECT_TIMEOUT)$/.test(code))
    return `${proxy} ${explanationOf(code)} ${bypass}`;
  return `${target.origin}, or the proxy ${url.host} from ${variable}, ${explanationOf(code)}`;
}

/** For a request that got no response, or only a part of one. */
export function unreachableError(target: URL, error: unknown, bodyBytes = 0): CliError {
  const { code, message } = causeOf(error);
  const proxy = proxyFor(target);
  let text = proxy ? proxyFailure(target, proxy, error) : `${target.origin} ${explanationOf(code)}`;
  if (BROKEN_CONNECTION.test(code) && bodyBytes > COMMON_BODY_LIMIT) {
    text =
      `${target.origin} closed the connection during an upload of ${formatBytes(bodyBytes)}. ` +
      `If that happens again, a web server in front of it probably limits uploads. ${BODY_LIMIT_FIX}`;
  }
  return new CliError("UNREACHABLE", `${text} (${code || message})`, EXIT.unreachable);
}

/** Explains an error response that is not the registry's own, and so comes from something in front of it. */
export function explainForeignStatus(status: number): string {
  if (status === 413) return `A web server in front of the registry refuses an upload of this size. ${BODY_LIMIT_FIX}`;
  if (status === 401 || status === 403) {
    return (
      "A firewall, proxy or sign-in gateway refused the request before it reached a registry, so your key is not " +
      "the cause. Check the URL and your VPN, or ask the operator to let the command through."
    );
  }
  if (status === 429) return "A web server in front of the registry is limiting you. Try again later.";
  if (status > 500) return "A web server responded, but the registry behind it did not. Try again later.";
  if (status === 500) return "Try again later, and tell the operator if it persists.";
  return "Check that this is the URL of a Skillyard registry, with the right scheme and port.";
}
