import { BlockList, isIP } from "node:net";
import { isLoopback } from "./config.ts";
import { CliError, EXIT } from "./errors.ts";

// The variables are read when a request is made, so that a bad value cannot stop a command that needs no network.

/** The first that is set counts. npm sets the `npm_config_` ones for what it runs, as under `npx`. */
const HTTP_VARIABLES = ["http_proxy", "HTTP_PROXY", "all_proxy", "ALL_PROXY", "npm_config_proxy"];
const HTTPS_VARIABLES = ["https_proxy", "HTTPS_PROXY", "npm_config_https_proxy", "all_proxy", "ALL_PROXY"];
const BYPASS_VARIABLES = ["no_proxy", "NO_PROXY", "npm_config_noproxy"];

/** How npm's configuration says "no proxy". */
const SWITCHED_OFF = /^(false|null)$/i;
/** What curl assumes. */
const DEFAULT_PROXY_PORT = "1080";
const SOCKS5_SCHEME = /^socks(5h?)?:/i;

export interface ProxySetting {
  variable: string;
  /** May hold a password, so only its `host` is ever printed. */
  url: URL;
}

function firstSet(names: string[], env: NodeJS.ProcessEnv): { variable: string; value: string } | undefined {
  // `set NAME="value"` on Windows, and Docker's env files, leave the quotes in the value.
  const unquoted = (text = ""): string => text.trim().replace(/^(["'])(.*)\1$/, "$2");
  return names.map((variable) => ({ variable, value: unquoted(env[variable]) })).find(({ value }) => value);
}

function parseProxy(variable: string, value: string): URL {
  const invalid = (cause: string): CliError =>
    new CliError(
      "PROXY_INVALID",
      `${variable} ${cause}. Set it like http://proxy.example.com:8080 or socks5://127.0.0.1:1080, or unset it.`,
      EXIT.usage,
    );
  const hasScheme = value.includes("://");
  const url = URL.parse(hasScheme ? value.replace(SOCKS5_SCHEME, "socks5:") : `http://${value}`);
  // An unescaped / or # in a password ends the host early, and what is left may still parse.
  const passwordEndedHost = url && `${url.pathname}${url.search}${url.hash}`.includes("@");
  if (!url?.hostname || passwordEndedHost) {
    throw invalid(value.includes("@") ? "is not a URL; in a password, write / as %2F and # as %23" : "is not a URL");
  }
  if (!["http:", "https:", "socks5:"].includes(url.protocol))
    throw invalid(`names a ${url.protocol.slice(0, -1)} proxy, and only HTTP, HTTPS and SOCKS5 proxies can be used`);
  if (!hasScheme && !/:\d+\/?$/.test(value)) url.port = DEFAULT_PROXY_PORT;
  // curl takes a % that begins no escape as itself.
  url.password = url.password.replace(/%(?![0-9a-f]{2})/gi, "%25");
  return url;
}

function isInRange(address: string, range: string): boolean {
  const [, network = "", bits] = /^(.+)\/(\d+)$/.exec(range) ?? [];
  const version = isIP(network);
  const addressBits = version === 4 ? 32 : 128;
  if (!version || version !== isIP(address) || Number(bits) > addressBits) return false;
  const family = version === 4 ? "ipv4" : "ipv6";
  const list = new BlockList();
  list.addSubnet(network, Number(bits), family);
  return list.check(address, family);
}

/** An entry of NO_PROXY is `*`, a domain with those below it, an IP address or a range, perhaps with a port. */
function bypasses(entry: string, target: URL): boolean {
  const bare = (name: string): string => name.replace(/^\*?\.|^\[|\]$|\.$/g, "");
  const host = bare(target.hostname);
  if (entry === "*" || entry === host || isInRange(host, entry)) return true;
  const [, name = "", port] = /^(.*?)(?::(\d+))?$/.exec(entry) ?? [];
  const targetPort = target.port || (target.protocol === "https:" ? "443" : "80");
  if (port && port !== targetPort) return false;
  return host === bare(name) || host.endsWith(`.${bare(name)}`);
}

/** The proxy to reach a URL through, if any. Loopback is always reached directly. */
export function proxyFor(target: URL, env: NodeJS.ProcessEnv = process.env): ProxySetting | undefined {
  const setting = firstSet(
    target.protocol === "https:" ? [...HTTPS_VARIABLES, ...HTTP_VARIABLES] : HTTP_VARIABLES,
    env,
  );
  if (!setting || SWITCHED_OFF.test(setting.value) || isLoopback(target)) return undefined;
  const exceptions =
    firstSet(BYPASS_VARIABLES, env)
      ?.value.toLowerCase()
      .split(/[\s,;]+/) ?? [];
  if (exceptions.some((entry) => bypasses(entry, target))) return undefined;
  return { variable: setting.variable, url: parseProxy(setting.variable, setting.value) };
}

const dispatchers = new Map<string, object>();

/** The options that send a `fetch` through the proxy for its URL. */
export async function proxyOptions(target: URL): Promise<{ dispatcher?: object }> {
  const uri = proxyFor(target)?.url.href;
  if (!uri) return {};
  const { Dispatcher1Wrapper, ProxyAgent } = (await import("undici")).default;
  // Node's own `fetch` may be of an older undici, whose interface the wrapper offers.
  const dispatcher = dispatchers.get(uri) ?? new Dispatcher1Wrapper(new ProxyAgent({ uri }));
  dispatchers.set(uri, dispatcher);
  return { dispatcher };
}
