import { InvalidArgumentError } from "commander";
import { fetchSkill, skillPath } from "./api.ts";
import { ApiError, type Client } from "./client.ts";
import { exactVersion } from "./project/resolve.ts";

/** A skill, or one version of it, that its maintainer wants to change. */
export interface Target {
  ref: string;
  version?: string;
}

/** Stricter than `install`: `name@latest`, or `name@$VERSION` with the variable unset, must not mean every version. */
export function parseTarget(text: string): Target {
  const [, ref, given] = /^@?([^@./][^@:]*)(?:@(.*))?$/.exec(text.trim()) ?? [];
  if (!ref) throw new InvalidArgumentError("Write a skill's name, as in owner/name.");
  if (given === undefined) return { ref };
  const version = exactVersion(given);
  if (!version) throw new InvalidArgumentError("Write an exact version, as in owner/name@1.2.0.");
  return { ref, version };
}

export function parseWholeSkill(text: string): Target {
  if (/.@/.test(text.trim())) throw new InvalidArgumentError("This is for a whole skill. Leave the version out.");
  return parseTarget(text);
}

export function targetPath({ ref, version }: Target): string {
  return version ? `${skillPath(ref)}/versions/${encodeURIComponent(version)}` : skillPath(ref);
}

/** Whose skill a bare name or an id means, so that the output can say it. */
export async function fullNameOf(client: Client, { ref }: Target): Promise<string> {
  if (ref.includes("/")) return ref;
  try {
    return (await fetchSkill(client, ref)).full_name;
  } catch (error) {
    // A skill that was taken down cannot be read, and can still be appealed. Any real fault shows in the next request.
    if (error instanceof ApiError) return ref;
    throw error;
  }
}
