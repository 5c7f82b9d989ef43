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
