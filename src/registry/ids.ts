import { createHmac, randomBytes } from "node:crypto";
import type { Registry } from "./context.ts";

export function newId(prefix: string): string {
  return `${prefix}_${randomBytes(12).toString("hex")}`;
}

/** 256 random bits, so a plain SHA-256 is enough to store one. */
export function newSecret(prefix: string): string {
  return `${prefix}_${randomBytes(32).toString("hex")}`;
}

/** Stands for a value, such as an address, that must be recognised again but never stored. */
export function keyedHash(registry: Registry, purpose: string, value: string): string {
  return createHmac("sha256", registry.settings.SECRET).update(`${purpose}\n${value}`).digest("hex").slice(0, 32);
}
