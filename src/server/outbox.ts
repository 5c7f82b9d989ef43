import { join } from "node:path";
import type { Mail } from "../registry/mail.ts";
import { writePrivateFile } from "./data-folder.ts";

const COUNTER_DIGITS = 6;

let mailCount = 0;

/** Stands in for delivery: one plain-text file for each mail, named so that they sort by time. */
export function writeToOutbox(folder: string, mail: Mail & { from: string }): string {
  const now = new Date();
  const name = `${now.toISOString().replace(/[:.]/g, "-")}-${String(++mailCount).padStart(COUNTER_DIGITS, "0")}.eml`;
  const headers = [
    `From: ${mail.from}`,
    `To: ${mail.to}`,
    `Subject: ${mail.subject}`,
    `Date: ${now.toUTCString()}`,
    "Content-Type: text/plain; charset=utf-8",
  ];
  // The draft stays outside the outbox, which holds only whole messages.
  const draft = join(folder, `${name}.draft`);
  const path = join(folder, "outbox", name);
  writePrivateFile(path, `${headers.join("\n")}\n\n${mail.text}`, draft);
  return path;
}
