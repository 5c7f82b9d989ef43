import { buildWorker } from "../../scripts/build-worker.ts";

export const setup = buildWorker;
