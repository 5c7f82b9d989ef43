import type { Tool as ListedTool } from "@modelcontextprotocol/server";
import { z } from "zod";
import type { Tool } from "../tool.ts";
import { contributingTools } from "./contribute.ts";
import { findingTools } from "./find.ts";
import { inspectingTools } from "./inspect.ts";
import { usingTools } from "./use.ts";

/** The tool table. */
export const tools: Tool[] = [...findingTools, ...inspectingTools, ...usingTools, ...contributingTools];

/** Written as for input in both directions, so that a client's copy allows the fields of a later release. */
function jsonSchema(schema: z.ZodObject): ListedTool["inputSchema"] {
  const { $schema: _, ...json } = z.toJSONSchema(z.object(schema.shape), {
    io: "input",
    override({ jsonSchema: part }) {
      // Hosts hand these to model APIs, some of which refuse a whole tool list over one keyword or regex dialect.
      if (part.type) delete part.anyOf;
      delete part.pattern;
      delete part.propertyNames;
      if (part.maximum === Number.MAX_SAFE_INTEGER) delete part.maximum;
      if (part.minimum === Number.MIN_SAFE_INTEGER) delete part.minimum;
    },
  });
  return json as ListedTool["inputSchema"];
}

let listed: ListedTool[] | undefined;

/** The result of `tools/list`, built on first use. */
export function listTools(): ListedTool[] {
  listed ??= tools.map(({ name, title, description, effect, input, output }) => ({
    name,
    title,
    description,
    inputSchema: jsonSchema(input),
    outputSchema: jsonSchema(output),
    annotations: { readOnlyHint: !effect, destructiveHint: effect === "replaces" },
  }));
  return listed;
}
