import type { Command } from "commander";
import type { ProblemFacts } from "../problems.ts";
import { keyFor, selectedRegistry } from "./config.ts";
import { CliError, EXIT, type ExitCode } from "./errors.ts";
import { type HttpRequest, readJson, send } from "./http.ts";
import { explainForeignStatus } from "./network-errors.ts";

const VISIBLE_ASCII = /^[!-~]+$/;

export interface ApiRequest extends Omit<HttpRequest, "secretHeaders"> {
  /** Undefined values are left out. */
  query?: Record<string, string | number | boolean | undefined>;
  json?: unknown;
}

function exitCodeFor(status: number, code: string): ExitCode {
  if (code === "RISK_NOT_ACCEPTED" || code === "FILES_ERASED") return EXIT.consent;
  if (status === 401 || status === 403) return EXIT.authentication;
  if (status === 404 || status === 410) return EXIT.notFound;
  return status === 429 || status >= 500 ? EXIT.unreachable : EXIT.failed;
}

/** An error response from the registry. `code` is its `error_code`. */
export class ApiError extends CliError {
  readonly status: number;

  constructor(status: number, code: string, message: string, facts: ProblemFacts = {}) {
    super(code, message, exitCodeFor(status, code), facts);
    this.status = status;
  }
}

/** Whether the registry itself says that there is no such thing. A web server's 404 says nothing of a skill. */
export function isGone(error: unknown): error is CliError {
  return error instanceof CliError && error.exitCode === EXIT.notFound && error.code !== "UNEXPECTED_ANSWER";
}

/** Logging in would not help while the variable is set, since that wins over the stored key. */
function howToChangeKey(origin: string, key: string | undefined): string {
  const login = `\`skillyard login --registry ${origin}\``;
  if (!key || key !== process.env.SKILLYARD_API_KEY?.trim()) return `Run ${login}.`;
  return `The key comes from SKILLYARD_API_KEY. Put another one there, or unset it and run ${login}.`;
}

async function toApiError(response: Response, origin: string, key: string | undefined): Promise<ApiError> {
  type Details = ProblemFacts & { error_code?: unknown; detail?: unknown };
  const { status } = response;
  const { error_code, detail, file, line, retry_after }: Details = Object(await readJson(response).catch(() => ({})));
  if (typeof error_code !== "string" || typeof detail !== "string") {
    return new ApiError(
      status,
      "UNEXPECTED_ANSWER",
      `${origin} responded with ${status}. ${explainForeignStatus(status)}`,
    );
  }
  const needsAnotherKey = status === 401 || error_code === "SCOPE_MISSING";
  const login = needsAnotherKey ? ` ${howToChangeKey(origin, key)}` : "";
  return new ApiError(status, error_code, detail + login, { file, line, retry_after });
}

/** One registry's API. Its key goes to that origin and nowhere else. */
export class Client {
  readonly origin: string;
  readonly #key: string | undefined;

  constructor(origin: string, key?: string) {
    if (key && !VISIBLE_ASCII.test(key)) {
      throw new CliError(
        "CREDENTIAL_INVALID",
        `The API key has spaces or other stray characters. Copy it again. ${howToChangeKey(origin, key)}`,
        EXIT.authentication,
      );
    }
    this.origin = origin;
    this.#key = key;
  }

  get hasKey(): boolean {
    return Boolean(this.#key);
  }

  /** A successful response with its body unread; anything else is thrown as an `ApiError`. */
  async request(path: string, { query = {}, json, ...request }: ApiRequest = {}): Promise<Response> {
    const url = new URL(path, this.origin);
    if (url.origin !== this.origin)
      throw new CliError("REDIRECTED", `${this.origin} points to another server, ${url.origin}.`);
    for (const [name, value] of Object.entries(query))
      if (value !== undefined) url.searchParams.set(name, String(value));
    const response = await send(url, {
      ...request,
      ...(json !== undefined && {
        body: JSON.stringify(json),
        headers: { "Content-Type": "application/json", ...request.headers },
      }),
      secretHeaders: this.#key ? { Authorization: `Bearer ${this.#key}` } : {},
    });
    if (!response.ok) throw await toApiError(response, this.origin, this.#key);
    return response;
  }

  async call<T>(path: string, request: ApiRequest = {}): Promise<T> {
    const response = await this.request(path, request);
    return response.status === 204 ? (undefined as T) : readJson<T>(response);
  }

  get<T>(path: string, query?: ApiRequest["query"]): Promise<T> {
    return this.call(path, { query });
  }

  post<T>(path: string, json?: unknown): Promise<T> {
    return this.call(path, { method: "POST", json });
  }
}

export function registryFlag(command: Command): string | undefined {
  return command.optsWithGlobals<{ registry?: string }>().registry;
}

/** A client for the given origin, else for the registry that the user chose, with that registry's key. */
export function connect(command: Command, origin = selectedRegistry(registryFlag(command))): Client {
  return new Client(origin, keyFor(origin, registryFlag(command)));
}
