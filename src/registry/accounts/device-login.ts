import { randomInt } from "node:crypto";
import { and, eq, gt, type SQL } from "drizzle-orm";
import { Problem } from "../../problems.ts";
import { sha256Hex } from "../../skill/digest.ts";
import type { Registry } from "../context.ts";
import { newSecret } from "../ids.ts";
import { spendQuota } from "../quotas.ts";
import { credentials, deviceLogins } from "../store/schema/accounts.ts";
import { MINUTE } from "../time.ts";
import { type IssuedKey, newCredential } from "./keys.ts";
import { requireIdentity, requireScope, type Scope } from "./viewer.ts";

const LIFETIME = 15 * MINUTE;
/** No vowels, so that a code spells no word (RFC 8628, section 6.1). */
const CODE_LETTERS = "BCDFGHJKLMNPQRSTVWXZ";
/** Enough to install and publish. Whoever tricks someone into approving a code cannot take the account. */
const DEVICE_SCOPES: Scope[] = ["read", "publish"];

export interface StartedLogin {
  /** The program's secret, with which it polls. */
  deviceCode: string;
  userCode: string;
  /** The page on which to approve it. */
  url: string;
  seconds: number;
}

export interface WaitingLogin {
  userCode: string;
  /** What the program calls itself. Anyone can write it. */
  label: string;
  /** What the key would get if the viewer approved. */
  scopes: Scope[];
  expiresAt: number;
}

export type DeviceOutcome = { status: "waiting" | "denied" | "expired" } | { status: "approved"; key: IssuedKey };

/** As it is shown, however it was typed. */
function formatCode(typed: string): string {
  const letters = typed.toUpperCase().replace(/[^A-Z]/g, "");
  return `${letters.slice(0, 4)}-${letters.slice(4, 20)}`;
}

export async function startDeviceLogin(registry: Registry, label: string): Promise<StartedLogin> {
  await spendQuota(registry, { of: "device logins", by: registry.viewer.address, perDay: 200 });
  const deviceCode = newSecret("dev");
  const userCode = formatCode(Array.from({ length: 8 }, () => CODE_LETTERS[randomInt(CODE_LETTERS.length)]).join(""));
  await registry.db.insert(deviceLogins).values({
    hash: sha256Hex(deviceCode),
    userCode,
    label: label.replace(/[\p{Cc}\p{Cf}]/gu, "").slice(0, 100),
    status: "waiting",
    expiresAt: Date.now() + LIFETIME,
  });
  const url = `${registry.settings.PUBLIC_URL}/device?code=${userCode}`;
  return { deviceCode, userCode, url, seconds: LIFETIME / 1000 };
}

const isLive = (): SQL => gt(deviceLogins.expiresAt, Date.now());

const waitingUnder = (userCode: string): SQL | undefined =>
  and(eq(deviceLogins.userCode, formatCode(userCode)), eq(deviceLogins.status, "waiting"), isLive());

function unknownCode(): Problem {
  return new Problem("LINK_INVALID", "No login is waiting under that code.", {
    fix: "Check it against your terminal, or start the login again; a code lasts 15 minutes and works once.",
  });
}

function grantedScopes(registry: Registry): Scope[] {
  return DEVICE_SCOPES.filter((scope) => requireIdentity(registry).scopes.includes(scope));
}

export async function findDeviceLogin(registry: Registry, userCode: string): Promise<WaitingLogin> {
  // Codes are short, so guessing is bounded.
  await spendQuota(registry, { of: "login codes", by: requireIdentity(registry).accountId, perDay: 200 });
  const login = await registry.db.select().from(deviceLogins).where(waitingUnder(userCode)).get();
  if (!login) throw unknownCode();
  return { userCode: login.userCode, label: login.label, scopes: grantedScopes(registry), expiresAt: login.expiresAt };
}

async function answer(registry: Registry, userCode: string, status: "approved" | "denied"): Promise<void> {
  const { scopes } = await findDeviceLogin(registry, userCode);
  const answered = await registry.db
    .update(deviceLogins)
    .set({ status, accountId: requireIdentity(registry).accountId, scopes })
    .where(waitingUnder(userCode))
    .returning({ status: deviceLogins.status });
  if (answered.length === 0) throw unknownCode();
}

/** It makes a key, and so needs the scope that making one needs. */
export async function approveDeviceLogin(registry: Registry, userCode: string): Promise<void> {
  requireScope(registry, "account");
  await answer(registry, userCode, "approved");
}

export function denyDeviceLogin(registry: Registry, userCode: string): Promise<void> {
  return answer(registry, userCode, "denied");
}

/** Gives the key to the first poll after approval, and to no other. */
export async function redeemDeviceLogin(registry: Registry, deviceCode: string): Promise<DeviceOutcome> {
  const thisLogin = and(eq(deviceLogins.hash, sha256Hex(deviceCode)), isLive());
  const found = await registry.db.select({ status: deviceLogins.status }).from(deviceLogins).where(thisLogin).get();
  if (found?.status !== "approved") return { status: found?.status ?? "expired" };
  const [login] = await registry.db.delete(deviceLogins).where(thisLogin).returning();
  if (!login?.accountId || !login.scopes) return { status: "expired" };
  const key = newCredential({ accountId: login.accountId, kind: "key", label: login.label, scopes: login.scopes });
  await registry.db.insert(credentials).values(key);
  return { status: "approved", key };
}
