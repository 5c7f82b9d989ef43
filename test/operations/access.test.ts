import { SignJWT, UnsecuredJWT } from "jose";
import { beforeAll, describe, expect, test } from "vitest";
import { doors } from "../../src/doors/index.ts";
import { tools } from "../../src/doors/mcp/tools/index.ts";
import { deriveKey } from "../../src/registry/accounts/tokens.ts";
import { accepted } from "../support/client.ts";
import { useMarketplace } from "../support/marketplace.ts";
import { plainSkill } from "../support/skills.ts";
import { RULES } from "./access-rules.ts";

const SECRET = "known-to-this-test-".repeat(2);
/** In the private skill's and collection's text, and nowhere else. */
const CONFIDENTIAL = "quokka";

const doorOf = new Map([
  ...doors.flatMap(({ name, routes }) =>
    routes.map(({ method, path }) => [`${method} ${path.replace(/\{.*?\}/g, "")}`, name]),
  ),
  ...tools.map(({ name }) => [`TOOL ${name}`, "mcp"]),
]);
const nameOf = ({ method, path }) => `${method} ${path}`;

test("every route and tool has a rule, and every rule has its route or tool", () => {
  const ruled = new Set(RULES.filter(({ method }) => method !== "RPC").map(nameOf));
  expect(
    [...doorOf.keys()].filter((name) => !ruled.has(name)),
    "Add these to access-rules.ts",
  ).toEqual([]);
  expect([...ruled].filter((name) => !doorOf.has(name))).toEqual([]);
});

/** A skill and a collection of one name, by `olga`, with a member, a review, a successor and an offer of transfer. */
async function furnish(market, olga, name, isPrivate) {
  const text = `Keeps a ledger of ${isPrivate ? CONFIDENTIAL : "sheep"} counts.`;
  const skill = plainSkill(
    name,
    { description: text, capabilities: [isPrivate ? CONFIDENTIAL : "sheep"] },
    { "notes.md": text },
  );
  const upload = await olga.publish(skill, `?private=${isPrivate}`, { "X-Agent-Author": "scribe" });
  const at = `/v1/skills/${upload.skill_id}`;
  await accepted(olga.put(`${at}/members/admin`, { role: "reader" }));
  await accepted(olga.put(`${at}/deprecation`, { message: text, successor: "successor" }));
  await accepted(olga.post(`${at}/transfer`, { to: "admin" }));
  await accepted(market.admin.post(`${at}/reviews`, { rating: 5, comment: text }));
  await accepted(
    olga.post("/v1/collections", { name, description: text, private: isPrivate, items: [{ skill: upload.skill_id }] }),
  );
  await accepted(olga.put(`/v1/collections/olga/${name}/readers/admin`));
  const [{ review_id }] = await market.sql("select id as review_id from reviews where skill_id = ?", upload.skill_id);
  return {
    isPrivate,
    name,
    id: upload.skill_id,
    version_id: upload.version_id,
    job_id: upload.vetting_job_id,
    review_id,
  };
}

async function callersOf(market, olga, other) {
  const newKey = (scopes) => accepted(olga.post("/v1/me/keys", { scopes }));
  const [readOnly, revoked] = [await newKey(["read"]), await newKey(["read", "publish", "account"])];
  await accepted(olga.delete(`/v1/me/keys/${revoked.key_id}`));
  const [live] = await market.sql("select * from credentials where prefix = ?", olga.key.slice(0, 9));
  const claims = { sub: live.account_id, key: live.id, scope: "read publish account", aud: "access" };
  const token = (secret, expiry) =>
    new SignJWT(claims)
      .setProtectedHeader({ alg: "HS256" })
      .setExpirationTime(expiry)
      .sign(deriveKey(secret, "access"));
  // The forgeries differ from this one only in what makes them forgeries.
  await accepted(market.withKey(await token(SECRET, "1h")).get("/v1/me"));
  const callers = [
    { name: "an anonymous caller" },
    { name: "another account", key: other.key, scopes: ["read", "publish", "account"] },
    { name: "the owner's read-only key", key: readOnly.api_key, scopes: ["read"], isOwner: true },
    { name: "a revoked key", key: revoked.api_key },
    { name: "a forged JWT", key: await token("another secret", "1h") },
    { name: "an unsigned JWT", key: new UnsecuredJWT(claims).setExpirationTime("1h").encode() },
    { name: "an expired JWT", key: await token(SECRET, "1 minute ago") },
  ];
  return { callers, keyId: live.id };
}

