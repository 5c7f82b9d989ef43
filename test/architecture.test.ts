import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { folderWith } from "./support/scratch.ts";

// The linter holds the layers. This shows that it refuses what it should, with the project's own settings.

const SHARED = ["contracts", "http"];
const doors = readdirSync("src/doors", { withFileTypes: true })
  .filter((entry) => entry.isDirectory() && !SHARED.includes(entry.name))
  .map(({ name }) => name);

const importing = (path) => `import { value } from "${path}";\n\nexport const copy = value;\n`;

const FILES = {
  ...Object.fromEntries(doors.map((door) => [`src/doors/http/uses-${door}.ts`, importing(`../${door}/index.ts`)])),
  "src/doors/mcp/tools/uses-api.ts": importing("../../api/skills/upload.ts"),
  "src/doors/mcp/tools/uses-contracts.ts": importing("../../contracts/skill.ts"),
  "src/doors/index.ts": importing("./api/index.ts"),
  "src/doors/api/uses-store.ts": importing("../../registry/store/batch.ts"),
  "src/registry/uses-door.ts": importing("../doors/http/door.ts"),
  "src/skill/uses-registry.ts": importing("../registry/context.ts"),
  "src/vetting/flow/first.ts": importing("./second.ts"),
  "src/vetting/flow/second.ts": importing("./first.ts"),
  "src/search/first.ts": importing("./second.ts"),
  "src/search/second.ts": importing("./first.ts"),
};

let diagnostics = [];

beforeAll(() => {
  const project = folderWith({ ...FILES, "biome.json": readFileSync("biome.json") });
  const args = ["lint", "--vcs-enabled=false", "--reporter=rdjson", "--max-diagnostics=none", "src"];
  const { stdout } = spawnSync(resolve("node_modules/.bin/biome"), args, { cwd: project, encoding: "utf8" });
  diagnostics = JSON.parse(stdout).diagnostics;
});

const rulesBrokenBy = (path) =>
  diagnostics.filter(({ location }) => location?.path === path).map(({ code }) => code.value.split("/").at(-1));

test.each([
  ...doors.map((door) => `src/doors/http/uses-${door}.ts`),
  "src/doors/mcp/tools/uses-api.ts",
  "src/doors/api/uses-store.ts",
  "src/registry/uses-door.ts",
  "src/skill/uses-registry.ts",
])("the import in %s is refused", (path) => {
  expect(rulesBrokenBy(path)).toEqual(["noRestrictedImports"]);
});

test("a door may import the contracts, and the route table may import a door", () => {
  expect(rulesBrokenBy("src/doors/mcp/tools/uses-contracts.ts")).toEqual([]);
  expect(rulesBrokenBy("src/doors/index.ts")).toEqual([]);
});

test("an import cycle is refused", () => {
  expect(rulesBrokenBy("src/vetting/flow/first.ts")).toEqual(["noImportCycles"]);
  expect(rulesBrokenBy("src/search/first.ts")).toEqual(["noImportCycles"]);
});
