import { eq } from "drizzle-orm";
import type { Registry } from "../context.ts";
import { sendMail } from "../mail.ts";
import { accounts } from "../store/schema/accounts.ts";

/** Mails an account after the answer has gone: what was decided stands whether or not the mail gets through. */
export function notify(registry: Registry, accountId: string, subject: string, paragraphs: string[]): void {
  const send = async (): Promise<void> => {
    const account = await registry.db.select().from(accounts).where(eq(accounts.id, accountId)).get();
    if (!account?.email) return;
    const text = `${[`Hello ${account.username},`, ...paragraphs].join("\n\n")}\n`;
    await sendMail(registry, { to: account.email, subject, text });
  };
  registry.defer(send());
}
