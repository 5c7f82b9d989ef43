import { isIPv6 } from "node:net";
import { join, resolve } from "node:path";
import type { Miniflare } from "miniflare";
import { setupToken } from "../registry/accounts/setup.ts";
import { newSecret } from "../registry/ids.ts";
import { AFTER_RESTART } from "../registry/vetting/jobs.ts";
import { assertNoMisspeltSetting, isSetting, readSettings, settingWarnings } from "../settings.ts";
import { claimDataFolder, newMarketplaceSecret, readOrCreateSecret } from "./data-folder.ts";
import { publishExamples } from "./examples.ts";
import { openGateway } from "./gateway.ts";
import { migrate } from "./migrate.ts";
import { writeToOutbox } from "./outbox.ts";
import { projectRoot, readWranglerConfig } from "./project.ts";
import { createRuntime, type RuntimeOptions } from "./runtime.ts";

const UPKEEP_INTERVAL_MS = 60_000;

export interface ServerOptions extends Pick<RuntimeOptions, "wrapper" | "inspectorPort"> {
  host: string;
  /** 0 takes any free port. */
  port: number;
  dataFolder: string;
  /** Its `SKILLYARD_*` entries are the settings. */
  environment: Record<string, string | undefined>;
  /** Publishes the example skills if this is the first start. */
  examples?: boolean;
  log(line: string): void;
}

export interface Server {
  /** Where it listens. */
  url: string;
  dataFolder: string;
  adminKeyFile: string;
  firstStart: boolean;
  runtime: Miniflare;
  /** Runs the scheduled job now, as is also done each minute. */
  runUpkeep(): Promise<void>;
  stop(): Promise<void>;
}

function listeningUrl(host: string, port: number): string {
  if (host === "0.0.0.0" || host === "::") return `http://127.0.0.1:${port}`;
  return `http://${isIPv6(host) ? `[${host}]` : host}:${port}`;
}

function variablesFor({ environment }: ServerOptions, dataFolder: string, url: string): Record<string, string> {
  const given = Object.entries(environment).filter(([name, value]) => isSetting(name) && value?.trim());
  return {
    SKILLYARD_PUBLIC_URL: url,
    ...(Object.fromEntries(given) as Record<string, string>),
    SKILLYARD_SECRET:
      environment.SKILLYARD_SECRET || readOrCreateSecret(join(dataFolder, "secret"), newMarketplaceSecret),
  };
}

/** Makes sure that `admin` exists and holds the key. True if the account is new. */
async function setUpAdministrator(worker: URL, secret: string, key: string): Promise<boolean> {
  const body = JSON.stringify({ token: await setupToken(secret, key) });
  const response = await fetch(new URL("/v1/setup", worker), { method: "POST", body });
  const result = (await response.json()) as { created: boolean; detail?: string };
  if (!response.ok) throw new Error(`The administrator could not be created: ${result.detail}`);
  return result.created;
}

/** Runs the whole marketplace on this machine. It serves requests only once it is migrated and set up. */
export async function startServer(options: ServerOptions): Promise<Server> {
  assertNoMisspeltSetting(options.environment);
  for (const warning of settingWarnings(options.environment)) options.log(`warning: ${warning}`);
  await using cleanup = new AsyncDisposableStack();
  const dataFolder = resolve(options.dataFolder);
  cleanup.defer(claimDataFolder(dataFolder));
  const gateway = await openGateway(options.host, options.port);
  cleanup.defer(gateway.close);
  const url = listeningUrl(options.host, gateway.port);
  const variables = variablesFor(options, dataFolder, url);
  const settings = readSettings(variables);

  const runUpkeep = async (cron = "* * * * *"): Promise<void> => {
    await (await runtime.getWorker()).scheduled({ cron });
  };
  const runtime: Miniflare = createRuntime({
    ...options,
    dataFolder,
    variables,
    onLog: options.log,
    onMail: (mail) => options.log(`Mail for ${mail.to} is in ${writeToOutbox(dataFolder, mail)}`),
    async onRestart() {
      options.log("The runtime stopped unexpectedly and was started again.");
      gateway.forwardTo(await runtime.unsafeGetDirectURL());
      await runUpkeep(AFTER_RESTART);
    },
  });
  cleanup.defer(() => runtime.dispose());
  for (const { binding, migrations_dir } of readWranglerConfig().d1_databases) {
    await migrate((await runtime.getD1Database(binding)) as unknown as D1Database, join(projectRoot(), migrations_dir));
  }

  const worker = await runtime.unsafeGetDirectURL();
  const adminKeyFile = join(dataFolder, "admin-key");
  const adminKey = readOrCreateSecret(adminKeyFile, () => newSecret("sk"));
  const firstStart = await setUpAdministrator(worker, settings.SECRET, adminKey);
  if (firstStart && options.examples) await publishExamples(worker.origin, adminKey);

  if (!firstStart) await runUpkeep(AFTER_RESTART);
  const timer = setInterval(
    () => runUpkeep().catch((error) => options.log(`The scheduled job failed: ${error}`)),
    UPKEEP_INTERVAL_MS,
  );
  cleanup.defer(() => clearInterval(timer));

  gateway.forwardTo(worker);
  const running = cleanup.move();
  return { url, dataFolder, adminKeyFile, firstStart, runtime, runUpkeep, stop: () => running.disposeAsync() };
}
