import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { parse } from "yaml";
import { ownSkill } from "../../src/registry/own-skill.ts";
import { PLATFORMS } from "../../src/skill/platforms.ts";
import { connectMcp } from "../support/agents.ts";
import { expectProblem } from "../support/client.ts";
import { useMarketplace } from "../support/marketplace.ts";
import { flaggedSkill, plainSkill, skillMd, uskSkill } from "../support/skills.ts";
import { useShell } from "./shell.ts";

const market = useMarketplace();
const MARKUP = 'Sorts <b>socks</b> & "gloves" ]]> by colour.';
let author;
let ann;
let bob;

beforeAll(async () => {
  author = await market.account("author");
  ann = await market.account("ann");
  bob = await market.account("bob");
  const requirements = { min_python: "3.10", python_packages: ["Requests>=2.28,<3"], os: ["linux", "macOS"] };
  const needy = {
    ...uskSkill("needy", { requirements, platform_compatibility: ["Cursor"] }),
    requirements:
      "\ufeff# pinned\r\nruamel.yaml[jinja2] == 0.18.* \\\r\n  --hash=sha256:00\r\n-r requirements-more.txt\r\nrich\r\n",
  };
  const risky = { ...flaggedSkill("risky", { requirements: { python_packages: ["rich"] } }), requirements: "six" };
  await Promise.all([uskSkill("echo"), needy, risky].map((skill) => author.publish(skill)));
  await author.publish(plainSkill("secret"), "?private=true");
  await author.publish(plainSkill("socks", { description: MARKUP, tags: ["a<b"] }));
});

describe("reviews", () => {
  const path = "/v1/skills/rated/reviews";
  const listed = async (query = "") => (await market.anonymous.get(path + query)).body;

  test("one for each account and version, of which an account's newest counts", async () => {
    await author.publish(plainSkill("rated", { version: "1.0.0" }));
    const first = (await ann.post(path, { rating: 1, comment: " <i>Bad</i>\r\nstart " })).body;
    expect(first).toMatchObject({ action: "created", reviewer_type: "person", comment: "<i>Bad</i>\nstart" });
    expect((await listed()).avg_rating).toBe(1);
    const edited = (await ann.post(path, { rating: "2" })).body;
    expect(edited).toMatchObject({ action: "updated", review_id: first.review_id, created_at: first.created_at });

    await author.publish(plainSkill("rated", { version: "2.0.0" }));
    const newest = (await ann.post(path, { rating: 5 })).body;
    await bob.post(path, { rating: 4, version: "1.0.0" }, { "X-Reviewer-Type": "agent" });
    expect(await listed("?limit=2")).toMatchObject({
      avg_rating: 4.5,
      rating_count: 2,
      total: 3,
      next_offset: 2,
      by_version: [
        { version: "2.0.0", avg_rating: 5, rating_count: 1 },
        { version: "1.0.0", avg_rating: 3, rating_count: 2 },
      ],
      reviews: [{ username: "bob", reviewer_type: "agent" }, { review_id: newest.review_id }],
    });
    expect((await listed("?offset=2")).reviews).toMatchObject([{ review_id: first.review_id, comment: null }]);
    expect((await listed("?version=2.0.0")).total).toBe(1);

    expectProblem(await bob.delete(`/v1/reviews/${newest.review_id}`), 404, "RECORD_NOT_FOUND");
    expect((await ann.delete(`/v1/reviews/${newest.review_id}`)).status).toBe(204);
    expect((await market.anonymous.get("/v1/skills/rated")).body.skill.avg_rating).toBe(3);
    expect((await market.admin.delete(`/v1/reviews/${first.review_id}`)).status).toBe(204);
    expect(await listed()).toMatchObject({ avg_rating: 4, rating_count: 1 });
    expect(await market.sql("select subject from audit_log where action = 'delete_review'")).toEqual([
      { subject: "ann" },
    ]);
  });

  test("sent at once still make one", async () => {
    const sent = await Promise.all([1, 2, 3, 4].map((rating) => bob.post("/v1/skills/needy/reviews", { rating })));
    expect(sent.map(({ body }) => body.action).sort()).toEqual(["created", "updated", "updated", "updated"]);
  });

  test("are refused on a skill that one maintains or may not see", async () => {
    const helper = await market.account("helper");
    expect((await author.put("/v1/skills/echo/members/helper", { role: "maintainer" })).status).toBeLessThan(300);
    for (const insider of [author, helper]) {
      expectProblem(await insider.post("/v1/skills/echo/reviews", { rating: 5 }), 403, "OWN_SKILL_REVIEW");
    }
    expectProblem(await ann.post("/v1/skills/author%2Fsecret/reviews", { rating: 5 }), 404, "SKILL_NOT_FOUND");
    expectProblem(await ann.get("/v1/skills/author%2Fsecret/reviews"), 404, "SKILL_NOT_FOUND");
  });

  test.each([{}, { rating: 0 }, { rating: 6 }, { rating: 3.5 }, { rating: true }, { rating: 3, comment: "\u001b[2J" }])(
    "%j is no review",
    async (body) => {
      expectProblem(await ann.post("/v1/skills/echo/reviews", body), 400, "VALIDATION_FAILED");
    },
  );
});

