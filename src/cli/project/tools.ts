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
  /** Paths in the project or the home folder that show the tool is in use. By default, the folder above `user`. */
  markers?: string[];
}

/** Where each tool loads skills from. A test checks that the table in docs/cli.md agrees. */
export const TOOLS = {
  agents: { project: ".agents/skills", user: ".agents/skills" },
  antigravity: {
    project: ".agents/skills",
    user: ".gemini/config/skills",
    markers: [".gemini/antigravity", ".gemini/config"],
  },
  "claude-code": { project: ".claude/skills", user: ".claude/skills" },
  cline: { project: ".cline/skills", user: ".cline/skills", markers: [".cline", ".clinerules"] },
  codex: { project: ".agents/skills", user: ".agents/skills", readsShared: true, markers: [".codex"] },
  cursor: { project: ".cursor/skills", user: ".cursor/skills", readsShared: true },
  "gemini-cli": { project: ".gemini/skills", user: ".gemini/skills", readsShared: true },
  "github-copilot": {
    project: ".github/skills",
    user: ".copilot/skills",
    readsShared: true,
    markers: [".copilot", ".github/skills", ".github/copilot-instructions.md"],
  },
  goose: {
    project: ".agents/skills",
    user: ".config/agents/skills",
    markers: [".config/goose", ".goose", ".goosehints"],
  },
  openclaw: { project: "skills", user: ".openclaw/skills", readsShared: true },
  opencode: {
    project: ".opencode/skills",
    user: ".config/opencode/skills",
    readsShared: true,
    markers: [".config/opencode", ".opencode", "opencode.json"],
  },
  "roo-code": { project: ".roo/skills", user: ".roo/skills" },
} satisfies Record<string, Tool>;

export type ToolName = keyof typeof TOOLS;

export const TOOL_NAMES = Object.keys(TOOLS) as [ToolName, ...ToolName[]];

const lettersOf = (name: string): string =>
  name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^a-z]/g, "");

/** `Claude Code`, `claude` and `copilot` are understood too. */
export function toolNamed(text: string): ToolName {
  const wanted = lettersOf(text);
  const tool = TOOL_NAMES.find(
    (name) => lettersOf(name) === wanted || (name.split("-").includes(wanted) && !/^(code|cli)$/.test(wanted)),
  );
  if (!tool) throw usageError(`No tool is called "${text}". Use ${TOOL_NAMES.join(", ")}.`);
  return tool;
}

function inHome(path: string): string {
  const { XDG_CONFIG_HOME, CLAUDE_CONFIG_DIR } = process.env;
  const [first, ...rest] = path.split("/");
  const override = { ".config": XDG_CONFIG_HOME, ".claude": CLAUDE_CONFIG_DIR }[first ?? ""];
  return override ? join(override, ...rest) : join(homedir(), path);
}

/** `projectRoot` is undefined for the user's own skills. */
export function skillsFolder(tool: ToolName, projectRoot: string | undefined): string {
  return projectRoot ? join(projectRoot, TOOLS[tool].project) : inHome(TOOLS[tool].user);
}

/** The fewest places that serve every tool in use. */
export function detectTools(projectRoot: string | undefined): ToolName[] {
  const found = TOOL_NAMES.flatMap((name): ToolName[] => {
    const { user, readsShared, markers = [dirname(user)] }: Tool = TOOLS[name];
    const exists = (marker: string): boolean =>
      existsSync(inHome(marker)) || Boolean(projectRoot && existsSync(join(projectRoot, marker)));
    if (!markers.some(exists)) return [];
    return [readsShared ? "agents" : name];
  });
  return found.length > 0 ? [...new Set(found)].sort() : ["agents"];
}
