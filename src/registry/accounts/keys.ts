import { and, desc, eq, isNull, sql } from "drizzle-orm";
import { Problem } from "../../problems.ts";
import { sha256Hex } from "../../skill/digest.ts";
import type { Registry } from "../context.ts";
import { newId, newSecret } from "../ids.ts";
import { spendQuota } from "../quotas.ts";
import { commit, guard } from "../store/batch.ts";
import { credentials } from "../store/schema/accounts.ts";
import { viewerStillHolds } from "./guards.ts";
import type { Identity, Scope } from "./identity.ts";
import { requireIdentity, requireScope } from "./viewer.ts";

export const MAX_KEY_LABEL_LENGTH = 100;
const NEW_KEYS_PER_DAY = 100;
/** `sk_` and six hex digits: enough for an owner to tell keys apart. */
const PREFIX_LENGTH = 9;

type CredentialRow = typeof credentials.$inferSelect;
export type KeyInfo = Pick<CredentialRow, "id" | "prefix" | "label" | "scopes" | "createdAt">;
/** The secret is known only now; what is stored is its hash. */
export type IssuedKey = KeyInfo & { secret: string };

/** A key's label from the name that a program gives itself, without characters that could hide or reorder text. */
export function labelFromProgram(name: string): string {
  return name.replace(/[\p{Cc}\p{Cf}]/gu, "").slice(0, MAX_KEY_LABEL_LENGTH);
}

export function keyFingerprint(secret: string): { hash: string; prefix: string } {
  return { hash: sha256Hex(secret), prefix: secret.slice(0, PREFIX_LENGTH) };
}

export function newCredential(
  fields: Pick<CredentialRow, "accountId" | "kind" | "label" | "scopes"> & Partial<CredentialRow>,
): CredentialRow & { secret: string } {
  const secret = newSecret(fields.kind === "key" ? "sk" : "ses");
  const unset = { parentId: null, expiresAt: null, revokedAt: null };
  return { id: newId("key"), createdAt: Date.now(), ...unset, ...keyFingerprint(secret), ...fields, secret };
}

export function assertScopesHeld(identity: Identity, scopes: Scope[]): void {
  const missing = scopes.find((scope) => !identity.scopes.includes(scope));
  if (!missing) return;
  throw new Problem("SCOPE_MISSING", `The key in use lacks the "${missing}" scope, so it cannot pass it on.`, {
    fix: `Choose among: ${identity.scopes.join(", ")}.`,
  });
}

const liveKeysOf = (accountId: string) =>
  and(eq(credentials.accountId, accountId), eq(credentials.kind, "key"), isNull(credentials.revokedAt));

export function listKeys(registry: Registry): Promise<KeyInfo[]> {
  const { accountId } = requireScope(registry, "account");
  const { id, prefix, label, scopes, createdAt } = credentials;
  return registry.db
    .select({ id, prefix, label, scopes, createdAt })
    .from(credentials)
    .where(liveKeysOf(accountId))
    .orderBy(desc(createdAt));
}

/** A key lasts until it is revoked, so a token, which lasts minutes, cannot make one. All ways share a quota. */
export async function authoriseNewKey(registry: Registry, scopes: Scope[]): Promise<Identity> {
  const identity = requireScope(registry, "account");
  if (identity.via === "jwt") {
    throw new Problem("FORBIDDEN", "A token cannot make a key, which would outlive it.", {
      fix: "Send an API key that has the account scope, or sign in to the portal.",
    });
  }
  assertScopesHeld(identity, scopes);
  await spendQuota(registry, { of: "new keys", by: identity.accountId, perDay: NEW_KEYS_PER_DAY });
  return identity;
}

export async function createKey(registry: Registry, request: { label: string; scopes: Scope[] }): Promise<IssuedKey> {
  const identity = await authoriseNewKey(registry, request.scopes);
  const scopes = [...new Set(request.scopes)];
  const key = newCredential({ accountId: identity.accountId, kind: "key", label: request.label, scopes });
  await commit(registry, [viewerStillHolds(registry), registry.db.insert(credentials).values(key)]);
  return key;
}

function keyNotFound(): Problem {
  return new Problem("KEY_NOT_FOUND", "This account has no key in use with that id.", {
    fix: "List the keys to find the id.",
  });
}

async function findKey(registry: Registry, keyId: string): Promise<KeyInfo> {
  const key = (await listKeys(registry)).find(({ id }) => id === keyId);
  if (key) return key;
  throw keyNotFound();
}

const revocation = ({ db }: Registry, keyId: string) =>
  db.update(credentials).set({ revokedAt: Date.now() }).where(eq(credentials.id, keyId));

export async function revokeKey(registry: Registry, keyId: string): Promise<void> {
  await revocation(registry, (await findKey(registry, keyId)).id);
}

/** Replaces a key with one of the same label and scopes. */
export async function rotateKey(registry: Registry, keyId: string): Promise<IssuedKey> {
  const { label, scopes } = await findKey(registry, keyId);
  const identity = await authoriseNewKey(registry, scopes);
  const key = newCredential({ accountId: identity.accountId, kind: "key", label, scopes });
  await commit(registry, [
    viewerStillHolds(registry),
    guard(sql`exists (select 1 from credentials where id = ${keyId} and revoked_at is null)`, keyNotFound),
    revocation(registry, keyId),
    registry.db.insert(credentials).values(key),
  ]);
  return key;
}

/** Revokes the key or session that this request came with. */
export async function signOut(registry: Registry): Promise<void> {
  await revocation(registry, requireIdentity(registry).credentialId);
}
