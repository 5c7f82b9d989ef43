import { isSkillId, parseSkillName, type SkillName } from "../../skill/names.ts";
import { isMalformed, type Parsed } from "../../skill/parsed.ts";
import { parseUsername, type Username } from "../../skill/usernames.ts";
import { parseVersion, type Version } from "../../skill/versions.ts";

/** Longer than any id or full name. What follows is ignored. */
export const MAX_REF_LENGTH = 200;

export type SkillLocator =
  { by: "id"; id: string } | { by: "fullName"; owner: Username; name: SkillName } | { by: "bareName"; name: SkillName };

export type AskedVersion = Parsed<Version> | "latest";

/** The skill, and perhaps the version, that a request names. */
export interface SkillRef {
  /** As the caller wrote it, for messages. */
  typed: string;
  /** Null when no skill could have that name. */
  locator: SkillLocator | null;
  /** Absent when the request names none. Most use cases then take `latest`. */
  version?: AskedVersion;
}

function parseLocator(typed: string): SkillLocator | null {
  const text = typed.trim().slice(0, MAX_REF_LENGTH);
  if (isSkillId(text)) return { by: "id", id: text.toLowerCase() };
  const slash = text.indexOf("/");
  const name = parseSkillName(text.slice(slash + 1));
  if (isMalformed(name)) return null;
  if (slash < 0) return { by: "bareName", name };
  const owner = parseUsername(text.slice(0, slash));
  return isMalformed(owner) ? null : { by: "fullName", owner, name };
}

export function parseAskedVersion(typed: string): AskedVersion {
  if (typed === "" || typed === "latest") return "latest";
  return parseVersion(typed) ?? { malformed: typed };
}

/** Reads an id, `owner/name` or a bare name. */
export function parseSkillRef(typed: string, version?: string | null): SkillRef {
  return { typed, locator: parseLocator(typed), version: version ? parseAskedVersion(version) : undefined };
}
