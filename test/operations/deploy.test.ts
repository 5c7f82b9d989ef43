import { execFile } from "node:child_process";
import { existsSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { createClient } from "../support/client.ts";
import { folderWith } from "../support/scratch.ts";
import { forward, startStandIn } from "../support/stand-in.ts";
import { bareRuntime } from "./database.ts";

const WRANGLER = join(import.meta.dirname, "stand-in-wrangler.js");

/** An operator with an empty Cloudflare account, which is a file that the stand-in for Wrangler reads and writes. */
async function newOperator() {
  const home = folderWith({ "account.json": JSON.stringify({ resources: [] }) });
  const accountFile = join(home, "account.json");
  const keys = join(home, ".skillyard-cloudflare");
  const account = () => JSON.parse(readFileSync(accountFile, "utf8"));
  let runtime;

  // Stands for the deployed URL: the real Worker, started with whatever secret the stand-in was given.
  const edge = await startStandIn(async (request) => {
    runtime ??= await bareRuntime(join(home, "cloud"), { ...account().secrets, SKILLYARD_PUBLIC_URL: edge.url });
    return forward(request, await runtime.unsafeGetDirectURL());
  });

  function deploy(flags = [], { failOn = undefined, env = {} } = {}) {
    writeFileSync(accountFile, JSON.stringify({ ...account(), failOn, calls: [] }));
    const words = ["scripts/deploy.ts", "--url", edge.url, "--wrangler", WRANGLER, ...flags];
    const options = { env: { INIT_CWD: home, STAND_IN_ACCOUNT: accountFile, ...env } };
    return new Promise((resolve) =>
      execFile(process.execPath, words, options, (error, stdout, stderr) =>
        resolve({ code: error?.code ?? 0, output: stdout + stderr }),
      ),
    );
  }

  return {
    home,
    keys,
    url: edge.url,
    account,
    deploy,
    adminKey: () => readFileSync(join(keys, "admin-key"), "utf8").trim(),
    whoIs: async (key) => (await createClient(await runtime.unsafeGetDirectURL(), key).get("/v1/me")).body,
    async close() {
      edge.close();
      await runtime?.dispose();
    },
  };
}

async function ownOperator() {
  const operator = await newOperator();
  onTestFinished(operator.close);
  return operator;
}

test("a dry run prints the steps, and only builds", async () => {
  const { keys, account, deploy } = await ownOperator();
  const { code, output } = await deploy(["--dry-run", "--url", "https://skills.example.com"]);
  expect(code).toBe(0);
  expect(output).toMatch(/d1 create skillyard\n.*d1 migrations apply DB --remote\n.*--domain skills\.example\.com\n/s);
  expect(account().calls).toEqual([expect.stringMatching(/^deploy .* --dry-run$/)]);
  expect(existsSync(keys)).toBe(false);
});

test("a wrong setting is named before anything runs", async () => {
  const { account, deploy } = await ownOperator();
  expect(await deploy([], { env: { SKILLYARD_ACCESS: "secret" } })).toEqual({
    code: 1,
    output: expect.stringContaining("SKILLYARD_ACCESS"),
  });
  expect(account().calls).toEqual([]);
});

test("a deployment that broke off is finished by repeating it", async () => {
  const { keys, url, account, deploy, adminKey, whoIs } = await ownOperator();
  expect((await deploy([], { failOn: "d1 migrations" })).code).toBe(1);
  expect(account().secrets).toBeUndefined();

  const env = { SKILLYARD_ACCESS: "private", SKILLYARD_API_KEY: "of-the-command", SKILLYARD_LLM_KEY: "of-the-model" };
  const { code, output } = await deploy(["--email", "operator@example.com"], { env });
  const { resources, secrets, variables, calls } = account();
  expect(code, output).toBe(0);
  expect(resources).toEqual([
    "d1 skillyard",
    "r2 bucket skillyard",
    "queues skillyard-vetting",
    "queues skillyard-vetting-dead",
    "queues skillyard-opinions",
  ]);
  expect(variables).toEqual(["SKILLYARD_ACCESS:private", `SKILLYARD_PUBLIC_URL:${url}`]);
  expect(secrets).toEqual({
    SKILLYARD_SECRET: readFileSync(join(keys, "secret"), "utf8").trim(),
    SKILLYARD_LLM_KEY: "of-the-model",
  });
  expect(await whoIs(adminKey())).toMatchObject({ username: "admin", role: "admin" });
  for (const file of ["secret", "admin-key"]) expect(statSync(join(keys, file)).mode & 0o777).toBe(0o600);
  for (const secret of [...Object.values(secrets), adminKey()]) expect(output + calls).not.toContain(secret);
  expect(existsSync(calls.at(-1).split("--secrets-file ")[1])).toBe(false);
});

describe("once it is deployed", () => {
  let operator;
  beforeAll(async () => {
    operator = await newOperator();
    expect(await operator.deploy()).toMatchObject({ code: 0 });
  });
  afterAll(() => operator?.close());

  test("an existing secret is never replaced", async () => {
    const { home, account, deploy } = operator;
    const { secrets } = account();
    const unlisted = await deploy([], { failOn: "secret list" });
    expect([unlisted.code, account().calls.at(-1)]).toEqual([1, "secret list --format json"]);

    const otherSecret = await deploy([], { env: { SKILLYARD_SECRET: "x".repeat(40) } });
    expect(otherSecret).toEqual({
      code: 1,
      output: expect.stringContaining("not made with this marketplace's secret"),
    });

    expect((await deploy(["--keys", "another-machine"])).code).toBe(0);
    expect(existsSync(join(home, "another-machine/admin-key"))).toBe(false);
    expect(account().secrets).toEqual(secrets);
  });

  test("whoever has the secret gets a new key for a lost one, even if the database cannot be described", async () => {
    const { keys, deploy, adminKey, whoIs } = operator;
    const lost = adminKey();
    rmSync(join(keys, "admin-key"));
    expect((await deploy([], { failOn: "d1 info" })).code).toBe(0);
    expect(adminKey()).not.toBe(lost);
    expect(await whoIs(adminKey())).toMatchObject({ username: "admin" });
  });
});
