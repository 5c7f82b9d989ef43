import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { ServerOptions } from "../src/server/server.ts";
import { type Market, startOn } from "./marketplace.ts";

/** Runs `work` against an empty marketplace, and removes it afterwards. */
export async function withFreshMarketplace<Result>(
  work: (market: Market) => Promise<Result>,
  options: Partial<ServerOptions> = {},
): Promise<Result> {
  const dataFolder = mkdtempSync(join(tmpdir(), "skillyard-bench-"));
  try {
    await using market = await startOn(dataFolder, options);
    return await work(market);
  } finally {
    rmSync(dataFolder, { recursive: true, force: true });
  }
}
