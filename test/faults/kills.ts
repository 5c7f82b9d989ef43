import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { expect } from "vitest";
import { Random } from "../fuzz/engine/random.ts";
import { eventually, untilQueueIsEmpty } from "../support/client.ts";
import { plainSkill, uskSkill } from "../support/skills.ts";
import { unzip } from "../support/unzip.ts";
import { serve } from "./launcher.ts";

const UPLOADERS = 4;

/** The same files for the same name and version, so that whatever is found can be checked against them. */
function filesOf(name, version) {
  const random = new Random(0, `${name} ${version}`);
  const { skill_md, files } = (name.startsWith("tool") ? uskSkill : plainSkill)(name, { version });
  const notes = Array.from({ length: random.below(6) }, (_, at) => [
    `notes/${at}.md`,
    Array.from({ length: random.below(2000) }, () => `word${random.below(1e6)}`).join(" "),
  ]);
  return { skill_md, files: { ...files, ...Object.fromEntries(notes) } };
}

/** Uploads until the server is gone. Uploaders share the names, so they also race to create a skill. */
async function uploadUntilKilled(admin, random, round, ledger) {
  for (;;) {
    const name = `${random.pick(["tool", "guide"])}-${round + random.below(3)}`;
    const sent = { name, version: `${round}.${ledger.sent++}.0` };
    // Only a broken connection is a TypeError; a response that breaks the contract must fail the run.
    const response = await admin.upload(filesOf(sent.name, sent.version)).catch((error) => {
      if (!(error instanceof TypeError)) throw error;
    });
    if (!response || response.status === 503) return void ledger.cutOff.push(sent);
    expect(response.status, response.text()).toBe(200);
    ledger.acknowledged.push({ ...sent, ...response.body });
  }
}

async function expectIntact(client, name, version) {
  const path = `/v1/agent/skills/admin%2F${name}/download?version=${version}`;
  const original = await client.get(`${path}&format=original`);
  expect(original.status, `${name} ${version}: ${original.text().slice(0, 300)}`).toBe(200);
  const { skill_md, files } = filesOf(name, version);
  const stored = Object.entries(await unzip(original.bytes)).map(([file, { bytes }]) => [file, bytes.toString()]);
  expect(Object.fromEntries(stored)).toEqual({ "SKILL.md": skill_md, ...files });
  if (!name.startsWith("tool")) return;
  const { headers, bytes } = await client.get(`${path}&platform=Cursor`);
  expect(headers.get("x-fallback-platform")).toBeNull();
  expect(headers.get("x-package-digest")).toBe(`sha256:${createHash("sha256").update(bytes).digest("hex")}`);
}

/** What an anonymous caller is shown straight after a restart, while the interrupted jobs are still running. */
async function expectNewestWhole(anonymous) {
  const { skills } = (await anonymous.get("/v1/skills?sort=updated&limit=6")).body;
  for (const { name } of skills) {
    const { versions } = (await anonymous.get(`/v1/skills/admin%2F${name}/versions`)).body;
    await expectIntact(anonymous, name, versions[0].version_number);
  }
}

async function expectNothingLost({ url, admin, anonymous }, ledger) {
  await untilQueueIsEmpty(admin, 600);
  expect((await admin.get("/v1/admin/status")).body.failed_jobs).toEqual([]);
  for (const upload of ledger.acknowledged) {
    expect(await admin.verdictOf(upload)).toMatchObject({ job_status: "completed", vetting_status: "approved" });
    await expectIntact(anonymous, upload.name, upload.version);
  }
  // An upload that got no response is there whole or not at all, and can be sent again either way.
  let stored = 0;
  for (const { name, version } of ledger.cutOff) {
    const { created } = await admin.publish(filesOf(name, version));
    if (!created) stored++;
    await expectIntact(anonymous, name, version);
  }
  const env = { SKILLYARD_REGISTRY: url, SKILLYARD_API_KEY: admin.key };
  const { stdout } = await promisify(execFile)(process.execPath, ["bin/skillyard.js", "doctor", "--json"], { env });
  const versions = JSON.parse(stdout).checks.find(({ check }) => check === "versions");
  expect(versions.checked).toBe(ledger.sent);
  return stored;
}

/** Kills the server and all its children `kills` times during uploads, and throws unless nothing was lost. */
export async function killRepeatedly({ folder, kills, seed, log = () => {} }) {
  const ledger = { sent: 0, acknowledged: [], cutOff: [] };
  let server;
  try {
    for (let round = 1; round <= kills; round++) {
      const random = new Random(seed, round);
      // Every fifth round also kills a start, the very first among them: while it migrates, sets up or re-queues.
      if (round % 5 === 1) {
        server = serve(folder);
        await sleep(500 + random.below(2500));
        await server.kill();
      }
      server = serve(folder);
      const { admin, anonymous } = await server.clients();
      await expectNewestWhole(anonymous);
      const delay = 100 + random.below(1200);
      const uploaders = Array.from({ length: UPLOADERS }, (_, at) =>
        uploadUntilKilled(admin, new Random(seed, `${round} ${at}`), round, ledger),
      );
      const before = ledger.acknowledged.length;
      const killing = eventually(() => expect(ledger.acknowledged.length).toBeGreaterThan(before))
        .then(() => sleep(delay))
        .then(server.kill);
      await Promise.all([...uploaders, killing]);
      expect(server.output()).not.toContain('"level":"error"');
      log(`Kill ${round} of ${kills}: ${ledger.acknowledged.length} uploads acknowledged so far`);
    }
    server = serve(folder);
    const storedWithoutResponse = await expectNothingLost(await server.clients(), ledger);
    return { acknowledged: ledger.acknowledged.length, cutOff: ledger.cutOff.length, storedWithoutResponse };
  } finally {
    await server?.kill();
  }
}
