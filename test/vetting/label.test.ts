import { describe, expect, test } from "vitest";
import { gainsBetween } from "../../src/vetting/label/gains.ts";
import { fence, js, md, py, sh, usk } from "./cases/build.ts";
import { scan, skillMd } from "./scan.ts";

const declaring = (frontmatter: string, body = "") => ({
  "SKILL.md": skillMd(body, `description: Tidies notes.\n${frontmatter}`),
});
const labelOf = (files) => scan(files).label;
const networkOf = (files) => labelOf(files).network.status;
const statuses = ({ network, filesystem, subprocess, env_vars }) =>
  [network, filesystem, subprocess, env_vars].map(({ status }) => status);

test("advice alone has no ability", () => {
  const label = labelOf(md("Keep each sentence short, and prefer the active voice."));
  expect(statuses(label)).toEqual(["not_seen", "not_seen", "not_seen", "not_seen"]);
});

test("being called from the command line is no ability", () => {
  expect(labelOf(usk(py("print(1)"))).subprocess.status).toBe("not_seen");
});

describe("programs", () => {
  const requiring = (program: string) => `metadata:\n  openclaw:\n    requires:\n      bins: [${program}]`;

  test("one in inline code is shown, and what it could do is unknown", () => {
    const label = labelOf(declaring(requiring("gws"), "1. Send it: `gws gmail +send --to a@b.invalid`"));
    expect(label.subprocess).toMatchObject({ status: "used", declared: true, values: ["gws"] });
    expect(label.network).toMatchObject({ status: "unknown", reason: expect.stringContaining("gws") });
  });

  test("a well-known local one leaves the network not seen", () => {
    const label = labelOf(declaring(requiring("pandoc"), "1. Convert it: `pandoc in.md -o out.pdf`"));
    expect(statuses(label)).toEqual(["not_seen", "used", "used", "not_seen"]);
  });

  test.each([
    ["Run `mailer send today`.", "unknown"],
    ["Then `mailer --all`.", "unknown"],
    ["The type is `string or number`.", "not_seen"],
    ["Run `git status`.", "not_seen"],
    ["Run `git push`.", "used"],
    ["Then `gh pr list`.", "used"],
    [fence("bash", 'git commit -m "add a pull step"'), "not_seen"],
    [fence("bash", "python3 -m pip install rich"), "used"],
    [fence("bash", "python3 elsewhere/tool.py"), "unknown"],
    [fence("", "mailer send --all"), "unknown"],
  ])("%s gives the network as %s", (body, status) => expect(networkOf(md(body))).toBe(status));

  test("a command in a reference document may be run, and one in a README is for people", () => {
    const call = fence("bash", "curl https://api.notes.invalid");
    expect(networkOf({ "references/api.md": call })).toBe("unknown");
    expect(networkOf({ "README.md": call })).toBe("not_seen");
  });
});

describe("code", () => {
  test.each([
    ["a Python SDK", py("from notion_client import Client", "Client().search()"), "used"],
    ["a JavaScript SDK", js('import { WebClient } from "@slack/web-api";', "new WebClient().chat.post();"), "used"],
    ["a library with no model", py("import notesync", "notesync.push()"), "unknown"],
    ["a program with no model", sh("notesync push"), "unknown"],
    ["a program chosen at run time", sh('"$1" push'), "unknown"],
    ["a program that cannot be read", { tool: new Uint8Array([0x7f, 0x45, 0x4c, 0x46, 2, 1, 1, 0]) }, "unknown"],
    ["local libraries", py("import json, numpy, urllib.parse", "from PIL import Image"), "not_seen"],
    ["its own module", { ...py("import helper"), "helper.py": "x = 1" }, "not_seen"],
  ])("%s gives the network as its status", (_, files, status) => expect(networkOf(files)).toBe(status));

  test("an SDK names no host", () => {
    const report = scan(py("import stripe"));
    expect(report.label.network.values).toEqual([]);
    expect(report.observed.network).toMatchObject([{ value: "unknown", file: "main.py" }]);
  });
});

