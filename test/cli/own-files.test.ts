import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, readlinkSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { checkSkill } from "../../src/cli/author/check.ts";
import { impactOn } from "../../src/cli/project/local-files.ts";
import { receiptFile, receiptFor } from "../../src/cli/project/receipt.ts";
import { memoryFile } from "../../src/skill/files.ts";
import { useMarketplace } from "../support/marketplace.ts";
import { folderWith, writeTree } from "../support/scratch.ts";
import { plainSkill } from "../support/skills.ts";
import { middleman } from "../support/stand-in.ts";
import { readFolder } from "../support/unzip.ts";
import { newUser, treeOf } from "./command.ts";

const market = useMarketplace({ settings: { CACHE: "off" } });
const guest = () => newUser({ registry: market.url });
const read = (...parts) => readFileSync(join(...parts), "utf8");
const release = (name, version) => market.admin.publish(plainSkill(name, { version }, { "docs/notes.txt": version }));
const savedIn = ({ stderr }) => /^Saved .* (\S+)$/m.exec(stderr)[1];

beforeAll(async () => {
  for (const version of ["1.0.0", "1.1.0"]) await Promise.all(["one", "two"].map((name) => release(name, version)));
});

describe("in an installed skill", () => {
  test("added files outlast an update, a removal and a new install", async () => {
    const user = guest();
    await user.ok(["install", "one@1.0.0"]);
    const mine = { ".env": "KEY=1", "docs/mine.sh": "#!/bin/sh\n", "node_modules/a/index.js": "a" };
    const folder = writeTree(join(user.project, ".agents/skills/one"), mine);
    symlinkSync("docs", join(folder, "link"));
    const expectKept = () => {
      for (const [path, text] of Object.entries(mine)) expect(read(folder, path)).toBe(text);
      expect(statSync(join(folder, "docs/mine.sh")).mode & 0o100).toBe(0o100);
      expect(readlinkSync(join(folder, "link"))).toBe("docs");
    };

    expect((await user.ok(["update", "--latest"])).stderr).toContain(
      "Kept your .env, docs/mine.sh, link, node_modules",
    );
    expect(read(folder, "docs/notes.txt")).toBe("1.1.0");
    expectKept();
    expect((await user.ok(["sync", "--force"])).stdout).toContain("unchanged");
    expect((await user.ok(["remove", "one"])).stderr).toContain("Kept your .env");
    expect(existsSync(join(folder, "SKILL.md"))).toBe(false);
    expectKept();
    await user.ok(["install", "one"]);
    expectKept();
  });

  test("an edit holds back only its own skill, and --force saves it and says where", async () => {
    const user = guest();
    await user.ok(["install", "one@1.0.0", "two@1.0.0"]);
    const folder = writeTree(join(user.project, ".agents/skills/one"), { "docs/notes.txt": "mine", ".env": "KEY=1" });
    const { code, json } = await user.run(["update", "--latest", "--json"]);
    expect(code).toBe(5);
    expect(json).toMatchObject({ skills: [{ name: "admin/two" }], error: { error_code: "LOCAL_EDITS" } });
    expect(JSON.parse(read(user.project, "skillyard.json")).skills).toEqual({
      "admin/one": "1.0.0",
      "admin/two": "1.1.0",
    });

    const forced = await user.ok(["update", "--latest", "--force"]);
    expect(read(savedIn(forced), "docs/notes.txt")).toBe("mine");
    expect([read(folder, "docs/notes.txt"), read(folder, ".env")]).toEqual(["1.1.0", "KEY=1"]);
    await user.ok(["audit", "--offline"]);
    writeTree(folder, { "SKILL.md": "edited" });
    expect(read(savedIn(await user.ok(["remove", "one", "--force"])), "SKILL.md")).toBe("edited");
  });

  test("--force saves the whole of a skill that it did not install", async () => {
    const user = guest();
    writeTree(join(user.project, ".agents/skills/one"), { "SKILL.md": "mine", "a/b": "b" });
    const copy = savedIn(await user.ok(["install", "one", "--force"]));
    expect([read(copy, "SKILL.md"), read(copy, "a/b")]).toEqual(["mine", "b"]);
  });

  test.each([
    ["at a new file's path", { "new.txt": "mine" }, ["new.txt"], []],
    ["that differs from it in case", { "NEW.txt": "mine" }, ["NEW.txt"], []],
    ["that equals the new file", { "new.txt": "new" }, [], []],
    ["where a folder comes", { data: "mine" }, ["data"], []],
    ["in a folder where a file comes", { "new.txt/a": "mine" }, ["new.txt"], []],
    ["in a folder that comes", { "data/mine": "mine" }, [], ["data/mine"]],
  ])("an added file %s", (_name, added, overwritten, kept) => {
    const receiptOf = (...files) => receiptFor({ skill_id: "i", version: "1.0.0", scope: "user", folder: "a" }, files);
    const receipt = receiptFile(receiptOf());
    const incoming = receiptOf(memoryFile("new.txt", "new"), memoryFile("data/a", "a")).files;
    const folder = folderWith({ [receipt.path]: receipt.read(), ...added });
    expect(impactOn(folder, incoming)).toMatchObject({ overwritten, kept });
  });
});

