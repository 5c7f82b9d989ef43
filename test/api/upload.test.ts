import { beforeAll, describe, expect, test } from "vitest";
import { expectProblem } from "../support/client.ts";
import { useMarketplace } from "../support/marketplace.ts";
import { plainSkill, skillMd, uskSkill } from "../support/skills.ts";
import { formWith, unzip } from "../support/unzip.ts";
import { FAULTY_ZIPS, infoZip, ZIP_TOOLS } from "../support/zip.ts";

const market = useMarketplace();
let ada;
beforeAll(async () => {
  ada = await market.account("ada");
});

const download = async (upload) =>
  unzip((await ada.get(`/v1/skills/${upload.skill_id}/download?version=${upload.version_number}`)).bytes);

async function stored() {
  const [rows] = await market.sql(
    "select (select count(*) from skills) skills, (select count(*) from versions) versions",
  );
  const originals = await market.sql("select count(*) as packages from packages");
  return { ...rows, ...originals[0], objects: (await (await market.bucket()).list()).objects.length };
}

describe("ways to send a skill", () => {
  const tree = {
    "SKILL.md": skillMd({ name: "ways", description: "Arrives in many ways." }),
    "scripts/a.py": "print(1)\n",
  };

  test("every kind of body and every tool's ZIP gives the same version", async () => {
    const first = await ada.publish({ skill_md: tree["SKILL.md"], files: { "scripts/a.py": "print(1)\n" } });
    expect(first).toMatchObject({
      status: "success",
      upload_mode: "json_content",
      created: true,
      version_number: "1.0.0",
    });
    const folder = new FormData();
    for (const [path, text] of Object.entries(tree)) folder.append("files", new Blob([text]), `ways/${path}`);
    const bodies = [formWith(infoZip(tree)), formWith(infoZip(tree), {}, "file"), folder];
    for (const body of [...bodies, ...Object.values(ZIP_TOOLS).map((make) => make(tree))]) {
      const { body: again } = await ada.upload(body);
      expect(again).toMatchObject({
        created: false,
        version_id: first.version_id,
        vetting_job_id: first.vetting_job_id,
      });
    }
    expect(Object.keys(await download(first))).toEqual(["SKILL.md", "scripts/a.py"]);
  });

  test("JSON carries text, binary files, requirements and the executable bit", async () => {
    const body = {
      ...plainSkill("mixed", {}, { "bin/run": "#!/bin/sh\necho hello\n", "a.tsv": "a\tb\n", "empty.txt": "" }),
      base64_files: { "logo.png": "iVBORw0K\nGgoAAP8=" },
      requirements: "requests>=2.28.0",
      executable: ["bin/run"],
      author_agent: null,
    };
    const files = await download(await ada.publish(body));
    expect(Object.keys(files).sort()).toEqual([
      "SKILL.md",
      "a.tsv",
      "bin/run",
      "empty.txt",
      "logo.png",
      "requirements.txt",
    ]);
    expect(files["logo.png"].bytes.toString("hex")).toBe("89504e470d0a1a0a0000ff");
    expect([files["bin/run"].executable, files["a.tsv"].executable]).toEqual([true, false]);
    expect((await market.anonymous.get("/v1/skills/mixed/files/a.tsv")).text()).toBe("a\tb\n");
    expect((await market.anonymous.get("/v1/skills/mixed/files/empty.txt")).bytes).toHaveLength(0);
  });

  test("a lone SKILL.md is a skill", async () => {
    const text = skillMd({ name: "lone", description: "Has one file." });
    const form = new FormData();
    form.set("file", new Blob([text]), "SKILL.md");
    const first = await ada.publish(form);
    expect((await ada.upload(text, "", { "Content-Type": "text/markdown" })).body.version_id).toBe(first.version_id);
  });

  test("JSON that PowerShell saved as UTF-16 is read", async () => {
    const bytes = Buffer.from(`\ufeff${JSON.stringify(plainSkill("wide-json"))}`, "utf16le");
    expect((await ada.publish(bytes, "", { "Content-Type": "application/json" })).skill_name).toBe("wide-json");
  });

  const clean = "---\nname: saved\ndescription: Use when: testing café menus\n---\nBody\n";
  test.each([
    ["a byte-order mark", Buffer.from(`\ufeff${clean}`)],
    ["UTF-16", Buffer.from(`\ufeff${clean}`, "utf16le")],
    ["Windows-1252", Buffer.from(clean, "latin1")],
    ["CRLF", Buffer.from(clean.replaceAll("\n", "\r\n"))],
    ["blank lines first", Buffer.from(`\n\n${clean}`)],
  ])("skill.md with %s reads like the clean file and downloads unchanged", async (_how, bytes) => {
    const upload = await ada.publish(infoZip({ "skill.md": bytes }));
    expect(upload.job.vetting_status).toBe("approved");
    expect((await market.anonymous.get("/v1/skills/saved")).body.skill.description).toBe(
      "Use when: testing café menus",
    );
    expect((await download(upload))["SKILL.md"].bytes).toEqual(bytes);
  });

  test("a Chinese code page is read inside the Worker too", async () => {
    const weekly = Buffer.from("c9fab3c9d6dcb1a8a3acd7dcbde1b1bed6dcb5c4b9a4d7f7bdf8d5b9bacdcfc2d6dcbcc6bbae", "hex");
    await ada.publish(
      infoZip({
        "SKILL.md": Buffer.concat([Buffer.from("---\nname: gbk\ndescription: "), weekly, Buffer.from("\n---\n")]),
      }),
    );
    expect((await market.anonymous.get("/v1/skills/gbk")).body.skill.description).toBe(
      "生成周报，总结本周的工作进展和下周计划",
    );
  });
});

