import { eq } from "drizzle-orm";
import { Problem } from "../../problems.ts";
import { ADMIN_USERNAME } from "../../skill/usernames.ts";
import type { Registry } from "../context.ts";
import { assertNotRestoring } from "../operations/phase.ts";
import { commit } from "../store/batch.ts";
import { accounts, credentials } from "../store/schema/accounts.ts";
import { auditLog } from "../store/schema/vetting.ts";
import { keyFingerprint, newCredential } from "./keys.ts";
import { readToken, signToken } from "./tokens.ts";
import { scopesForRole } from "./viewer.ts";

const SETUP_TOKEN_SECONDS = 5 * 60;

/**
 * Proof, good for five minutes, that whoever knows the marketplace's secret wants `key` to be the
 * administrator's. It holds the key's hash, so the key can be saved first and is never sent.
 */
export function setupToken(secret: string, key: string, email?: string): Promise<string> {
  return signToken(
    secret,
    "setup",
    { ...keyFingerprint(key), email: email?.trim().toLowerCase() },
    SETUP_TOKEN_SECONDS,
  );
}

/** Creates the account `admin` if need be and gives it the key. Repeating it changes nothing. */
export async function setUpAdministrator(registry: Registry, token: string): Promise<{ created: boolean }> {
  const { db } = registry;
  const claims = await readToken(registry.settings.SECRET, "setup", token);
  if (!claims) {
    throw new Problem(
      "CREDENTIAL_INVALID",
      "The setup token is expired or was not made with this marketplace's secret.",
    );
  }
  const hash = String(claims.hash);
  if (await db.select().from(credentials).where(eq(credentials.hash, hash)).get()) return { created: false };
  await assertNotRestoring(registry);

  const existing = await db.select().from(accounts).where(eq(accounts.username, ADMIN_USERNAME)).get();
  const id = existing?.id ?? crypto.randomUUID();
  const createdAt = Date.now();
  const email = typeof claims.email === "string" ? claims.email : (existing?.email ?? null);
  const adminFields = { role: "admin", status: "active", email } as const;
  const key = { label: "Administrator's key", scopes: scopesForRole("admin"), hash, prefix: String(claims.prefix) };
  await commit(registry, [
    db
      .insert(accounts)
      .values({ id, username: ADMIN_USERNAME, createdAt, ...adminFields })
      .onConflictDoUpdate({ target: accounts.id, set: adminFields }),
    db.insert(credentials).values(newCredential({ accountId: id, kind: "key", ...key })),
    db
      .insert(auditLog)
      .values({ createdAt, actor: "operator", action: "issue_admin_key", subject: "admin", details: {} }),
  ]);
  return { created: !existing };
}
