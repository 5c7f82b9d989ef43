import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { Validator } from "@cfworker/json-schema";
import { describe, expect, test } from "vitest";
import { commandWords } from "../../src/convert/command.ts";
import { exampleInput, packageFiles, packageFormats } from "../../src/convert/index.ts";
import { PLATFORMS } from "../../src/skill/platforms.ts";
import { readSkill } from "../../src/skill/read.ts";
import { runDocumentedCall } from "./documented-call.ts";
import { scratchFolder } from "./scratch.ts";
import { EXAMPLES, exampleSource, folderFiles, USK_EXAMPLES, writeFiles } from "./sources.ts";

const EXPECTED = {
  "cron-next-runs": {
    runs: ["2030-01-07T09:30:00+00:00", "2030-01-08T09:30:00+00:00", "2030-01-09T09:30:00+00:00"],
    warnings: [],
  },
  "ipv4-subnet": { network: "192.168.10.64/26", broadcast: "192.168.10.127", hosts: 62, contains: false },
  "wcag-contrast": { ratio: 3.67, passes: false },
};

function call(name, input) {
  const [program, ...args] = commandWords(exampleSource(name).manifest);
  const text = typeof input === "string" ? input : JSON.stringify(input);
  const { status, stdout, stderr } = spawnSync(program, args, { cwd: join(EXAMPLES, name), input: text });
  expect(String(stderr)).toBe("");
  return { status, ...JSON.parse(String(stdout)) };
}

test.each([...USK_EXAMPLES, "reproducible-bug-report"])("%s reads without a warning", (name) => {
  expect(readSkill(folderFiles(join(EXAMPLES, name)))).toMatchObject({ manifest: { name }, warnings: [] });
});

describe.each(USK_EXAMPLES)("%s", (name) => {
  const source = exampleSource(name);
  const { inputSchema, outputSchema } = source.manifest;

  test("converts for every platform, and its example fits its schema", () => {
    const paths = source.files.map((file) => file.path);
    expect(packageFormats(source.manifest, paths)).toEqual(["agent-skills", ...PLATFORMS]);
    expect(new Validator(inputSchema).validate(exampleInput(inputSchema)).errors).toEqual([]);
  });

  test.each(PLATFORMS)("the call that the %s package documents works", (platform) => {
    const output = runDocumentedCall(platform, writeFiles(scratchFolder(), packageFiles(platform, source)));
    expect(new Validator(outputSchema).validate(output).errors).toEqual([]);
    expect(output).toMatchObject(EXPECTED[name]);
  });

  test.each(["", "[]", "{}", '{"a":'])("gives an error for %j", (input) => {
    expect(call(name, input)).toEqual({ status: 1, error: expect.any(String) });
  });
});

test.each([
  ["0 0 29 2 *", "2096-03-01T00:00:00Z", ["2104-02-29T00:00:00+00:00"]],
  ["0 0 13 * 5", "2030-01-11T00:00:00Z", ["2030-01-13T00:00:00+00:00"]],
  ["0 0 */2 * 5", "2030-01-01T00:00:00Z", ["2030-01-11T00:00:00+00:00"]],
  ["0 8 * * 7", "2030-01-01T00:00:00+09:00", ["2030-01-06T08:00:00+09:00"]],
  ["@monthly", "2030-12-01T00:00:00", ["2031-01-01T00:00:00+00:00"]],
  ["0 0 30 feb *", "2030-01-01T00:00:00Z", []],
])("cron-next-runs: %s after %s", (expression, after, runs) => {
  expect(call("cron-next-runs", { expression, after, count: 1 }).runs).toEqual(runs);
});

test.each([
  [
    { foreground: "#000", background: "#fff" },
    { ratio: 21, suggestion: null },
  ],
  [
    { foreground: "#777", background: "rgb(100% 100% 100%)" },
    { ratio: 4.47, suggestion: "#767676" },
  ],
  [{ foreground: "#777", background: "#fff", large_text: true }, { passes: true }],
  [{ foreground: "rgba(0, 0, 0, 0)", background: "#fff" }, { ratio: 1 }],
  [
    { foreground: "#000", background: "#777", level: "AAA" },
    { passes: false, suggestion: null },
  ],
  [{ foreground: "#000", background: "#fff8" }, { status: 1 }],
])("wcag-contrast: %j", (input, output) => {
  expect(call("wcag-contrast", input)).toMatchObject(output);
});

test.each([
  ['{"cidr":"0.0.0.0/0","contains":"255.0.0.0/8"}', { hosts: 2 ** 32 - 2, netmask: "0.0.0.0", contains: true }],
  ['{"cidr":"10.0.0.1/31","contains":"10.0.0.0/30"}', { hosts: 2, broadcast: null, contains: false }],
  ['\ufeff{\r\n "c\\u0069dr": "10.0.0.9\\/32", "contains": null }\r\n', { network: "10.0.0.9/32", hosts: 1 }],
  ['{"cidr":"10.0.0.0/8","x":[1e3,{"cidr":"1.1.1.1"}],"y":"é\\",\\"cidr\\":\\"2.2.2.2"}', { network: "10.0.0.0/8" }],
  ['{"cidr":"10.0.0.0/8",}', { status: 1 }],
  ['{"cidr":"10.0.0.0/8"} x', { status: 1 }],
  ['{"cidr":"010.0.0.0/8"}', { status: 1 }],
  ['{"cidr":"10.0.0.256"}', { status: 1 }],
  ['{"cidr":"10.0.0.0/33"}', { status: 1 }],
])("ipv4-subnet: %j", (input, output) => {
  expect(call("ipv4-subnet", input)).toMatchObject(output);
});
