export const PLATFORMS = [
  "OpenClaw",
  "ClaudeCode",
  "ClaudeCodeAgentSkill",
  "Cursor",
  "GeminiCLI",
  "CodexCLI",
  "CustomAgent",
] as const;

export type Platform = (typeof PLATFORMS)[number];

/** The platforms that a skill says it works on. */
export type PlatformList = Platform[] | "any";

export function supportsPlatform(list: PlatformList, platform: Platform | undefined): boolean {
  return list === "any" || (platform !== undefined && list.includes(platform));
}

/** The list as responses and the search index spell it, where "any" is a name like the others. */
export function platformNames(list: PlatformList): (Platform | "any")[] {
  return list === "any" ? ["any"] : list;
}

/** The list with "any" written out. */
export function expandPlatforms(list: PlatformList): readonly Platform[] {
  return list === "any" ? PLATFORMS : list;
}

const fold = (name: string): string => name.toLowerCase().replace(/[\s_-]+/g, "");

const BY_FOLDED_NAME = new Map<string, Platform>([
  ...PLATFORMS.map((platform): [string, Platform] => [fold(platform), platform]),
  ["openclawagent", "OpenClaw"],
  ["claudecodeagentskills", "ClaudeCodeAgentSkill"],
  ["agentskills", "ClaudeCodeAgentSkill"],
  ["gemini", "GeminiCLI"],
  ["codex", "CodexCLI"],
]);

/** Matches in any case, with or without spaces and hyphens. */
export function findPlatform(name: string): Platform | undefined {
  return BY_FOLDED_NAME.get(fold(name));
}