describe("the compatibility check", () => {
  async function check(skill, environment) {
    const { body } = await market.anonymous.post(`/v1/skills/${skill}/validate`, environment);
    return { ...body, statuses: Object.fromEntries(body.checks.map(({ name, status }) => [name, status])) };
  }

  test("passes an environment that fits", async () => {
    const installed_packages = { requests: "2.32.0", Ruamel_YAML: "0.18.6", rich: "13.0" };
    const environment = {
      python_version: "Python 3.12.1",
      os: "darwin",
      target_platform: "cursor",
      installed_packages,
    };
    expect(await check("needy", environment)).toMatchObject({
      compatible: true,
      statuses: { python_version: "ok", os: "ok", packages: "ok", platform: "ok" },
      suggested_install_commands: [],
      warnings: ['Check this requirement yourself: "-r requirements-more.txt".'],
    });
  });

  test.each([
    [{ python_version: "3.9.18" }, { python_version: "mismatch" }],
    [{ os: "win32" }, { os: "unsupported" }],
    [{ target_platform: "OpenClaw" }, { platform: "unsupported" }],
    [{ installed_packages: {} }, { packages: "missing" }],
  ])("fails %j", async (environment, statuses) => {
    expect(await check("needy", environment)).toMatchObject({ compatible: false, statuses });
  });

  test("names the packages to install", async () => {
    const result = await check("needy", { installed_packages: { requests: "3.0.0", rich: "13.0" } });
    expect(result.checks.find(({ name }) => name === "packages")).toMatchObject({
      missing: [{ name: "ruamel.yaml", required: "==0.18.*" }],
      version_mismatch: [{ name: "Requests", required: ">=2.28,<3", installed: "3.0.0" }],
    });
    const command = "python3 -m pip install 'Requests>=2.28,<3' 'ruamel.yaml[jinja2]==0.18.*'";
    expect(result.suggested_install_commands).toEqual([command]);
  });

  test("fails nothing that it was not told, and suggests nothing for a flagged skill", async () => {
    const statuses = { python_version: "unknown", node_version: "not_specified", packages: "unknown" };
    expect(await check("needy", { os: "", installed_packages: null })).toMatchObject({ compatible: true, statuses });
    const risky = await check("author%2Frisky", {});
    expect([risky.suggested_install_commands, risky.warnings.length]).toEqual([[], 2]);
  });
});

describe("the install guide", () => {
  const guideTo = (skill, query, client = market.anonymous) => client.get(`/v1/skills/${skill}/install-guide?${query}`);
  const fetchingSteps = ({ steps }) =>
    steps.flatMap(({ command }) => (/^(curl|openssl|mkdir)/.test(command) ? command : []));

  test.each(PLATFORMS)("installs a converted and a plain skill for %s", async (platform) => {
    const shell = useShell();
    for (const [name, client, format] of [
      ["echo", market.anonymous, platform],
      ["secret", author, "agent-skills"],
    ]) {
      const { body: guide } = await guideTo(name, `platform=${platform}`, client);
      expect(guide.package.format).toBe(format);
      await shell.run(fetchingSteps(guide).join("\n"), { SKILLYARD_API_KEY: author.key });
      const folder = join(shell.home, guide.config_path.replace("~", "."), name);
      const places = format === platform ? ["", "skill", `skills/${name}`] : [""];
      expect(places.some((place) => existsSync(join(folder, place, "SKILL.md")))).toBe(true);
    }
  });

  test("stops at a package that was changed", async () => {
    const { body: guide } = await guideTo("echo", "");
    const [download, verify] = fetchingSteps(guide);
    const shell = useShell();
    await shell.run(`${download}\necho >> ${guide.package.filename}`);
    await expect(shell.run(verify)).rejects.toThrow();
  });

  test("starts with what the installer must be told", async () => {
    const { steps } = (await guideTo("needy", "platform=CodexCLI")).body;
    expect(steps[0].description).toBe("Its author made it for Cursor, and not for CodexCLI.");
    expect(steps.some(({ command }) => command?.startsWith("python3 -m pip install 'Requests"))).toBe(true);
    expectProblem(await guideTo("author%2Frisky", ""), 403, "RISK_NOT_ACCEPTED");
    expect((await guideTo("author%2Frisky", "accept_risk=true")).body.steps[0].description).toMatch(/flagged/);
  });
});

