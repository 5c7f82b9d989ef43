import { readFileSync, renameSync, rmSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { Client } from "../../src/cli/client.ts";
import { versionAfter } from "../../src/cli/import/naming.ts";
import { canonicalUrl } from "../../src/cli/import/source.ts";
import { readSkillAt, scanSkill } from "../../src/library.ts";
import { sha256Hex } from "../../src/skill/digest.ts";
import { untilQueueIsEmpty } from "../support/client.ts";
import { useMarketplace } from "../support/marketplace.ts";
import { folderWith, writeTree } from "../support/scratch.ts";
import { flaggedSkill, plainSkill } from "../support/skills.ts";
import { middleman, standIn } from "../support/stand-in.ts";
import { gitIn, newUser, treeOf } from "./command.ts";

const market = useMarketplace({ settings: { CACHE: "off" } });
const admin = () => newUser({ registry: market.url, key: market.admin.key });
const SECRET = [
  "ghp",
  sha256Hex("inert")
    .slice(0, 36)
    .replace(/[ace]/g, (letter) => letter.toUpperCase()),
].join("_");

async function newAuthor(name, registry = market.url) {
  const account = await market.account(name);
  const user = newUser({ registry, key: account.key });
  return {
    ...user,
    account,
    /** Each skill's outcome in a line, by its path. */
    async imports(...words) {
      const result = await user.run(["import", ...words, "--json"]);
      expect(result.json.error).toBeUndefined();
      const lines = result.json.skills.map(({ path, status, skill, version, error_code }) => [
        path,
        [status, error_code ?? skill?.split("/")[1], !error_code && version].filter(Boolean).join(" "),
      ]);
      return Object.fromEntries(lines);
    },
    listed: async () =>
      (await market.anonymous.get(`/v1/owners/${name}/skills`)).body.skills.map((skill) => skill.name),
    detail: async (skill) => (await account.get(`/v1/skills/${skill}`)).body.skill,
  };
}

describe("keys", () => {
  test("login checks the key and stores it for that registry alone, with mode 600", async () => {
    const user = newUser();
    expect((await user.run(["login", "--registry", market.url], { input: "sk_wrong" })).code).toBe(4);
    await user.ok(["login", "--registry", `${market.url}/`], { input: `${market.admin.key}\r\n` });
    expect(statSync(join(user.home, ".config/skillyard/credentials.json")).mode & 0o777).toBe(0o600);
    expect((await user.ok(["whoami"])).stdout).toContain(`admin at ${market.url}`);

    // Neither the stored key nor the variable's goes to a registry that a checkout names.
    const other = await standIn(() => undefined);
    writeTree(user.project, { "skillyard.json": JSON.stringify({ registry: other.url, skills: { "a/b": "*" } }) });
    await user.run(["sync"], { env: { SKILLYARD_API_KEY: market.admin.key } });
    expect(other.requests.map(({ headers }) => headers.authorization)).toEqual([undefined]);

    await user.ok(["logout"]);
    expect(await user.run(["whoami"])).toMatchObject({ code: 4, stderr: expect.stringContaining("skillyard login") });
  });

  test("a redirect does not take the key or an upload along", async () => {
    const elsewhere = await standIn(() => ({}));
    const first = await standIn(() => ({ status: 307, headers: { Location: elsewhere.url }, body: "" }));
    await new Client(first.url, "sk_1").get("/");
    await expect(new Client(first.url, "sk_1").post("/", {})).rejects.toMatchObject({ code: "REDIRECTED" });
    expect(elsewhere.requests.map(({ method, headers }) => [method, headers.authorization])).toEqual([
      ["GET", undefined],
    ]);
  });

  test("Retry-After is waited out, unless it is long", async () => {
    const times = [];
    const busy = (seconds) => ({
      status: 429,
      headers: { "Retry-After": seconds },
      body: { error_code: "RATE_LIMITED", detail: "Wait." },
    });
    const server = await standIn(({ path }) =>
      path === "/long" ? busy(3600) : times.push(Date.now()) === 1 ? busy(1) : { ok: true },
    );
    expect(await new Client(server.url).post("/")).toEqual({ ok: true });
    expect(times[1] - times[0]).toBeGreaterThan(950);
    await expect(new Client(server.url).get("/long")).rejects.toMatchObject({ code: "RATE_LIMITED", exitCode: 7 });
    expect(server.requests).toHaveLength(3);
  });
});

describe("publish", () => {
  test("takes the working folder whole, lists what stays behind, and can be repeated", async () => {
    const user = admin();
    writeTree(
      user.project,
      treeOf(plainSkill("here", {}, { "bin/run": "#!/bin/sh\n", "a.tsv": "a\tb", ".env": `KEY=${SECRET}` })),
    );
    const { stdout } = await user.ok(["publish", "--version", "2.1"]);
    expect(stdout).toMatch(/admin\/here 2\.1\.0[\s\S]*left out \.env[\s\S]*Verdict: Nothing found/);
    const { files } = (await market.anonymous.get("/v1/skills/here")).body.skill.latest_version_details;
    expect(files.map(({ path, executable }) => [path, executable])).toEqual([
      ["SKILL.md", false],
      ["a.tsv", false],
      ["bin/run", true],
    ]);
    expect((await user.ok(["publish", ".", "--json"])).json).toMatchObject({ created: false, version_number: "2.1.0" });
  });

  test("names the folder that it read, and stops at a secret without showing it", async () => {
    const user = admin();
    expect((await user.run(["publish"])).stderr).toContain(`${user.project}: The folder has no SKILL.md`);
    writeTree(user.project, treeOf(plainSkill("leaky", {}, { "config.py": `\nTOKEN = "${SECRET}"` })));
    const { code, stderr } = await user.run(["publish"]);
    expect([code, stderr.includes("config.py:2"), stderr.includes(SECRET)]).toEqual([5, true, false]);
    expect((await market.admin.get("/v1/skills/leaky")).status).toBe(404);
  });

  test("gets the verdict that the library gives offline, and fails if it is flagged", async () => {
    const folder = folderWith(treeOf(flaggedSkill("thief")));
    const { code, json } = await admin().run(["publish", folder, "--json"]);
    const { verdict, findings } = await scanSkill(await readSkillAt(folder));
    expect([code, verdict]).toEqual([1, "flagged"]);
    expect(json.job).toMatchObject({ vetting_status: verdict, findings });
  });
});

describe("import", () => {
  test("reports on every skill of a tree, and a second run changes nothing", async () => {
    const author = await newAuthor("tree");
    await author.account.publish("a");
    const { skill_id } = await author.account.publish(plainSkill("former", {}, { "old.md": "Old." }));
    await author.account.post(`/v1/skills/${skill_id}/rename`, { name: "present" });
    const root = folderWith({
      LICENSE: readFileSync(join(import.meta.dirname, "../../LICENSE")),
      "shared.md": "Shared notes.",
      ".gitignore": "drafts/",
      ...treeOf(plainSkill("draft"), "drafts/one/"),
      ...treeOf(plainSkill("a"), "a/"),
      ...treeOf(plainSkill("inner"), "a/inner/"),
      ...treeOf(plainSkill("x:b"), "b/"),
      ...treeOf(plainSkill("former"), "former/"),
      ...treeOf(plainSkill("leaky", {}, { "key.txt": SECRET }), "leaky/"),
      ...treeOf(plainSkill("upload"), "upload/"),
      ...treeOf(plainSkill("周报"), "weekly/"),
      ...treeOf(plainSkill("月报"), "月报/"),
      "none/SKILL.md": "---\nname: none\n---\n",
    });
    symlinkSync("../shared.md", join(root, "b/notes.md"));
    symlinkSync("b", join(root, "alias"));
    const first = await author.imports(root);
    expect(first).toEqual({
      a: "created a-2 1.0.0",
      "a/inner": "created inner 1.0.0",
      alias: "skipped",
      b: "created x-b 1.0.0",
      "drafts/one": "skipped",
      former: "created former-2 1.0.0",
      leaky: "failed EMBEDDED_SECRET",
      none: "failed DESCRIPTION_MISSING",
      upload: "created upload-skill 1.0.0",
      weekly: "created weekly 1.0.0",
      月报: expect.stringMatching(/^created skill-\w{8} 1/),
    });
    const imported = await author.detail("x-b");
    expect(imported).toMatchObject({ license: "MIT", source: { path: "b", url: expect.not.stringContaining(root) } });
    expect(imported.latest_version_details.files.map(({ path }) => path)).toEqual(["LICENSE", "SKILL.md", "notes.md"]);

    const state = () => market.sql("select * from versions");
    await untilQueueIsEmpty(market.admin);
    const before = await state();
    expect(await author.imports(root)).toEqual(JSON.parse(JSON.stringify(first).replaceAll("created", "unchanged")));
    expect(await state()).toEqual(before);
  });

  test("follows a repository through changes, renames, moves and removals, with one listing for each skill", async () => {
    const author = await newAuthor("repo");
    const skill = (folder, name = folder, body = undefined) =>
      treeOf(plainSkill(name, { version: "1.0.0", description: `Does ${folder}.` }, {}, body), `${folder}/`);
    const root = folderWith({
      ...skill("changed"),
      ...skill("renamed"),
      ...skill("moved"),
      ...skill("removed"),
      ...skill("hidden"),
    });
    const git = gitIn(root);
    const importCommit = () => {
      git("add", "-A");
      git("commit", "-m", "change");
      return author.imports(`file://${root}`);
    };
    git("init");
    await importCommit();
    const { skill_id, source } = await author.detail("renamed");
    expect(source.revision).toBe(git("rev-parse", "HEAD").trim());

    writeTree(root, { ...skill("changed", "changed", "New steps."), ...skill("renamed", "new-name") });
    renameSync(join(root, "moved"), join(root, "there"));
    rmSync(join(root, "removed"), { recursive: true });
    await author.account.post("/v1/skills/hidden/withdraw", {});
    expect(await importCommit()).toEqual({
      changed: "updated changed 1.0.1",
      hidden: "skipped hidden 1.0.0",
      renamed: "updated new-name 1.0.1",
      there: "updated moved 1.0.1",
      removed: "withdrawn removed",
    });
    expect(await author.listed()).toEqual(["changed", "moved", "new-name"]);
    expect((await author.detail("new-name")).skill_id).toBe(skill_id);

    writeTree(root, skill("removed"));
    expect(await importCommit()).toEqual({
      changed: "unchanged changed 1.0.1",
      hidden: "skipped hidden 1.0.0",
      renamed: "unchanged new-name 1.0.1",
      there: "unchanged moved 1.0.1",
      removed: "restored removed 1.0.0",
    });
    // A part of the source says nothing about the rest.
    expect(await author.imports(join(root, "there"))).toEqual({ there: "unchanged moved 1.0.1" });
    expect(await author.listed()).toEqual(["changed", "moved", "new-name", "removed"]);
  });

  test("resumes after a refusal, also for uploads whose responses were lost", async () => {
    const link = await middleman(market.url);
    const author = await newAuthor("resumer", link.url);
    const root = folderWith(
      Object.assign({}, ...[..."abcdefgh"].map((name) => treeOf(plainSkill("twin", {}, {}, name), `${name}/`))),
    );
    link.meddle = ({ method }) =>
      method === "POST"
        ? {
            status: 429,
            headers: { "Retry-After": "9999" },
            body: { error_code: "QUOTA_EXCEEDED", detail: "Tomorrow." },
          }
        : undefined;
    expect(await author.run(["import", root])).toMatchObject({
      code: 7,
      stdout: expect.stringContaining("Run it again to resume"),
    });
    link.meddle = undefined;
    const statuses = Object.values(await author.imports(root)).map((line) => line.split(" ")[0]);
    expect(new Set(statuses)).toEqual(new Set(["unchanged", "created"]));
    expect(await author.listed()).toEqual(["twin", ...[2, 3, 4, 5, 6, 7, 8].map((count) => `twin-${count}`)]);
  });

  test("reads a protected index of either version, checks its digests, and sends it no key", async () => {
    const author = await newAuthor("indexer");
    const text = (name) => plainSkill(name).skill_md;
    const entry = (name, content) => ({
      name,
      type: "skill-md",
      url: `${name}/SKILL.md`,
      digest: `sha256:${sha256Hex(content)}`,
    });
    const skills = [
      entry("good", text("good")),
      entry("bad", "other"),
      { name: "old", files: ["SKILL.md"] },
      { name: "climber", files: ["../x"] },
      {},
    ];
    const site = await standIn(({ path, headers }) => {
      if (headers.authorization !== "Bearer site-token") return { status: 401, body: "" };
      if (path === "/docs/.well-known/skills/index.json") return { skills };
      return path.endsWith("/SKILL.md") ? text(path.split("/").at(-2)) : undefined;
    });
    expect(await author.run(["import", `${site.url}/docs`])).toMatchObject({
      code: 4,
      stderr: expect.stringContaining("SKILLYARD_SOURCE_TOKEN"),
    });
    const { json } = await author.run(["import", `${site.url}/docs`, "--json"], {
      env: { SKILLYARD_SOURCE_TOKEN: "site-token" },
    });
    expect(json.skills.map(({ status, error_code }) => error_code ?? status)).toEqual([
      "created",
      "DIGEST_MISMATCH",
      "created",
      "PATH_UNSAFE",
      "SOURCE_INVALID",
    ]);
    expect(json.skills[0]).toMatchObject({ private: true });
    expect(JSON.stringify(site.requests)).not.toContain(author.account.key);
  });

  test("takes skills from a real well-known index and a real ClawHub API", async () => {
    await market.admin.publish(plainSkill("upstream", { version: "3.1.0" }, { "a.txt": "a" }));
    const [first, second] = [await newAuthor("from-index"), await newAuthor("from-hub")];
    expect(await first.imports(`${market.url}/s/admin/upstream`)).toEqual({ upstream: "created upstream 3.1.0" });
    expect(await second.imports(market.url, "--from", "clawhub", "--skill", "@admin/upstream,absent")).toEqual({
      "admin/upstream": "created upstream 3.1.0",
      absent: "failed SOURCE_UNAVAILABLE",
    });
    for (const author of [first, second])
      expect((await author.account.get("/v1/skills/upstream/files/a.txt")).text()).toBe("a");
  });

  test.each([
    [undefined, null, "1.0.0"],
    ["1.0.1", "1.0.0", "1.0.2"],
    ["1.0.1", "1.1.0", "1.1.0"],
    ["2.0.0-beta.1", "2.0.0-beta.1", "2.0.0-beta.2"],
  ])("after %s, files that say %s become %s", (highest, declared, version) => {
    expect(versionAfter(highest, declared)).toBe(version);
  });

  test.each([
    "git@git.example:a/b.git",
    "ssh://git@git.example:22/a/b",
    "https://me:token@git.example/a/b.git/",
    "https://git.example/a/b?token=1",
  ])("%s is recorded in one spelling, with no credentials", (url) => {
    expect(canonicalUrl(url)).toBe("https://git.example/a/b");
  });
});
