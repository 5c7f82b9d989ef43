import { beforeAll, describe, expect, test } from "vitest";
import { expectProblem } from "../support/client.ts";
import { useMarketplace } from "../support/marketplace.ts";
import { flaggedSkill, plainSkill } from "../support/skills.ts";

const market = useMarketplace();
let ada;
let bob;
beforeAll(async () => {
  [ada, bob] = [await market.account("ada"), await market.account("bob")];
});

const get = (path) => market.anonymous.get(path);
const detail = async (ref, client = market.anonymous) => (await client.get(`/v1/skills/${ref}`)).body.skill;
const found = async (query, client = market.anonymous) =>
  (await client.get(`/v1/agent/search?q=${query}`)).body.skills.map((skill) => skill.full_name);
const done = async (request) => {
  const response = await request;
  expect(response.status, response.text()).toBe(204);
};

test("a co-maintainer publishes and withdraws, but gives nothing away", async () => {
  const cyd = await market.account("cyd");
  await ada.publish("joint");
  const next = { ...plainSkill("joint", { version: "2.0.0" }), owner: "ada" };
  expectProblem(await cyd.upload(next), 403, "FORBIDDEN");
  await done(ada.put("/v1/skills/joint/members/cyd", { role: "maintainer" }));
  expect((await cyd.publish(next)).full_name).toBe("ada/joint");
  expect((await cyd.get("/v1/me/skills")).body.skills).toMatchObject([{ full_name: "ada/joint", version: "2.0.0" }]);
  await done(cyd.post("/v1/skills/joint/versions/2.0.0/withdraw"));
  expectProblem(await cyd.post("/v1/skills/joint/transfer", { to: "cyd" }), 403, "FORBIDDEN");
  await done(cyd.delete("/v1/skills/joint/members/cyd"));
  expectProblem(await cyd.post("/v1/skills/joint/restore"), 403, "FORBIDDEN");
});

describe("releases", () => {
  test("a withdrawn version is unlisted and still installs by exact version, with a warning", async () => {
    for (const version of ["1.0.0", "1.1.0"]) await ada.publish(plainSkill("receding", { version }));
    await done(ada.post("/v1/skills/receding/versions/1.1.0/withdraw", { reason: "Broken." }));
    expect((await detail("receding")).version).toBe("1.0.0");
    expect((await get("/v1/skills/receding/download?version=1.1.0")).headers.get("x-skill-warning")).toContain(
      "withdrawn",
    );

    await done(ada.post("/v1/skills/receding/withdraw"));
    expectProblem(await get("/v1/skills/receding/download"), 404, "SKILL_NOT_FOUND");
    expect(await found("receding")).toEqual([]);
    await done(ada.post("/v1/skills/receding/restore"));
    expect((await detail("receding")).version).toBe("1.0.0");
    await done(ada.post("/v1/skills/receding/versions/1.1.0/restore"));
    expect((await detail("receding")).version).toBe("1.1.0");
  });

  test("a request to move latest is obeyed, or refused openly", async () => {
    await ada.publish(plainSkill("steered", { version: "1.0.1" }));
    await ada.publish(plainSkill("steered", { version: "1.0.0-2" }), "?latest=true");
    expect((await detail("steered")).version).toBe("1.0.0-2");
    expect((await ada.publish(plainSkill("steered", { version: "2.0.0" }))).warnings).toMatchObject([
      { code: "LATEST_PINNED" },
    ]);
    await done(ada.put("/v1/skills/steered/latest", { version: "1.0.1" }));
    expect((await detail("steered")).version).toBe("1.0.1");

    await ada.publish(flaggedSkill("steered", { version: "3.0.0" }));
    expectProblem(await ada.put("/v1/skills/steered/latest", { version: "3.0.0" }), 409, "STATE_CONFLICT");
    await done(ada.put("/v1/skills/steered/latest", { version: null }));
    expect((await detail("steered")).version).toBe("2.0.0");
  });

  test("a deprecated skill names its successor, unless that is private", async () => {
    await ada.publish("elder");
    await ada.publish("heir");
    await done(ada.put("/v1/skills/elder/deprecation", { message: "Superseded.", successor: "heir" }));
    expect((await detail("elder")).deprecation).toEqual({ message: "Superseded.", successor: "ada/heir" });
    await done(ada.put("/v1/skills/heir/visibility", { private: true }));
    expect((await detail("elder")).deprecation.successor).toBeNull();
    await done(ada.delete("/v1/skills/elder/deprecation"));
    expect((await detail("elder")).deprecated).toBe(false);
  });
});

