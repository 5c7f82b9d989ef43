import type { Client } from "../client.ts";
import { EXIT, usageError } from "../errors.ts";
import { type Line, oneLine, pluralize, progress, report, styled } from "../output.ts";
import { digestOfFile, objectFile, readManifest } from "./backup-folder.ts";
import { sendObject } from "./restore.ts";

interface Fault {
  subject: string;
  message: string;
  repaired: boolean;
}

interface Result {
  check: string;
  checked: number;
  faults: Fault[];
}

type Page = Omit<Result, "check"> & { next_cursor: string | null };

interface IndexPage {
  skills: number;
  next_cursor: string | null;
  faults: { skill_id: string | null; message: string }[];
}

/** Totals come after the rows that they count, which a repair may change. */
const CHECKS = ["objects", "accounts", "versions", "skills", "categories"];

async function allPages(check: string, next: (cursor?: string) => Promise<Page>): Promise<Result> {
  using _ = progress(`Checking ${check}`);
  const result: Result = { check, checked: 0, faults: [] };
  let cursor: string | undefined;
  do {
    const page = await next(cursor);
    result.checked += page.checked;
    result.faults.push(...page.faults);
    cursor = page.next_cursor ?? undefined;
  } while (cursor !== undefined);
  return result;
}

function walkIndex(client: Client, method: string, action: string): Promise<Result> {
  return allPages("index", async (cursor) => {
    const page = await client.call<IndexPage>(`/v1/admin/search/${action}`, { method, query: { cursor } });
    const faults = page.faults.map(({ skill_id, message }) => ({
      subject: skill_id ?? "index",
      message,
      repaired: false,
    }));
    return { checked: page.skills, faults, next_cursor: page.next_cursor };
  });
}

async function checkIndex(client: Client, repair: boolean): Promise<Result> {
  const found = await walkIndex(client, "GET", "check");
  if (!repair || found.faults.length === 0) return found;
  const unreadable = (await walkIndex(client, "POST", "rebuild")).faults;
  const left = [...unreadable, ...(await walkIndex(client, "GET", "check")).faults];
  const stillWrong = new Set(left.map(({ subject }) => subject));
  const fixed = found.faults.filter(({ subject }) => !stillWrong.has(subject));
  return { ...found, faults: [...fixed.map((fault) => ({ ...fault, repaired: true })), ...left] };
}

async function restoreObjects(client: Client, backup: string, faults: Fault[]): Promise<void> {
  for (const fault of faults) {
    if ((await digestOfFile(objectFile(backup, fault.subject))) !== fault.subject.split("/")[1]) continue;
    await sendObject(client, backup, fault.subject);
    fault.repaired = true;
  }
}

function linesFor({ check, checked, faults }: Result): Line[] {
  const verdict = faults.length === 0 ? styled("green", "ok") : styled("red", pluralize(faults.length, "fault"));
  return [
    [`${check}: ${checked} checked, `, verdict],
    ...faults.map(
      ({ subject, message, repaired }) => `  ${oneLine(subject)}: ${message}${repaired ? " Repaired." : ""}`,
    ),
  ];
}

export async function doctor(
  client: Client,
  { repair = false, backup }: { repair?: boolean; backup?: string },
): Promise<void> {
  if (backup && !repair) throw usageError("--backup is used for repairs. Add --repair.");
  if (backup) readManifest(backup);
  const results: Result[] = [];
  for (const check of CHECKS) {
    const result = await allPages(check, (cursor) =>
      client.call("/v1/admin/doctor", { method: "POST", json: { check, cursor, repair }, idempotent: true }),
    );
    if (check === "objects" && backup) await restoreObjects(client, backup, result.faults);
    results.push(result);
  }
  results.push(await checkIndex(client, repair));

  const healthy = results.every(({ faults }) => faults.every(({ repaired }) => repaired));
  const advice = repair
    ? "What is left cannot be derived again. Packages come back with --backup FOLDER, rows only with a restore."
    : "Add --repair to derive counters and the index again, and --backup FOLDER to put packages back.";
  report({ healthy, checks: results }, [...results.flatMap(linesFor), ...(healthy ? [] : [advice])]);
  if (!healthy) process.exitCode = EXIT.integrity;
}
