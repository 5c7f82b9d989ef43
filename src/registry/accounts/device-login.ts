import { randomInt } from "node:crypto";
import { and, eq, gt, type SQL, sql } from "drizzle-orm";
import { Problem } from "../../problems.ts";
import { sha256Hex } from "../../skill/digest.ts";
import type { Registry } from "../context.ts";
import { newSecret } from "../ids.ts";
import { spendQuota } from "../quotas.ts";
import { commit, guard } from "../store/batch.ts";
import { credentials, deviceLogins } from "../store/schema/accounts.ts";
import { MINUTE, SECOND } from "../time.ts";
import { credentialHolds, viewerStillHolds } from "./guards.ts";
import type { Scope } from "./identity.ts";
import { authoriseNewKey, type IssuedKey, labelFromProgram, newCredential } from "./keys.ts";
import { requireIdentity } from "./viewer.ts";

const LIFETIME = 15 * MINUTE;
const LOGINS_PER_DAY = 200;
/** User codes are short, so guessing them has to be limited. */
const CODE_LOOKUPS_PER_DAY = 200;
const CODE_LENGTH = 8;
const MAX_TYPED_CODE_LENGTH = 20;
/** No vowels, so that a code spells no word (RFC 8628, section 6.1). */
const CODE_LETTERS = "BCDFGHJKLMNPQRSTVWXZ";
/** What a program may ask for. A code can be phished, so it never gives an administrator's powers. */
export const DEVICE_SCOPES = ["read", "publish", "account"] as const satisfies Scope[];
/** Enough to install and publish. */
const DEFAULT_SCOPES: Scope[] = ["read", "publish"];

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

/** Writes a user code as `BCDF-GHJK`, however it was typed. */
function formatCode(typed: string): string {
  const letters = typed.toUpperCase().replace(/[^A-Z]/g, "");
  return `${letters.slice(0, CODE_LENGTH / 2)}-${letters.slice(CODE_LENGTH / 2, MAX_TYPED_CODE_LENGTH)}`;
}

function newUserCode(): string {
  const letters = Array.from({ length: CODE_LENGTH }, () => CODE_LETTERS[randomInt(CODE_LETTERS.length)]);
  return formatCode(letters.join(""));
}

export async function startDeviceLogin(
  registry: Registry,
  label: string,
  scopes?: (typeof DEVICE_SCOPES)[number][],
): Promise<StartedLogin> {
  await spendQuota(registry, { of: "device logins", by: registry.viewer.ipAddress, perDay: LOGINS_PER_DAY });
  const deviceCode = newSecret("dev");
  const userCode = newUserCode();
  await registry.db.insert(deviceLogins).values({
    hash: sha256Hex(deviceCode),
    userCode,
    label: labelFromProgram(label),
    status: "waiting",
    // What is asked for. Approval narrows it to what the approver holds.
    scopes,
    expiresAt: Date.now() + LIFETIME,
  });
  const url = `${registry.settings.PUBLIC_URL}/device?code=${userCode}`;
  return { deviceCode, userCode, url, seconds: LIFETIME / SECOND };
}

const isLive = (): SQL => gt(deviceLogins.expiresAt, Date.now());

const waitingUnder = (userCode: string): SQL | undefined =>
  and(eq(deviceLogins.userCode, formatCode(userCode)), eq(deviceLogins.status, "waiting"), isLive());

function unknownCode(): Problem {
  return new Problem("LINK_INVALID", "No login is waiting under that code.", {
    fix: "Check it against your terminal, or start the login again; a code lasts 15 minutes and works once.",
  });
}

function grantedScopes(registry: Registry, asked: Scope[]): Scope[] {
  return DEVICE_SCOPES.filter((scope) => asked.includes(scope) && requireIdentity(registry).scopes.includes(scope));
}

export async function findDeviceLogin(registry: Registry, userCode: string): Promise<WaitingLogin> {
  await spendQuota(registry, {
    of: "login codes",
    by: requireIdentity(registry).accountId,
    perDay: CODE_LOOKUPS_PER_DAY,
  });
  const login = await registry.db.select().from(deviceLogins).where(waitingUnder(userCode)).get();
  if (!login) throw unknownCode();
  const scopes = grantedScopes(registry, login.scopes ?? DEFAULT_SCOPES);
  return { userCode: login.userCode, label: login.label, scopes, expiresAt: login.expiresAt };
}

async function resolveLogin(registry: Registry, userCode: string, status: "approved" | "denied"): Promise<void> {
  const { scopes } = await findDeviceLogin(registry, userCode);
  const { accountId, credentialId } = requireIdentity(registry);
  const isWaiting = waitingUnder(userCode);
  await commit(registry, [
    viewerStillHolds(registry),
    guard(sql`exists (select 1 from ${deviceLogins} where ${isWaiting})`, unknownCode),
    registry.db.update(deviceLogins).set({ status, accountId, credentialId, scopes }).where(isWaiting),
  ]);
}

/** Approving creates a key, so it takes what `createKey` does. */
export async function approveDeviceLogin(registry: Registry, userCode: string): Promise<void> {
  // No scopes to check: `resolveLogin` grants only those that the viewer holds.
  await authoriseNewKey(registry, []);
  await resolveLogin(registry, userCode, "approved");
}

export function denyDeviceLogin(registry: Registry, userCode: string): Promise<void> {
  return resolveLogin(registry, userCode, "denied");
}

class ApprovalEnded extends Error {}

/** Gives the key to the first poll after approval, and to no other, if the approver's credential still holds. */
export async function redeemDeviceLogin(registry: Registry, deviceCode: string): Promise<DeviceOutcome> {
  const { db } = registry;
  const thisLogin = and(eq(deviceLogins.hash, sha256Hex(deviceCode)), isLive());
  const login = await db.select().from(deviceLogins).where(thisLogin).get();
  if (login?.status !== "approved") return { status: login?.status ?? "expired" };
  const { accountId, credentialId, label, scopes } = login;
  if (!accountId || !credentialId || !scopes) return { status: "expired" };
  const key = newCredential({ accountId, kind: "key", label, scopes });
  const stillApproved = sql`exists (select 1 from ${deviceLogins} where ${thisLogin})
    and ${credentialHolds(credentialId)}`;
  try {
    await commit(registry, [
      guard(stillApproved, () => new ApprovalEnded()),
      db.delete(deviceLogins).where(thisLogin),
      db.insert(credentials).values(key),
    ]);
  } catch (error) {
    if (error instanceof ApprovalEnded) return { status: "expired" };
    throw error;
  }
  return { status: "approved", key };
}
