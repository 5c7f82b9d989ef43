import { mkdirSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { loadSkill } from "../../src/cli/author/load.ts";
import { isGitUrl, parseGitUrl } from "../../src/cli/import/git-url.ts";
import { useMarketplace } from "../support/marketplace.ts";
import { folderWith, writeTree } from "../support/scratch.ts";
import { plainSkill } from "../support/skills.ts";
import { gitIn, newUser, treeOf } from "./command.ts";

const market = useMarketplace({ settings: { CACHE: "off" } });
const skillAt = (folder, files = {}, body = undefined) =>
  treeOf(plainSkill(folder.split("/").at(-1), {}, files, body), `${folder}/`);

function repositoryWith(files) {
  const root = folderWith(files);
  const git = gitIn(root);
  const commit = () => {
    git("add", "-A");
    git("commit", "-m", "change");
  };
  git("init", "-b", "main");
  commit();
  return { root, git, commit };
}

/** Git takes https://git.invalid/ann/skills for the repository at `root`. */
async function newAuthor(name, root = undefined) {
  const account = await market.account(name);
  const env = root && {
    GIT_CONFIG_COUNT: "1",
    GIT_CONFIG_KEY_0: `url.file://${root}.insteadOf`,
    GIT_CONFIG_VALUE_0: "https://git.invalid/ann/skills",
  };
  const user = newUser({ registry: market.url, key: account.key, env });
  const imports = async (...words) => {
    const { json } = await user.run(["import", ...words, "--json"]);
    expect(json.error).toBeUndefined();
    return json.skills;
  };
  const statuses = async (...words) =>
    Object.fromEntries((await imports(...words)).map(({ path, status, error_code }) => [path, error_code ?? status]));
  return { ...user, account, imports, statuses };
}

describe("URLs of git hosts", () => {
  const GITHUB = "https://github.com/o/r";
  const GITLAB = "https://git.invalid/group/sub/r";

  test.each([
    [`${GITHUB}/tree/feature/x/skills/a%20b`, { remote: GITHUB, refAndPath: "feature/x/skills/a b" }],
    [`${GITHUB}/blob/main/a/SKILL.md?plain=1#L3`, { remote: GITHUB, refAndPath: "main/a/SKILL.md" }],
    [`${GITHUB}?tab=readme-ov-file#install`, { remote: GITHUB }],
    ["www.github.com/o/r#readme", { remote: GITHUB }],
    [`git clone ${GITHUB}.git`, { remote: `${GITHUB}.git` }],
    ["github:o/r#feature/x", { remote: GITHUB, ref: "feature/x" }],
    ["github:o/r/skills/a#v1", { remote: GITHUB, ref: "v1", path: "skills/a" }],
    [`${GITHUB}/pull/12/files`, { remote: GITHUB, ref: "refs/pull/12/head" }],
    [`${GITHUB}/commit/abc1234`, { remote: GITHUB, ref: "abc1234" }],
    [`${GITHUB}/releases/tag/v1.0`, { remote: GITHUB, ref: "v1.0" }],
    [`${GITHUB}/archive/refs/heads/main.zip`, { remote: GITHUB, ref: "refs/heads/main" }],
    ["https://raw.githubusercontent.com/o/r/refs/heads/main/SKILL.md", { remote: GITHUB, refAndPath: "main/SKILL.md" }],
    [`${GITLAB}/-/tree/feature/x?ref_type=heads`, { remote: GITLAB, refAndPath: "feature/x" }],
    [`${GITLAB}/-/merge_requests/3`, { remote: GITLAB, ref: "refs/merge-requests/3/head" }],
    ["https://git.invalid/o/r/src/branch/main/a", { remote: "https://git.invalid/o/r", refAndPath: "main/a" }],
    ["https://bitbucket.org/o/r/src/main/a/", { remote: "https://bitbucket.org/o/r", refAndPath: "main/a" }],
    [
      "https://git.invalid/o/p/_git/r?path=/a&version=GBx/y",
      { remote: "https://git.invalid/o/p/_git/r", ref: "x/y", path: "/a" },
    ],
    ["git@git.invalid:o/r.git#main", { remote: "git@git.invalid:o/r.git", ref: "main" }],
  ])("%s is understood", (text, expected) => {
    expect([isGitUrl(text), parseGitUrl(text)]).toEqual([true, expected]);
  });

  test.each(["https://docs.invalid", "https://docs.invalid/a/b/src/c", "https://docs.invalid/a/b/raw/c/index.json"])(
    "%s is left to be a site",
    (text) => expect(isGitUrl(text)).toBe(false),
  );

  test("a branch with slashes, a file's page and a short commit id are imported", async () => {
    const { root, git, commit } = repositoryWith(skillAt("skills/old"));
    const first = git("rev-parse", "--short", "HEAD").trim();
    git("tag", "feature");
    git("checkout", "-b", "feature/x");
    writeTree(root, skillAt("skills/new", { "docs/a.md": "A." }));
    commit();
    const author = await newAuthor("paster", root);
    const at = (page) => [`https://git.invalid/ann/skills/${page}`, "--dry-run"];
    expect(await author.statuses(...at("tree/feature/x"))).toEqual({
      "skills/new": "created",
      "skills/old": "created",
    });
    expect(await author.statuses(...at("blob/feature/x/skills/new/docs/a.md"))).toEqual({ "skills/new": "created" });
    expect(await author.statuses(...at(`commit/${first}`))).toEqual({ "skills/old": "created" });
    expect((await author.run(["import", ...at("tree/absent")])).stderr).toMatch(/no branch or tag.*feature\/x/);
  });
});

describe("what could not be read is not gone", () => {
  test("in a submodule", async () => {
    const [inner, data] = [repositoryWith(skillAt("inner")), repositoryWith({ "a.txt": "a" })];
    const { root, git, commit } = repositoryWith(skillAt("outer"));
    git("-c", "protocol.file.allow=always", "submodule", "add", inner.root, "vendor");
    git("-c", "protocol.file.allow=always", "submodule", "add", data.root, "outer/data");
    commit();
    const author = await newAuthor("modular");
    expect(await author.statuses(root)).toEqual({ outer: "created", "vendor/inner": "created" });
    expect(await author.imports(`file://${root}`)).toMatchObject([
      { path: "outer", error_code: "SOURCE_INCOMPLETE" },
      { path: "outer/data", status: "skipped" },
      { path: "vendor", status: "skipped", notes: [expect.stringContaining("--recurse-submodules")] },
    ]);
    git("submodule", "deinit", "--all");
    expect((await loadSkill(join(root, "outer"))).leftOut).toEqual([
      { path: "data/", reason: "a git submodule that is not checked out" },
    ]);
  });

  test("outside a sparse checkout, behind a dead link, or moved and damaged", async () => {
    const names = ["kept", "sparse", "linked", "moved", "removed"];
    const { root, git } = repositoryWith(Object.assign({}, ...names.map((name) => skillAt(name))));
    const author = await newAuthor("partial");
    await author.imports(root);
    git("sparse-checkout", "set", ...names.filter((name) => name !== "sparse"));
    for (const name of ["linked", "removed"]) rmSync(join(root, name), { recursive: true });
    symlinkSync("unmounted", join(root, "linked"));
    mkdirSync(join(root, "new"));
    renameSync(join(root, "moved"), join(root, "new/moved"));
    writeTree(root, { "new/moved/a.txt": "", "new/moved/A.txt": "" });
    expect(await author.statuses(root)).toEqual({
      kept: "unchanged",
      sparse: "skipped",
      "new/moved": "PATH_COLLISION",
      removed: "withdrawn",
    });
  });
});

test("copies of a skill for several tools give one listing, which stays when another copy is added", async () => {
  const root = folderWith({
    ...skillAt("skills/pdf"),
    ...skillAt(".claude/skills/pdf"),
    ...skillAt(".cursor/skills/pdf", {}, "For Cursor."),
    ...skillAt("plugins/a/skills/pdf"),
    ...skillAt("plugins/b/skills/pdf", {}, "Another skill of that name."),
    ...skillAt(".claude/skills/csv"),
  });
  const author = await newAuthor("copier");
  expect(await author.statuses(root)).toEqual({
    "skills/pdf": "created",
    ".claude/skills/pdf": "skipped",
    ".cursor/skills/pdf": "skipped",
    "plugins/a/skills/pdf": "skipped",
    "plugins/b/skills/pdf": "created",
    ".claude/skills/csv": "created",
  });
  writeTree(root, skillAt("skills/csv"));
  expect(await author.imports(root, "--skill", "csv")).toMatchObject([
    { path: ".claude/skills/csv", status: "unchanged" },
    { path: "skills/csv", notes: ["It is a copy of .claude/skills/csv."] },
  ]);
});

describe("links", () => {
  test("publish and import ship what a link reaches in the repository, but not what the repository hides", async () => {
    const { root } = repositoryWith({
      ...skillAt("linker"),
      ".env": "KEY=1",
      ".gitignore": "/shared/local.md",
      "shared/setup.md": "Set up.",
      "shared/local.md": "Mine.",
    });
    const targets = { "setup.md": "../shared/setup.md", all: "../shared", env: "../.env", git: "../.git/config" };
    for (const [name, target] of Object.entries({ ...targets, far: folderWith({ a: "" }) }))
      symlinkSync(target, join(root, "linker", name));
    const { skill, leftOut } = await loadSkill(join(root, "linker"));
    expect(skill.files.map(({ path }) => path)).toEqual(["SKILL.md", "all/setup.md", "setup.md"]);
    expect(leftOut.map(({ path }) => path).sort()).toEqual(["all/local.md", "env", "far", "git"]);

    const author = await newAuthor("linker");
    await author.imports(root);
    expect((await author.account.get("/v1/skills/linker")).body.skill.versions[0].digest).toBe(skill.digest);
  });

  test("a home folder that is a repository does not open itself to them", async () => {
    const user = newUser();
    writeTree(user.home, { ".git/HEAD": "", "diary.txt": "mine", ...skillAt("demo") });
    symlinkSync("../diary.txt", join(user.home, "demo/a.txt"));
    expect((await user.ok(["pack", join(user.home, "demo"), "--json"])).json.files).toEqual(["SKILL.md"]);
  });
});

test("an installer's records are left out and named", async () => {
  const records = { ".clawhub/origin.json": "{}", "_meta.json": "{}", ".skillyard.json": "{}" };
  const root = folderWith({ ...skillAt("installed", records), ...skillAt("own", { "_meta.json": "{}" }) });
  const { skill, leftOut } = await loadSkill(join(root, "installed"));
  expect(skill.files).toHaveLength(1);
  expect(leftOut.map(({ path }) => path).sort()).toEqual([".clawhub/", ".skillyard.json", "_meta.json"]);
  expect((await loadSkill(join(root, "own"))).skill.files).toHaveLength(2);
});

test("lint, pack, convert, publish and import all name a Git LFS pointer and a link to a missing file", async () => {
  const pointer = `version https://git-lfs.github.com/spec/v1\noid sha256:${"ab".repeat(32)}\nsize 12345\n`;
  const folder = join(folderWith(skillAt("gaps", { "logo.png": pointer }, "Read [the rules](rules.md).")), "gaps");
  const author = await newAuthor("gapper");
  for (const words of [["lint"], ["pack"], ["convert"], ["publish", "--dry-run"], ["import", "--dry-run"]]) {
    const { stdout } = await author.ok([...words, folder]);
    expect(stdout, words[0]).toMatch(/logo\.png.*git lfs pull/);
    expect(stdout, words[0]).toMatch(/warning.*rules\.md/);
  }
  expect((await author.run(["lint", "--strict", folder])).code).toBe(1);
});
