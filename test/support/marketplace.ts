import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statfsSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { startServer } from "../../src/server/server.ts";
import { createClient } from "./client.ts";

const RAM_DISK = "/dev/shm";
const RAM_DISK_BYTES_NEEDED = 4 * 1024 ** 3;

/** D1 and R2 flush every write, which costs nothing on a RAM disk. A container's is often too small. */
function temporaryRoot() {
  if (!existsSync(RAM_DISK)) return tmpdir();
  const { bavail, bsize } = statfsSync(RAM_DISK);
  return bavail * bsize >= RAM_DISK_BYTES_NEEDED ? RAM_DISK : tmpdir();
}

/**
 * Starts the real thing: the built Worker under workerd, with D1, R2 and Queues, behind the gateway.
 * `settings` are named without `SKILLYARD_`. Rate limits are off unless they turn them on.
 */
export async function startMarketplace({ settings = {}, dataFolder = undefined, ...options } = {}) {
  const folder = dataFolder ?? mkdtempSync(join(temporaryRoot(), "skillyard-test-"));
  const named = Object.entries({ RATE_LIMITS: "off", ...settings }).map(([name, value]) => [
    `SKILLYARD_${name}`,
    String(value),
  ]);
  const logs = [];
  const log = (line) => {
    logs.push(line);
    if (process.env.SHOW_WORKER_LOGS) console.log(line);
  };
  const environment = Object.fromEntries(named);
  const server = await startServer({ host: "127.0.0.1", port: 0, dataFolder: folder, environment, log, ...options });
  const admin = createClient(server.url, readFileSync(server.adminKeyFile, "utf8").trim(), "admin");

  const market = {
    ...server,
    logs,
    admin,
    anonymous: createClient(server.url),
    withKey: (key) => createClient(server.url, key),

    /** The mails written to an email address, oldest first. */
    mailsTo: (email) =>
      readdirSync(join(folder, "outbox"))
        .sort()
        .map((name) => readFileSync(join(folder, "outbox", name), "utf8"))
        .filter((mail) => mail.includes(`\nTo: ${email}\n`)),

    newestLink: (email) => new URL(/^http\S+token=\S+$/m.exec(market.mailsTo(email).at(-1))[0]),

    /** A confirmed account at `username@example.com`, as a client with its first key. */
    async account(username) {
      const email = `${username}@example.com`;
      expect((await admin.post("/v1/owners/register", { username, email })).status).toBe(201);
      const token = market.newestLink(email).searchParams.get("token");
      const { body } = await market.anonymous.post("/v1/owners/verify", { token });
      return createClient(server.url, body.api_key, username);
    },

    /** Reads or changes D1 behind the Worker's back. Its caches do not notice. */
    async sql(text, ...values) {
      const database = await server.runtime.getD1Database("DB");
      return (
        await database
          .prepare(text)
          .bind(...values)
          .all()
      ).results;
    },

    bucket: () => server.runtime.getR2Bucket("BUCKET"),

    async stop() {
      await server.stop();
      if (!dataFolder) rmSync(folder, { recursive: true, force: true });
    },
  };
  return market;
}

/** One marketplace for the enclosing file or group. Starting one takes a second or two, so share it. */
export function useMarketplace(options = {}) {
  const market = {} as Awaited<ReturnType<typeof startMarketplace>>;
  beforeAll(async () => {
    Object.assign(market, await startMarketplace(options));
  });
  afterAll(() => market.stop?.());
  return market;
}

/** A marketplace for the running test alone, for a test that needs an untouched one or would spoil a shared one. */
export async function ownMarketplace(options = {}) {
  const market = await startMarketplace(options);
  onTestFinished(market.stop);
  return market;
}