describe("projects and global installs", () => {
  test("a project below the home folder is its own, whatever was installed in the home folder", async () => {
    const user = guest();
    await user.ok(["install", "one"], { cwd: user.home });
    const cwd = join(user.home, "code/app");
    mkdirSync(cwd, { recursive: true });
    expect((await user.ok(["install", "two", "--json"], { cwd })).json.folder).toBe(cwd);
    expect((await user.run(["remove", "one"], { cwd })).code).toBe(3);
  });

  test.each([
    [["--global"], []],
    [[], ["--global"]],
  ])("in the home folder, an install with %j is not changed or removed with %j", async (first, second) => {
    const user = guest();
    const run = (...words) => user.run(words, { cwd: user.home });
    const folder = join(user.home, ".agents/skills/one");
    await run("install", "one@1.0.0", ...first);
    const before = readFolder(folder);
    expect((await run("install", "one@1.1.0", "--force", "--json", ...second)).json.error.error_code).toBe(
      "SCOPE_CONFLICT",
    );
    expect((await run("install", "one@1.0.0", ...second)).code).toBe(0);
    expect((await run("remove", "one", ...second)).stderr).toContain(`Left ${folder} in place`);
    expect((await run("sync", ...second)).code).toBe(0);
    expect(readFolder(folder)).toEqual(before);
    await run("remove", "one", ...first);
    expect(existsSync(folder)).toBe(false);
  });
});

test("pack replaces its own archive, saves another program's, and refuses any other file", async () => {
  const user = guest();
  const { project } = user;
  writeTree(project, treeOf(plainSkill("demo", {}, { "bin/run": "#!/bin/sh\n", "a.txt": "a" }), "demo/"));
  const pack = (out) => user.run(["pack", "demo", "--out", out]);
  await pack("out.zip");
  writeTree(project, { "demo/a.txt": "b" });
  expect(await pack("out.zip")).toMatchObject({ code: 0, stderr: "" });
  expect(await pack("demo/a.txt")).toMatchObject({ code: 1, stderr: expect.stringContaining("not a skill's archive") });
  expect(read(project, "demo/a.txt")).toBe("b");

  execFileSync("python3", ["-m", "zipfile", "-c", "mine.zip", "demo"], { cwd: project });
  const mine = readFileSync(join(project, "mine.zip"));
  expect(readFileSync(savedIn(await pack("mine.zip")))).toEqual(mine);

  writeTree(project, { "demo-agent-skills-1.0.0.skill": "mine" });
  expect((await user.run(["convert", "demo", "--json"])).json.error.error_code).toBe("FILE_EXISTS");
});

test("backup does not take someone's folder for an interrupted backup", async () => {
  const user = newUser({ registry: market.url, key: market.admin.key });
  for (const path of ["unfinished/novel.txt", "unfinished/pages/1.txt"]) {
    const folder = folderWith({ [path]: "mine" });
    expect((await user.run(["backup", folder])).stderr).toContain("is not empty");
    expect(read(folder, path)).toBe("mine");
  }
});

test("lint --fix leaves a file that it could not decode whole", async () => {
  const bytes = Buffer.from(`\ufeff${plainSkill("demo").skill_md}\ud800 more`, "utf16le");
  const folder = folderWith({ "SKILL.md": bytes });
  await checkSkill(folder, { fix: true });
  expect(readFileSync(join(folder, "SKILL.md"))).toEqual(bytes);
});

test("a web server's own 404 does not make a skill gone", async () => {
  const link = await middleman(market.url);
  const user = newUser({ registry: link.url });
  await user.ok(["install", "one"]);
  link.meddle = () => ({ status: 404, body: "<html>Not Found</html>" });
  expect((await user.run(["audit", "--json"])).json.issues).toMatchObject([{ kind: "unverified" }]);
  expect((await user.run(["update", "--json"])).json.error.error_code).toBe("UNEXPECTED_ANSWER");
});
