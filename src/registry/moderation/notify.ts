import { eq } from "drizzle-orm";
import type { Registry } from "../context.ts";
import { sendMail } from "../mail.ts";
import { accounts } from "../store/schema/accounts.ts";

/** Mails an account after the response is sent. A mail that fails does not undo the change that it reports. */
export function notify(registry: Registry, accountId: string, subject: string, paragraphs: string[]): void {
  const send = async (): Promise<void> => {
    const account = await registry.db.select().from(accounts).where(eq(accounts.id, accountId)).get();
    if (!account?.email) return;
    const text = `${[`Hello ${account.username},`, ...paragraphs].join("\n\n")}\n`;
    await sendMail(registry, { to: account.email, subject, text });
  };
  registry.defer(send());
}

/** The last paragraph of a mail about a verdict. */
export function howToAppeal({ settings }: Registry, skillId: string): string {
  return `To see the findings or to appeal, sign in and open ${settings.PUBLIC_URL}/skills/${skillId}`;
}
