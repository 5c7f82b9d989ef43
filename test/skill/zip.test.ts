import { randomBytes } from "node:crypto";
import { deflateRawSync } from "node:zlib";
import * as fc from "fast-check";
import JSZip from "jszip";
import { expect, test } from "vitest";
import { LIMITS } from "../../src/limits.ts";
import { readArchive } from "../../src/skill/archive.ts";
import { contentDigest, sha256Hex } from "../../src/skill/digest.ts";
import { memoryFile } from "../../src/skill/files.ts";
import type { SkillFile } from "../../src/skill/types.ts";
import { unpackEntry, writeZip } from "../../src/skill/zip.ts";
import { rawZip } from "../support/zip.ts";
import { refusal } from "./helpers.ts";

const anyName = fc.oneof(
  fc.stringMatching(/^[a-zA-Z0-9_é周😀][a-z0-9 ._é周-]{0,8}$/u),
  fc.constantFrom("__proto__", "constructor", "10", "9"),
);
const anyContent = fc.oneof(
  fc.uint8Array({ maxLength: 300 }),
  fc.tuple(fc.string(), fc.nat(3000)).map(([text, times]) => text.repeat(times)),
);
const anyFiles = fc
  .uniqueArray(
    fc.tuple(
      fc.array(anyName, { minLength: 1, maxLength: 3 }).map((parts) => parts.join("/")),
      anyContent,
      fc.boolean(),
    ),
    { selector: ([path]) => path, maxLength: 8 },
  )
  .map((files) => files.map((file) => memoryFile(...file)));

const summary = (files: SkillFile[]) =>
  new Map(files.map((file) => [file.path, [file.executable, file.size, sha256Hex(file.read())]]));

test("any files come back from their ZIP, whole and by ranged read", () =>
  fc.assert(
    fc.asyncProperty(anyFiles, async (files) => {
      const { bytes, locations } = await writeZip(files);
      expect(summary(await readArchive(bytes))).toEqual(summary(files));
      for (const file of files) {
        const { offset = 0, packedSize = 0, deflated = false } = locations.get(file.path) ?? {};
        const content = unpackEntry(bytes.slice(offset, offset + packedSize), deflated, file.size);
        expect(sha256Hex(content)).toBe(sha256Hex(file.read()));
      }
    }),
    { seed: 1, numRuns: 150 },
  ));

test("the same files give the same bytes, whatever their order or source", () =>
  fc.assert(
    fc.asyncProperty(anyFiles, fc.boolean(), async (files, zip64) => {
      const { bytes } = await writeZip(files);
      const upload = rawZip(
        files.map((file) => ({
          name: file.path,
          content: file.read(),
          packed: deflateRawSync(file.read(), { level: 0 }),
          mode: file.executable ? 0o104777 : 0o100600,
        })),
        { zip64 },
      );
      for (const source of [
        files.toReversed(),
        await readArchive(upload),
        await readArchive(bytes, { stored: true }),
      ]) {
        expect(sha256Hex((await writeZip(source)).bytes)).toBe(sha256Hex(bytes));
      }
    }),
    { seed: 2, numRuns: 100 },
  ));

test("a package has the bytes that the first release gave it", async () => {
  // The contents are simple, so that the digest does not depend on how a build of zlib searches for matches.
  const { bytes } = await writeZip([
    memoryFile("bin/run", "echo\n".repeat(50), true),
    memoryFile("short.txt", "abc"),
    memoryFile("empty", ""),
    memoryFile("résumé/周报.md", "a".repeat(100)),
    memoryFile("10", "ten"),
    memoryFile("9", "nine"),
  ]);
  expect(sha256Hex(bytes)).toBe("2173b55e8b439fc92b00b899d2b5ddb5c9a11e2c524a9cb2293e00d3f1d1635e");
});

test("another reader finds plain modes, a fixed date and sound checksums", async () => {
  const { bytes } = await writeZip([memoryFile("bin/run", "echo\n".repeat(50), true), memoryFile("a.tsv", "")]);
  const { files } = await JSZip.loadAsync(bytes, { checkCRC32: true });
  expect(Object.values(files).map((file) => [file.name, file.unixPermissions, file.date.toISOString()])).toEqual([
    ["a.tsv", 0o100644, "2000-01-01T00:00:00.000Z"],
    ["bin/run", 0o100755, "2000-01-01T00:00:00.000Z"],
  ]);
});

test("a stored file is repacked under a new path, and afresh when its content is replaced", async () => {
  const stored = await writeZip([memoryFile("a", "old".repeat(20))]);
  const files = (await readArchive(stored.bytes, { stored: true })).flatMap((file) => [
    { ...file, path: "moved/a" },
    { ...file, read: () => Buffer.from("new".repeat(20)) },
  ]);
  const expected = [memoryFile("moved/a", "old".repeat(20)), memoryFile("a", "new".repeat(20))];
  expect(summary(await readArchive((await writeZip(files)).bytes))).toEqual(summary(expected));
});

test("damage in a stored package is not copied into the next", async () => {
  const { bytes, locations } = await writeZip([memoryFile("a", "abc")]);
  bytes[locations.get("a")?.offset ?? 0] = 0;
  const files = await readArchive(bytes, { stored: true });
  expect((await refusal(() => writeZip(files))).code).toBe("ARCHIVE_INVALID");
});

test("a package that outgrew the upload limits is read only as a stored one", async () => {
  const noise = randomBytes(LIMITS.fileBytes);
  const small = Array.from({ length: LIMITS.files }, (_, index) => memoryFile(`${index}.txt`, ""));
  const { bytes } = await writeZip([memoryFile("a", noise), memoryFile("b", noise), ...small]);
  expect(await readArchive(bytes, { stored: true })).toHaveLength(LIMITS.files + 2);
  expect((await refusal(() => readArchive(bytes))).code).toBe("CONTENT_TOO_LARGE");
});

test("a path cannot be written twice", async () => {
  await expect(writeZip([memoryFile("a", "1"), memoryFile("a", "2")])).rejects.toThrow("twice");
});

test("a file without a name is not left out in silence", async () => {
  await expect(writeZip([memoryFile("", "1")])).rejects.toThrow("without a name");
});

test("a ranged read of the wrong size fails", () => {
  const packed = deflateRawSync("x".repeat(100));
  expect(() => unpackEntry(packed, true, 10)).toThrow("longer than 10");
  expect(() => unpackEntry(packed, true, 200)).toThrow("instead of 200");
});

test("the digest is the SHA-256 of one line for each file, in byte order", () => {
  const files = [
    { path: "😀", executable: false, sha256: "cc" },
    { path: "ａ", executable: true, sha256: "bb" },
    { path: "SKILL.md", executable: false, sha256: "aa" },
  ];
  expect(sha256Hex("abc")).toBe("ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
  expect(contentDigest(files)).toBe(`sha256:${sha256Hex("644 aa SKILL.md\n755 bb ａ\n644 cc 😀\n")}`);
});
