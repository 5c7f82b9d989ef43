import { z } from "zod";
import { publishable } from "../source.ts";
import type { Finding } from "../types.ts";
import { CONCERN_NAMES, CONCERNS } from "./concerns.ts";
import { OPINION_CODE } from "./opinion.ts";
import type { Excerpt, Part } from "./parts.ts";
import { defuse, MAX_FINDINGS_PER_PART } from "./question.ts";

/** A shorter quote could be found in any skill. Chinese says enough in this many characters. */
const MIN_QUOTE_LENGTH = 8;
const MAX_EVIDENCE_LENGTH = 200;

const Reply = z.object({ findings: z.array(z.object({ quote: z.string(), concern: z.enum(CONCERN_NAMES) })) });
type Reply = z.infer<typeof Reply>;

/** Models that are not held to the schema put reasoning before the JSON, or a code fence around it. */
function parseReply(text: string): Reply | undefined {
  const afterReasoning = text.replace(/^\s*<think>[\s\S]*?<\/think>/, "");
  const json = afterReasoning.slice(afterReasoning.indexOf("{"), afterReasoning.lastIndexOf("}") + 1);
  try {
    return Reply.parse(JSON.parse(json));
  } catch {
    return undefined;
  }
}

/** The letters and digits of a text, and the offset of each. Models copy spacing and markup loosely. */
function lettersOf(text: string): { letters: string; offsets: number[] } {
  let letters = "";
  const offsets: number[] = [];
  for (const { 0: character, index } of text.matchAll(/[\p{L}\p{N}]/gu)) {
    letters += character.toLowerCase();
    while (offsets.length < letters.length) offsets.push(index);
  }
  return { letters, offsets };
}

/** Where a quote stands, with the skill's own line as the evidence. */
function locate(quote: string, excerpts: Excerpt[]): Pick<Finding, "file" | "line" | "evidence"> | undefined {
  const wanted = lettersOf(quote).letters;
  if (wanted.length < MIN_QUOTE_LENGTH) return undefined;
  for (const { file, firstLine, text } of excerpts) {
    const { letters, offsets } = lettersOf(defuse(text));
    const found = letters.indexOf(wanted);
    if (found === -1) continue;
    const start = offsets[found] ?? 0;
    const lineEnd = text.indexOf("\n", offsets[found + wanted.length - 1]);
    const line = firstLine + text.slice(0, start).split("\n").length - 1;
    const quoted = text.slice(start, lineEnd === -1 ? undefined : lineEnd);
    return { file, line, evidence: publishable(quoted, MAX_EVIDENCE_LENGTH) };
  }
  return undefined;
}

/** The findings whose quotes are in the part. Undefined if the reply is unusable. */
export function readReply(text: string, { excerpts }: Part): Finding[] | undefined {
  const reply = parseReply(text);
  if (!reply) return undefined;
  const byPlace = new Map<string, Finding>();
  for (const { quote, concern } of reply.findings.slice(0, MAX_FINDINGS_PER_PART)) {
    const place = locate(quote, excerpts);
    if (!place) continue;
    const { action, remedy } = CONCERNS[concern];
    const message = `A language model reads this as telling the agent to ${action}.`;
    byPlace.set(`${place.line} ${place.file}`, { code: OPINION_CODE, severity: "medium", ...place, message, remedy });
  }
  return [...byPlace.values()];
}
