import { join } from "node:path";
import { beforeAll, beforeEach, describe, expect, test } from "vitest";
import { installLines } from "../../src/convert/install-lines.ts";
import { newUser } from "../cli/command.ts";
import { connectA2a, connectMcp } from "../support/agents.ts";
import { untilQueueIsEmpty } from "../support/client.ts";
import { useMarketplace } from "../support/marketplace.ts";
import { folderWith, writeTree } from "../support/scratch.ts";
import { skillMd } from "../support/skills.ts";
import { formWith, readFolder, unzip, zipFiles } from "../support/unzip.ts";
import { asTexts, computer, publishForm } from "./programs.ts";

const market = useMarketplace();
let ada;
let mcp;

const PICTURE = Buffer.from("R0lGODlhAQABAIAAAAAAAP///yH5BAEAAAAALAAAAAABAAEAAAIBRAA7", "base64");

const bytesOf = (name) => ({
  "SKILL.md": Buffer.from(skillMd({ name, description: "Charts the tides." }, `Steps of ${name}: café, 周报.`)),
  "references/tide table.md": Buffer.from(`Tables of ${name}\r\n`),
  "assets/dot.gif": PICTURE,
});
const mapValues = (object, change) => Object.fromEntries(Object.entries(object).map(([key, v]) => [key, change(v)]));
const filesOf = (name) => mapValues(bytesOf(name), (bytes) => bytes.toString("latin1"));
const zipOf = (name) => zipFiles(mapValues(bytesOf(name), (bytes) => ({ bytes })));

/** By the name of the skill that each publishes. */
const PUBLISHERS = {
  "via-api": async (name) => ada.upload(formWith(await zipOf(name))),
  "via-web": async (name) => ada.post("/portal/upload", formWith(await zipOf(name))),
  "via-mcp": (name) => {
    const { "SKILL.md": manifest, ...others } = bytesOf(name);
    const base64_files = mapValues(others, (bytes) => bytes.toString("base64"));
    return mcp.call("upload_skill", { skill_md: manifest.toString(), base64_files, api_key: ada.key });
  },
  "via-clawhub": async (name) => {
    const author = await computer(market, ada.key);
    await author.clawhub("publish", author.folder(name, filesOf(name)));
  },
  "via-old-clawhub": (name) => ada.post("/api/v1/skills", publishForm({ slug: name, version: "1.0.0" }, filesOf(name))),
  "via-command": (name) => newUser({ registry: market.url, key: ada.key }).ok(["publish", folderWith(bytesOf(name))]),
};
const NAMES = Object.keys(PUBLISHERS);

const text = async (path) => (await market.anonymous.get(path)).text();
const unzipped = async (path) => asTexts(await unzip((await market.anonymous.get(path)).bytes));
const eachName = async (read) => Promise.all(NAMES.map(read));

/** The words of the line that the pages show for all of these skills. */
function wordsFor(client) {
  const skills = NAMES.map((name) => ({ owner: "ada", name }));
  const lines = installLines(market.url, { kind: "owner", owner: "ada" }, { skills });
  return lines.find((line) => line.client === client).line.split(" ");
}

const FINDERS = {
  "the API": () => text("/v1/agent/search?q=tides"),
  "the web": () => text("/search?q=tides"),
  MCP: async () => JSON.stringify(await mcp.call("search_skills", { query: "tides" })),
  A2A: async () => (await (await connectA2a(market.url)).search("tides")).text,
  clawhub: async () => (await computer(market)).clawhub("search", "tides"),
  skills: async () => (await computer(market)).skills("find", "tides"),
  skillyard: async () => (await newUser({ registry: market.url }).ok(["search", "tides"])).stdout,
};

/** Each gives the installed files of every skill. */
const INSTALLERS = {
  "the API": () => eachName((name) => unzipped(`/v1/agent/skills/${name}/download`)),
  "the web": () => eachName((name) => unzipped(`/skills/${name}/download`)),
  "MCP's download": () => eachName(async (skill_id) => unzipped((await mcp.call("download_skill", { skill_id })).url)),
  "MCP's read_skill": () =>
    eachName(async (skill_id) => {
      const manifest = await mcp.call("read_skill", { skill_id });
      const others = await Promise.all(manifest.files.map(({ path }) => mcp.call("read_skill", { skill_id, path })));
      const read = ({ path, content, encoding }) => [path, Buffer.from(content, encoding).toString("latin1")];
      return Object.fromEntries([manifest, ...others].map(read));
    }),
  // From a lockfile, which takes one run for all of them: the program needs over a second to start.
  clawhub: async () => {
    const user = await computer(market);
    const skills = Object.fromEntries(NAMES.map((name) => [`@ada/${name}`, { version: "1.0.0", installedAt: 0 }]));
    writeTree(user.home, { ".clawhub/lock.json": JSON.stringify({ version: 1, skills }) });
    await user.clawhub("update", "--all");
    return NAMES.map((name) => user.read(`skills/@ada/${name}`));
  },
  skills: async () => {
    const user = await computer(market);
    await user.skillsAdd(wordsFor("skills").at(-1));
    return NAMES.map((name) => user.read(`.agents/skills/${name}`));
  },
  skillyard: async () => {
    const user = newUser();
    await user.ok([...wordsFor("skillyard").slice(1), "--tool", "claude-code"]);
    return NAMES.map((name) => asTexts(readFolder(join(user.project, ".claude/skills", name))));
  },
};

beforeAll(async () => {
  [ada, mcp] = await Promise.all([market.account("ada"), connectMcp(market.url)]);
});

const publications = new Map();

/** Publishes once, in whichever test asks first: a program's sandbox cannot be made outside a test. */
function published(name) {
  if (!publications.has(name))
    publications.set(
      name,
      PUBLISHERS[name](name).then(() => untilQueueIsEmpty(market.admin)),
    );
  return publications.get(name);
}

test.each(NAMES)("%s is approved", async (name) => {
  await published(name);
  expect(await text(`/v1/skills/${name}`)).toContain('"vetting_status":"approved"');
});

describe("a skill published through each door", () => {
  beforeEach(async () => {
    for (const name of NAMES) await published(name);
  });

  test.each(Object.keys(FINDERS))("is found through %s", async (door) => {
    const shown = await FINDERS[door]();
    expect(NAMES.filter((name) => !shown.includes(name))).toEqual([]);
  });

  test.each(Object.keys(INSTALLERS))("is installed through %s, byte for byte", async (door) => {
    expect(await INSTALLERS[door]()).toEqual(NAMES.map(filesOf));
  });

  test("installs from what `skills find` prints", async () => {
    const user = await computer(market);
    await user.skillsAdd(/http\S+@via-mcp/.exec(await user.skills("find", "via-mcp"))[0]);
    expect(user.read(".agents/skills/via-mcp")).toEqual(filesOf("via-mcp"));
  });
});
