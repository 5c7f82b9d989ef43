import type { Platform } from "../../../skill/platforms.ts";

export const PLATFORM_NAMES: Record<Platform, string> = {
  OpenClaw: "OpenClaw",
  ClaudeCode: "Claude Code",
  ClaudeCodeAgentSkill: "Agent Skills",
  Cursor: "Cursor",
  GeminiCLI: "Gemini CLI",
  CodexCLI: "Codex CLI",
  CustomAgent: "Custom agent",
};
