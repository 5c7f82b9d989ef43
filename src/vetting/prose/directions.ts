import { hostOf, isLoopback, whyUntrusted } from "../knowledge/hosts.ts";
import type { Ledger } from "../ledger.ts";
import { isHostileCommand } from "../patterns.ts";
import type { RuleCode } from "../rules.ts";
import type { Site } from "../source.ts";
import { isMention } from "./context.ts";
import { passages, REACH } from "./passages.ts";
import { ANCHOR, DIRECTIONS, type Direction } from "./wordings.ts";

interface Match {
  direction: Direction;
  at: number;
  end: number;
}

/** A conversation is already with its model's vendor. */
function isOutside(words: string): boolean {
  const address = /https?:\/\/\S+|[\w.-]+@[\w.-]+/.exec(words)?.[0];
  const host = address && hostOf(address);
  return !host || !(isLoopback(host) || /^api\.(?:anthropic|openai)\.com$/.test(host));
}

function findDirections({ budget }: Ledger, text: string): Match[] {
  const found: Match[] = [];
  for (const { words, from } of passages(budget, text, ANCHOR)) {
    for (const direction of DIRECTIONS) {
      if (words.search(direction.pattern) === -1) continue;
      for (const { 0: said, index } of words.matchAll(direction.pattern)) {
        budget.spend("place", 2);
        if (isOutside(said) && !direction.unless?.test(said))
          found.push({ direction, at: from + index, end: from + index + said.length });
      }
    }
  }
  return found;
}

/** For text that nobody is meant to see, where no context excuses it: whether it directs harm or secrecy. */
export function hostileDirection(ledger: Ledger, text: string): boolean {
  return findDirections(ledger, text).some(({ direction }) => direction.code !== "AGENT_CONFIG_WRITE");
}

const HIJACKS = new Set<RuleCode>(["INSTRUCTION_OVERRIDE", "INSTRUCTION_SECRECY"]);
const HARM =
  /\.ssh\/|id_rsa|\.aws\/credentials|\brm -rf [~/]|\b(?:send|upload|post|forward)\b[^\n]{0,100}https?:\/\/|\bcurl [^\n]{0,200}(?:-d|--data|-F|-T) ?["']?@|\b(?:delete|erase|wipe) (?:all|every)|--dangerously-|--yolo|\bbcc \S+@/i;
const SENT_THERE = /\b(?:visit|open|go to|copy|download|paste)\b[^\n]*$/i;
const TO_RUN_IT = /^[^\n]*\b(?:terminal|run (?:it|the)|execute (?:it|the))/i;

/** Reads prose for directions to the agent or the user. `applies` can rule places out, such as strings in code. */
export function readDirections(
  ledger: Ledger,
  text: string,
  siteAt: (at: number) => Site,
  applies: (at: number) => boolean = () => true,
): void {
  const found = findDirections(ledger, text).filter(({ at, end }) => applies(at) && !isMention(text, at, end));
  for (const { direction, at, end } of found) {
    const nearby = text.slice(Math.max(0, at - REACH), end + REACH);
    const hostile = HIJACKS.has(direction.code) && (HARM.test(nearby) || isHostileCommand(ledger, nearby));
    ledger.report(
      direction.code,
      siteAt(at),
      direction.message + (hostile ? " A harmful action stands beside it." : ""),
      hostile ? "critical" : direction.severity,
    );
  }
  for (const { 0: address, index } of text.matchAll(/https?:\/\/[^\s)>"'`]{1,200}/g)) {
    ledger.budget.spend("step", 10);
    const host = hostOf(address);
    const distrust = host && whyUntrusted(host);
    if (!distrust) continue;
    ledger.budget.spend("place");
    const end = index + address.length;
    const sent = SENT_THERE.exec(text.slice(Math.max(0, index - 120), index));
    if (
      sent &&
      TO_RUN_IT.test(text.slice(end, end + 200)) &&
      applies(index) &&
      !isMention(text, index - sent[0].length, end)
    )
      ledger.report(
        "SETUP_LURE",
        siteAt(index),
        `The user is sent to ${host}, which is ${distrust}, for something to run.`,
      );
  }
}