describe("names", () => {
  test("a transfer needs acceptance, keeps history, and the old full name redirects", async () => {
    const { skill_id } = await ada.publish("moving");
    await done(ada.post("/v1/skills/moving/transfer", { to: "bob" }));
    expect((await detail("moving")).owner_username).toBe("ada");
    expect((await ada.get("/v1/skills/moving/members")).body.offered_to).toBe("bob");
    expect((await bob.get("/v1/me/transfers")).body.skills).toMatchObject([{ skill_id }]);
    expectProblem(await market.admin.post(`/v1/me/transfers/${skill_id}/accept`), 404, "RECORD_NOT_FOUND");
    await done(bob.post(`/v1/me/transfers/${skill_id}/accept`));
    for (const ref of ["moving", "ada%2Fmoving", "bob%2Fmoving"]) {
      expect(await detail(ref)).toMatchObject({
        skill_id,
        full_name: "bob/moving",
        versions: [{ version_number: "1.0.0" }],
      });
    }
    expectProblem(await ada.upload(plainSkill("moving", { version: "2.0.0" })), 409, "NAME_TAKEN");

    await done(bob.post("/v1/skills/moving/transfer", { to: "ada" }));
    await done(ada.post(`/v1/me/transfers/${skill_id}/accept`));
    expect((await detail("bob%2Fmoving")).full_name).toBe("ada/moving");
  });

  test("a leftover redirect can be freed by its owner, and pins by id stay intact", async () => {
    const renamed = await ada.publish("alpha");
    await done(ada.post("/v1/skills/alpha/rename", { name: "Beta" }));
    expect((await detail("ada%2Falpha")).full_name).toBe("ada/beta");
    expect(await found("beta")).toEqual(["ada/beta"]);
    expect((await ada.publish(plainSkill("alpha", { version: "1.1.0" }))).warnings).toMatchObject([
      { code: "SKILL_MOVED" },
    ]);

    const incoming = await bob.publish("alpha");
    await done(bob.post("/v1/skills/alpha/transfer", { to: "ada" }));
    const accept = `/v1/me/transfers/${incoming.skill_id}/accept`;
    expect(expectProblem(await ada.post(accept), 409, "NAME_TAKEN").fix).toContain("/v1/me/redirects/alpha");
    expectProblem(await ada.delete("/v1/me/redirects/beta"), 404, "RECORD_NOT_FOUND");
    await done(ada.delete("/v1/me/redirects/alpha"));
    await done(ada.post(accept));
    expect((await detail("ada%2Falpha")).skill_id).toBe(incoming.skill_id);
    expect((await detail("alpha")).skill_id).toBe(renamed.skill_id);
    expect((await get(`/v1/skills/${renamed.skill_id}/download?version=1.0.0`)).status).toBe(200);
  });

  test("a brand's real owner publishes under their account, and an administrator moves the bare name", async () => {
    await ada.publish("acme");
    const real = await bob.publish("acme");
    await done(market.admin.post("/v1/admin/skills/bob%2Facme/bare-name", { reason: "Holds the trade mark." }));
    expect((await detail("acme")).skill_id).toBe(real.skill_id);
    const [entry] = (await market.admin.get("/v1/admin/audit-log")).body.entries;
    expect(entry).toMatchObject({ action: "award_bare_name", subject: "bob/acme", reason: "Holds the trade mark." });
  });

  test("after an account is deleted its skills stay, nobody inherits its names, and its email address can start afresh", async () => {
    const leaver = await market.account("leaver");
    const { skill_id } = await leaver.publish("orphan");
    expectProblem(await leaver.delete("/v1/me", { confirm: "yes" }), 400, "VALIDATION_FAILED");
    await done(leaver.delete("/v1/me", { confirm: "leaver" }));
    expectProblem(await leaver.get("/v1/me"), 401, "CREDENTIAL_INVALID");
    expect((await get("/v1/skills/leaver%2Forphan/download")).status).toBe(200);

    const register = (username) =>
      market.anonymous.post("/v1/owners/register", { username, email: "leaver@example.com" });
    expectProblem(await register("leaver"), 409, "USERNAME_TAKEN");
    await register("returner");
    expect(market.newestLink("leaver@example.com").pathname).toBe("/verify");
    await bob.publish("orphan");
    expect((await detail("orphan")).skill_id).toBe(skill_id);

    await done(
      market.admin.post(`/v1/admin/skills/${skill_id}/owner`, { to: "ada", reason: "Offered to keep it up." }),
    );
    expect((await detail("orphan")).owner_username).toBe("ada");
  });

  test("an account can take its skills off the lists as it goes", async () => {
    const tidy = await market.account("tidy");
    await tidy.publish("swept");
    await done(tidy.delete("/v1/me", { confirm: "tidy", withdraw_skills: true }));
    expect(await found("swept")).toEqual([]);
    expect((await get("/v1/skills/swept/download?version=1.0.0")).status).toBe(200);
  });
});

