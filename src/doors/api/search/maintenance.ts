import { z } from "zod";
import { checkIndex, type IndexStep, rebuildIndex } from "../../../registry/search/maintenance.ts";
import { operation } from "../operation.ts";

const MAX_CURSOR_LENGTH = 1000;

const Position = z.object({
  cursor: z.string().max(MAX_CURSOR_LENGTH).optional().describe("The last response's `next_cursor`"),
});

const Step = z.object({
  skills: z.int().describe("How many skills this step went through"),
  next_cursor: z.string().nullable().describe("Null after the last step"),
  faults: z.array(z.object({ skill_id: z.string().nullable(), message: z.string() })),
});

function presentStep({ skills, cursor, faults }: IndexStep): z.infer<typeof Step> {
  return {
    skills,
    next_cursor: cursor,
    faults: faults.map(({ skillId, message }) => ({ skill_id: skillId, message })),
  };
}

export const rebuildSearchIndex = operation({
  id: "rebuildSearchIndex",
  method: "POST",
  path: "/v1/admin/search/rebuild",
  access: "admin",
  tag: "Search",
  summary: "Rebuild the next part of the search index",
  description:
    "Indexes one page of skills anew from the tables. Repeat with each `next_cursor` until it is null. Search " +
    "keeps working meanwhile.",
  query: Position,
  response: Step,
  handle: async ({ registry, query }) => presentStep(await rebuildIndex(registry, query.cursor)),
});

export const checkSearchIndex = operation({
  id: "checkSearchIndex",
  method: "GET",
  path: "/v1/admin/search/check",
  access: "admin",
  tag: "Search",
  summary: "Compare the next part of the search index with the tables",
  description: "Changes nothing. Repeat with each `next_cursor` until it is null. A rebuild repairs every fault.",
  query: Position,
  response: Step,
  handle: async ({ registry, query }) => presentStep(await checkIndex(registry, query.cursor)),
});
