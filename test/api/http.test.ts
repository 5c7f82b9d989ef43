import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { generatedFiles } from "../../scripts/generate.ts";
import { PLATFORMS } from "../../src/skill/platforms.ts";
import { expectProblem } from "../support/client.ts";
import { useMarketplace } from "../support/marketplace.ts";

const market = useMarketplace({ settings: { LOG: "requests" } });

test.each(Object.entries(generatedFiles()))("%s is up to date; if not, npm run generate", (path, text) => {
  expect(readFileSync(path, "utf8")).toBe(text);
});

test("the contract that is served is the one in the repository", async () => {
  expect((await market.anonymous.get("/openapi.yaml")).text()).toBe(readFileSync("openapi.yaml", "utf8"));
  expect((await market.anonymous.get("/openapi.json")).body).toEqual(parse(readFileSync("openapi.yaml", "utf8")));
});

test("a problem has every field that clients read", async () => {
  const response = await market.anonymous.get("/v1/nothing");
  const problem = expectProblem(response, 404, "ROUTE_NOT_FOUND");
  expect(problem).toMatchObject({
    type: `${market.url}/errors/route-not-found`,
    title: expect.any(String),
    status: 404,
    message: problem.detail,
    request_id: response.headers.get("x-request-id"),
  });
  expect(response.headers.get("cache-control")).toBe("no-store");
});

test("a wrong method is told the right ones", async () => {
  const response = await market.anonymous.delete("/v1/agent/info");
  expectProblem(response, 405, "METHOD_NOT_ALLOWED");
  expect(response.headers.get("allow")).toBe("GET, HEAD");
});

test.each(["limit=0", "limit=51", "limit=many", "trust=total", "usk_v3=perhaps", "offset=-1", `q=${"a".repeat(8001)}`])(
  "a bad parameter is named: %#",
  async (query) => {
    const problem = expectProblem(await market.anonymous.get(`/v1/agent/search?${query}`), 400, "VALIDATION_FAILED");
    expect(problem.errors[0].field).toBe(query.split("=")[0]);
  },
);

test("the simulator's own routes and headers do nothing", async () => {
  for (const path of ["/cdn-cgi/local/scheduled", "/cdn-cgi/handler/scheduled", "/cdn-cgi/local/platform-proxy"]) {
    expectProblem(await market.anonymous.get(path), 404, "ROUTE_NOT_FOUND");
  }
  const headers = { "MF-Route-Override": "mail", "MF-Original-URL": `${market.url}/v1/nothing`, "MF-CF-Blob": "{" };
  expect((await market.anonymous.get("/healthz", headers)).body).toEqual({ status: "ok" });
});

test("pages on other sites may read the API", async () => {
  const headers = { Origin: "https://app.invalid", "Access-Control-Request-Headers": "x-api-key" };
  const preflight = await market.anonymous.request("OPTIONS", "/v1/agent/search", undefined, headers);
  expect(preflight.status).toBe(204);
  expect(preflight.headers.get("access-control-allow-headers")).toBe("x-api-key");
  for (const path of ["/v1/agent/search", "/v1/skills/nothing"]) {
    expect((await market.anonymous.get(path, headers)).headers.get("access-control-allow-origin")).toBe("*");
  }
});

test("only an anonymous caller's response may be cached, and never a miss", async () => {
  const caching = async (client, path) => (await client.get(path)).headers.get("cache-control");
  expect(await caching(market.anonymous, "/v1/platforms")).toBe("public, max-age=4");
  expect(await caching(market.admin, "/v1/platforms")).toBe("no-store");
  expect(await caching(market.anonymous, "/v1/agent/search?q=nothing")).toBe("no-store");
});

test("the service describes itself", async () => {
  expect((await market.anonymous.get("/v1/agent/info/")).body).toMatchObject({
    spec_version: "usk/1.0",
    supported_platforms: PLATFORMS,
  });
  expect((await market.anonymous.get("/v1/platforms")).body.platforms.map(({ name }) => name)).toEqual(PLATFORMS);
});

test("a fault is a problem too, and its log line has the request id but no key or bound value", async () => {
  await market.sql("alter table bare_names rename to mislaid");
  const response = await market.admin.get("/v1/skills/confidential-name");
  await market.sql("alter table mislaid rename to bare_names");
  const problem = expectProblem(response, 500, "INTERNAL_ERROR");
  expect(problem.detail).not.toMatch(/select|bare_names/);
  const lines = () => market.logs.filter((line) => line.includes(problem.request_id)).map((line) => JSON.parse(line));
  await expect.poll(lines, { timeout: 20_000 }).toMatchObject([
    { event: "request_failed", error: expect.stringContaining("no such table") },
    { event: "request", route: "/v1/skills/:id", status: 500 },
  ]);
  for (const secret of ["confidential-name", market.admin.key]) expect(market.logs.join()).not.toContain(secret);
});
