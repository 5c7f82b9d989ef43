import { buildNode } from "../../scripts/build-node.ts";
import { buildWorker } from "../../scripts/build-worker.ts";

export async function setup() {
  await Promise.all([buildWorker(), buildNode()]);
}
