import { buildNode } from "./build-node.ts";
import { buildWorker } from "./build-worker.ts";

await Promise.all([buildWorker(), buildNode()]);
