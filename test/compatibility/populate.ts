import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type Json, type Marketplace, succeed, waitFor } from "./product.ts";
import {
  AWKWARD_TEXT,
  callableSkill,
  cautionSkill,
  flaggedSkill,
  plainSkill,
  skillWithFiles,
  type Upload,
} from "./samples.ts";

export const PRIVATE_SKILLS = ["salary-bands", "team-handbook"];

/** The credentials that the release gave out, by who holds them. */
export type Keys = Record<"admin" | "ada" | "ben" | "cyd" | "suspended" | "readOnly" | "revoked" | "jwt", string>;

export interface Population {
  keys: Keys;
  /** The token in a sign-up mail that nobody has opened yet. */
  unopenedToken: string;
  /** A verdict that was signed before the signing key was rotated. */
  earlyVerdict: string;
}

/** Returns the token of the mailed link. */
async function register(market: Marketplace, dataFolder: string, username: string): Promise<string> {
  const email = `${username}@example.com`;
  await succeed(market, "POST /v1/owners/register", undefined, { username, email });
  const outbox = join(dataFolder, "outbox");
  return waitFor(`the mail to ${email}`, async () => {
    const mails = readdirSync(outbox).map((name) => readFileSync(join(outbox, name), "utf8"));
    return mails.find((mail) => mail.includes(`To: ${email}`))?.match(/token=([\w.-]+)/)?.[1];
  });
}

async function createKeys(market: Marketplace, dataFolder: string): Promise<Keys> {
  const account = async (username: string): Promise<string> => {
    const token = await register(market, dataFolder, username);
    return (await succeed(market, "POST /v1/owners/verify", undefined, { token })).api_key;
  };
  const ada = await account("ada");
  const readOnly = await succeed(market, "POST /v1/me/keys", ada, { label: "周报 reader", scopes: ["read"] });
  const revoked = await succeed(market, "POST /v1/me/keys", ada, { label: "lost laptop" });
  await succeed(market, `DELETE /v1/me/keys/${revoked.key_id}`, ada);
  return {
    admin: market.adminKey,
    ada,
    ben: await account("ben"),
    cyd: await account("cyd"),
    suspended: await account("dee"),
    readOnly: readOnly.api_key,
    revoked: revoked.api_key,
    jwt: (await succeed(market, "POST /v1/auth/token", ada, {})).access_token,
  };
}

export async function publish(market: Marketplace, key: string, upload: object, verdict = "approved"): Promise<Json> {
  const accepted = await succeed(market, "POST /v1/skills/upload", key, upload);
  const job = await waitFor("a verdict", async () => {
    const polled = await succeed(market, `GET ${accepted.poll_url}`, key);
    return polled.is_done && polled;
  });
  assert.equal(job.vetting_status, verdict, `The verdict on ${accepted.full_name}`);
  return accepted;
}

async function publishSkills(market: Marketplace, { ada, ben, cyd }: Keys): Promise<void> {
  const privately = (upload: Upload): object => ({ ...upload, private: true });
  await publish(market, ada, { ...callableSkill("echo-text"), author_agent: "scribe" });
  await publish(market, ada, skillWithFiles("meeting-notes", "1.0.0"));
  await succeed(market, "POST /v1/skills/meeting-notes/rename", ada, { name: "minutes" });
  await publish(market, ada, { ...skillWithFiles("minutes", "1.1.0"), changelog: AWKWARD_TEXT });
  await publish(market, ada, skillWithFiles("minutes", "2.0.0-beta.1"));
  await succeed(market, "POST /v1/skills/minutes/versions/1.0.0/withdraw", ada, { reason: AWKWARD_TEXT });

  for (const name of PRIVATE_SKILLS) await publish(market, ada, privately(plainSkill(name)));
  await succeed(market, "PUT /v1/skills/ada%2Fteam-handbook/members/ben", ada, { role: "reader" });
  await succeed(market, "PUT /v1/skills/echo-text/members/cyd", ada, { role: "maintainer" });

  await publish(market, ben, cautionSkill("weather"), "caution");
  await publish(market, ben, flaggedSkill("key-collector"), "flagged");
  // A second owner of a name that is taken.
  await publish(market, ben, plainSkill("minutes"));
  await publish(market, ben, plainSkill("old-agenda"));
  await succeed(market, "PUT /v1/skills/old-agenda/deprecation", ben, { message: "Moved.", successor: "ada/minutes" });
  await succeed(market, "POST /v1/skills/old-agenda/transfer", ben, { to: "cyd" });

  const { skill_id } = await publish(market, cyd, plainSkill("travel-plans"));
  await succeed(market, "POST /v1/skills/travel-plans/transfer", cyd, { to: "ben" });
  await succeed(market, `POST /v1/me/transfers/${skill_id}/accept`, ben, {});
}

async function addCommunity(market: Marketplace, { ada, ben, cyd }: Keys): Promise<void> {
  await succeed(market, "POST /v1/skills/echo-text/reviews", ben, { rating: 4, comment: AWKWARD_TEXT });
  await succeed(market, "POST /v1/skills/weather/reviews", cyd, { rating: 2 });
  await succeed(market, "POST /api/v1/stars/echo-text", ben);
  const items = [{ skill: "ada/minutes", version: "1.1.0" }, { skill: "ada/echo-text" }];
  await succeed(market, "POST /v1/collections", ada, { name: "office", title: "Office 周报", items });
  await succeed(market, "POST /v1/collections", ada, { name: "inner-circle", private: true, items });
  await succeed(market, "PUT /v1/collections/ada/inner-circle/readers/ben", ada);
}

async function moderate(market: Marketplace, { admin, ben, cyd }: Keys): Promise<void> {
  const copied = await publish(market, cyd, plainSkill("copied-work"));
  await succeed(market, "POST /v1/admin/takedowns", admin, { digest: copied.digest, reason: "A copy." });
  const { digest } = await publish(market, cyd, cautionSkill("tide-tables"), "caution");
  const decision = { action: "overrule", verdict: "approved", digest, reason: "It only reads a public table." };
  await succeed(market, "POST /v1/admin/skills/tide-tables/versions/1.0.0/decision", admin, decision);
  await succeed(market, "POST /v1/skills/weather/versions/1.0.0/appeal", ben, { message: AWKWARD_TEXT });
  await succeed(market, "POST /v1/skills/weather/reports", cyd, { message: "It calls a server." });
  await succeed(market, "POST /v1/admin/accounts/dee/suspend", admin, { reason: "Spam." });
}

/** Fills a marketplace through its API. Every release is given the same requests. */
export async function populate(market: Marketplace, dataFolder: string): Promise<Population> {
  const keys = await createKeys(market, dataFolder);
  await publishSkills(market, keys);
  await addCommunity(market, keys);
  await moderate(market, keys);
  const { jws } = await succeed(market, "GET /v1/agent/skills/echo-text/attestation");
  await succeed(market, "POST /v1/admin/signing-keys", keys.admin, { reason: "Routine." });
  return { keys, unopenedToken: await register(market, dataFolder, "eve"), earlyVerdict: jws };
}
