import { randomBytes } from "node:crypto";
import { request } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { LIMITS } from "../../src/limits.ts";
import { accepted, expectProblem } from "../support/client.ts";
import { largestArchive, streamOf } from "../support/large.ts";
import { useMarketplace } from "../support/marketplace.ts";
import { plainSkill } from "../support/skills.ts";
import { formWith, unzip } from "../support/unzip.ts";
import { infoZip } from "../support/zip.ts";

const market = useMarketplace();
const MB = 1024 * 1024;

const manifest = (name, more = "", body = "") => `---\nname: ${name}\ndescription: Tests a limit.\n${more}---\n${body}`;
const numbered = (count, content) =>
  Object.fromEntries(Array.from({ length: count }, (_, n) => [`data/${n}.bin`, content]));
const nested = (depth) => `deep: ${"[".repeat(depth)}${"]".repeat(depth)}\n`;
const prose = (bytes) => "Plain words in a line.\n".repeat(Math.floor(bytes / 23));
const json = (skill) => [Buffer.from(JSON.stringify(skill)), "application/json"];
const zip = (tree) => [infoZip({ "SKILL.md": manifest("limit"), ...tree }), "application/zip"];

// Each row: the limit, a body just under it, a body far over it, the refusal, and how it names the limit.
const ROWS = [
  [
    "JSON bytes",
    () => json(plainSkill("limit", {}, { "a.csv": "1,2;".repeat(LIMITS.jsonUploadBytes / 4 - 100) })),
    () => json(plainSkill("limit", {}, { "a.csv": "1".repeat(15 * MB) })),
    "CONTENT_TOO_LARGE",
    "5 MB",
  ],
  [
    "JSON files",
    () => json(plainSkill("limit", {}, numbered(50, "x"))),
    () => json(plainSkill("limit", {}, numbered(5000, "x"))),
    "TOO_MANY_FILES",
    "50",
  ],
  [
    "packed bytes",
    () => [largestArchive("limit"), "application/zip"],
    () => [randomBytes(60 * MB), "application/zip"],
    "CONTENT_TOO_LARGE",
    "20 MB",
  ],
  [
    "unpacked bytes",
    () => zip(numbered(4, new Uint8Array(8 * MB - 100))),
    () => zip(numbered(16, new Uint8Array(8 * MB))),
    /ARCHIVE_BOMB|CONTENT_TOO_LARGE/,
    "32 MB",
  ],
  ["files", () => zip(numbered(999, "x")), () => zip(numbered(10_000, "x")), "TOO_MANY_FILES", /1,?000/],
  [
    "one file",
    () => zip(numbered(1, new Uint8Array(10 * MB))),
    () => zip(numbered(1, new Uint8Array(30 * MB))),
    /ARCHIVE_BOMB|CONTENT_TOO_LARGE/,
    "10 MB",
  ],
  [
    "SKILL.md",
    () => zip({ "SKILL.md": manifest("limit", "", prose(MB - 100)) }),
    () => zip({ "SKILL.md": manifest("limit", "", prose(8 * MB)) }),
    "CONTENT_TOO_LARGE",
    "1 MB",
  ],
  [
    "frontmatter",
    () => zip({ "SKILL.md": manifest("limit", `notes: ${"word ".repeat(13_000)}\n`) }),
    () => zip({ "SKILL.md": manifest("limit", `notes: ${"word ".repeat(150_000)}\n`) }),
    /CONTENT_TOO_LARGE|FRONTMATTER_INVALID/,
    "64 KB",
  ],
  [
    "nesting",
    () => zip({ "SKILL.md": manifest("limit", nested(31)) }),
    () => zip({ "SKILL.md": manifest("limit", nested(20_000)) }),
    /CONTENT_TOO_LARGE|FRONTMATTER_INVALID/,
    "32",
  ],
];

describe.each(ROWS)("%s", (_limit, under, over, code, named) => {
  test("just under is vetted, with or without Content-Length", async () => {
    const [bytes, type] = under();
    const first = await market.admin.publish(streamOf(bytes), "", { "Content-Type": type });
    expect(first.job.job_status).toBe("completed");
    expect((await market.admin.upload(bytes, "", { "Content-Type": type })).body.version_id).toBe(first.version_id);
  });

  test("far over is refused by name, with or without Content-Length", async () => {
    const [bytes, type] = over();
    for (const body of [bytes, streamOf(bytes)]) {
      const problem = (await market.admin.upload(body, "", { "Content-Type": type })).body;
      expect(problem.error_code).toMatch(code);
      expect(problem.detail).toMatch(named);
    }
  });
});

test("a declared length over the limit is refused before the body is sent", async () => {
  const headers = { "X-API-KEY": market.admin.key, "Content-Type": "application/zip", "Content-Length": 90 * MB };
  const status = await new Promise((resolve, reject) => {
    const pending = request(`${market.url}/v1/skills/upload`, { method: "POST", headers }, (response) => {
      resolve(response.statusCode);
      pending.destroy();
    });
    pending.on("error", reject).write("PK");
  });
  expect(status).toBe(413);
});

test("a form, or any other body, is capped too", async () => {
  expectProblem(await market.admin.upload(formWith(randomBytes(40 * MB))), 413, "CONTENT_TOO_LARGE");
  const body = Buffer.from(JSON.stringify({ username: "a".repeat(MB) }));
  for (const sent of [body, streamOf(body)])
    expectProblem(await market.anonymous.post("/v1/owners/register", sent), 413, "CONTENT_TOO_LARGE");
});

test("search takes 8,000 characters and pages of 50", async () => {
  await market.admin.publish("limit");
  const text = "limit of words ".repeat(600).slice(0, LIMITS.searchCharacters);
  expect((await market.anonymous.get(`/v1/agent/search?limit=50&q=${encodeURIComponent(text)}`)).body.count).toBe(1);
  expect(
    expectProblem(await market.anonymous.get(`/v1/agent/search?q=${"a".repeat(60_000)}`), 400, "VALIDATION_FAILED")
      .detail,
  ).toContain("8000");
  expect(
    expectProblem(await market.anonymous.get("/v1/agent/search?limit=5000"), 400, "VALIDATION_FAILED").detail,
  ).toContain("50");
});

/** An upload that waits too long for memory is told when to come back, and a client does so. */
async function uploadPatiently(archive) {
  const response = await market.admin.upload(formWith(archive));
  if (response.status !== 503) return accepted(response);
  await sleep(1000 * Number(response.headers.get("retry-after")));
  return uploadPatiently(archive);
}

test("three of the largest uploads can arrive together", async () => {
  const archives = ["first", "second", "third"].map((name) => largestArchive(name));
  const uploads = await Promise.all(archives.map(uploadPatiently));
  const jobs = await Promise.all(uploads.map((upload) => market.admin.verdictOf(upload)));
  expect(jobs.map((job) => job.job_status)).toEqual(["completed", "completed", "completed"]);
  const [sent, served] = [
    await unzip(archives[2]),
    await unzip((await market.anonymous.get("/v1/skills/third/download")).bytes),
  ];
  for (const path of Object.keys(sent)) expect(served[path].bytes.equals(sent[path].bytes), path).toBe(true);
});
