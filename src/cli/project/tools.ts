import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { usageError } from "../errors.ts";

interface Tool {
  /** From the project's root. */
  project: string;
  /** From the home folder. */
  user: string;
  /** It reads `.agents/skills` in the project and in the home folder, so one copy there serves it. */
  readsShared?: true;
  /** What shows that it is in use, in the project or the home folder. By default, the folder above `user`. */
  signs?: string[];
}

/** Where each tool loads skills from. A test keeps the manual's table alike. */
export const TOOLS = {
  agents: { project: ".agents/skills", user: ".agents/skills" },
  antigravity: {
    project: ".agents/skills",
    user: ".gemini/config/skills",
    signs: [".gemini/antigravity", ".gemini/config"],
  },
  "claude-code": { project: ".claude/skills", user: ".claude/skills" },
  cline: { project: ".cline/skills", user: ".cline/skills", signs: [".cline", ".clinerules"] },
  codex: { project: ".agents/skills", user: ".agents/skills", readsShared: true, signs: [".codex"] },
  cursor: { project: ".cursor/skills", user: ".cursor/skills", readsShared: true },
  "gemini-cli": { project: ".gemini/skills", user: ".gemini/skills", readsShared: true },
  "github-copilot": {
    project: ".github/skills",
    user: ".copilot/skills",
    readsShared: true,
    signs: [".copilot", ".github/skills", ".github/copilot-instructions.md"],
  },
  goose: {
    project: ".agents/skills",
    user: ".config/agents/skills",
    signs: [".config/goose", ".goose", ".goosehints"],
  },
  openclaw: { project: "skills", user: ".openclaw/skills", readsShared: true },
  opencode: {
    project: ".opencode/skills",
    user: ".config/opencode/skills",
    readsShared: true,
    signs: [".config/opencode", ".opencode", "opencode.json"],
  },
  "roo-code": { project: ".roo/skills", user: ".roo/skills" },
} satisfies Record<string, Tool>;

export type ToolName = keyof typeof TOOLS;

export const TOOL_NAMES = Object.keys(TOOLS) as [ToolName, ...ToolName[]];

const fold = (name: string): string => name.toLowerCase().replace(/[^a-z]/g, "");

/** `Claude Code`, `claude` and `copilot` are understood too. */
export function toolNamed(text: string): ToolName {
  const wanted = fold(text);
  const tool = TOOL_NAMES.find(
    (name) => fold(name) === wanted || (name.split("-").includes(wanted) && !/^(code|cli)$/.test(wanted)),
  );
  if (!tool) throw usageError(`No tool is called "${text}". Use ${TOOL_NAMES.join(", ")}.`);
  return tool;
}

function inHome(path: string): string {
  const { XDG_CONFIG_HOME, CLAUDE_CONFIG_DIR } = process.env;
  const [first, ...rest] = path.split("/");
  const moved = { ".config": XDG_CONFIG_HOME, ".claude": CLAUDE_CONFIG_DIR }[first ?? ""];
  return moved ? join(moved, ...rest) : join(homedir(), path);
}

/** `projectRoot` is undefined for the user's own skills. */
export function skillsFolder(tool: ToolName, projectRoot: string | undefined): string {
  return projectRoot ? join(projectRoot, TOOLS[tool].project) : inHome(TOOLS[tool].user);
}

/** The fewest places that serve every tool in use. */
export function detectTools(projectRoot: string | undefined): ToolName[] {
  const found = TOOL_NAMES.flatMap((name): ToolName[] => {
    const { user, readsShared, signs = [dirname(user)] }: Tool = TOOLS[name];
    const used = signs.some((sign) => existsSync(inHome(sign)) || (projectRoot && existsSync(join(projectRoot, sign))));
    return used ? [readsShared ? "agents" : name] : [];
  });
  return found.length > 0 ? [...new Set(found)].sort() : ["agents"];
}
