import { setTimeout as sleep } from "node:timers/promises";
import { formatBytes } from "../limits.ts";
import { VERSION } from "../version.ts";
import { CliError } from "./errors.ts";
import { BROKEN_CONNECTION, causeOf, unreachableError } from "./network-errors.ts";
import { printNote } from "./output.ts";
import { proxyOptions } from "./proxy.ts";

const MAX_ATTEMPTS = 6;
const MAX_CONNECTION_ATTEMPTS = 3;
const FIRST_BACKOFF_SECONDS = 0.5;
const MAX_WAIT_SECONDS = 120;
const MAX_REDIRECTS = 5;
const MAX_JSON_BYTES = 64 * 1024 * 1024;

export interface HttpRequest {
  method?: string;
  headers?: Record<string, string>;
  /** It must be possible to send it twice, so no stream. */
  body?: string | Uint8Array | Blob | FormData;
  /** Sent to the first URL's origin only, also across redirects. */
  secretHeaders?: Record<string, string>;
  /** Sending it twice does no harm, so a broken connection is retried. True for GET. */
  idempotent?: boolean;
}

/** `Retry-After` is a number of seconds or a date. */
function secondsToWait(response: Response): number | undefined {
  const header = response.headers.get("retry-after")?.trim();
  if (!header) return undefined;
  const seconds = /^\d+$/.test(header) ? Number(header) : Math.ceil((Date.parse(header) - Date.now()) / 1000);
  return Number.isNaN(seconds) ? undefined : Math.max(seconds, 0);
}

function sizeOf(body: HttpRequest["body"] = ""): number {
  if (body instanceof FormData) return [...body.values()].reduce((total, part) => total + sizeOf(part), 0);
  return body instanceof Blob ? body.size : body.length;
}

async function fetchFollowingRedirects(
  first: URL,
  { method = "GET", headers, secretHeaders, body }: HttpRequest,
): Promise<Response> {
  let url = first;
  for (let hops = 0; ; hops++) {
    const response = await fetch(url, {
      ...(await proxyOptions(url)),
      method,
      body: body as BodyInit | undefined,
      redirect: "manual",
      headers: { "User-Agent": `skillyard/${VERSION}`, ...headers, ...(url.origin === first.origin && secretHeaders) },
    });
    const location = response.status >= 300 && response.status < 400 && response.headers.get("location");
    if (!location) return response;
    await response.body?.cancel();
    const next = new URL(location, url);
    // Only 307 and 308 ask for the same method and body again.
    const resendable = next.origin === first.origin && response.status >= 307;
    const staysSecure = next.protocol === "https:" || next.protocol === url.protocol;
    if (hops === MAX_REDIRECTS || !staysSecure || (method !== "GET" && !resendable)) {
      throw new CliError("REDIRECTED", `${url.origin} redirects to ${next.origin}. If you trust it, use that URL.`);
    }
    url = next;
  }
}

/** Returns the response whatever its status. Broken connections and temporary errors are retried first. */
export async function send(url: URL, request: HttpRequest = {}): Promise<Response> {
  const idempotent = request.idempotent ?? (request.method ?? "GET") === "GET";
  for (let attempt = 1; ; attempt++) {
    const backoff = FIRST_BACKOFF_SECONDS * 2 ** (attempt - 1);
    let response: Response;
    try {
      response = await fetchFollowingRedirects(url, request);
    } catch (error) {
      if (error instanceof CliError) throw error;
      const { code } = causeOf(error);
      const mayPass = BROKEN_CONNECTION.test(code) || code === "EAI_AGAIN";
      if (!mayPass || !idempotent || attempt >= MAX_CONNECTION_ATTEMPTS)
        throw unreachableError(url, error, sizeOf(request.body));
      await sleep(backoff * 1000);
      continue;
    }
    const { status } = response;
    const isTemporary = status === 429 || status === 503 || (idempotent && (status === 502 || status === 504));
    const seconds = secondsToWait(response) ?? backoff;
    if (!isTemporary || attempt === MAX_ATTEMPTS || seconds > MAX_WAIT_SECONDS) return response;
    await response.body?.cancel();
    printNote(`${url.host} responded with ${status}. Trying again in ${seconds} s.`);
    await sleep(seconds * 1000);
  }
}

/** Reads the body, and fails as soon as it exceeds `limit` bytes. */
export async function readBytes(response: Response, limit: number): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    for await (const chunk of response.body ?? []) {
      size += chunk.length;
      if (size > limit) break;
      chunks.push(chunk);
    }
  } catch (error) {
    throw unreachableError(new URL(response.url), error);
  }
  if (size > limit) throw new CliError("CONTENT_TOO_LARGE", `${response.url} is larger than ${formatBytes(limit)}.`);
  return Buffer.concat(chunks);
}

export async function readJson<T>(response: Response): Promise<T> {
  const text = new TextDecoder().decode(await readBytes(response, MAX_JSON_BYTES));
  try {
    return JSON.parse(text);
  } catch {
    const cause = text.trimStart().startsWith("<")
      ? "responded with a web page, not JSON. Check the URL, and whether a sign-in page stands in front of it."
      : "did not respond with JSON. Check the URL.";
    const { origin, pathname } = new URL(response.url);
    throw new CliError("UNEXPECTED_ANSWER", `${origin}${pathname} ${cause}`);
  }
}
