import { PLATFORMS, type Platform } from "../skill/platforms.ts";
import type { SkillFile } from "../skill/types.ts";
import type { PackageFormat } from "./eligibility.ts";
import { agentSkillFiles, claudeCodeAgentSkill } from "./platforms/agent-skill.ts";
import { claudeCode } from "./platforms/claude-code.ts";
import { codexCli } from "./platforms/codex-cli.ts";
import { cursor } from "./platforms/cursor.ts";
import { customAgent } from "./platforms/custom-agent.ts";
import { geminiCli } from "./platforms/gemini-cli.ts";
import { openClaw } from "./platforms/openclaw.ts";
import type { Converter, PlatformGuide } from "./platforms/platform.ts";
import { inFolder, type PackageSource } from "./source.ts";

export { conversionBlockers, type PackageFormat, packageFormats } from "./eligibility.ts";
export { exampleInput } from "./example.ts";
export { loadableFiles } from "./loadable.ts";
export { pluginFiles, pluginName } from "./platforms/claude-code.ts";
export type { InstallStep, PlatformGuide } from "./platforms/platform.ts";
export { type SchemaRow, schemaRows } from "./schema.ts";
export type { PackageSource } from "./source.ts";

/** Stored with each package. Raise it whenever the same skill would convert to other bytes. */
export const CONVERTER_VERSION: string = "1";

const CONVERTERS: Record<Platform, Converter> = {
  OpenClaw: openClaw,
  ClaudeCode: claudeCode,
  ClaudeCodeAgentSkill: claudeCodeAgentSkill,
  Cursor: cursor,
  GeminiCLI: geminiCli,
  CodexCLI: codexCli,
  CustomAgent: customAgent,
};

export const PLATFORM_GUIDES = Object.fromEntries(
  PLATFORMS.map((platform) => [platform, CONVERTERS[platform].guide]),
) as Record<Platform, PlatformGuide>;

/**
 * The files of one of the skill's `packageFormats`, in one folder named after the skill and sorted by path. Of the
 * author's files, none but SKILL.md is read.
 */
export function packageFiles(format: PackageFormat, source: PackageSource): SkillFile[] {
  const files = format === "agent-skills" ? agentSkillFiles(source) : CONVERTERS[format].files(source);
  return inFolder(source.manifest.name, files).sort((left, right) => (left.path < right.path ? -1 : 1));
}
