import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { LIMITS } from "../../src/limits.ts";
import { readArchive } from "../../src/skill/archive.ts";
import {
  FAULTY_ZIPS,
  finderZip,
  infoZip,
  PLAIN_SKILL_MD,
  rawZip,
  unicodePathField,
  ZIP_TOOLS,
} from "../support/zip.ts";
import { encode, pathsOf, readTree, readZip, refusal } from "./helpers.ts";

const manifest = { name: "SKILL.md", content: PLAIN_SKILL_MD };
const tree = { "SKILL.md": PLAIN_SKILL_MD, "scripts/a.py": "print(1)\n", "docs/café.md": "é", "docs/周报.md": "" };

describe("archives as people make them", () => {
  test.each(Object.entries(ZIP_TOOLS))("%s gives the same skill as the clean files", async (_, zip) => {
    for (const bytes of [zip(tree), zip(tree, "My Skill (1)")]) {
      const skill = await readZip(bytes);
      expect(pathsOf(skill)).toEqual(["SKILL.md", "docs/café.md", "docs/周报.md", "scripts/a.py"]);
      expect(skill.digest).toBe(readTree(tree).digest);
    }
  });

  test.each(["Finder", "zip -r", "GitHub"] as const)("%s keeps the executable bit", async (tool) => {
    const { files } = await readZip(ZIP_TOOLS[tool]({ "SKILL.md": PLAIN_SKILL_MD, "bin/run": "#!/bin/sh\n" }));
    expect(files.map(({ executable }) => executable)).toEqual([false, true]);
  });

  test("Finder's debris and wrapping folder are listed", async () => {
    const { dropped } = await readZip(finderZip({ "SKILL.md": PLAIN_SKILL_MD }));
    expect(dropped).toEqual(["demo/", "__MACOSX/._demo", "__MACOSX/demo/._SKILL.md", "demo/.DS_Store"]);
  });

  test("debris does not count towards the limits", async () => {
    const files = Array.from({ length: LIMITS.files - 1 }, (_, index) => [`${index}.txt`, ""]);
    const skill = await readZip(finderZip({ "SKILL.md": PLAIN_SKILL_MD, ...Object.fromEntries(files) }));
    expect(skill.files).toHaveLength(LIMITS.files);
    const history = { name: ".git/objects/pack/a.pack", content: new Uint8Array(LIMITS.fileBytes + 1) };
    expect((await readZip(rawZip([manifest, history]))).dropped).toEqual([".git/"]);
  });

  test.each([
    ["ZIP64", rawZip([manifest], { zip64: true })],
    ["ZIP64 with data descriptors", rawZip([{ ...manifest, descriptor: true }], { zip64: true })],
    ["stored entries", rawZip([{ ...manifest, method: 0 }])],
    ["a leading ./", rawZip([{ name: "./" }, { ...manifest, name: "./SKILL.md" }])],
    ["a root folder entry", rawZip([{ name: "/" }, manifest])],
    ["a folder entry without its slash", rawZip([{ name: "docs", dosAttributes: 0x10 }, manifest])],
    ["a mode without a file type", rawZip([{ ...manifest, mode: 0o600 }])],
    ["padding after the end", Buffer.concat([rawZip([manifest]), Buffer.alloc(9000)])],
    ["an archive comment", rawZip([manifest], { comment: "Release 1" })],
  ])("reads %s", async (_, bytes) => {
    expect((await readZip(bytes)).digest).toBe(readTree({ "SKILL.md": PLAIN_SKILL_MD }).digest);
  });

  test.each([
    ["gbk", "参考资料/说明.md"],
    ["shift_jis", "データ/一覧表.csv"],
    ["euc-kr", "참고 자료/설명.md"],
    ["ibm866", "Отчёт за неделю.md"],
  ])("reads names that Windows wrote in %s", async (codePage, name) => {
    expect(pathsOf(await readZip(rawZip([manifest, { name: encode(name, codePage) }])))).toEqual(["SKILL.md", name]);
  });

  test("the Unicode path field counts only while it matches the name", async () => {
    const extra = unicodePathField(Buffer.from("__.md"), "周报.md");
    const skill = await readZip(rawZip([manifest, { name: "__.md", extra }, { name: "renamed.md", extra }]));
    expect(pathsOf(skill)).toEqual(["SKILL.md", "renamed.md", "周报.md"]);
  });
});

describe("refusals", () => {
  test.each(FAULTY_ZIPS)("%s earns %s, with a fix", async (_, code, build) => {
    expect(await refusal(() => readZip(build()))).toMatchObject({ code, facts: { fix: expect.any(String) } });
  });

  test("listing inflates nothing", async () => {
    const [file] = await readArchive(rawZip([{ name: "a", content: "abc", packed: new Uint8Array([0xff]) }]));
    expect(file).toMatchObject({ path: "a", size: 3 });
    expect(await refusal(() => file?.read())).toMatchObject({ code: "ARCHIVE_INVALID", facts: { file: "a" } });
  });

  test("an archive over the limit is refused unread", async () => {
    const problem = await refusal(() => readArchive(new Uint8Array(LIMITS.archiveBytes + 1)));
    expect(problem).toMatchObject({ code: "CONTENT_TOO_LARGE", message: expect.stringContaining("20 MB") });
  });

  test.each([
    [".tar.gz", gzipSync("x")],
    ["RAR", Buffer.from("Rar!\x1a\x07\0")],
    ["7z", Buffer.from("7z\xbc\xaf\x27\x1c", "latin1")],
    ["tar archive", Buffer.from(`${"SKILL.md".padEnd(257, "\0")}ustar`)],
    ["bare SKILL.md", Buffer.from(`\ufeff${PLAIN_SKILL_MD}`)],
    ["base64", Buffer.from(Buffer.from(infoZip(tree)).toString("base64"))],
    ["web page", Buffer.from("<!DOCTYPE html><title>Sign in</title>")],
    ["empty", Buffer.alloc(0)],
  ])("says so when the upload is not a ZIP: %s", async (words, bytes) => {
    const problem = await refusal(() => readArchive(bytes));
    expect(problem).toMatchObject({ code: "ARCHIVE_INVALID", message: expect.stringContaining(words) });
  });
});