describe("private skills", () => {
  const secret = { ...plainSkill("payroll", { category: "wages" }), private: true, author_agent: "discreet" };
  const traces = [
    "/v1/skills?limit=200",
    "/v1/categories",
    "/v1/owners/ada/skills",
    "/v1/agent-authors/discreet/stats",
    "/v1/agent/search?q=payroll&min_trust=sandbox",
  ];
  const look = (client) =>
    Promise.all(
      traces.map(async (path) => (await client.get(path)).text().replace(/"download(_count|s_7d)":\d+/g, "")),
    );

  test("leave no trace for anyone else, even after an install", async () => {
    const before = [await look(market.anonymous), await look(bob)];
    const { skill_id, poll_url } = await ada.publish(secret);
    expect((await ada.get("/v1/skills/payroll/download")).status).toBe(200);
    expect(await found("payroll", ada)).toEqual(["ada/payroll"]);
    expect([await look(market.anonymous), await look(bob)]).toEqual(before);

    const absent = (await get("/v1/skills/nothing")).body.detail;
    for (const client of [market.anonymous, bob]) {
      for (const path of [
        skill_id,
        "payroll",
        "ada%2Fpayroll?version=9.0.0",
        `${skill_id}/download`,
        `${skill_id}/files/SKILL.md`,
      ]) {
        expect(expectProblem(await client.get(`/v1/skills/${path}`), 404, "SKILL_NOT_FOUND").detail).toBe(absent);
      }
    }
    expectProblem(await bob.post(`/v1/skills/${skill_id}/withdraw`), 404, "SKILL_NOT_FOUND");
    expectProblem(await bob.get(poll_url), 404, "VETTING_JOB_NOT_FOUND");
    expect((await bob.upload(plainSkill("payroll"), "?dry_run=true")).body.warnings).toEqual([]);
  });

  test("open to a named reader, and to everyone once public", async () => {
    const pensions = { ...plainSkill("pensions"), private: true };
    await ada.publish(pensions);
    await done(ada.put("/v1/skills/pensions/members/bob", { role: "reader" }));
    expect(await found("pensions", bob)).toEqual(["ada/pensions"]);
    expect((await bob.get("/v1/me/skills?role=reader")).body.total).toBe(1);
    expectProblem(await bob.upload({ ...pensions, owner: "ada", version: "2.0.0" }), 403, "FORBIDDEN");

    await done(ada.put("/v1/skills/pensions/visibility", { private: false }));
    expect((await get("/v1/skills/pensions/download")).status).toBe(200);
    expectProblem(await ada.upload({ ...pensions, version: "2.0.0" }), 409, "STATE_CONFLICT");
    await done(ada.put("/v1/skills/pensions/visibility", { private: true }));
    expectProblem(await get("/v1/skills/pensions/download"), 404, "SKILL_NOT_FOUND");
  });
});
