import { type ChildProcess, spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { packTar } from "modern-tar";
import { stringify } from "yaml";
import { installTool } from "../../scripts/third-party.ts";
import type { Skill } from "../../src/skill/types.ts";

const START = { pollEveryMs: 100, giveUpAfterMs: 60_000 };
const ALREADY_PUBLISHED = 409;

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

export const tarballPath = (name: string): string => `/${name}/-/${name}-1.0.0.tgz`;

async function publish(url: string, name: string, { manifest, files }: Skill): Promise<void> {
  const described = { name, version: "1.0.0", description: manifest.description, keywords: manifest.tags };
  const contents = new Map(files.map((file) => [file.path, file.read()]));
  contents.set("package.json", Buffer.from(JSON.stringify(described)));
  const entries = [...contents].map(([path, body]) => ({
    header: { name: `package/${path}`, size: body.length },
    body,
  }));
  const tarball = gzipSync(await packTar(entries));
  const dist = { tarball: url + tarballPath(name), shasum: createHash("sha1").update(tarball).digest("hex") };
  const body = JSON.stringify({
    _id: name,
    name,
    description: manifest.description,
    "dist-tags": { latest: "1.0.0" },
    versions: { "1.0.0": { ...described, dist } },
    _attachments: { [`${name}-1.0.0.tgz`]: { data: tarball.toString("base64"), length: tarball.length } },
  });
  const response = await fetch(`${url}/${name}`, {
    method: "PUT",
    headers: { "Content-Type": "application/json" },
    body,
  });
  if (!response.ok && response.status !== ALREADY_PUBLISHED) {
    throw new Error(`Verdaccio refused ${name}: ${await response.text()}`);
  }
}

async function waitUntilServing(url: string, child: ChildProcess): Promise<void> {
  const deadline = Date.now() + START.giveUpAfterMs;
  while (Date.now() < deadline && child.exitCode === null) {
    const response = await fetch(`${url}/-/ping`).catch(() => null);
    if (response?.ok) return;
    await sleep(START.pollEveryMs);
  }
  throw new Error("Verdaccio did not start");
}

/** The peer, on loopback with no uplink, holding the same skills as npm packages. */
export async function startVerdaccio(
  folder: string,
  skills: [string, Skill][],
): Promise<{ url: string } & AsyncDisposable> {
  const program = await installTool("verdaccio");
  mkdirSync(folder, { recursive: true });
  const config = {
    storage: join(folder, "storage"),
    uplinks: {},
    packages: { "**": { access: "$all", publish: "$all" } },
    web: { enable: false },
    max_body_size: "50mb",
    userRateLimit: { windowMs: 1000, max: 1_000_000 },
    log: { type: "stdout", format: "json", level: "error" },
  };
  writeFileSync(join(folder, "config.yaml"), stringify(config));
  const hostAndPort = `127.0.0.1:${await freePort()}`;
  const child = spawn(process.execPath, [program, "--config", join(folder, "config.yaml"), "--listen", hostAndPort], {
    env: { HOME: folder, NODE_ENV: "production" },
    stdio: "ignore",
  });
  const closed = once(child, "close");
  process.once("exit", () => child.kill());
  const url = `http://${hostAndPort}`;
  await waitUntilServing(url, child);
  const filled = join(folder, "filled");
  if (!existsSync(filled)) for (const [name, skill] of skills) await publish(url, name, skill);
  writeFileSync(filled, "");
  return {
    url,
    async [Symbol.asyncDispose]() {
      child.kill();
      await closed;
    },
  };
}
