import { hkdfSync } from "node:crypto";
import { errors, type JWTPayload, jwtVerify, SignJWT } from "jose";

const KEY_BYTES = 32;

/** One key for each purpose, so that nothing signed or encrypted for one is accepted for another. */
export function deriveKey(secret: string, purpose: string): Uint8Array {
  return new Uint8Array(hkdfSync("sha256", secret, "skillyard", purpose, KEY_BYTES));
}

export function signToken(secret: string, purpose: string, claims: JWTPayload, seconds: number): Promise<string> {
  return new SignJWT(claims)
    .setProtectedHeader({ alg: "HS256", typ: "JWT" })
    .setAudience(purpose)
    .setIssuedAt()
    .setExpirationTime(`${seconds}s`)
    .sign(deriveKey(secret, purpose));
}

/** The claims, or null when the token is forged, expired or made for another purpose. */
export async function readToken(secret: string, purpose: string, token: string): Promise<JWTPayload | null> {
  try {
    const options = { algorithms: ["HS256"], audience: purpose, requiredClaims: ["exp"] };
    return (await jwtVerify(token, deriveKey(secret, purpose), options)).payload;
  } catch (error) {
    if (error instanceof errors.JOSEError) return null;
    throw error;
  }
}
