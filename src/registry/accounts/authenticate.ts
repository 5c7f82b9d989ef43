import { and, eq, isNull, or, sql } from "drizzle-orm";
import type { DrizzleD1Database } from "drizzle-orm/d1";
import { alias } from "drizzle-orm/sqlite-core";
import { Problem } from "../../problems.ts";
import { sha256Hex } from "../../skill/digest.ts";
import { preparedOnce, type Registry } from "../context.ts";
import { accounts, credentials } from "../store/schema/accounts.ts";
import type { Identity, Scope } from "./identity.ts";
import { assertScopesHeld } from "./keys.ts";
import { readToken, signToken } from "./tokens.ts";
import { requireIdentity } from "./viewer.ts";

const ACCESS_TOKEN_SECONDS = 15 * 60;

const parent = alias(credentials, "parent");

const liveCredentialBy = (column: "id" | "hash") => (db: DrizzleD1Database) =>
  db
    .select({
      accountId: accounts.id,
      username: accounts.username,
      role: accounts.role,
      status: accounts.status,
      scopes: credentials.scopes,
      credentialId: credentials.id,
      via: credentials.kind,
    })
    .from(credentials)
    .innerJoin(accounts, eq(accounts.id, credentials.accountId))
    .leftJoin(parent, eq(parent.id, credentials.parentId))
    .where(
      and(
        eq(credentials[column], sql.placeholder("value")),
        isNull(credentials.revokedAt),
        isNull(parent.revokedAt),
        or(isNull(credentials.expiresAt), sql`${credentials.expiresAt} > ${sql.placeholder("now")}`),
      ),
    )
    .prepare();

const byHash = preparedOnce(liveCredentialBy("hash"));
const byId = preparedOnce(liveCredentialBy("id"));

async function findCredential(registry: Registry, secret: string) {
  const now = Date.now();
  const isJwt = secret.includes(".");
  if (!isJwt) return byHash(registry.db).get({ value: sha256Hex(secret), now });
  const claims = await readToken(registry.settings.SECRET, "access", secret);
  const row = claims && (await byId(registry.db).get({ value: String(claims.key), now }));
  if (!row) return undefined;
  const granted = String(claims.scope).split(" ");
  return { ...row, scopes: row.scopes.filter((scope) => granted.includes(scope)), via: "jwt" as const };
}

/** Returns the registry with the holder of a key, session or JWT as viewer. Never cached, so revoking is immediate. */
export async function signedInWith(registry: Registry, secret: string): Promise<Registry> {
  const found = await findCredential(registry, secret.trim());
  if (found?.status === "suspended") {
    throw new Problem("ACCOUNT_SUSPENDED", `The account ${found.username} is suspended.`, {
      fix: "The reason was mailed to it; write to the operator to contest it.",
    });
  }
  if (found?.status !== "active") {
    throw new Problem("CREDENTIAL_INVALID", "The key or token is unknown, revoked or expired.", {
      fix: `Check that it was copied whole, or sign in at ${registry.settings.PUBLIC_URL}/sign-in for a new one.`,
    });
  }
  const { status: _, ...identity } = found;
  return { ...registry, viewer: { ...registry.viewer, identity: identity satisfies Identity } };
}

export async function issueAccessToken(
  registry: Registry,
  wanted?: Scope[],
): Promise<{ token: string; seconds: number; scopes: Scope[] }> {
  const identity = requireIdentity(registry);
  if (identity.via !== "key") {
    throw new Problem("FORBIDDEN", "Only an API key can be traded for a token.", { fix: "Send the key itself." });
  }
  const scopes = wanted ?? identity.scopes;
  assertScopesHeld(identity, scopes);
  const claims = { sub: identity.accountId, key: identity.credentialId, scope: scopes.join(" ") };
  const token = await signToken(registry.settings.SECRET, "access", claims, ACCESS_TOKEN_SECONDS);
  return { token, seconds: ACCESS_TOKEN_SECONDS, scopes };
}
