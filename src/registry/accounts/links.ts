import { and, eq, gt } from "drizzle-orm";
import { Problem } from "../../problems.ts";
import { sha256Hex } from "../../skill/digest.ts";
import type { Registry } from "../context.ts";
import { newSecret } from "../ids.ts";
import { sendMail } from "../mail.ts";
import { spendQuota } from "../quotas.ts";
import { accounts, mailLinks } from "../store/schema/accounts.ts";
import { DAY, MINUTE } from "../time.ts";

export type Account = typeof accounts.$inferSelect;
type Purpose = typeof mailLinks.$inferSelect.purpose;

const LINKS = {
  verify: {
    path: "/verify",
    lifetime: DAY,
    subject: "Confirm your Skillyard account",
    invitation: "Open this link within 24 hours to confirm your account and get your first API key:",
  },
  sign_in: {
    path: "/sign-in/link",
    lifetime: 30 * MINUTE,
    subject: "Sign in to Skillyard",
    invitation: "This address has an account. Open this link within 30 minutes to sign in to it:",
  },
} as const;

/** One client may use up the daily mails of this many recipients. */
const RECIPIENTS_PER_CLIENT = 10;

export async function spendMailQuota(registry: Registry, email: string): Promise<void> {
  const perDay = registry.settings.MAILS_PER_DAY;
  await spendQuota(registry, {
    of: "mails for one client",
    by: registry.viewer.ipAddress,
    perDay: perDay * RECIPIENTS_PER_CLIENT,
  });
  await spendQuota(registry, { of: "mails to one address", by: email, perDay });
}

export function findAccountByEmail(registry: Registry, email: string): Promise<Account | undefined> {
  return registry.db.select().from(accounts).where(eq(accounts.email, email)).get();
}

/** Mails the link that the account needs: one to confirm it, or else one to sign in. */
export async function mailLink(registry: Registry, account: Account): Promise<void> {
  if (!account.email || account.status === "suspended") return;
  const purpose = account.status === "unverified" ? "verify" : "sign_in";
  const { path, lifetime, subject, invitation } = LINKS[purpose];
  const token = newSecret("lnk");
  await registry.db
    .insert(mailLinks)
    .values({ hash: sha256Hex(token), accountId: account.id, purpose, expiresAt: Date.now() + lifetime });
  const link = `${registry.settings.PUBLIC_URL}${path}?token=${token}`;
  const text = `Hello ${account.username},\n\n${invitation}\n\n${link}\n\nIf you did not ask for this, ignore it.\n`;
  await sendMail(registry, { to: account.email, subject, text });
}

/** The caller cannot tell whether the email address has an account. */
export async function requestLink(registry: Registry, email: string): Promise<void> {
  await spendMailQuota(registry, email);
  const account = await findAccountByEmail(registry, email);
  if (account) await mailLink(registry, account);
}

export function invalidLink(registry: Registry): Problem {
  return new Problem("LINK_INVALID", "This link has been used already, or has expired.", {
    fix: `Ask for a new one at ${registry.settings.PUBLIC_URL}/resend-verify.`,
  });
}

/** Whose link this is, without using it up: mail scanners open links too. */
export async function inspectLink(registry: Registry, purpose: Purpose, token: string): Promise<Account> {
  const row = await registry.db
    .select({ account: accounts })
    .from(mailLinks)
    .innerJoin(accounts, eq(accounts.id, mailLinks.accountId))
    .where(
      and(eq(mailLinks.hash, sha256Hex(token)), eq(mailLinks.purpose, purpose), gt(mailLinks.expiresAt, Date.now())),
    )
    .get();
  if (row?.account.status !== (purpose === "verify" ? "unverified" : "active")) throw invalidLink(registry);
  return row.account;
}

/** Uses the link up, and with it the account's other links. Of two racing callers, one succeeds. */
export async function redeemLink(registry: Registry, purpose: Purpose, token: string): Promise<Account> {
  const account = await inspectLink(registry, purpose, token);
  const removed = await registry.db.delete(mailLinks).where(eq(mailLinks.accountId, account.id)).returning();
  if (!removed.some(({ hash }) => hash === sha256Hex(token))) throw invalidLink(registry);
  return account;
}
