import { z } from "zod";
import { abbreviate, oneLine } from "../../convert/quote.ts";
import { Problem } from "../../problems.ts";
import type { Registry } from "../../registry/context.ts";
import { Search, type SearchPage, searchResponse } from "../contracts/search.ts";
import { validate, withoutBlanks } from "../http/body.ts";

const MAX_CONTEXT_ID_LENGTH = 200;
const DEFAULT_RESULTS = 10;

/** How much of each description the text part shows. */
const DESCRIPTION_CHARACTERS = 300;

/** What protocols 0.3 and 1.0 have in common. */
const Question = z.object({
  message: z.object({
    contextId: z.string().max(MAX_CONTEXT_ID_LENGTH).optional(),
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
  const lines = skills.map(({ full_name, version, trust_level, description, skill_id }) => {
    const summary = abbreviate(oneLine(description), DESCRIPTION_CHARACTERS);
    return `- ${full_name} ${version} (${trust_level}): ${summary} ${origin}/skills/${skill_id}`;
  });
  return lines.length > 0
    ? ["The best matches, as their authors describe them:", ...lines].join("\n")
    : "No skill matches.";
}

/** The text parts are the query, and data parts hold the other parameters of a search. */
export async function reply(registry: Registry, params: unknown): Promise<Reply> {
  const { contextId, parts } = validate(Question, params).message;
  const q = parts.flatMap(({ text }) => text?.trim() || []).join("\n");
  const parameters = Object.fromEntries(parts.flatMap(({ data }) => Object.entries(data ?? {})));
  const fields = withoutBlanks({ q, ...parameters });
  if (Object.keys(fields).length === 0) {
    throw new Problem("VALIDATION_FAILED", "The message holds no text and no data.", {
      fix: "Describe the task in a text part.",
    });
  }
  const data = await searchResponse(registry, validate(Search, { limit: DEFAULT_RESULTS, ...fields }));
  return {
    messageId: crypto.randomUUID(),
    contextId: contextId || crypto.randomUUID(),
    text: describe(data, registry.settings.PUBLIC_URL),
    data,
  };
}
