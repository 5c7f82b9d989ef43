import { LIMITS } from "../../limits.ts";
import { readCredentials } from "../config.ts";
import { CliError, EXIT, usageError } from "../errors.ts";
import { readBytes, readJson, send } from "../http.ts";
import { oneLine } from "../output.ts";

const MAX_ERROR_TEXT_BYTES = 2000;

/** A web source. Its token goes to its own origin only, wherever its documents point. */
export class Site {
  readonly url: URL;

  constructor(siteUrl: string) {
    const url = URL.parse(siteUrl);
    if (!url || !/^https?:$/.test(url.protocol)) throw usageError(`"${siteUrl}" is not an http or https URL.`);
    if (url.username || url.password)
      throw usageError("Leave the password out of the URL, and set SKILLYARD_SOURCE_TOKEN.");
    this.url = url;
  }

  get #token(): string | undefined {
    return process.env.SKILLYARD_SOURCE_TOKEN?.trim() || readCredentials().registries[this.url.origin]?.key;
  }

  get restriction(): string | undefined {
    return this.#token ? "its source was read with a token" : undefined;
  }

  async get(url: URL): Promise<Response> {
    if (url.protocol !== "https:" && url.protocol !== this.url.protocol) {
      throw new CliError("SOURCE_INVALID", `The source points to a ${url.protocol} URL, which is not followed.`);
    }
    const token = this.#token;
    const response = await send(url, {
      secretHeaders: token && url.origin === this.url.origin ? { Authorization: `Bearer ${token}` } : {},
    });
    if (response.ok) return response;
    const errorText = response.headers.get("content-type")?.startsWith("text/plain")
      ? await readBytes(response, MAX_ERROR_TEXT_BYTES).catch(() => "")
      : "";
    const cause = oneLine(`${url.origin}${url.pathname} responded with ${response.status}. ${errorText}`);
    if (response.status === 401 || response.status === 403) {
      throw new CliError(
        "SOURCE_PROTECTED",
        `${cause} If it needs credentials, put its token in SKILLYARD_SOURCE_TOKEN.`,
        EXIT.authentication,
      );
    }
    throw new CliError("SOURCE_UNAVAILABLE", cause, response.status === 404 ? EXIT.notFound : EXIT.unreachable);
  }

  /** Undefined if nothing is there, or only a web page, which many sites return for any URL. */
  async find(url: URL): Promise<unknown> {
    try {
      return await readJson(await this.get(url));
    } catch (error) {
      if (error instanceof CliError && (error.exitCode === EXIT.notFound || error.code === "UNEXPECTED_ANSWER"))
        return undefined;
      throw error;
    }
  }

  async download(url: URL, limit = LIMITS.archiveBytes): Promise<Buffer> {
    try {
      return await readBytes(await this.get(url), limit);
    } catch (error) {
      // An entry may point to any host, and one that is down says nothing about the others.
      if (!(error instanceof CliError) || error.code !== "UNREACHABLE") throw error;
      throw new CliError("SOURCE_UNAVAILABLE", error.message, EXIT.unreachable);
    }
  }
}
