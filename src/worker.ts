import python from "tree-sitter-python/tree-sitter-python.wasm";
import runtime from "web-tree-sitter/web-tree-sitter.wasm";
import { createApp } from "./doors/http/app.ts";
import { doors } from "./doors/index.ts";
import { type Bindings, createRegistry, type JobMessage } from "./registry/context.ts";
import { runUpkeep } from "./registry/upkeep.ts";
import { consumeJobs } from "./registry/vetting/consume.ts";
import type { Scanner } from "./vetting/index.ts";

const app = createApp(doors);

let scanner: Promise<Scanner> | undefined;

/** Made on first use: its parsers take start-up time and 32 MB that an isolate serving only reads should not pay. */
function loadScanner(): Promise<Scanner> {
  scanner ??= import("./vetting/index.ts").then(({ createScanner }) => createScanner({ runtime, python }));
  return scanner;
}

export default {
  fetch: (request, bindings, execution) => app.fetch(request, bindings, execution),
  queue: (batch, bindings, execution) => consumeJobs(createRegistry(bindings, execution), loadScanner, batch),
  scheduled: (event, bindings, execution) => runUpkeep(createRegistry(bindings, execution), event.cron),
} satisfies ExportedHandler<Bindings, JobMessage>;