describe("our own skill", () => {
  test("has strict frontmatter, and our scanner approves it", async () => {
    const { text } = ownSkill("https://skills.example.com");
    const frontmatter = parse(text.split("---\n")[1]);
    expect(Object.keys(frontmatter)).toEqual(["name", "description", "license", "compatibility", "metadata"]);
    const { job, warnings } = await bob.publish({ skill_md: text }, "?slug=marketplace-guide&private=true");
    expect(job.findings.filter(({ severity }) => severity !== "info")).toEqual([]);
    // The one warning is that an upload may not call itself Skillyard.
    expect([job.vetting_status, warnings.map(({ code }) => code)]).toEqual(["approved", ["TITLE_REPLACED"]]);
  });

  test("has commands that search, check, install, rate and publish", async () => {
    const text = (await market.anonymous.get("/skill.md")).text();
    const [search, check, download, unpack, rate, publish, poll, ...untested] = [
      ...text.matchAll(/```sh\n(.*?)```/gs),
    ].map(([, script]) => script);
    expect(untested).toEqual([]);
    const { home, run } = useShell();
    const variables = { SKILLYARD_API_KEY: ann.key, TASK: "sort my socks & gloves", SKILLS_DIR: ".agents/my skills" };
    const jsonFrom = async (script) => JSON.parse(await run(script, variables));

    const [found] = (await jsonFrom(search)).skills;
    Object.assign(variables, { SKILL_ID: found.skill_id, VERSION: found.version });
    const { digest } = (await jsonFrom(check)).download.packages.find(({ format }) => format === "agent-skills");
    expect(await run(download, variables)).toContain(digest.replace("sha256:", ""));
    await run(unpack, variables);
    expect(readFileSync(join(home, variables.SKILLS_DIR, "socks/SKILL.md"), "utf8")).toContain("name: socks");
    expect(await jsonFrom(rate)).toMatchObject({ action: "created", reviewer_type: "agent" });

    mkdirSync(join(home, "notes"));
    writeFileSync(join(home, "SKILL.md"), skillMd({ name: "by-curl", description: "Published from a shell." }));
    writeFileSync(join(home, "notes/more.md"), "More.");
    Object.assign(variables, { FILE: "notes/more.md", AGENT_NAME: "tester" });
    const upload = await jsonFrom(publish);
    expect(upload.files).toEqual(["SKILL.md", "notes/more.md"]);
    await ann.verdictOf(upload);
    Object.assign(variables, { POLL_URL: upload.poll_url });
    expect(await jsonFrom(poll)).toMatchObject({ is_done: true, vetting_status: "approved" });
  });
});

describe("discovery", () => {
  const read = async (path) => (await market.anonymous.get(path)).body;

  test("the catalog leads to a card that leads to the server, whose tools every document lists", async () => {
    const card = await market.anonymous.get((await read("/.well-known/ai-catalog.json")).entries[0].url);
    expect(card.headers.get("content-type")).toBe("application/mcp-server-card+json");
    expect(card.body.name).toMatch(/^[a-z\d.-]+\/skillyard$/);
    expect(card.body.description.length).toBeLessThanOrEqual(100);
    const [{ url }] = card.body.remotes;
    const names = (await connectMcp(url, { path: url })).tools.map(({ name }) => name);

    const earlier = await read("/.well-known/mcp/server-card.json");
    expect([earlier.transport.endpoint, earlier.tools.map(({ name }) => name)]).toEqual([url, names]);
    expect((await read("/.well-known/agent-discovery.json")).mcp_tools).toEqual(names);
    const llms = (await market.anonymous.get("/llms.txt")).text();
    expect(llms).toMatch(/^# Skillyard\n\n> .+\n/);
    for (const title of [...names, "GET /v1/agent/search", "GET /v1/skills/{id}/files/{path}"]) {
      expect(llms).toContain(`\n- [${title}](${market.url}/`);
    }
  });

  test("every document and endpoint that the directory gives is served", async () => {
    const { docs: _page, usk_guide: _otherPage, ...links } = (await read("/.well-known/agent-discovery.json")).links;
    for (const url of Object.values(links)) {
      expect((await market.anonymous.get(url)).status, url).toBe(/\/(mcp|a2a)$/.test(url) ? 405 : 200);
    }
  });

  test("the feeds hold listed skills alone, newest first, with their text as text", async () => {
    const { items } = await read("/feed/new-skills.json");
    const titles = items.map(({ title }) => title);
    expect(titles.join()).not.toMatch(/risky|secret/);
    expect(titles.indexOf("author/socks")).toBeLessThan(titles.indexOf("author/echo"));
    expect(items.find(({ title }) => title === "author/socks").content_text).toBe(MARKUP);

    const rss = (await market.anonymous.get("/feed/new-skills.rss")).text();
    expect([...rss.matchAll(/<item><title>(.*?)</g)].map(([, title]) => title)).toEqual(titles);
    expect(rss).toContain('Sorts &amp;lt;b&amp;gt;socks&amp;lt;/b&amp;gt; &amp;amp; "gloves" ]]&amp;gt; by colour.');
    expect(rss).toContain("<category>a&lt;b</category>");
  });
});
