import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { buildWorker } from "../scripts/build-worker.ts";
import { type Server, type ServerOptions, startServer } from "../src/server/server.ts";

export type Market = Server & AsyncDisposable & { key: string };

export interface EndedJob {
  skill_id: string;
  job_status: string;
  vetting_status: string;
  trust_level: string;
}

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

/** Uploads as the administrator, and returns the address to poll. */
export async function sendUpload({ url, key }: Market, body: unknown, query = ""): Promise<string> {
  const request = { method: "POST", headers: { "X-API-KEY": key }, body, duplex: "half" } as RequestInit;
  const response = await fetch(`${url}/v1/skills/upload${query}`, request);
  if (!response.ok) throw new Error(`An upload was answered ${response.status}: ${await response.text()}`);
  return url + ((await response.json()) as { poll_url: string }).poll_url;
}

export async function waitForJob({ key }: Market, address: string): Promise<EndedJob> {
  for (let pause = 20; ; pause = Math.min(pause * 1.5, 500)) {
    await sleep(pause);
    const job = (await (await fetch(address, { headers: { "X-API-KEY": key } })).json()) as EndedJob & {
      is_done: boolean;
    };
    if (job.is_done) return job;
  }
}

export async function publishAndWait(market: Market, body: unknown, query = ""): Promise<EndedJob> {
  return waitForJob(market, await sendUpload(market, body, query));
}