describe("refusals", () => {
  test("each faulty archive gets its own code, and nothing is stored", async () => {
    const before = await stored();
    for (const [fault, code, build] of FAULTY_ZIPS) {
      const { status, body } = await ada.upload(formWith(build()));
      expect([fault, body.error_code, status < 500]).toEqual([fault, code, true]);
    }
    expect(await stored()).toEqual(before);
  });

  test("a dry run checks everything and stores nothing", async () => {
    const before = await stored();
    const { body } = await ada.upload(uskSkill("Only Checking"), "?dry_run=true");
    expect(body).toMatchObject({ dry_run: true, skill_id: null, skill_name: "only-checking", can_auto_convert: true });
    expect(body.warnings).toHaveLength(1);
    expect((await ada.upload({ ...plainSkill("also-checking"), dry_run: true })).body.dry_run).toBe(true);
    expect(
      (await ada.upload(formWith(infoZip({ "SKILL.md": plainSkill("x").skill_md }), { dry_run: "true" }))).body.dry_run,
    ).toBe(true);
    expectProblem(await ada.upload({ skill_md: "No frontmatter" }, "?dry_run=true"), 400, "FRONTMATTER_MISSING");
    expect(await stored()).toEqual(before);
  });

  test("an error in SKILL.md has the file and the lines to add", async () => {
    const problem = expectProblem(await ada.upload({ skill_md: "---\nname: bare\n---\n" }), 400, "DESCRIPTION_MISSING");
    expect(problem).toMatchObject({
      file: "SKILL.md",
      line: expect.any(Number),
      fix: expect.stringContaining("description:"),
    });
    expect(problem.message).toContain(problem.fix);
  });

  const json = { "Content-Type": "application/json" };
  test.each([
    ["no manifest", { files: { "a.py": "" } }, {}, 400, "SKILL_MD_MISSING"],
    ["a form with no file", new FormData(), {}, 400, "SKILL_MD_MISSING"],
    ["broken JSON", '{"skill_md": ', json, 400, "MALFORMED_BODY"],
    ["a JSON array", "[]", json, 400, "VALIDATION_FAILED"],
    ["a number for a file", { ...plainSkill("a"), files: { "a.py": 1 } }, {}, 400, "VALIDATION_FAILED"],
    [
      "text that is not Base64",
      { ...plainSkill("a"), base64_files: { a: "not base64!" } },
      {},
      400,
      "FILE_ENCODING_INVALID",
    ],
    ["a path that escapes", plainSkill("a", {}, { "../a.py": "" }), {}, 400, "PATH_UNSAFE"],
    ["two different manifests", plainSkill("a", {}, { "SKILL.md": "other" }), {}, 400, "PATH_COLLISION"],
    ["a form with no boundary", "x", { "Content-Type": "multipart/form-data" }, 400, "MALFORMED_BODY"],
    [
      "a form that is cut off",
      "--b\r\nContent-Disposition: form-data",
      { "Content-Type": "multipart/form-data; boundary=b" },
      400,
      "MALFORMED_BODY",
    ],
    [
      "JSON that is not labelled",
      "{}",
      { "Content-Type": "application/x-www-form-urlencoded" },
      415,
      "UNSUPPORTED_MEDIA_TYPE",
    ],
    ["XML", "<a/>", { "Content-Type": "text/xml" }, 415, "UNSUPPORTED_MEDIA_TYPE"],
    ["a name that is a route", plainSkill("upload"), {}, 400, "NAME_RESERVED"],
    ["an imitation of the marketplace", plainSkill("skilllyard"), {}, 400, "NAME_RESERVED"],
    ["an unreadable version", { ...plainSkill("a"), version: "soon" }, {}, 400, "VERSION_INVALID"],
  ])("%s", async (_what, body, headers, status, code) => {
    expectProblem(await ada.upload(body, "", headers), status, code);
  });

  test("a name with no slug in it asks for one, and keeps its display name", async () => {
    expect(expectProblem(await ada.upload(plainSkill("周报")), 400, "SLUG_REQUIRED").fix).toContain("slug");
    await ada.publish(
      formWith(infoZip({ "SKILL.md": plainSkill("周报").skill_md }), { slug: "weekly", version: "2.10" }),
    );
    const { skill } = (await market.anonymous.get("/v1/skills/weekly")).body;
    expect(skill).toMatchObject({ display_name: "周报", version: "2.10.0" });
  });
});

test("an agent is credited by header, form field or JSON", async () => {
  const agent = { name: "model-one", provider: "lab" };
  const archive = infoZip({ "SKILL.md": plainSkill("by-form", { category: "Web" }).skill_md });
  await ada.publish(plainSkill("by-header"), "", { "X-Agent-Author": "Model-One@lab" });
  await ada.publish(formWith(archive, { author_agent_json: JSON.stringify(agent) }));
  await ada.publish({ ...plainSkill("by-json"), author_agent: agent });
  await ada.publish({ ...plainSkill("by-name"), author_agent: "model-one" });
  for (const name of ["by-header", "by-form", "by-json"]) {
    expect((await market.anonymous.get(`/v1/skills/${name}`)).body.skill.author_agent).toEqual(agent);
  }
  const stats = async (name) => (await market.anonymous.get(`/v1/agent-authors/${name}/stats`)).body.stats;
  expect(await stats("model-one")).toMatchObject({
    name: "model-one",
    skills_count: 4,
    avg_rating: 0,
    top_categories: ["web"],
  });
  expect((await stats("model-one@lab")).skills_count).toBe(3);
  expect((await stats("nobody")).skills_count).toBe(0);
});