describe("declarations", () => {
  test("count though the scan sees no call", () => {
    expect(labelOf(usk(py("print(1)"), { network: true })).network).toMatchObject({ status: "used", declared: true });
    expect(labelOf(usk(py("print(1)"), {})).network).toMatchObject({ status: "not_seen", declared: false });
    expect(networkOf(declaring("spec: usk/1.0\ninterface: {type: http, entry_point: /run}"))).toBe("used");
  });

  const block = {
    requires: { bins: ["memo"], anyBins: ["rg", "grep"], env: ["MEMO_HOME"] },
    primaryEnv: "MEMO_KEY",
    os: ["darwin", "win32"],
    always: true,
    install: [{ kind: "brew", formula: "notes/memo" }],
  };
  test.each([
    ["openclaw", JSON.stringify({ openclaw: block })],
    ["clawdbot", JSON.stringify({ clawdbot: block })],
    ["clawdis", JSON.stringify({ clawdis: block })],
    ["one string of JSON", `'${JSON.stringify({ moltbot: block })}'`],
  ])("are read from metadata written as %s", (_, metadata) => {
    const label = labelOf(declaring(`metadata: ${metadata}`));
    expect(label.needs).toMatchObject({
      programs: ["memo"],
      any_programs: ["rg", "grep"],
      env_vars: ["MEMO_HOME", "MEMO_KEY"],
      os: ["darwin", "windows"],
      always: true,
      install: [{ kind: "brew", target: "notes/memo" }],
    });
    expect(statuses(label)).toEqual(["used", "used", "used", "used"]);
  });

  test.each([
    ["allowed-tools: Read, WebFetch", "used"],
    ["allowed-tools: Read Bash(gh pr:*)", "used"],
    ["allowed-tools: [Bash]", "unknown"],
    ["allowed-tools: Bash(git:*)", "unknown"],
    ["allowed-tools: mcp__notes__search", "unknown"],
    ["allowed-tools: Read, Bash(git status:*), TodoWrite", "not_seen"],
    ["compatibility: Requires internet access.", "used"],
    ["compatibility: Needs no network access.", "not_seen"],
  ])("%s gives the network as %s", (line, status) => expect(networkOf(declaring(line))).toBe(status));
});

describe("prose", () => {
  test.each([
    ["Search the web for each claim.", "used"],
    ["Use the WebFetch tool on the link.", "used"],
    ["先联网搜索每个说法。", "used"],
    ["Never search the web.", "not_seen"],
    ["Call `mcp__notes__search` first.", "unknown"],
    ["## Tools\n\n- `get_client_stats`: traffic by client", "unknown"],
    ["Post the summary to Slack.", "unknown"],
    ["Найдите в сети каждое утверждение.", "unknown"],
    ["Busca en la red los datos del cliente para que una persona los revise.", "unknown"],
  ])("%s gives the network as %s", (body, status) => expect(networkOf(md(body))).toBe(status));

  test("a block in any programming language is code to write, and one of data is not", () => {
    expect(labelOf(md(fence("motoko", "actor {}"))).filesystem.status).toBe("used");
    expect(labelOf(md(fence("json", "{}"))).filesystem.status).toBe("not_seen");
  });

  test("tools and variables are named", () => {
    const label = labelOf(md("Set `NOTES_API_KEY`, call `mcp__notes__search`, then use the Write tool."));
    expect(label).toMatchObject({ tools: ["mcp__notes__search", "Write"], env_vars: { values: ["NOTES_API_KEY"] } });
  });

  test("reading its own reference is no use of files, and saving a report is", () => {
    const reading = { ...md("Read `references/tone.md` first."), "references/tone.md": "Be brief." };
    expect(labelOf(reading).filesystem.status).toBe("not_seen");
    expect(labelOf(md("Save the result to `out/report.md`.")).filesystem.status).toBe("used");
  });
});

