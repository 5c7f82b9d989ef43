import {
  appendFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { inspectInstall } from "../../src/cli/project/inspect.ts";
import { receiptFile, receiptFor } from "../../src/cli/project/receipt.ts";
import { swapFolders } from "../../src/cli/project/swap.ts";
import { TOOLS } from "../../src/cli/project/tools.ts";
import { memoryFile } from "../../src/skill/files.ts";
import { useMarketplace } from "../support/marketplace.ts";
import { folderWith, writeTree } from "../support/scratch.ts";
import { cautionSkill, flaggedSkill, plainSkill, uskSkill } from "../support/skills.ts";
import { middleman } from "../support/stand-in.ts";
import { readFolder } from "../support/unzip.ts";
import { gitIn, newUser } from "./command.ts";

const market = useMarketplace({ settings: { CACHE: "off" } });
const guest = (env = {}) => newUser({ registry: market.url, env });
const read = (...parts) => readFileSync(join(...parts), "utf8");
const lockOf = (user) => JSON.parse(read(user.project, "skillyard-lock.json"));
const copyRecords = (from, to) => {
  for (const name of ["skillyard.json", "skillyard-lock.json"])
    cpSync(join(from.project, name), join(to.project, name));
};
const release = (name, version) =>
  market.admin.publish(plainSkill(name, { version }, { "notes.txt": `release\n${version}\n` }));
const failure = ({ code, json }) => [code, json.error?.error_code];

beforeAll(() => release("steady", "1.0.0"));

describe("the lockfile", () => {
  test("restores a fresh checkout exactly, after a newer release and a rename", async () => {
    const { skill_id } = await release("locked", "1.0.0");
    const [author, colleague] = [guest(), newUser()];
    await author.ok(["install", "locked", "--tool", "claude,cursor"]);
    expect(JSON.parse(read(author.project, "skillyard.json"))).toEqual({
      format: 1,
      registry: market.url,
      tools: ["claude-code", "cursor"],
      skills: { "admin/locked": "^1.0.0" },
    });
    await release("locked", "1.1.0");
    await market.admin.post(`/v1/skills/${skill_id}/rename`, { name: "relocked" });

    copyRecords(author, colleague);
    await colleague.ok(["sync", "--frozen"]);
    expect(read(colleague.project, ".cursor/skills/locked/notes.txt")).toContain("1.0.0");
    expect(readFolder(colleague.project)).toEqual(readFolder(author.project));

    // A pull moves the lockfile on, and the older install is not mistaken for an edit.
    await author.ok(["update"]);
    copyRecords(author, colleague);
    await colleague.ok(["sync", "--frozen"]);
    expect(read(colleague.project, ".claude/skills/locked/notes.txt")).toContain("1.1.0");

    // A copy that someone made of an install is theirs, and stays.
    const fork = join(colleague.project, ".claude/skills/fork");
    cpSync(join(fork, "../locked"), fork, { recursive: true });
    await author.ok(["remove", "locked"]);
    copyRecords(author, colleague);
    await colleague.ok(["sync", "--frozen"]);
    rmSync(fork, { recursive: true });
    expect(Object.keys(readFolder(colleague.project)).sort()).toEqual(["skillyard-lock.json", "skillyard.json"]);
  });

  test("is the same with autocrlf on, and converted line ends are no edit", async () => {
    const [linux, windows] = [guest(), guest()];
    await linux.ok(["install", "steady"]);
    const git = gitIn(linux.project);
    git("init");
    git("add", ".");
    git("commit", "-m", "skills");
    git("clone", "-c", "core.autocrlf=true", ".", windows.project);
    expect(read(windows.project, ".agents/skills/steady/notes.txt")).toContain("\r\n");

    expect((await windows.ok(["audit", "--json"])).json).toEqual({ ok: true, audited: 1, issues: [] });
    rmSync(join(windows.project, "skillyard-lock.json"));
    await windows.ok(["sync"]);
    expect(read(windows.project, "skillyard-lock.json")).toBe(read(linux.project, "skillyard-lock.json"));
  });

  test("follows ranges, and --frozen refuses one that it does not meet", async () => {
    for (const version of ["1.0.0", "1.2.0", "2.0.0"]) await release("ranged", version);
    const user = guest();
    await user.ok(["install", "admin/ranged@^1"]);
    expect(lockOf(user).skills["admin/ranged"].version).toBe("1.2.0");
    const manifest = read(user.project, "skillyard.json");
    writeFileSync(
      join(user.project, "skillyard.json"),
      `\ufeff${manifest.replace("^1", "~1.0").replaceAll("\n", "\r\n")}`,
    );
    expect(failure(await user.run(["sync", "--frozen", "--json"]))).toEqual([6, "LOCKFILE_OUTDATED"]);
    expect((await user.ok(["sync", "--json"])).json.skills).toMatchObject([{ from: "1.2.0", version: "1.0.0" }]);
    await user.ok(["update", "--latest"]);
    expect(JSON.parse(read(user.project, "skillyard.json")).skills).toEqual({ "admin/ranged": "^2.0.0" });
    expect((await user.run(["install", "ranged@^3"])).stderr).toContain("It has 2.0.0, 1.2.0, 1.0.0");
  });

  test("cannot lead an install out of its folder", async () => {
    const [user, outside] = [guest(), folderWith()];
    symlinkSync(outside, join(user.project, ".claude"));
    expect(failure(await user.run(["install", "steady", "--json"]))).toEqual([6, "PATH_UNSAFE"]);
    expect(readdirSync(outside)).toEqual([]);

    await user.ok(["install", "steady", "--tool", "agents"]);
    const lock = read(user.project, "skillyard-lock.json");
    writeFileSync(join(user.project, "skillyard-lock.json"), lock.replace('"folder": "steady"', '"folder": "../../x"'));
    expect((await user.run(["sync"])).stderr).toContain("skills.admin/steady.folder");
  });

  test("keeps every one of several installs at once, and both skills of one name", async () => {
    await release("twin", "1.0.0");
    await (await market.account("other")).publish("twin");
    const user = guest();
    await Promise.all(["admin/twin", "other/twin"].map((name) => user.ok(["install", name])));
    const folders = Object.values(lockOf(user).skills)
      .map(({ folder }) => folder)
      .sort();
    expect(folders).toEqual(["twin", expect.stringMatching(/^twin-(admin|other)$/)]);
    expect(read(user.project, ".agents/skills", folders[1], "SKILL.md")).toContain(`name: ${folders[1]}\n`);
  });
});

describe("a failed install leaves the earlier one whole", () => {
  async function installedThroughMiddleman(name) {
    await release(name, "1.0.0");
    const link = await middleman(market.url);
    const user = newUser({ registry: link.url });
    await user.ok(["install", name]);
    const next = await release(name, "1.1.0");
    const before = readFolder(user.project);
    const expectRefusal = async (...expected) => {
      expect(failure(await user.run(["update", "--json"]))).toEqual(expected);
      expect(readFolder(user.project)).toEqual(before);
    };
    return { link, user, next, before, expectRefusal };
  }

  test("with one stored byte changed", async () => {
    const { next, expectRefusal } = await installedThroughMiddleman("altered");
    const bucket = await market.bucket();
    for (const { key } of (await bucket.list({ prefix: `packages/${next.version_id}/` })).objects) {
      const bytes = new Uint8Array(await (await bucket.get(key)).arrayBuffer());
      bytes[12] ^= 1;
      await bucket.put(key, bytes);
    }
    await expectRefusal(6, "VERIFICATION_FAILED");
  });

  test("with a wrong signature, or the true verdict of another version", async () => {
    const { link, next, expectRefusal } = await installedThroughMiddleman("forged");
    const attestation = async (version) =>
      (await market.admin.get(`/v1/agent/skills/${next.skill_id}/attestation?version=${version}`)).body.jws;
    const [older, newer] = [await attestation("1.0.0"), await attestation("1.1.0")];
    for (const jws of [newer.replace(/[^.]+$/, older.split(".")[2]), older]) {
      link.meddle = ({ path }) => (path.includes("/attestation") ? { jws } : undefined);
      await expectRefusal(6, "VERIFICATION_FAILED");
    }
  });

  test("with a signing key that the pinned one has not endorsed", async () => {
    const { link, user, expectRefusal } = await installedThroughMiddleman("rotated");
    const pinned = () => lockOf(user).registries[link.url].signing_key.x;
    const rotate = () => market.admin.post("/v1/admin/signing-keys", { reason: "routine" });
    const newest = async () => (await market.admin.get("/.well-known/jwks.json")).body.keys[0].x;
    await rotate();
    await rotate();
    // An endorsement that is genuine, but of another key.
    const misendorsed = ({ path }, { body }) => {
      if (!path.endsWith("jwks.json")) return undefined;
      const [first, ...rest] = JSON.parse(body).keys;
      return { keys: [{ ...first, endorsement: rest[0].endorsement }, ...rest] };
    };
    link.meddle = misendorsed;
    await expectRefusal(6, "SIGNING_KEY_CHANGED");
    link.meddle = undefined;
    await user.ok(["update"]);
    expect(pinned()).toBe(await newest());

    await rotate();
    link.meddle = misendorsed;
    await user.ok(["sync", "--trust-new-key"]);
    expect(pinned()).toBe(await newest());
  });

  test("when the download breaks off, or the command is killed", async () => {
    const { link, user, before, expectRefusal } = await installedThroughMiddleman("broken");
    const halfway =
      (then) =>
      ({ path }, { body }, response) => {
        if (path.includes("/download"))
          response.writeHead(200, { "Content-Length": body.length }).write(body.subarray(0, 50), () => then(response));
      };
    link.meddle = halfway((response) => response.destroy());
    await expectRefusal(7, "UNREACHABLE");

    const running = user.start(["update"]);
    link.meddle = halfway(() => running.child.kill("SIGKILL"));
    expect((await running.ended).signal).toBe("SIGKILL");
    expect(readFolder(user.project)).toMatchObject(before);

    // What a kill between the two renames leaves. The registry is not needed to repair it.
    const staging = join(user.project, ".agents/skills/.skillyard-staging");
    mkdirSync(join(staging, "new.broken"), { recursive: true });
    renameSync(join(staging, "../broken"), join(staging, "old.broken"));
    link.meddle = () => ({ status: 500, body: "" });
    await user.ok(["sync", "--frozen"]);
    expect(readFolder(user.project)).toEqual(before);
  });

  test("when the lockfile cannot be written after the folders have moved", () => {
    const root = folderWith({ "one/a/SKILL.md": "old", "two/a/SKILL.md": "old", "two/b/SKILL.md": "old" });
    const before = readFolder(root);
    const files = [memoryFile("SKILL.md", "new")];
    const replacements = [
      { location: join(root, "one/a"), files },
      { location: join(root, "two/a"), files },
      { location: join(root, "two/b"), files: null },
    ];
    expect(() => swapFolders(replacements, () => writeFileSync(root, ""))).toThrow("EISDIR");
    expect(readFolder(root)).toEqual(before);
  });
});

describe("consent", () => {
  test("local edits and other people's folders stay until --force", async () => {
    const user = guest();
    const folder = writeTree(join(user.project, ".agents/skills/steady"), { "SKILL.md": "mine" });
    expect(failure(await user.run(["install", "admin/steady", "--json"]))).toEqual([5, "LOCAL_EDITS"]);
    await user.ok(["install", "admin/steady", "--force"]);
    appendFileSync(join(folder, "notes.txt"), "my note");
    for (const words of [["sync"], ["remove", "steady"]]) {
      expect(await user.run(words)).toMatchObject({
        code: 5,
        stderr: expect.stringContaining("local edits: notes.txt"),
      });
    }
    expect((await user.ok(["list", "--json"])).json.skills).toMatchObject([{ name: "admin/steady", state: "edited" }]);
  });

  test.each([
    [{ "__pycache__/a.pyc": "x", ".DS_Store": "x", "bin/run": "#!/bin/sh\r\n" }, []],
    [{ "bin/extra": "x", ".git/HEAD": "x", "bin/run": "#!/bin/bash\n" }, [".git", "bin/extra", "bin/run"]],
  ])("what counts as an edit: %j", (changes, edits) => {
    const receipt = receiptFile(
      receiptFor({ skill_id: "id", version: "1.0.0", scope: "project", folder: "a" }, [
        memoryFile("bin/run", "#!/bin/sh\n"),
      ]),
    );
    expect(inspectInstall(folderWith({ [receipt.path]: receipt.read(), ...changes })).edits).toEqual(edits);
  });

  test("an update stops at gained abilities", async () => {
    await market.admin.publish(uskSkill("growing", { version: "1.0.0" }));
    const user = guest();
    await user.ok(["install", "growing"]);
    await market.admin.publish(
      cautionSkill("growing", {
        version: "1.1.0",
        permissions: { network: false, filesystem: false, subprocess: false, env_vars: ["TOKEN"] },
      }),
    );
    const stopped = await user.run(["update"]);
    expect(stopped).toMatchObject({
      code: 5,
      stderr: expect.stringMatching(/network: weather\.invalid\n.*Variables: it declares TOKEN\.\n.*--yes/),
    });
    expect(lockOf(user).skills["admin/growing"].version).toBe("1.0.0");
    expect((await user.ok(["update", "--yes"])).stdout).toContain("1.0.0 -> 1.1.0");
  });

  test("a flagged version needs --accept-risk", async () => {
    await market.admin.publish(flaggedSkill("risky"));
    const user = guest();
    expect(await user.run(["install", "admin/risky"])).toMatchObject({
      code: 5,
      stderr: expect.stringContaining("run.sh:2"),
    });
    expect(readdirSync(user.project)).toEqual([]);
    await user.ok(["install", "admin/risky", "--accept-risk"]);
  });
});

test("a collection installs, and audit tells what became of its skills", async () => {
  const names = ["edited", "fine", "flagged", "rejected", "withdrawn"];
  await Promise.all(names.map((name) => release(name, "1.0.0")));
  await release("fine", "1.1.0");
  await market.admin.post("/v1/collections", {
    name: "kit",
    items: names.map((skill) => ({ skill, version: skill === "fine" ? "1.0.0" : null })),
  });
  const user = guest();
  await user.ok(["install", "--collection", "admin/kit"]);
  expect(lockOf(user).skills["admin/fine"].version).toBe("1.0.0");

  appendFileSync(join(user.project, ".agents/skills/edited/SKILL.md"), "More.");
  await market.admin.post("/v1/skills/withdrawn/withdraw", {});
  for (const [name, decision] of Object.entries({
    flagged: { action: "overrule", verdict: "flagged" },
    rejected: { action: "reject" },
  })) {
    const { digest } = lockOf(user).skills[`admin/${name}`];
    await market.admin.post(`/v1/admin/skills/${name}/versions/1.0.0/decision`, {
      ...decision,
      digest,
      reason: "Reported.",
    });
  }
  const { code, json } = await user.run(["audit", "--json"]);
  expect([code, json.issues.map(({ skill, kind }) => [skill, kind])]).toEqual([
    1,
    names.filter((name) => name !== "fine").map((name) => [`admin/${name}`, name]),
  ]);
});

describe("tools", () => {
  test("are detected, and those that read .agents/skills share one copy", async () => {
    const user = guest();
    for (const sign of [".claude", ".codex", ".cursor", ".roo"]) mkdirSync(join(user.home, sign));
    const { json } = await user.ok(["install", "admin/steady", "--global", "--json"]);
    expect(json.skills[0].locations).toEqual(
      [".agents", ".claude", ".roo"].map((name) => join(user.home, name, "skills/steady")),
    );
    expect(json.skills[0].locations.every((location) => existsSync(join(location, "SKILL.md")))).toBe(true);
    expect(readdirSync(user.project)).toEqual([]);
  });

  test("have the paths that the manual gives", () => {
    const manual = read(import.meta.dirname, "../../docs/cli.md");
    for (const [name, { project, user }] of Object.entries(TOOLS))
      expect(manual).toContain(`| \`${name}\` | \`${project}\` | \`~/${user}\` |`);
  });
});

test("an installed USK skill teaches its call, and runs with only its declared variables", async () => {
  const code = 'import json, os\nprint(json.dumps({"text": " ".join(sorted(os.environ))}))\n';
  const permissions = {
    network: false,
    filesystem: false,
    subprocess: false,
    env_vars: ["WANTED", "SKILLYARD_REGISTRY"],
  };
  await market.admin.publish(uskSkill("names", { permissions }, code));
  const user = guest({ WANTED: "1", UNRELATED_TOKEN: "1" });
  await user.ok(["install", "admin/names"]);
  expect(read(user.project, ".agents/skills/names/SKILL.md")).toContain("python3 main.py");
  const { json, stderr } = await user.ok(["run", "names"], { input: '{"text": ""}' });
  expect(json.text.split(" ")).toEqual(expect.arrayContaining(["HOME", "PATH", "WANTED"]));
  expect(json.text).not.toMatch(/UNRELATED|SKILLYARD/);
  expect(stderr).toContain("not a sandbox");
});

test("search and info show a skill, and none of its terminal escapes", async () => {
  await market.admin.publish("vivid");
  const link = await middleman(market.url);
  link.meddle = (_request, { body }) =>
    String(body).replaceAll("Helps with", "\\u001b[2J\\u001b]0;x\\u0007\\u009b1m\\r\\u202eHelps\\nwith");
  const user = newUser({ registry: link.url });
  for (const words of [
    ["search", "vivid"],
    ["info", "vivid"],
  ]) {
    const { stdout } = await user.ok(words);
    expect(stdout).toMatch(/admin\/vivid 1\.0\.0.*\n *Helps with vivid/);
    expect(stdout).toMatch(/^[\n -~]*$/);
  }
  const { stdout, json } = await user.ok(["info", "vivid", "--json"]);
  expect(stdout).toMatch(/^[\n -~]*$/);
  expect(json.description).toContain("\u009b");
});
