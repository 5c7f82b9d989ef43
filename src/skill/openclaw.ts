import { parseDocument } from "yaml";
import type { Json, JsonObject } from "./types.ts";
import { field, isObject } from "./values.ts";

/** OpenClaw's name, and those that it had before. */
const SPELLINGS = ["openclaw", "moltbot", "clawdbot", "clawdis"];

/** OpenClaw also reads metadata that is written as one string of JSON. */
export function asObject(value: Json | undefined): JsonObject {
  if (typeof value !== "string") return isObject(value) ? value : {};
  const parsed = parseDocument(value, { logLevel: "silent" });
  try {
    const content: Json = parsed.errors.length === 0 ? parsed.toJS({ maxAliasCount: 0 }) : null;
    return isObject(content) ? content : {};
  } catch {
    // An alias, so not JSON.
    return {};
  }
}

/** The block under each spelling of `metadata.openclaw`. Which one counts depends on the agent's release. */
export function openClawBlocks(frontmatter: JsonObject): JsonObject[] {
  const metadata = asObject(field(frontmatter, "metadata"));
  return SPELLINGS.map((spelling) => asObject(field(metadata, spelling)));
}
