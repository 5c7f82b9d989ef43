import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { anonymousUrl } from "../../src/cli/import/anonymous-git.ts";
import { accepted } from "../support/client.ts";
import { useMarketplace } from "../support/marketplace.ts";
import { folderWith } from "../support/scratch.ts";
import { plainSkill } from "../support/skills.ts";
import { middleman, standIn } from "../support/stand-in.ts";
import { gitIn, newUser, treeOf } from "./command.ts";

const market = useMarketplace();
const BASIC = `Basic ${btoa("ann:sesame")}`;
let ann;

beforeAll(async () => {
  ann = await market.account("ann");
});

/** Serves a repository with one skill by git's plain HTTP protocol. */
async function gitHost(name, { isOpen = false } = {}) {
  const root = folderWith(treeOf(plainSkill(name), `${name}/`));
  const git = gitIn(root);
  git("init", "-b", "main");
  git("add", "-A");
  git("commit", "-m", "first");
  git("update-server-info");
  const host = await standIn(({ path, headers }) => {
    if (!isOpen && headers.authorization !== BASIC) {
      return { status: 401, headers: { "WWW-Authenticate": "Basic" }, body: "" };
    }
    const file = join(root, ".git", path.replace("/skills.git/", "").split("?")[0]);
    return existsSync(file) ? readFileSync(file) : undefined;
  });
  // This protocol has no shallow fetch, which a short commit id does without.
  return `${host.url}/skills.git#${git("rev-parse", "--short", "HEAD").trim()}`;
}

const HELPER = '[credential]\nhelper = "!echo username=ann; echo password=sesame; true"\n';

async function imported(source, homeFiles, ...flags) {
  const user = newUser({ registry: market.url, key: ann.key });
  for (const [name, text] of Object.entries(homeFiles)) writeFileSync(join(user.home, name), text);
  return (await user.ok(["import", source, "--no-wait", "--json", ...flags])).json.skills[0];
}

test.each([
  ["helper", { ".gitconfig": HELPER }, ""],
  ["header", { ".gitconfig": `[http]\nextraHeader = Authorization: ${BASIC}\n` }, ""],
  ["netrc", { ".netrc": "machine 127.0.0.1 login ann password sesame\n" }, ""],
  ["url", {}, "ann:sesame@"],
])("a repository that opens only to the user's credentials (%s) stays private", async (name, homeFiles, user) => {
  const skill = await imported((await gitHost(`by-${name}`)).replace("//", `//${user}`), homeFiles);
  expect(skill.private).toBe(true);
  expect(skill.notes.join()).toMatch(/without your credentials.*--public/);
});

test("a repository that anyone can read is public, and so is any with --public", async () => {
  const homeFiles = { ".gitconfig": HELPER };
  expect((await imported(await gitHost("for-all", { isOpen: true }), homeFiles)).private).toBe(false);
  expect((await imported(await gitHost("released"), homeFiles, "--public")).private).toBe(false);
});

test.each([
  ["git@git.invalid:o/r.git", "https://git.invalid/o/r.git"],
  ["ssh://git@git.invalid:2222/o/r", "https://git.invalid/o/r"],
  ["https://token@git.invalid:8443/o/r?key=1", "https://git.invalid:8443/o/r"],
  ["file:///mirror/r", null],
])("anyone would look for %s at %s", (remote, url) => expect(anonymousUrl(remote)).toBe(url));

test("a dry run of an import sends no files, and works with a key that can only read", async () => {
  const { api_key } = await accepted(ann.post("/v1/me/keys", { scopes: ["read"] }));
  const link = await middleman(market.url);
  await ann.publish("unrelated", "?private=true");
  const user = newUser({ registry: link.url, key: api_key });
  for (const isPrivate of [false, true]) {
    const folder = folderWith(treeOf(plainSkill("tried", { private: isPrivate })));
    const { json } = await user.ok(["import", folder, "--dry-run", "--json"]);
    expect(json.skills).toMatchObject([{ status: "created", private: isPrivate }]);
  }
  expect(link.requests.filter(({ method }) => method !== "GET")).toEqual([]);
});
