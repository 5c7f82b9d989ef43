import { describe, expect, test } from "vitest";
import { loadableFiles } from "../../src/convert/index.ts";
import { codesOf, readTree, refusal } from "./helpers.ts";

describe("a SKILL.md with no name", () => {
  const BODY = "# Weekly report\n\n![](https://a.invalid/b.svg)\n\n```\nls\n```\n\nSums up\nthe week.\n\nMore.\n";
  const BOTH = ["NAME_DERIVED", "DESCRIPTION_DERIVED"];

  test.each([
    ["only a description", `---\ndescription: Written\n---\n${BODY}`, "notes", "Written", ["NAME_DERIVED"]],
    ["a blank name", `---\nname:\ndescription: Written\n---\n`, "notes", "Written", ["NAME_DERIVED"]],
    ["only a title", `---\ntitle: My Notes\n---\n${BODY}`, "My Notes", "Sums up the week.", BOTH],
    ["only a title, and no body", "---\ntitle: My Notes\n---\n", "My Notes", "My Notes", BOTH],
    ["an empty block", `---\n---\n${BODY}`, "notes", "Sums up the week.", BOTH],
    ["no frontmatter", BODY, "notes", "Sums up the week.", BOTH],
    ["no frontmatter, from Windows", `\ufeff${BODY.replaceAll("\n", "\r\n")}`, "notes", "Sums up the week.", BOTH],
    ["colours from a terminal", "\u001b[32mSums up.\u001b[0m", "notes", "Sums up.", BOTH],
    ["only a heading", "<!-- A licence -->\n# Weekly report", "notes", "Weekly report", BOTH],
  ])("is called after its folder: %s", (_case, text, displayName, description, codes) => {
    const skill = readTree({ "repo/notes/SKILL.md": text });
    expect(skill.manifest).toMatchObject({ name: "notes", displayName, description });
    expect(codesOf(skill)).toEqual(["FOLDER_UNWRAPPED", ...codes]);
    expect(skill.warnings[1].message).toContain('"notes" was taken from its folder');

    const installed = readTree({ "SKILL.md": loadableFiles(skill)[0].read() });
    expect([installed.manifest.name, installed.manifest.description, installed.warnings]).toEqual([
      "notes",
      description,
      [],
    ]);
  });

  test("takes a slug before the folder, and a title where the folder gives no name", () => {
    const titled = "---\ntitle: Weekly Report\n---\nText";
    expect(readTree({ "notes/SKILL.md": BODY }, { slug: "chosen" }).manifest.name).toBe("chosen");
    expect(readTree({ "SKILL.md": BODY }, { folder: "On Disk" }).manifest.name).toBe("on-disk");
    expect(readTree({ "SKILL.md": titled }).manifest.name).toBe("weekly-report");
    expect(readTree({ "周报/SKILL.md": titled }).manifest.name).toBe("weekly-report");
  });

  test.each([
    ["nothing to call it after", { "SKILL.md": BODY }, "FRONTMATTER_MISSING"],
    ["an empty file", { "notes/SKILL.md": "\n" }, "FRONTMATTER_MISSING"],
    ["a folder that gives no slug", { "周报/SKILL.md": BODY }, "SLUG_REQUIRED"],
    ["a reserved folder", { "upload/SKILL.md": BODY }, "NAME_RESERVED"],
    ["frontmatter under a heading", { "notes/SKILL.md": `${BODY}\n---\nprivate: true\n---\n` }, "FRONTMATTER_MISSING"],
    [
      "frontmatter that lost its dashes",
      { "notes/SKILL.md": "name: a\nprivate: true\n---\nText" },
      "FRONTMATTER_MISSING",
    ],
    [
      "low frontmatter that starts with another key",
      { "notes/SKILL.md": `${BODY}\n---\nversion: 1.0.0\nprivate: true\n---\n` },
      "FRONTMATTER_MISSING",
    ],
    ["frontmatter in TOML", { "notes/SKILL.md": '+++\nname = "a"\n+++\nText' }, "FRONTMATTER_MISSING"],
  ])("is refused with %s", async (_case, tree, code) => {
    expect((await refusal(() => readTree(tree))).code).toBe(code);
  });
});

const withBody = (body, files = {}) =>
  readTree({ "SKILL.md": `---\nname: demo\ndescription: Text\n---\n${body}`, ...files });

describe("a Git LFS pointer", () => {
  const POINTER = `version https://git-lfs.github.com/spec/v1\noid sha256:${"ab".repeat(32)}\nsize 12345\n`;

  test("is named with the fix, however its lines end", () => {
    const { warnings } = withBody("", { "logo.png": POINTER, "data/model.bin": POINTER.replaceAll("\n", "\r\n") });
    expect(warnings).toMatchObject([{ code: "LFS_POINTER" }]);
    expect(warnings[0].message).toMatch(/"data\/model.bin", "logo.png".*git lfs pull/);
  });

  test("is not a page that quotes one", () => {
    expect(withBody("", { "lfs.md": `A pointer:\n\n${POINTER}` }).warnings).toEqual([]);
  });

  test("in place of SKILL.md is refused", async () => {
    expect((await refusal(() => readTree({ "notes/SKILL.md": POINTER }))).message).toMatch(/LFS pointer.*git lfs pull/);
  });
});

describe("a link from SKILL.md", () => {
  const FILES = { "docs/Guide.md": "", "docs/two words.md": "", "docs/é.md": "" };

  test.each([
    ["See [this](docs/gone.md#top).", '"docs/gone.md"', 5],
    ["One\ntwo ![picture](./img/a.png 'Title')", '"img/a.png"', 6],
    ["See [this][1].\n\n[1]: gone.py", '"gone.py"', 5],
    ["| a |\n|---|\n| [b](gone.md) |", '"gone.md"', 7],
    ["[Scripts]({baseDir}/scripts/)", '"scripts/"', 5],
    ["[Guide](docs/guide.md)", 'Write "docs/Guide.md"', 5],
  ])("to a missing file is named: %j", (body, named, line) => {
    expect(withBody(body, FILES).warnings).toEqual([
      { code: "LINK_BROKEN", file: "SKILL.md", line, message: expect.stringContaining(named) },
    ]);
  });

  test("that leaves the folder is named, with all such in one warning", () => {
    expect(withBody("[a](../a/SKILL.md) [b](docs/../../b.md)").warnings).toMatchObject([
      { code: "LINK_OUTSIDE_SKILL", message: expect.stringContaining('"../a/SKILL.md", "../b.md"') },
    ]);
  });

  test.each([
    "[a](docs/Guide.md#part) [b](./docs/) [c](docs/two%20words.md) [d](<docs/two words.md>) [e](docs/é.md)",
    "[a](docs\\Guide.md) [b](docs/Guide.md:12) [c](SKILL.md) [d](docs/%C3%A9.md)",
    "[a](https://a.invalid/b.md) [b](#part) [c](mailto:a@b.invalid) [d](/docs/a.md) [e](example.com/a.html)",
    "Write [title](url), [a](path/to/file.md) or [b]({name}.md).",
    "`[a](gone.md)`\n\n```md\n[a](gone.md)\n```\n\n<!-- [a](gone.md) -->",
  ])("that is sound, or only an example, is not: %j", (body) => {
    expect(withBody(body, FILES).warnings).toEqual([]);
  });
});
