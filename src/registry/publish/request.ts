import type { Parsed } from "../../skill/parsed.ts";
import type { SkillFile } from "../../skill/types.ts";
import type { Username } from "../../skill/usernames.ts";
import type { AgentAuthor, SkillSource } from "../catalog/types.ts";

export interface PublishRequest {
  files: SkillFile[];
  /** Like the frontmatter that they override, these two are checked by `readSkill`. */
  slug?: string;
  version?: string;
  /** For a co-maintainer: whose skill this is a version of. */
  owner?: Parsed<Username>;
  agent?: AgentAuthor;
  /** Makes a new skill private. */
  isPrivate?: boolean;
  /** Says that everyone may see this, even if it looks like private work. `isPrivate: false` does not. */
  isPublic?: boolean;
  /** Says that everyone may see these files, although they were erased. `isPublic` does not. */
  allowErased?: boolean;
  /** Sets `latest` to this version by hand, once it is listed. */
  makeLatest?: boolean;
  /** These two override the frontmatter's. */
  displayName?: string;
  changelog?: string;
  source?: SkillSource;
  dryRun?: boolean;
  /** The client has no way to send `isPublic` or `allowErased`. */
  cannotOverrule?: boolean;
}

/** How the uploader can overrule a refusal, as the end of a sentence. */
export function howToOverrule({ cannotOverrule }: PublishRequest, option: "public" | "allow_erased"): string {
  const flag = `--${option.replace("_", "-")}`;
  if (cannotOverrule) return `run \`skillyard publish FOLDER ${flag}\`, since this client has no such option`;
  return `upload with ${option}=true (${flag})`;
}
