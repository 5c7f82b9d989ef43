import { Problem } from "../problems.ts";
import type { Registry } from "./context.ts";
import { logError } from "./log.ts";

export interface Mail {
  to: string;
  subject: string;
  text: string;
}

export async function sendMail(registry: Registry, mail: Mail): Promise<void> {
  const { MAIL_FROM, PUBLIC_URL } = registry.settings;
  const from = MAIL_FROM ?? `skillyard@${new URL(PUBLIC_URL).hostname}`;
  try {
    await registry.bindings.MAIL.send({ ...mail, from, subject: mail.subject.replace(/\s+/g, " ") });
  } catch (error) {
    logError(registry.requestId, "mail_failed", error);
    throw new Problem("MAIL_NOT_SENT", "The mail service refused the message.", {
      fix: "Try again in a few minutes, or tell the operator.",
    });
  }
}
