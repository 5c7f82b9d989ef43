import { createHmac, randomBytes } from "node:crypto";
import type { Registry } from "./context.ts";

const ID_BYTES = 12;
const SECRET_BYTES = 32;
const HASH_LENGTH = 32;

export function newId(prefix: string): string {
  return `${prefix}_${randomBytes(ID_BYTES).toString("hex")}`;
}

/** 256 random bits, so a plain SHA-256 is enough to store one. */
export function newSecret(prefix: string): string {
  return `${prefix}_${randomBytes(SECRET_BYTES).toString("hex")}`;
}

/** Stands for a value, such as an IP address, that must be recognised again but never stored. */
export function keyedHash(registry: Registry, purpose: string, value: string): string {
  return createHmac("sha256", registry.settings.SECRET)
    .update(`${purpose}\n${value}`)
    .digest("hex")
    .slice(0, HASH_LENGTH);
}
