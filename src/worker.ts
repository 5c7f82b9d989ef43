import { createApp } from "./doors/http/app.ts";
import { doors } from "./doors/index.ts";
import { type Bindings, createRegistry, type JobMessage } from "./registry/context.ts";
import { runUpkeep } from "./registry/upkeep.ts";
import { consumeJobs } from "./registry/vetting/consume.ts";
import { loadScanner } from "./registry/vetting/scanner.ts";

const app = createApp(doors);

export default {
  fetch: (request, bindings, execution) => app.fetch(request, bindings, execution),
  queue: (batch, bindings, execution) => consumeJobs(createRegistry(bindings, execution), loadScanner, batch),
  scheduled: (event, bindings, execution) => runUpkeep(createRegistry(bindings, execution), event.cron),
} satisfies ExportedHandler<Bindings, JobMessage>;
