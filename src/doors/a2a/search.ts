import { z } from "zod";
import { oneLine, shorten } from "../../convert/quote.ts";
import { Problem } from "../../problems.ts";
import type { Registry } from "../../registry/context.ts";
import { answerSearch, Search, type SearchPage } from "../contracts/search.ts";
import { validate, withoutBlanks } from "../http/body.ts";

/** What protocols 0.3 and 1.0 have in common. */
const Question = z.object({
  message: z.object({
    contextId: z.string().max(200).optional(),
    parts: z.array(z.object({ text: z.string().optional(), data: z.record(z.string(), z.unknown()).optional() })),
  }),
});

export interface Reply {
  messageId: string;
  contextId: string;
  text: string;
  data: z.infer<typeof SearchPage>;
}

function describe({ skills }: Reply["data"], origin: string): string {
  const lines = skills.map(
    (skill) =>
      `- ${skill.full_name} ${skill.version} (${skill.trust_level}): ${shorten(oneLine(skill.description), 300)} ` +
      `${origin}/skills/${skill.skill_id}`,
  );
  return lines.length > 0
    ? ["The best matches, as their authors describe them:", ...lines].join("\n")
    : "No skill matches.";
}

/** The text parts are the query, and data parts hold the other parameters of a search. */
export async function reply(registry: Registry, params: unknown): Promise<Reply> {
  const { contextId, parts } = validate(Question, params).message;
  const q = parts.flatMap(({ text }) => text?.trim() || []).join("\n");
  const fields = withoutBlanks(
    Object.fromEntries([["q", q], ...parts.flatMap(({ data }) => Object.entries(data ?? {}))]),
  );
  if (Object.keys(fields).length === 0) {
    throw new Problem("VALIDATION_FAILED", "The message holds no text and no data.", {
      fix: "Describe the task in a text part.",
    });
  }
  const data = await answerSearch(registry, validate(Search, { limit: 10, ...fields }));
  return {
    messageId: crypto.randomUUID(),
    contextId: contextId || crypto.randomUUID(),
    text: describe(data, registry.settings.PUBLIC_URL),
    data,
  };
}
