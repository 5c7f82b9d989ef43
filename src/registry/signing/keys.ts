import { desc, lt } from "drizzle-orm";
import {
  CompactEncrypt,
  type CryptoKey,
  calculateJwkThumbprint,
  compactDecrypt,
  errors,
  exportJWK,
  generateKeyPair,
  importJWK,
  type JWK,
  type JWTPayload,
  SignJWT,
} from "jose";
import { deriveKey } from "../accounts/tokens.ts";
import { requireScope } from "../accounts/viewer.ts";
import { clearCache } from "../catalog/cache.ts";
import type { Registry } from "../context.ts";
import { auditStatement } from "../moderation/audit.ts";
import { commit, isUniqueViolation, type Statement } from "../store/batch.ts";
import { signingKeys } from "../store/schema/vetting.ts";

type KeyRow = typeof signingKeys.$inferSelect;

interface Signer {
  kid: string;
  privateKey: CryptoKey;
}

const ALGORITHM = "EdDSA";

const encryptionKey = (registry: Registry): Uint8Array => deriveKey(registry.settings.SECRET, "signing keys");

export function sign(signer: Signer, type: string, claims: JWTPayload): Promise<string> {
  return new SignJWT(claims)
    .setProtectedHeader({ alg: ALGORITHM, kid: signer.kid, typ: type })
    .setIssuedAt()
    .sign(signer.privateKey);
}

function newestKey({ db }: Registry): Promise<KeyRow | undefined> {
  return db.select().from(signingKeys).orderBy(desc(signingKeys.generation)).limit(1).get();
}

/** Null when the key was encrypted under another secret, as after a restore into a marketplace with its own. */
async function decryptSigner(registry: Registry, row: KeyRow | undefined): Promise<Signer | null> {
  if (!row?.encryptedPrivateKey) return null;
  try {
    const { plaintext } = await compactDecrypt(row.encryptedPrivateKey, encryptionKey(registry));
    const privateKey = await importJWK(JSON.parse(new TextDecoder().decode(plaintext)), ALGORITHM);
    return { kid: row.publicKey.kid, privateKey: privateKey as CryptoKey };
  } catch (error) {
    if (error instanceof errors.JWEDecryptionFailed) return null;
    throw error;
  }
}

async function addKey(registry: Registry, previous: KeyRow | undefined, also: Statement[]): Promise<Signer> {
  const { db } = registry;
  const pair = await generateKeyPair(ALGORITHM, { crv: "Ed25519", extractable: true });
  const jwk = await exportJWK(pair.publicKey);
  const kid = await calculateJwkThumbprint(jwk);
  const encryptedPrivateKey = await new CompactEncrypt(
    new TextEncoder().encode(JSON.stringify(await exportJWK(pair.privateKey))),
  )
    .setProtectedHeader({ alg: "dir", enc: "A256GCM" })
    .encrypt(encryptionKey(registry));
  const endorser = await decryptSigner(registry, previous);
  const endorsement = endorser && (await sign(endorser, "skillyard-key+jwt", { successor: kid }));
  const generation = (previous?.generation ?? 0) + 1;
  const publicKey = { ...jwk, kid, alg: ALGORITHM, use: "sig" };
  await commit(registry, [
    db.insert(signingKeys).values({ generation, publicKey, encryptedPrivateKey, endorsement, createdAt: Date.now() }),
    // A key that could not be decrypted is kept, in case the secret was changed by mistake.
    ...(endorser
      ? [db.update(signingKeys).set({ encryptedPrivateKey: null }).where(lt(signingKeys.generation, generation))]
      : []),
    ...also,
  ]);
  clearCache();
  return { kid, privateKey: pair.privateKey };
}

/** The key that signs now, made on first use. */
export async function currentSigner(registry: Registry): Promise<Signer> {
  const row = await newestKey(registry);
  try {
    return (await decryptSigner(registry, row)) ?? (await addKey(registry, row, []));
  } catch (error) {
    if (isUniqueViolation(error)) return currentSigner(registry);
    throw error;
  }
}

/** Starts signing with a new key, which the old one endorses. Old public keys stay, so old signatures hold. */
export async function rotateSigningKey(registry: Registry, reason: string): Promise<string> {
  requireScope(registry, "admin");
  const audit = auditStatement(registry, { action: "rotate_signing_key", subject: "signing key", reason });
  try {
    return (await addKey(registry, await newestKey(registry), [audit])).kid;
  } catch (error) {
    // Another key became the newest meanwhile, so that one must endorse the next.
    if (isUniqueViolation(error)) return rotateSigningKey(registry, reason);
    throw error;
  }
}

/** Every key that has ever signed, newest first. */
export async function publicKeys(registry: Registry): Promise<(JWK & { kid: string; endorsement?: string })[]> {
  await currentSigner(registry);
  const rows = await registry.db.select().from(signingKeys).orderBy(desc(signingKeys.generation));
  return rows.map(({ publicKey, endorsement }) => ({ ...publicKey, ...(endorsement && { endorsement }) }));
}
