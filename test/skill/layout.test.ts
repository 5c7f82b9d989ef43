import { expect, test } from "vitest";
import { LIMITS } from "../../src/limits.ts";
import { sha256Hex } from "../../src/skill/digest.ts";
import { PLAIN_SKILL_MD } from "../support/zip.ts";
import { codesOf, pathsOf, readTree, refusal } from "./helpers.ts";

const beside = (...paths: string[]) =>
  readTree({ "SKILL.md": PLAIN_SKILL_MD, ...Object.fromEntries(paths.map((path) => [path, ""])) });

test("files of every type are kept", () => {
  const paths = [".env.example", ".github/ci.yml", ".gitignore", "a.tsv", "bin/run", "font.ttf"];
  const skill = beside(...paths);
  expect(pathsOf(skill)).toEqual([...paths, "SKILL.md"].sort());
  expect([skill.dropped, skill.warnings]).toEqual([[], []]);
});

test.each([
  ".DS_Store",
  "docs/Thumbs.db",
  "docs/._a.md",
  "Desktop.ini",
  "Icon\r",
  "a.md:Zone.Identifier",
  ".GIT/config",
])("%j is dropped and listed", (path) => {
  const skill = beside(path);
  expect([pathsOf(skill), codesOf(skill)]).toEqual([["SKILL.md"], ["DEBRIS_DROPPED"]]);
  expect(skill.dropped).toEqual([path.trim()]);
});

test.each(["skill.md", "Skill.MD", "skills.md", "demo/SKILLS.md"])(
  "%s is the manifest, with its bytes unchanged",
  (path) => {
    const saved = `\ufeff${PLAIN_SKILL_MD.replaceAll("\n", "\r\n")}`;
    const skill = readTree({ [path]: saved });
    expect(skill.files).toMatchObject([{ path: "SKILL.md", sha256: sha256Hex(saved) }]);
    expect(codesOf(skill)).toContain("MANIFEST_RENAMED");
  },
);

test("deeper manifests and a skills.md beside the real one are ordinary files", () => {
  expect(pathsOf(beside("a/SKILL.md", "b/skill.md", "skills.md"))).toEqual([
    "SKILL.md",
    "a/SKILL.md",
    "b/skill.md",
    "skills.md",
  ]);
});

test("a repository's only skill is found, and the rest is listed", () => {
  const skill = readTree({
    "repo-main/README.md": "",
    "repo-main/skills/pdf/SKILL.md": PLAIN_SKILL_MD,
    "repo-main/skills/pdf/template/SKILL.md": "",
    "repo-main/skills/pdf-old/a.py": "",
  });
  expect(pathsOf(skill)).toEqual(["SKILL.md", "template/SKILL.md"]);
  expect(skill.dropped).toEqual(["repo-main/skills/pdf/", "repo-main/README.md", "repo-main/skills/pdf-old/a.py"]);
  expect(codesOf(skill)).toEqual(["FOLDER_UNWRAPPED", "FILES_OUTSIDE_SKILL"]);
});

test("several skills are each named, at whatever depth", async () => {
  const problem = await refusal(() => readTree({ "r/a/SKILL.md": PLAIN_SKILL_MD, "r/x/b/skill.md": PLAIN_SKILL_MD }));
  expect(problem).toMatchObject({ code: "MULTIPLE_SKILLS", message: expect.stringContaining('"r/a/", "r/x/b/"') });
});

test.each([
  [{ "SKILL.md.txt": "" }, 'Rename "SKILL.md.txt"'],
  [{ "demo.skill": "" }, "upload that archive itself"],
  [{ "README.md": "", "docs/skills.md": "" }, 'Rename "docs/skills.md"'],
  [{ "README.md": "" }, "---\nname: my-skill\ndescription:"],
])("without a manifest, %j is told: %j", async (tree, fix) => {
  const problem = await refusal(() => readTree(tree));
  expect(problem).toMatchObject({ code: "SKILL_MD_MISSING", facts: { fix: expect.stringContaining(fix) } });
});

test.each([
  ["PATH_UNSAFE", ["../a"]],
  ["PATH_UNSAFE", ["a/.. /b"]],
  ["PATH_UNSAFE", ["\\\\host\\share"]],
  ["PATH_UNSAFE", ["./c:/a"]],
  ["PATH_UNSAFE", ["__MACOSX/../../a"]],
  ["PATH_INVALID", [""]],
  ["PATH_INVALID", ["a\nb"]],
  ["PATH_INVALID", ["a\ud800"]],
  ["PATH_INVALID", ["photo\u202egnp.sh"]],
  ["PATH_INVALID", ["SKILL.md::$DATA"]],
  ["PATH_INVALID", ["周".repeat(86)]],
  ["PATH_INVALID", [`${"abcdefghi/".repeat(52)}a`]],
  ["PATH_INVALID", [`${"a/".repeat(70)}a`]],
  ["PATH_COLLISION", ["skill.md"]],
  ["PATH_COLLISION", ["SKILL.md."]],
  ["PATH_COLLISION", ["SKILL\u200c.md"]],
  ["PATH_COLLISION", ["\u017fKILL.md"]],
  ["PATH_COLLISION", ["a/b", "a\\b"]],
  ["PATH_COLLISION", ["a/b", "./a//b"]],
  ["PATH_COLLISION", ["Docs", "docs/a/b"]],
])("%s for %j", async (code, paths) => {
  const problem = await refusal(() => beside(...paths));
  expect(problem).toMatchObject({ code, facts: { file: expect.any(String), fix: expect.any(String) } });
});

test("a name that only Windows refuses is a warning", () => {
  expect(beside("aux.py", "notes/10:30.md", "auxiliary.py").warnings).toEqual([
    { code: "PATH_NOT_PORTABLE", message: expect.stringContaining('create "aux.py", "notes/10:30.md".') },
  ]);
});

test("sizes are accepted up to each limit and refused past it", async () => {
  const sized = (...sizes: number[]) =>
    readTree({
      "SKILL.md": PLAIN_SKILL_MD,
      ...Object.fromEntries(sizes.map((size, at) => [`f${at}`, new Uint8Array(size)])),
    });
  const { fileBytes, unpackedBytes, manifestBytes } = LIMITS;
  const rest = unpackedBytes - 3 * fileBytes - PLAIN_SKILL_MD.length;
  expect(sized(fileBytes, fileBytes, fileBytes, rest).files).toHaveLength(5);
  expect(readTree({ "SKILL.md": PLAIN_SKILL_MD.padEnd(manifestBytes) }).manifest.name).toBe("demo");
  for (const [limit, tooLarge] of [
    ["10 MB", () => sized(fileBytes + 1)],
    ["32 MB", () => sized(fileBytes, fileBytes, fileBytes, rest + 1)],
    ["1 MB", () => readTree({ "SKILL.md": PLAIN_SKILL_MD.padEnd(manifestBytes + 1) })],
  ] as const) {
    const message = expect.stringContaining(`limit is ${limit}`);
    expect(await refusal(tooLarge)).toMatchObject({ code: "CONTENT_TOO_LARGE", message });
  }
});
