import { isMalformed } from "../../skill/parsed.ts";
import { parseUsername } from "../../skill/usernames.ts";

/** No route has its skill further along than this. */
const SEGMENTS_SEARCHED = 7;

/**
 * The path with an unescaped `owner/name` made into the one segment that a route calls `:id`.
 * `routesAt` gives the patterns of the routes that would take a path.
 */
export function withFullNameEscaped(path: string, routesAt: (path: string) => string[]): string | undefined {
  const segments = path.split("/");
  for (const [at, owner] of segments.slice(0, SEGMENTS_SEARCHED).entries()) {
    const name = segments[at + 1];
    if (!name || isMalformed(parseUsername(owner))) continue;
    const escaped = segments.toSpliced(at, 2, `${owner}%2F${name}`).join("/");
    if (routesAt(escaped).some((pattern) => pattern.split("/")[at] === ":id")) return escaped;
  }
  return undefined;
}
