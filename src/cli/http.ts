import { setTimeout as sleep } from "node:timers/promises";
import { formatBytes } from "../limits.ts";
import { VERSION } from "../version.ts";
import { CliError, EXIT } from "./errors.ts";
import { note, type Progress } from "./output.ts";

const ATTEMPTS = 6;
const LONGEST_WAIT_SECONDS = 120;
const REDIRECTS = 5;

export interface HttpRequest {
  method?: string;
  headers?: Record<string, string>;
  /** It must be possible to send it twice, so no stream. */
  body?: string | Uint8Array | Blob | FormData;
  /** Sent to the first address's origin only, also across redirects. */
  secretHeaders?: Record<string, string>;
  /** Sending it twice does no harm, so a broken connection is retried. True for GET. */
  repeatable?: boolean;
}

/** `Retry-After` is a number of seconds or a date. */
function secondsToWait(response: Response): number | undefined {
  const header = response.headers.get("retry-after")?.trim();
  if (!header) return undefined;
  const seconds = /^\d+$/.test(header) ? Number(header) : Math.ceil((Date.parse(header) - Date.now()) / 1000);
  return Number.isNaN(seconds) ? undefined : Math.max(seconds, 0);
}

function causeOf(error: unknown): NodeJS.ErrnoException {
  return ((error as Error).cause ?? error) as NodeJS.ErrnoException;
}

function unreachable(url: string | URL, error: unknown): CliError {
  const { code, message } = causeOf(error);
  const fix = "Check the address and the network, and that the server is running.";
  return new CliError(
    "UNREACHABLE",
    `${new URL(url).origin} did not answer (${code ?? message}). ${fix}`,
    EXIT.unreachable,
  );
}

async function follow(first: URL, { method = "GET", headers, secretHeaders, body }: HttpRequest): Promise<Response> {
  let url = first;
  for (let hops = 0; ; hops++) {
    const response = await fetch(url, {
      method,
      body: body as BodyInit | undefined,
      redirect: "manual",
      headers: { "User-Agent": `skillyard/${VERSION}`, ...headers, ...(url.origin === first.origin && secretHeaders) },
    });
    const location = response.status >= 300 && response.status < 400 && response.headers.get("location");
    if (!location) return response;
    await response.body?.cancel();
    const next = new URL(location, url);
    const resendable = next.origin === first.origin && response.status >= 307;
    const staysSecure = next.protocol === "https:" || next.protocol === url.protocol;
    if (hops === REDIRECTS || !staysSecure || (method !== "GET" && !resendable)) {
      throw new CliError("REDIRECTED", `${url.origin} redirects to ${next.origin}. If you trust it, use that address.`);
    }
    url = next;
  }
}

/** Any answer, after waiting out those that ask for a short wait. */
export async function send(url: URL, request: HttpRequest = {}): Promise<Response> {
  const repeatable = request.repeatable ?? (request.method ?? "GET") === "GET";
  for (let attempt = 1; ; attempt++) {
    const backoff = 0.25 * 2 ** attempt;
    let response: Response;
    try {
      response = await follow(url, request);
    } catch (error) {
      if (error instanceof CliError) throw error;
      const broken = ["ECONNRESET", "EPIPE", "UND_ERR_SOCKET", "EAI_AGAIN"].includes(causeOf(error).code ?? "");
      if (!broken || !repeatable || attempt >= 3) throw unreachable(url, error);
      await sleep(backoff * 1000);
      continue;
    }
    const { status } = response;
    const passing = status === 429 || status === 503 || (repeatable && (status === 502 || status === 504));
    const seconds = secondsToWait(response) ?? backoff;
    if (!passing || attempt === ATTEMPTS || seconds > LONGEST_WAIT_SECONDS) return response;
    await response.body?.cancel();
    note(`${url.host} answered ${status}. Trying again in ${seconds} s.`);
    await sleep(seconds * 1000);
  }
}

/** The body, given up as soon as it passes the limit. */
export async function readBytes(response: Response, limit: number, bar?: Progress): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    for await (const chunk of response.body ?? []) {
      size += chunk.length;
      if (size > limit) break;
      chunks.push(chunk);
      bar?.advance(chunk.length);
    }
  } catch (error) {
    throw unreachable(response.url, error);
  }
  if (size > limit) throw new CliError("CONTENT_TOO_LARGE", `${response.url} is larger than ${formatBytes(limit)}.`);
  return Buffer.concat(chunks);
}

export async function readJson<T>(response: Response): Promise<T> {
  const text = new TextDecoder().decode(await readBytes(response, 64 * 1024 * 1024));
  try {
    return JSON.parse(text);
  } catch {
    throw new CliError("UNEXPECTED_ANSWER", `${response.url} did not answer with JSON. Check the address.`);
  }
}
