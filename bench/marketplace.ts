// Starts a marketplace for a benchmark, and calls its API.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { buildWorker } from "../scripts/build-worker.ts";
import { type Server, type ServerOptions, startServer } from "../src/server/server.ts";

/** A running marketplace. `key` is its administrator's. */
export type Market = Server & AsyncDisposable & { key: string };

export interface Upload {
  skill_id: string;
  poll_url: string;
  dropped: string[];
}

export interface Job {
  skill_id: string;
  is_done: boolean;
  job_status: string;
  vetting_status: string;
  trust_level: string;
}

/** Milliseconds between two polls of a job. The pause grows, so that polling does not slow a long job down. */
const POLL_PAUSE = { first: 20, growth: 1.5, longest: 500 };

let built: Promise<void> | undefined;

/** Serves a data folder on loopback, with rate limits off. */
export async function startOn(dataFolder: string, options: Partial<ServerOptions> = {}): Promise<Market> {
  built ??= buildWorker();
  await built;
  const environment = { SKILLYARD_RATE_LIMITS: "off", ...options.environment };
  const server = await startServer({
    host: "127.0.0.1",
    port: 0,
    dataFolder,
    log: console.error,
    ...options,
    environment,
  });
  return { ...server, key: readFileSync(server.adminKeyFile, "utf8").trim(), [Symbol.asyncDispose]: server.stop };
}

/** Runs `work` against an empty marketplace, and removes it afterwards. */
export async function withFreshMarketplace<Result>(
  work: (market: Market, dataFolder: string) => Promise<Result>,
  options: Partial<ServerOptions> = {},
): Promise<Result> {
  const dataFolder = mkdtempSync(join(tmpdir(), "skillyard-bench-"));
  try {
    await using market = await startOn(dataFolder, options);
    return await work(market, dataFolder);
  } finally {
    rmSync(dataFolder, { recursive: true, force: true });
  }
}

/** Where requests go, and the key that they carry, if any. A `Market` calls as its administrator. */
export interface Caller {
  url: string;
  key?: string;
}

export function jsonBody(value: unknown): Blob {
  return new Blob([JSON.stringify(value)], { type: "application/json" });
}

/** A GET, or a POST if there is a body. */
export function send({ url, key }: Caller, path: string, body?: unknown): Promise<Response> {
  const headers = key ? { "X-API-KEY": key } : {};
  const method = body === undefined ? "GET" : "POST";
  return fetch(url + path, { method, headers, body, duplex: "half" } as RequestInit);
}

/** The JSON of a successful response. Any other throws. */
export async function call<Body>(caller: Caller, path: string, body?: unknown): Promise<Body> {
  const response = await send(caller, path, body);
  if (!response.ok) throw new Error(`${path} returned ${response.status}: ${await response.text()}`);
  return (await response.json()) as Body;
}

export function sendUpload(caller: Caller, body: unknown, query = ""): Promise<Upload> {
  return call(caller, `/v1/skills/upload${query}`, body);
}

export async function waitForJob(caller: Caller, upload: Upload): Promise<Job> {
  for (let pause = POLL_PAUSE.first; ; pause = Math.min(pause * POLL_PAUSE.growth, POLL_PAUSE.longest)) {
    const job = await call<Job>(caller, upload.poll_url);
    if (job.is_done) return job;
    await sleep(pause);
  }
}

/** Throws unless every upload's job completes. */
export async function waitForVerdicts(caller: Caller, uploads: Upload[]): Promise<void> {
  for (const upload of uploads) {
    const { job_status } = await waitForJob(caller, upload);
    if (job_status !== "completed") throw new Error(`${upload.poll_url} ended as ${job_status}`);
  }
}

export async function publishAndWait(caller: Caller, body: unknown, query = ""): Promise<Job> {
  return waitForJob(caller, await sendUpload(caller, body, query));
}
