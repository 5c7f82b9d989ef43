import { describe, expect, test } from "vitest";
import { SHARED_TICKS_PER_MINUTE } from "../../src/registry/rate-limit.ts";
import { readWranglerConfig } from "../../src/server/project.ts";
import { readSettings } from "../../src/settings.ts";
import { expectProblem } from "../support/client.ts";
import { useMarketplace } from "../support/marketplace.ts";
import { plainSkill } from "../support/skills.ts";

const register = (client, username, email = `${username}@example.com`) =>
  client.post("/v1/owners/register", { username, email });

describe("behind a named proxy, with small limits", () => {
  const settings = { RATE_LIMITS: "on", REQUESTS_PER_MINUTE: 40, TRUSTED_PROXIES: "127.0.0.1, 10.0.0.0/8" };
  const market = useMarketplace({ settings: { ...settings, UPLOADS_PER_DAY: 2, MAILS_PER_DAY: 2, STORAGE_MB: 1 } });
  const from = (forwarded, client = market.anonymous) => client.get("/v1/platforms", { "X-Forwarded-For": forwarded });

  test("one client uses up its allowance and is told how long to wait; others are unaffected", async () => {
    expect((await from("192.0.2.1")).headers.get("ratelimit")).toMatch(/^"requests";r=39;t=\d+$/);
    for (let sent = 1; sent < 40; sent++) expect((await from("192.0.2.1")).status).toBe(200);
    const refused = await from("198.51.100.9, 192.0.2.1, 10.1.2.3");
    expect(expectProblem(refused, 429, "RATE_LIMITED").retry_after).toBe(Number(refused.headers.get("retry-after")));
    expect((await from("192.0.2.1", market.withKey("sk_wrong"))).status).toBe(429);
    expect((await from("192.0.2.2")).status).toBe(200);
    expect((await from("192.0.2.1", market.admin)).status).toBe(200);
  });

  test("the IP addresses of one IPv6 subscriber share an allowance", async () => {
    const remaining = async (ip) => (await from(ip)).headers.get("ratelimit-remaining");
    expect([
      await remaining("2001:db8::1"),
      await remaining("2001:db8::2"),
      await remaining("2001:db8:0:1::1"),
    ]).toEqual(["39", "38", "39"]);
  });

  test("uploads, storage and mail have quotas, which repeats and dry runs do not spend", async () => {
    const [ada, bob] = [await market.account("ada"), await market.account("bob")];
    for (const [name, query] of [["a"], ["a"], ["b", "?dry_run=true"], ["b"]])
      expect((await ada.upload(plainSkill(name), query)).status).toBe(200);
    const refused = await ada.upload(plainSkill("c"));
    expectProblem(refused, 429, "QUOTA_EXCEEDED");
    expect(Number(refused.headers.get("retry-after"))).toBeGreaterThan(0);

    const noise = Buffer.concat(Array.from({ length: 17 }, () => crypto.getRandomValues(new Uint8Array(65_536))));
    expect(
      (await bob.upload({ ...plainSkill("big"), base64_files: { "a.bin": noise.toString("base64") } })).status,
    ).toBe(200);
    expect(expectProblem(await bob.upload(plainSkill("small")), 429, "QUOTA_EXCEEDED").detail).toContain("storage");

    const resend = () => market.anonymous.post("/v1/owners/resend-verify", { email: "ada@example.com" });
    expect([(await resend()).status, (await resend()).status, (await resend()).status]).toEqual([202, 202, 429]);
  });
});

describe("with the default limits, and registration by domain", () => {
  const market = useMarketplace({ settings: { RATE_LIMITS: "on", REGISTRATION: "Example.com, example.org" } });

  test("publishing, inspecting and installing three times meets no limit", async () => {
    const ada = await market.account("ada");
    for (const version of ["1.0.0", "1.0.1", "1.0.2"]) {
      await ada.publish(plainSkill("routine", { version }));
      for (const path of ["", "/download"])
        expect((await market.anonymous.get(`/v1/skills/routine${path}`)).status).toBe(200);
    }
  });

  test("a forwarded IP address is not believed from anyone else", async () => {
    const remaining = async (headers) =>
      Number((await market.anonymous.get("/healthz", headers)).headers.get("ratelimit-remaining"));
    const before = await remaining({});
    expect(await remaining({ "X-Forwarded-For": "192.0.2.7" })).toBe(before - 1);
    expect(await remaining({ "CF-Connecting-IP": "192.0.2.8", "MF-CF-Blob": '{"clientIp":"192.0.2.9:1"}' })).toBe(
      before - 2,
    );
  });

  test("only the named domains register", async () => {
    expect((await market.anonymous.get("/register")).text()).toContain("Only addresses at example.com, example.org");
    expect((await register(market.anonymous, "inside", "a@example.org")).status).toBe(201);
    for (const email of ["a@example.net", "a@notexample.com", "a@example.com.invalid"]) {
      expectProblem(await register(market.anonymous, "outside", email), 403, "EMAIL_DOMAIN_NOT_ALLOWED");
    }
  });
});

describe("a closed marketplace", () => {
  const market = useMarketplace({ settings: { ACCESS: "private" } });

  test("asks anonymous callers for credentials, takes no sign-ups, and serves those whom an administrator invites", async () => {
    await market.admin.publish("internal");
    for (const path of ["/v1/skills", "/v1/agent/search", "/v1/skills/internal/download", "/v1/skills/nothing"]) {
      const response = await market.anonymous.get(path);
      expectProblem(response, 401, "AUTHENTICATION_REQUIRED");
      expect(response.headers.get("www-authenticate")).toMatch(/^Bearer/);
    }
    expectProblem(await register(market.anonymous, "walkin"), 403, "REGISTRATION_CLOSED");
    const guest = await market.account("guest");
    expect((await guest.get("/v1/skills/internal/download")).status).toBe(200);
    expect((await guest.get("/v1/skills")).headers.get("cache-control")).toBe("no-store");
  });
});

test("the limiter in wrangler.toml allows the ticks that the code assumes", () => {
  expect(readWranglerConfig().ratelimits[0].simple).toEqual({ limit: SHARED_TICKS_PER_MINUTE, period: 60 });
});

test("wrong or missing settings are all named, and no secret has a default", () => {
  const wrong = {
    SKILLYARD_PUBLIC_URL: "https://a.invalid/sub",
    SKILLYARD_REVIEW: "sometimes",
    SKILLYARD_TRUSTED_PROXIES: "lan",
  };
  expect(() => readSettings(wrong)).toThrow(
    /SKILLYARD_SECRET.*SKILLYARD_PUBLIC_URL.*SKILLYARD_REVIEW.*SKILLYARD_TRUSTED_PROXIES/,
  );
});
