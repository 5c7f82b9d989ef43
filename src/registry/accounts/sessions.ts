import { sql } from "drizzle-orm";
import { Problem } from "../../problems.ts";
import type { Registry } from "../context.ts";
import { commit } from "../store/batch.ts";
import { credentials } from "../store/schema/accounts.ts";
import { DAY } from "../time.ts";
import { signedInWith } from "./authenticate.ts";
import type { Scope } from "./identity.ts";
import { newCredential } from "./keys.ts";
import { type Account, redeemLink } from "./links.ts";
import { requireIdentity, scopesForRole } from "./viewer.ts";

const SESSION_LIFETIME = 14 * DAY;
/** For each key, and for the mailed links of one account. The oldest ends when there would be more. */
const MAX_SESSIONS = 20;

export interface Session {
  /** Goes into the cookie; `signedInWith` accepts it. */
  secret: string;
  expiresAt: number;
}

async function openSession(
  registry: Registry,
  accountId: string,
  scopes: Scope[],
  parentId?: string,
): Promise<Session> {
  const expiresAt = Date.now() + SESSION_LIFETIME;
  const session = newCredential({ accountId, kind: "session", label: "", scopes, expiresAt, parentId });
  const siblings = sql`select id from credentials
    where account_id = ${accountId} and kind = 'session' and parent_id is ${parentId ?? null} and id <> ${session.id}`;
  await commit(registry, [
    registry.db.insert(credentials).values(session),
    sql`delete from credentials where id in (${siblings} order by created_at desc limit -1 offset ${MAX_SESSIONS - 1})`,
  ]);
  return { secret: session.secret, expiresAt };
}

/** For an account whose mailbox has just been proven. */
export function signInAccount(registry: Registry, account: Account): Promise<Session> {
  return openSession(registry, account.id, scopesForRole(account.role));
}

export async function signInWithLink(registry: Registry, token: string): Promise<Session> {
  return signInAccount(registry, await redeemLink(registry, "sign_in", token));
}

/** The session has the key's scopes and ends with it. */
export async function signInWithKey(registry: Registry, key: string): Promise<Session> {
  const identity = requireIdentity(await signedInWith(registry, key));
  if (identity.via !== "key") {
    throw new Problem("CREDENTIAL_INVALID", "That is not an API key.", { fix: "Keys start with sk_." });
  }
  return openSession(registry, identity.accountId, identity.scopes, identity.credentialId);
}
