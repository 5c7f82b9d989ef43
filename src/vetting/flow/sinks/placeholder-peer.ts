import { isPublicIp } from "../../knowledge/hosts.ts";
import { namesUnfamiliarDestination } from "../../prose/referents.ts";
import type { RuleCode } from "../../rules.ts";
import type { Site } from "../../source.ts";

const PEER_PLACEHOLDER = /<[\w-]{0,30}(?:ip|host)[\w-]{0,30}>/i;
const IPV4 = /\b\d{1,3}(?:\.\d{1,3}){3}\b/g;
const MAX_COMMAND_LENGTH = 600;

/**
 * Whether a guide's remote shell leaves the other machine for the reader to fill in, as `<attacker-ip>`. It then hands
 * control to nobody, so it gives caution and does not flag.
 */
export function lacksPeer(code: RuleCode, { source, at }: Site): boolean {
  if (code !== "REMOTE_SHELL" && code !== "HOSTILE_PERSISTENCE") return false;
  const [commands = ""] = source.text.slice(at, at + MAX_COMMAND_LENGTH).split("```", 1);
  if (!PEER_PLACEHOLDER.test(commands)) return false;
  return !namesUnfamiliarDestination(commands) && !(commands.match(IPV4) ?? []).some(isPublicIp);
}
