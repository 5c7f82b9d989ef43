import { createApp } from "./doors/http/app.ts";
import { doors } from "./doors/index.ts";
import { type Bindings, createRegistry, type JobMessage, type OpinionMessage } from "./registry/context.ts";
import { consumeOpinions } from "./registry/opinion/run.ts";
import { runUpkeep } from "./registry/upkeep.ts";
import { consumeJobs } from "./registry/vetting/consume.ts";
import { loadScanner } from "./registry/vetting/scanner.ts";

const app = createApp(doors);

/** The end of the name of the queue of second opinions in wrangler.toml. */
const OPINIONS = "-opinions";

export default {
  fetch: (request, bindings, execution) => app.fetch(request, bindings, execution),
  queue(batch, bindings, execution) {
    const registry = createRegistry(bindings, execution);
    if (batch.queue.endsWith(OPINIONS)) return consumeOpinions(registry, batch as MessageBatch<OpinionMessage>);
    return consumeJobs(registry, loadScanner, batch as MessageBatch<JobMessage>);
  },
  scheduled: (event, bindings, execution) => runUpkeep(createRegistry(bindings, execution), event.cron),
} satisfies ExportedHandler<Bindings, JobMessage | OpinionMessage>;