function expectedStatus(rule, caller, skill, isClosed) {
  const { needs, about } = rule;
  const mayComeUnknown = needs === "anyone" || (needs === "visitor" && !isClosed);
  if (!caller.scopes) {
    // A stale cookie, and the token that clawhub sends unasked, count as none. Elsewhere a bad key is refused.
    const isPassedOver = !caller.key || ["web", "clawhub"].includes(doorOf.get(nameOf(rule)));
    if (!mayComeUnknown || !isPassedOver) return 401;
  } else if (!["anyone", "visitor", "sign-in", ...caller.scopes].includes(needs)) {
    return 403;
  }
  if (about !== "nothing" && !caller.isOwner) {
    if (about === "personal" || skill.isPrivate) return 404;
    if (about === "owned") return 403;
  }
  return rule.status ?? "a success";
}

function fill(rule, text, skill) {
  const { name, id } = skill;
  const values = {
    ...{ owner: "olga", slug: name, entry: name, skill_id: id, version: "1.0.0", path: "notes.md", page: 1 },
    ...{ tag: "latest", sha256: "0".repeat(64), hash: "0", package: "any", case_id: "any", backup_id: "any" },
    ...skill,
    username: /members|readers/.test(rule.path) ? "admin" : "olga",
    ...(/^\/agents\/|agent.author/.test(rule.path) && { name: "scribe" }),
    ...(rule.path.startsWith("/npm/") && { id: id.replaceAll("-", "") }),
    ...(rule.path.startsWith("/portal/jobs/") && { id: skill.job_id }),
  };
  return text.replace(/:([a-z][a-z_0-9]*)/g, (_, word) => values[word] ?? expect.unreachable(`No value for :${word}`));
}

/** Sends a rule's request as its door's clients do, and reads the status from wherever that door puts it. */
async function attempt(origin, rule, { key }, skill, { keyAsArgument = false } = {}) {
  const isPage = doorOf.get(nameOf(rule)) === "web";
  const isRpc = ["TOOL", "RPC"].includes(rule.method);
  let body = rule.payload && fill(rule, rule.payload, skill);
  if (isRpc) {
    const params = { ...JSON.parse(body), ...(keyAsArgument && { api_key: key }) };
    const call =
      rule.method === "RPC"
        ? { method: rule.path, params }
        : { method: "tools/call", params: { name: rule.path, arguments: params } };
    body = JSON.stringify({ jsonrpc: "2.0", id: 1, ...call });
  }
  const path = isRpc ? "/mcp" : fill(rule, rule.path + rule.query, skill);
  const response = await fetch(origin + path, {
    method: isRpc ? "POST" : rule.method,
    redirect: "manual",
    body,
    headers: {
      "Content-Type": body?.startsWith("{") ? "application/json" : "application/x-www-form-urlencoded",
      ...(isPage && { Accept: "text/html" }),
      ...(key &&
        !keyAsArgument &&
        (isPage ? { Cookie: `skillyard_session=${key}` } : { Authorization: `Bearer ${key}` })),
    },
  });
  const text = await response.text();
  let { status } = response;
  if (response.headers.get("location")?.startsWith("/sign-in?")) status = 401;
  if (status === 200 && text.includes('"jsonrpc"') && (isRpc || path === "/a2a")) {
    const { result, error } = JSON.parse(text);
    if (error) status = error.data?.status ?? 500;
    else if (result.isError) status = JSON.parse(result.content[0].text).status;
  }
  return { status, text, sent: path + body, isShared: /public/.test(response.headers.get("cache-control")) };
}

