// Drives one build of Skillyard from the outside, as its users do: through the command and HTTP.
import assert from "node:assert/strict";
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";

const POLL_INTERVAL_MS = 200;
const PATIENCE_MS = 120_000;

/** Parsed JSON. Its shape is what is being checked, so the compiler is told nothing about it. */
export type Json = ReturnType<typeof JSON.parse>;

export interface Reply {
  status: number;
  headers: Headers;
  bytes: Buffer;
  /** Undefined unless the response is JSON. */
  json: Json;
}

export interface Marketplace extends AsyncDisposable {
  url: string;
  adminKey: string;
}

export function packageJson(root: string): Json {
  return JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
}

const commandPath = (root: string): string => join(root, packageJson(root).bin.skillyard);

/** Runs the build's command with `--json`, away from the caller's own settings and keys. A failure throws. */
export async function skillyard(root: string, words: string[], cwd: string, variables: object = {}): Promise<Json> {
  const env = { PATH: process.env.PATH, HOME: cwd, SKILLYARD_CONFIG_DIR: join(cwd, "..", "config"), ...variables };
  try {
    const { stdout } = await promisify(execFile)(process.execPath, [commandPath(root), ...words, "--json"], {
      cwd,
      env,
    });
    return JSON.parse(stdout);
  } catch (error) {
    const { stdout, stderr, message } = error as Error & { stdout?: string; stderr?: string };
    throw new Error(`skillyard ${words.join(" ")} failed: ${stdout || stderr || message}`);
  }
}

export function signedIn({ url }: Marketplace, key: string): object {
  return { SKILLYARD_REGISTRY: url, SKILLYARD_API_KEY: key };
}

export async function serve(root: string, dataFolder: string, port: string, settings = {}): Promise<Marketplace> {
  const server = spawn(process.execPath, [commandPath(root), "serve", "--port", port, "--data", dataFolder], {
    env: { PATH: process.env.PATH, SKILLYARD_CACHE: "off", ...settings },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const closed = once(server, "close");
  const stop = async (): Promise<void> => {
    server.kill("SIGTERM");
    await closed;
  };
  for await (const line of createInterface({ input: server.stdout, signal: AbortSignal.timeout(PATIENCE_MS) })) {
    const url = /http:\/\/127\.0\.0\.1:\d+/.exec(line)?.[0];
    if (!url) continue;
    // Keeps the pipe from filling up with the log.
    server.stdout.on("data", () => {}).on("pause", () => server.stdout.resume());
    return { url, adminKey: readFileSync(join(dataFolder, "admin-key"), "utf8").trim(), [Symbol.asyncDispose]: stop };
  }
  await stop();
  throw new Error(`The server did not start on ${dataFolder}`);
}

/** `request` is a method and a path, such as `GET /healthz`. */
export async function send({ url }: Marketplace, request: string, key?: string, body?: object): Promise<Reply> {
  const [method, path] = request.split(" ");
  const headers = new Headers({ Accept: "application/json, text/event-stream" });
  if (key) headers.set("Authorization", `Bearer ${key}`);
  if (body) headers.set("Content-Type", "application/json");
  const response = await fetch(url + path, { method, headers, body: body && JSON.stringify(body) });
  const bytes = Buffer.from(await response.arrayBuffer());
  const isJson = response.headers.get("content-type")?.includes("json");
  const json = isJson ? JSON.parse(bytes.toString()) : undefined;
  return { status: response.status, headers: response.headers, bytes, json };
}

/** The JSON of a request that must succeed. */
export async function succeed(market: Marketplace, request: string, key?: string, body?: object): Promise<Json> {
  const { status, bytes, json } = await send(market, request, key, body);
  assert.ok(status >= 200 && status <= 299, `${request} gave ${status}: ${bytes}`);
  return json;
}

export async function waitFor<T>(what: string, attempt: () => Promise<T | undefined | false>): Promise<T> {
  const deadline = Date.now() + PATIENCE_MS;
  while (Date.now() < deadline) {
    const result = await attempt();
    if (result) return result;
    await sleep(POLL_INTERVAL_MS);
  }
  throw new Error(`Gave up waiting for ${what}`);
}

export function rpcCall(method: string, params: object = {}): object {
  return { jsonrpc: "2.0", id: 1, method, params };
}
