import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { createClient, eventually } from "../support/client.ts";
import { startMarketplace } from "../support/marketplace.ts";
import { folderWith } from "../support/scratch.ts";
import { plainSkill } from "../support/skills.ts";
import { wrapperFrom } from "../support/workers/bundle.ts";

const run = promisify(execFile);

/** `npm start`, typed in the folder `home`. */
function start(home, flags, variables = {}) {
  const command = ["start", "--silent", "--prefix", resolve("."), "--", ...flags];
  const child = spawn("npm", command, { cwd: home, detached: true, env: { ...process.env, ...variables } });
  const closed = once(child, "close");
  const server = {
    output: "",
    exitCode: async () => (await closed)[0],
    url: () => eventually(() => /serving (http\S+)/.exec(server.output)[1]),
    async stop() {
      if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid, "SIGINT");
      await closed;
    },
  };
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (chunk) => {
      server.output += chunk;
    });
  }
  onTestFinished(server.stop);
  return server;
}

test("a first start sets everything up, and the README's walk-through prints what it says", async () => {
  const home = folderWith();
  const data = join(home, ".skillyard");
  const server = start(home, ["--port", "0"]);
  const url = await server.url();
  const key = readFileSync(join(data, "admin-key"), "utf8").trim();
  for (const file of ["admin-key", "secret"]) expect(statSync(join(data, file)).mode & 0o777).toBe(0o600);
  expect(server.output).toContain("Try next");
  expect(server.output).not.toContain(key);
  const { skills } = (await createClient(url).get("/v1/skills")).body;
  expect(skills.map(({ name }) => name).sort()).toEqual(readdirSync("examples").sort());

  const script = /```sh\n(URL=[\s\S]+?)```/
    .exec(readFileSync("README.md", "utf8"))[1]
    .replace("http://127.0.0.1:8787", url);
  const { stdout } = await run("bash", ["-euo", "pipefail", "-c", script], {
    cwd: home,
    env: { ...process.env, TMPDIR: home },
  });
  expect(stdout.trim().split("\n")).toEqual([...script.matchAll(/^#> (.*)$/gm)].map(([, line]) => line));

  const [sameData, samePort] = [
    start(home, ["--port", "0"]),
    start(home, ["--port", new URL(url).port, "--data", "other"]),
  ];
  expect([await sameData.exitCode(), await samePort.exitCode()]).toEqual([1, 1]);
  expect(sameData.output).toContain("pass another --data");
  expect(samePort.output).toContain("pass another --port");
  await server.stop();
});

test("a restart keeps the data and the key, and finishes the jobs that its queue lost", async () => {
  const home = folderWith();
  const data = join(home, ".skillyard");
  const wrapper = wrapperFrom("test/support/workers/faulty.js");
  const before = await startMarketplace({ dataFolder: data, wrapper });
  await before.admin.publish("kept");
  await before.anonymous.post("/faults/plan", { hold: true });
  const upload = (await before.admin.upload(plainSkill("interrupted"))).body;
  await before.stop();

  const server = start(home, ["--port", "0"]);
  const admin = createClient(await server.url(), before.admin.key);
  expect((await admin.verdictOf(upload)).vetting_status).toBe("approved");
  expect((await admin.get("/v1/skills/kept")).status).toBe(200);
  expect(server.output).not.toContain("Try next");
  await server.stop();
});

test("a wrong setting stops the start and is named", async () => {
  const home = folderWith();
  const server = start(home, ["--port", "0", "--data", "other"], { SKILLYARD_REVIEW: "sometimes" });
  expect(await server.exitCode()).toBe(1);
  expect(server.output).toContain("SKILLYARD_REVIEW");
});
