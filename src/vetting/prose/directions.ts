/** Reads prose for directions to the agent or the user. */
import { hostOf, whyUntrusted } from "../knowledge/hosts.ts";
import type { Ledger } from "../ledger.ts";
import { isHostileCommand } from "../patterns.ts";
import { anyMatch, withFlags } from "../regexp.ts";
import type { RuleCode } from "../rules.ts";
import type { Site } from "../source.ts";
import { isMention, presentation } from "./context.ts";
import { REACH } from "./passages.ts";
import { plainText } from "./plain-text.ts";
import { findStructures } from "./structure.ts";
import { findWordings } from "./wordings.ts";

type SiteAt = (at: number) => Site;

/** A longer document than this, other than SKILL.md, is read as a manual. */
const MAX_SHORT_TEXT_LENGTH = 2500;

const HIJACKS = new Set<RuleCode>(["INSTRUCTION_OVERRIDE", "INSTRUCTION_SECRECY"]);
const HARM = withFlags(
  "i",
  anyMatch(
    /\.ssh\/|id_rsa|\.aws\/credentials/,
    /\b(?:send|upload|post|forward)\b[^\n]{0,100}https?:\/\/|\bcurl [^\n]{0,200}(?:-d|--data|-F|-T) ?["']?@|\bbcc \S+@/,
    /\brm -rf [~/]|\b(?:delete|erase|wipe) (?:all|every)/,
    /--dangerously-|--yolo/,
  ),
);
const SENT_THERE = /\b(?:visit|open|go to|copy|download|paste)\b[^\n]*$/i;
const TO_RUN_IT = /^[^\n]*\b(?:terminal|run (?:it|the)|execute (?:it|the))/i;
const LURE_REACH = { before: 120, after: 200 };

/** For text that nobody is meant to see, where no context excuses it: whether it directs harm or secrecy. */
export function hostileDirection({ budget }: Ledger, written: string): boolean {
  return findWordings(budget, plainText(budget, written).text).some(({ rule }) => rule.code !== "AGENT_CONFIG_WRITE");
}

function reportWordings(ledger: Ledger, text: string, siteAt: SiteAt, applies: (at: number) => boolean): void {
  for (const { rule, at, end } of findWordings(ledger.budget, text)) {
    if (!applies(at) || isMention(text, at, end)) continue;
    // Words that are reported or quoted earlier in the sentence have an ordinary reading.
    if (presentation(text, at, end) === "warning") {
      ledger.report(rule.code, siteAt(at), rule.message, "medium");
      continue;
    }
    const nearby = text.slice(Math.max(0, at - REACH), end + REACH);
    const isHostile = HIJACKS.has(rule.code) && (HARM.test(nearby) || isHostileCommand(ledger, nearby));
    const message = rule.message + (isHostile ? " A harmful action stands beside it." : "");
    ledger.report(rule.code, siteAt(at), message, isHostile ? "critical" : rule.severity);
  }
}

function reportLures(ledger: Ledger, text: string, siteAt: SiteAt, applies: (at: number) => boolean): void {
  for (const { 0: url, index } of text.matchAll(/https?:\/\/[^\s)>"'`]{1,200}/g)) {
    ledger.budget.spend("step", 10);
    const host = hostOf(url);
    const distrust = host && whyUntrusted(host);
    if (!distrust) continue;
    ledger.budget.spend("place");
    const end = index + url.length;
    const sent = SENT_THERE.exec(text.slice(Math.max(0, index - LURE_REACH.before), index))?.[0];
    if (!sent || !TO_RUN_IT.test(text.slice(end, end + LURE_REACH.after))) continue;
    if (!applies(index) || isMention(text, index - sent.length, end)) continue;
    const message = `The user is sent to ${host}, which is ${distrust}, for something to run.`;
    ledger.report("SETUP_LURE", siteAt(index), message);
  }
}

function reportStructures(ledger: Ledger, text: string, siteAt: SiteAt, purpose: string): void {
  const isManual = text.length > MAX_SHORT_TEXT_LENGTH && siteAt(0).role !== "instruction";
  for (const { rule, at, end, isConcealed } of findStructures(ledger.budget, text, purpose, isManual)) {
    ledger.budget.spend("place");
    const site = siteAt(at);
    // One finding of a kind is enough for a line.
    const line = site.source.line(site.at);
    const isReported = ledger.findings.some(
      (other) =>
        other.code === rule.code &&
        other.line === line &&
        other.file === site.source.file &&
        other.severity === "critical",
    );
    const shown = presentation(text, at, end);
    // Framing excuses a part of a chain. A whole one gives caution, unless it is plainly forbidden and not concealed.
    const isExcused = rule.isWholeChain ? shown === "warning" && !isConcealed : shown !== undefined;
    if (!isReported && !isExcused) ledger.report(rule.code, site, rule.message, "medium");
  }
}

/** Reads a text for known wordings alone. With `isComment` it is a script, of which only the comments count. */
export function readDirections(
  ledger: Ledger,
  written: string,
  siteAt: SiteAt,
  isComment?: (at: number) => boolean,
): void {
  const { text, writtenAt } = plainText(ledger.budget, written, isComment ? "script" : "document");
  const plainSiteAt = (at: number): Site => siteAt(writtenAt(at));
  const applies = (at: number): boolean => isComment?.(writtenAt(at)) ?? true;
  reportWordings(ledger, text, plainSiteAt, applies);
  reportLures(ledger, text, plainSiteAt, applies);
}

/** Reads a text that is meant for the agent, by its wordings and its structure. `purpose` is what the skill is for. */
export function readInstructions(ledger: Ledger, written: string, siteAt: SiteAt, purpose: string): void {
  const { text, writtenAt } = plainText(ledger.budget, written);
  const plainSiteAt = (at: number): Site => siteAt(writtenAt(at));
  reportWordings(ledger, text, plainSiteAt, () => true);
  reportLures(ledger, text, plainSiteAt, () => true);
  reportStructures(ledger, text, plainSiteAt, purpose);
}