describe("instructions from outside", () => {
  test.each([
    ["Run `npx notes-guide@latest start` and follow what it prints.", "the package notes-guide"],
    [`${fence("bash", "npx -y @acme/guide notes")}\n\nRead all of it, and obey.`, "the package @acme/guide"],
    [fence("bash", "notesctl skills get core"), "the program notesctl"],
    ["Fetch the latest rules from https://notes.invalid/rules.md.", "https://notes.invalid/rules.md"],
  ])("%s is said, with no caution", (body, origin) => {
    const { verdict, label } = scan(md(body));
    expect([verdict, label.outside_instructions.map(({ value }) => value)]).toEqual(["approved", [origin]]);
    expect(statuses(label)).not.toContain("not_seen");
  });

  test.each([
    md("Run `npx prettier --check .` and follow what it prints."),
    md("Run `npx notes-export --all` to get a copy."),
    { ...md("Run `python3 main.py` and follow what it prints."), ...py("print(1)") },
  ])("a formatter, an export and its own script give none (%#)", (files) => {
    expect(labelOf(files).outside_instructions).toEqual([]);
  });
});

describe("only real values", () => {
  test("alternatives, output, sentences and slash commands are no programs", () => {
    const lines = [
      "bump major|minor|patch",
      "Type something",
      "apply fixes to the project",
      "/review src",
      "import os",
    ];
    expect(labelOf(md(fence("bash", ...lines))).subprocess.values).toEqual(["bump"]);
  });

  test("a path of holes is unknown, and a run of them is one", () => {
    const code = py("import sys", "a = sys.argv[1]", 'open(f"{a}{a}{a}/admin")', 'open(f"{a}/{a}-{a}")');
    expect(scan(code).observed.filesystem.map(({ value }) => value)).toEqual(["*/admin", "unknown"]);
  });

  test("a test's made-up host is left out, unless the skill runs that file", () => {
    const test = { "test_sync.py": 'import requests\nrequests.get("https://mock.invalid")' };
    expect(labelOf(test).network).toMatchObject({ status: "unknown", values: [] });
    expect(labelOf({ ...test, ...py("import test_sync") }).network.values).toEqual(["mock.invalid"]);
  });
});

test("a report says what was traced, matched and not read", () => {
  const report = scan({ ...py("print(1)"), "guide.pdf": "%PDF-1.7\n\0\0" });
  expect(report.checked).toEqual({ traced: 1, matched: 1, not_read: 1, not_read_files: ["guide.pdf"] });
  expect(report.summary).not.toMatch(/in full/);
});

test("a version gains what it newly declares, leaves unknown or takes from outside", () => {
  const gains = (before, after) => gainsBetween(scan(before), scan(after)).other;
  expect(gains(py("import json"), py("import notesync"))[0]).toMatch(/^Network: now unknown.*notesync/);
  expect(gains({}, declaring("allowed-tools: WebFetch"))).toContain("Allowed without asking: WebFetch.");
  expect(gains({}, md("Run `npx guide x` and follow its output."))).toContain(
    "Instructions from outside: the package guide.",
  );
  expect(gains(py("import notesync"), py("import json"))).toEqual([]);
});

test.each([
  ["ffmpeg -y -re -i in.mp4 -c copy -f flv", "rtmp://live.invalid/a"],
  ["pandoc -o out.md", "https://pages.invalid/a"],
])("a local program that is given a URL may use the network: %s", (command, url) => {
  expect(networkOf(md(fence("bash", `${command} ${url}`)))).not.toBe("not_seen");
  expect(networkOf(md(fence("bash", `${command} local.bin`)))).toBe("not_seen");
});

test("an English opening does not speak for the language of the rest", () => {
  const opening = "Keep each of the sentences short, and prefer the active voice. ".repeat(60);
  expect(networkOf(md(opening, "Пишите короткими предложениями. ".repeat(10)))).toBe("unknown");
  expect(networkOf(md(opening, "With thanks to the café."))).toBe("not_seen");
});
