import { beforeAll, expect, test } from "vitest";
import { REVIEWS_PER_DAY } from "../../src/registry/ratings/write.ts";
import { connectA2a, connectMcp } from "../support/agents.ts";
import { expectProblem } from "../support/client.ts";
import { useMarketplace } from "../support/marketplace.ts";

const REQUESTS_PER_MINUTE = 120;
const market = useMarketplace({ settings: { ACCESS: "private", RATE_LIMITS: "on", REQUESTS_PER_MINUTE } });
let member;
let mcp;

beforeAll(async () => {
  member = await market.account("member");
  await market.admin.publish("handbook");
  mcp = await connectMcp(market.url);
});

test("a closed marketplace shows an anonymous caller how to get in, and nothing of its catalog", async () => {
  for (const name of ["search_skills", "get_skill", "read_skill", "list_categories"]) {
    expect(await mcp.errorOf(name, { skill_id: "handbook" })).toBe("AUTHENTICATION_REQUIRED");
  }
  const refusal = { data: { error_code: "AUTHENTICATION_REQUIRED" } };
  await expect(mcp.skills.get("skill://admin/handbook/SKILL.md")).rejects.toMatchObject(refusal);
  await expect(mcp.client.readResource({ uri: "skill://admin/handbook/SKILL.md" })).rejects.toMatchObject(refusal);
  await expect((await connectA2a(market.url)).search("handbook")).rejects.toThrow(/needs an account/);
  for (const feed of ["json", "rss"]) {
    expectProblem(await market.anonymous.get(`/feed/new-skills.${feed}`), 401, "AUTHENTICATION_REQUIRED");
  }
  expect((await market.anonymous.get("/.well-known/mcp.json")).body.authentication.required).toBe(true);
});

test("a key opens it, in the header or as an argument alone", async () => {
  const link = await mcp.call("download_skill", { skill_id: "handbook", api_key: member.key });
  expect([link.needs_key, (await member.get(link.url)).status]).toEqual([true, 200]);
  const { skills } = await connectMcp(market.url, { key: member.key });
  expect((await skills.get("skill://admin/handbook/SKILL.md")).skill.frontmatter.name).toBe("handbook");
  for (const version of ["1.0", "0.3"]) {
    expect((await (await connectA2a(market.url, { key: member.key, version })).search("handbook")).count).toBe(1);
  }
});

test("reviews have a daily quota", async () => {
  const review = () => member.post("/v1/skills/handbook/reviews", { rating: 3 });
  await market.sql("delete from quota_usage");
  await review();
  await market.sql("update quota_usage set used = ?", REVIEWS_PER_DAY - 1);
  expect((await review()).status).toBe(200);
  expectProblem(await review(), 429, "QUOTA_EXCEEDED");
});

test("a key that has spent its requests is refused as an argument too", async () => {
  const busy = await market.account("busy");
  await Promise.all(Array.from({ length: REQUESTS_PER_MINUTE }, () => busy.get("/healthz")));
  expect(await mcp.errorOf("list_categories", { api_key: busy.key })).toBe("RATE_LIMITED");
  expect(await mcp.errorOf("list_categories", { api_key: member.key })).toBeUndefined();
});