describe.each(["public", "private"])("with SKILLYARD_ACCESS=%s", (access) => {
  const market = useMarketplace({ settings: { ACCESS: access, SECRET } });
  const isClosed = access === "private";
  const property = () =>
    Promise.all(
      [
        "select id, owner_id, name, is_private, pinned_version_id, deprecation, transfer_to_id from skills",
        "select id, status, withdrawn_at from versions",
        "select id, role, status from accounts",
        "select id, revoked_at from credentials where account_id = (select id from accounts where username = 'olga')",
        "select * from reviews where rating = 5",
        "select * from collections where name <> 'own'",
        "select * from collection_items where collection_id in (select id from collections where name <> 'own')",
        ...["jobs", "skill_members", "skill_names", "collection_readers", "audit_log"].map(
          (table) => `select * from ${table}`,
        ),
      ].map((query) => market.sql(query)),
    );
  let callers;
  let skills;
  let before;

  beforeAll(async () => {
    const [olga, other] = [await market.account("olga"), await market.account("other")];
    await olga.publish("successor");
    await accepted(other.post("/v1/collections", { name: "own" }));
    const made = await callersOf(market, olga, other);
    callers = made.callers;
    skills = {
      open: { ...(await furnish(market, olga, "open-ledger", false)), key_id: made.keyId },
      hidden: { ...(await furnish(market, olga, "hidden-ledger", true)), key_id: made.keyId },
    };
    const unknown = { name: "absent-ledger", id: crypto.randomUUID(), version_id: "ver_0", job_id: "job_0" };
    skills.absent = { ...skills.hidden, ...unknown };
    before = await property();
  });

  async function faultsOf(rule, caller, skill, options = {}) {
    const { status, text, sent, isShared } = await attempt(market.url, rule, caller, skill, options);
    const expected = expectedStatus(rule, caller, skill, isClosed);
    const secrets = [CONFIDENTIAL, skills.hidden.name, skills.hidden.id].filter((secret) => !sent.includes(secret));
    const faults = [
      (expected === "a success" ? status >= 400 : status !== expected) && `got ${status}, not ${expected}`,
      !caller.isOwner && secrets.some((secret) => text.includes(secret)) && "was shown something private",
      isShared &&
        rule.needs !== "anyone" &&
        (caller.scopes || isClosed) &&
        "got a response that shared caches may keep",
    ];
    return faults.filter(Boolean).map((fault) => `${rule.line} [${skill.name}]: ${caller.name} ${fault}`);
  }

  test.each([...new Set(RULES.map(({ needs }) => needs))])("what needs %s holds to its rule", async (needs) => {
    const faults = [];
    for (const rule of RULES.filter((candidate) => candidate.needs === needs)) {
      const trials = callers.map((caller) => faultsOf(rule, caller, skills.hidden));
      const [anonymous, other] = callers;
      if (rule.method === "TOOL") {
        trials.push(
          ...callers.slice(1).map((caller) => faultsOf(rule, caller, skills.hidden, { keyAsArgument: true })),
        );
      }
      if (rule.about !== "nothing")
        trials.push(faultsOf(rule, anonymous, skills.open), faultsOf(rule, other, skills.open));
      if (rule.about !== "nothing" || rule.status === 403) trials.push(faultsOf(rule, other, skills.absent));
      faults.push(...(await Promise.all(trials)).flat());
    }
    expect(faults).toEqual([]);
    expect(await property(), "What belongs to others is unchanged").toEqual(before);
    expect(market.logs.filter((line) => line.includes('"level":"error"'))).toEqual([]);
  });
});
