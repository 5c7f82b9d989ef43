import { buildNode } from "../../scripts/build-node.ts";
import { buildWorker } from "../../scripts/build-worker.ts";
import { ensureBrowser } from "./browser.ts";

/** Runs once before all test files. */
export async function setup(): Promise<void> {
  await Promise.all([buildWorker(), buildNode()]);
  ensureBrowser();
}
