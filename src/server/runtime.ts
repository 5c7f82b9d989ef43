import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { convertV4MiniflareOptions, Miniflare, Response } from "miniflare";
import type { Mail } from "../registry/mail.ts";
import { killWorkerdOnExit } from "./orphan-guard.ts";
import { projectRoot, readWranglerConfig } from "./project.ts";

export interface RuntimeOptions {
  dataFolder: string;
  variables: Record<string, string>;
  onMail(mail: Mail & { from: string }): void;
  onLog(line: string): void;
  /** Called once workerd has died and been started again, with an empty queue and on other ports. */
  onRestart?(): Promise<void>;
  /** Source of a module to run in the Worker's place; it can import the real one as `./index.js`. For tests. */
  wrapper?: string;
  /** Opens workerd's inspector on loopback, for profiling. */
  inspectorPort?: number;
}

/** Has the `send` of Cloudflare's mail binding, so the Worker cannot tell the difference. */
const MAIL_WORKER = `import { WorkerEntrypoint } from "cloudflare:workers";
export default class extends WorkerEntrypoint {
  async send(mail) {
    const response = await this.env.OUTBOX.fetch("http://outbox/", { method: "POST", body: JSON.stringify(mail) });
    if (!response.ok) throw new Error("The outbox folder cannot be written");
    return { messageId: crypto.randomUUID() };
  }
}`;

function workerModules(main: string, wrapper: string | undefined) {
  const folder = dirname(main);
  const wasm = readdirSync(folder).filter((name) => name.endsWith(".wasm"));
  return [
    ...(wrapper ? [{ type: "ESModule" as const, path: join(folder, "wrapper.js"), contents: wrapper }] : []),
    { type: "ESModule" as const, path: main },
    ...wasm.map((name) => ({ type: "CompiledWasm" as const, path: join(folder, name) })),
  ];
}

/** The built Worker under workerd, with the bindings of wrangler.toml. It listens on loopback only. */
export function createRuntime(options: RuntimeOptions): Miniflare {
  killWorkerdOnExit();
  const config = readWranglerConfig();
  const main = join(projectRoot(), config.main);
  const compatibilityDate = config.compatibility_date;
  const consumers = config.queues.consumers.map((consumer) => [
    consumer.queue,
    {
      maxBatchSize: consumer.max_batch_size,
      maxBatchTimeout: consumer.max_batch_timeout,
      maxRetries: consumer.max_retries,
      deadLetterQueue: consumer.dead_letter_queue,
    },
  ]);
  const marketplace = {
    name: config.name,
    compatibilityDate,
    compatibilityFlags: config.compatibility_flags,
    modulesRoot: dirname(main),
    modules: workerModules(main, options.wrapper),
    bindings: options.variables,
    d1Databases: Object.fromEntries(config.d1_databases.map((d1) => [d1.binding, d1.database_name])),
    r2Buckets: Object.fromEntries(config.r2_buckets.map((r2) => [r2.binding, r2.bucket_name])),
    queueProducers: Object.fromEntries(config.queues.producers.map(({ binding, queue }) => [binding, queue])),
    queueConsumers: Object.fromEntries(consumers),
    ratelimits: Object.fromEntries(config.ratelimits.map(({ name, ...limiter }) => [name, limiter])),
    serviceBindings: Object.fromEntries(config.send_email.map(({ name }) => [name, "mail"])),
    // A socket straight to the Worker has none of miniflare's own routes.
    unsafeDirectSockets: [{ host: "127.0.0.1", port: 0 }],
  };
  const mail = {
    name: "mail",
    compatibilityDate,
    modules: true,
    script: MAIL_WORKER,
    serviceBindings: {
      async OUTBOX(request: { json(): Promise<unknown> }): Promise<Response> {
        options.onMail((await request.json()) as Mail & { from: string });
        return new Response(null, { status: 204 });
      },
    },
  };
  return new Miniflare(
    convertV4MiniflareOptions({
      host: "127.0.0.1",
      port: 0,
      cf: false,
      telemetry: { enabled: false },
      logRequests: false,
      inspectorPort: options.inspectorPort,
      resourcePersistencePath: join(options.dataFolder, "state"),
      handleStructuredLogs: ({ message }: { message: string }) => options.onLog(message),
      unsafeHandleRuntimeRestart: options.onRestart,
      workers: [marketplace, mail],
    }),
  );
}
