import { deflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { decodeText, isText } from "../../src/skill/text.ts";
import { codesOf, encode, readTree, refusal } from "./helpers.ts";

const skillMd = (description: string) => `---\nname: demo\ndescription: ${description}\n---\n\n# Demo\n\nRun it.\n`;
const clean = skillMd("Café 周报 😀");
const utf16 = (text: string) => Buffer.from(text, "utf16le");
const utf32 = (text: string) =>
  Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0) ?? 0).buffer);

test.each([
  ["a byte-order mark", `\ufeff${clean}`, []],
  ["two byte-order marks", `\ufeff\ufeff${clean}`, []],
  ["CRLF", clean.replaceAll("\n", "\r\n"), []],
  ["CRLF applied twice", clean.replaceAll("\n", "\r\r\n"), []],
  ["CR", clean.replaceAll("\n", "\r"), []],
  ["spaces after the dashes", clean.replaceAll("---", "--- \t"), []],
  ["UTF-16LE", utf16(`\ufeff${clean}`), ["ENCODING_UNUSUAL"]],
  ["UTF-16BE", utf16(`\ufeff${clean}`).swap16(), ["ENCODING_UNUSUAL"]],
  ["UTF-16LE without a mark", utf16(clean), ["ENCODING_UNUSUAL"]],
  ["UTF-16BE without a mark", utf16(clean).swap16(), ["ENCODING_UNUSUAL"]],
  ["UTF-32LE", utf32(`\ufeff${clean}`), ["ENCODING_UNUSUAL"]],
  ["UTF-32BE", utf32(`\ufeff${clean}`).swap32(), ["ENCODING_UNUSUAL"]],
  ["UTF-32LE without a mark", utf32(clean), ["ENCODING_UNUSUAL"]],
  ["UTF-32BE without a mark", utf32(clean).swap32(), ["ENCODING_UNUSUAL"]],
])("saved with %s, it reads as the clean file does", (_, saved, warnings) => {
  const skill = readTree({ "SKILL.md": saved });
  expect(skill.document).toEqual({
    frontmatter: { name: "demo", description: "Café 周报 😀" },
    body: "\n# Demo\n\nRun it.\n",
    bodyLine: 5,
  });
  expect(codesOf(skill)).toEqual(warnings);
});

test.each([
  ["windows-1252", "Résumé"],
  ["windows-1252", "It’s the team’s “weekly” report – in €"],
  ["windows-1252", "Gera a configuração e a documentação"],
  ["windows-1252", "Prüft die Größe der Dateien"],
  ["windows-1250", "Vytvoří týdenní přehled podle záznamů a pošle ho všem členům týmu, kteří se na práci podíleli"],
  ["windows-1251", "Отчёт"],
  ["windows-1251", "Составляет отчёт за неделю по истории коммитов в Git"],
  ["windows-1253", "Δημιουργεί την εβδομαδιαία αναφορά από το ιστορικό και τη στέλνει στην ομάδα"],
  ["gbk", "周报"],
  ["gbk", "根据Git提交记录生成每周工作报告，并发送给团队。"],
  ["gbk", "Отчёт за неделю 周报"],
  ["shift_jis", "Отчёт за неделю"],
  ["euc-kr", "Отчёт за неделю"],
  ["big5", "根據提交記錄產生每週的工作報告，並且發送給團隊中的每一個人。"],
  ["shift_jis", "週報を作る"],
  ["shift_jis", "コミット履歴から週報を作成し、表にまとめます。"],
  ["euc-kr", "주간 보고서"],
  ["euc-kr", "커밋 기록으로 주간 보고서를 작성합니다."],
])("%s is recognised in %j, with a warning", (encoding, description) => {
  const { manifest, warnings } = readTree({ "SKILL.md": encode(skillMd(description), encoding) });
  expect(manifest.description).toBe(description);
  expect(warnings).toEqual([
    { code: "ENCODING_GUESSED", file: "SKILL.md", message: expect.stringContaining(encoding) },
  ]);
});

test("one stray byte does not spoil a UTF-8 file", () => {
  const [before = "", after = ""] = skillMd("周报 for Zo? today").split("?");
  const skill = readTree({ "SKILL.md": Buffer.concat([Buffer.from(before), Buffer.from([0xeb]), Buffer.from(after)]) });
  expect([skill.manifest.description, codesOf(skill)]).toEqual(["周报 for Zoë today", ["ENCODING_DAMAGED"]]);
});

test("a UTF-16 mark in front of a plain script does not hide the script", () => {
  expect(decodeText(Buffer.from("\xff\xfe\necho hello\n", "latin1")).text).toContain("\necho hello\n");
});

test.each([
  ["an empty file", true, new Uint8Array()],
  ["a coloured log", true, Buffer.from("\x1b[32mok\x1b[0m\r\n")],
  ["UTF-16", true, utf16(clean)],
  ["GBK", true, encode("周报", "gbk")],
  ["a script with one NUL", true, Buffer.from(`${"echo hello\n".repeat(20)}\0`)],
  ["a PNG", false, Buffer.from("\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\x01\0\0\0\x01", "latin1")],
  ["compressed data", false, deflateSync(Array.from({ length: 3000 }, (_, at) => at * at).join())],
  ["zeros", false, new Uint8Array(64)],
])("%s is text: %s", (_, expected, bytes) => {
  expect(isText(bytes)).toBe(expected);
});

test.each(["PK\x03\x04\x14\0\x06\0\x08\0", "{\\rtf1\\ansi ---}"])(
  "a word processor's %j is named as such",
  async (saved) => {
    expect((await refusal(() => readTree({ "SKILL.md": saved }))).code).toBe("FILE_ENCODING_INVALID");
  },
);
