import { and, eq, inArray, sql } from "drizzle-orm";
import { z } from "zod";
import { Problem } from "../../problems.ts";
import { isPrivateMarketplace } from "../../settings.ts";
import { imitatesSkillyard } from "../../skill/names.ts";
import type { Warning } from "../../skill/types.ts";
import { USERNAME_PATTERN, type Username } from "../../skill/usernames.ts";
import { lookalikeWarning, usernameWarning } from "../catalog/name-warnings.ts";
import type { Registry } from "../context.ts";
import { resembledAccount } from "../imitations.ts";
import { commit, guard, isUniqueViolation, type Statement } from "../store/batch.ts";
import { accounts, credentials, mailLinks } from "../store/schema/accounts.ts";
import { DAY } from "../time.ts";
import { type IssuedKey, newCredential } from "./keys.ts";
import { type Account, findAccountByEmail, invalidLink, mailLink, redeemLink, spendMailQuota } from "./links.ts";
import { isAdmin, scopesForRole } from "./viewer.ts";

/** Checks the username of a new account, and explains a refusal. */
export const NewUsername = z
  .string()
  .trim()
  .toLowerCase()
  .regex(USERNAME_PATTERN, "Use 3 to 39 letters and digits, with single - or _ between them")
  .brand<"Username">();

/** The longest that SMTP can carry. */
const MAX_EMAIL_LENGTH = 254;

export const EmailAddress = z
  .string()
  .trim()
  .toLowerCase()
  .max(MAX_EMAIL_LENGTH)
  .regex(z.regexes.html5Email, "Give an email address such as name@example.com");

const RESERVED_USERNAMES = new Set(["admin", "administrator", "root", "system"]);

/** Whom the viewer may register: anyone, no one, or email addresses at these domains. */
export function registrationPolicy({ viewer, settings }: Registry): "open" | "closed" | string[] {
  if (isAdmin(viewer)) return "open";
  return settings.REGISTRATION ?? (isPrivateMarketplace(settings) ? "closed" : "open");
}

function assertMayRegister(registry: Registry, email: string): void {
  const policy = registrationPolicy(registry);
  const fix = "Ask an administrator to register you.";
  if (policy === "closed") throw new Problem("REGISTRATION_CLOSED", "This marketplace takes no sign-ups.", { fix });
  if (policy !== "open" && !policy.includes(email.slice(email.lastIndexOf("@") + 1))) {
    throw new Problem("EMAIL_DOMAIN_NOT_ALLOWED", `Only addresses at ${policy.join(", ")} can register.`, { fix });
  }
}

function usernameTaken(username: string): Problem {
  return new Problem("USERNAME_TAKEN", `The username "${username}" is taken, reserved, or was once in use.`, {
    fix: "Choose another.",
  });
}

/** How long an unconfirmed registration keeps others from its username. A new link does not extend it. */
const USERNAME_HOLD = DAY;

export interface Registered {
  accountId: string;
  username: string;
  warnings: Warning[];
}

function removeUnconfirmed({ db }: Registry, { id }: Account): Statement[] {
  const isUnconfirmed = and(eq(accounts.id, id), eq(accounts.status, "unverified"));
  const unconfirmed = db.select({ id: accounts.id }).from(accounts).where(isUnconfirmed);
  return [
    db.delete(mailLinks).where(inArray(mailLinks.accountId, unconfirmed)),
    db.delete(accounts).where(isUnconfirmed),
  ];
}

/** Creates the unconfirmed account, in place of `superseded`. */
async function createAccount(registry: Registry, account: Account, superseded: Account[]): Promise<void> {
  const removals = superseded.map((other) => removeUnconfirmed(registry, other));
  try {
    await commit(registry, [...removals, registry.db.insert(accounts).values(account)]);
  } catch (error) {
    throw isUniqueViolation(error) ? usernameTaken(account.username) : error;
  }
}

/**
 * Mails a confirmation link. An email address that has an account gets a sign-in link instead. The
 * caller cannot tell which was sent, so registering does not reveal who has an account.
 */
export async function register(
  registry: Registry,
  request: { username: Username; email: string },
): Promise<Registered> {
  const { username, email } = request;
  assertMayRegister(registry, email);
  if (RESERVED_USERNAMES.has(username) || imitatesSkillyard(username)) throw usernameTaken(username);
  const namesake = await registry.db.select().from(accounts).where(eq(accounts.username, username)).get();
  const isRepeat = namesake?.status === "unverified" && namesake.email === email;
  const hasLapsed = namesake?.status === "unverified" && namesake.createdAt < Date.now() - USERNAME_HOLD;
  if (namesake && !isRepeat && !hasLapsed) throw usernameTaken(username);
  await spendMailQuota(registry, email);
  const resembles = await resembledAccount(registry, username);
  const warnings = resembles ? [lookalikeWarning(usernameWarning(username, resembles))] : [];

  const existing = await findAccountByEmail(registry, email);
  if (existing && (isRepeat || existing.status !== "unverified")) {
    await mailLink(registry, existing);
    // A made-up id, so that the response looks like that of a new registration.
    return { accountId: isRepeat ? existing.id : crypto.randomUUID(), username, warnings };
  }
  const account: Account = {
    id: crypto.randomUUID(),
    username,
    email,
    role: "user",
    status: "unverified",
    storedBytes: 0,
    // Changing the name and changing it back must not start the hold again.
    createdAt: existing?.createdAt ?? Date.now(),
    resembles,
  };
  // An unconfirmed account with this email address, perhaps made by someone else, is replaced. So is a lapsed one.
  await createAccount(
    registry,
    account,
    [existing, namesake].filter((other) => other !== undefined),
  );
  await mailLink(registry, account);
  return { accountId: account.id, username, warnings };
}

export async function verifyAccount(registry: Registry, token: string): Promise<{ account: Account; key: IssuedKey }> {
  const account = await redeemLink(registry, "verify", token);
  const scopes = scopesForRole(account.role);
  const key = newCredential({ accountId: account.id, kind: "key", label: "First key", scopes });
  const isUnconfirmed = sql`exists (select 1 from accounts where id = ${account.id} and status = 'unverified')`;
  await commit(registry, [
    guard(isUnconfirmed, () => invalidLink(registry)),
    registry.db.update(accounts).set({ status: "active" }).where(eq(accounts.id, account.id)),
    registry.db.insert(credentials).values(key),
  ]);
  return { account, key };
}
