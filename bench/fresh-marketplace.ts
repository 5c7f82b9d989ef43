import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildWorker } from "../scripts/build-worker.ts";
import { type Server, type ServerOptions, startServer } from "../src/server/server.ts";

/** Runs `work` against an empty marketplace on loopback, with rate limits off, and removes it afterwards. */
export async function withFreshMarketplace<Result>(
  work: (market: Server & { key: string }) => Promise<Result>,
  options: Partial<ServerOptions> = {},
): Promise<Result> {
  await buildWorker();
  const dataFolder = mkdtempSync(join(tmpdir(), "skillyard-bench-"));
  const environment = { SKILLYARD_RATE_LIMITS: "off", ...options.environment };
  const server = await startServer({
    host: "127.0.0.1",
    port: 0,
    dataFolder,
    log: console.error,
    ...options,
    environment,
  });
  try {
    return await work({ ...server, key: readFileSync(server.adminKeyFile, "utf8").trim() });
  } finally {
    await server.stop();
    rmSync(dataFolder, { recursive: true, force: true });
  }
}
