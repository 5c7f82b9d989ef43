import type { Scanner } from "../../vetting/index.ts";
import type { JobMessage, Registry } from "../context.ts";
import { logError } from "../log.ts";
import { failJob } from "./jobs.ts";
import { runJob } from "./run.ts";

/** The end of the dead-letter queue's name in wrangler.toml. */
const DEAD_LETTERS = "-dead";

export async function consumeJobs(
  registry: Registry,
  loadScanner: () => Promise<Scanner>,
  batch: MessageBatch<JobMessage>,
): Promise<void> {
  for (const message of batch.messages) {
    const { jobId } = message.body;
    try {
      if (batch.queue.endsWith(DEAD_LETTERS)) await failJob(registry, jobId);
      else await runJob(registry, loadScanner, jobId);
      message.ack();
    } catch (error) {
      logError(registry.requestId, "job_attempt_failed", error, { job_id: jobId, attempt: message.attempts });
      message.retry({ delaySeconds: 2 ** (message.attempts - 1) });
    }
  }
}
