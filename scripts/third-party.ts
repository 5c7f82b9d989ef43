import { execFileSync, spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { mkdir, mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import { cacheFolder } from "../bin/recent-node.js";

/** Other people's programs, by command name. They are too large to be dependencies of the project. */
export const TOOLS = {
  claude: { package: "@anthropic-ai/claude-code", version: "2.1.353" },
  // The last version that publishes in one request. The current one is a development dependency.
  clawhub: { package: "clawhub", version: "0.20.0" },
  gemini: { package: "@google/gemini-cli", version: "0.72.0" },
  openclaw: { package: "openclaw", version: "2026.9.6" },
  opencode: { package: "opencode-ai", version: "1.19.5" },
  // An older version, which finds an index differently.
  skills: { package: "skills", version: "1.5.18" },
  "skills-ref": { package: "skills-ref", version: "0.1.5" },
  verdaccio: { package: "verdaccio", version: "6.10.4" },
} as const;

/** The same, from PyPI. */
const PYTHON_TOOLS = {
  schemathesis: { package: "schemathesis", version: "4.32.5" },
  "skill-scanner": { package: "cisco-ai-skill-scanner", version: "2.3.2" },
} as const;

export type ToolName = keyof typeof TOOLS;

export interface RunResult {
  /** Null when a signal or the time limit ended the program. */
  code: number | null;
  stdout: string;
  stderr: string;
}

export interface RunOptions {
  cwd?: string;
  env?: NodeJS.ProcessEnv;
  timeoutMs?: number;
}

export interface Sandbox {
  home: string;
  env: NodeJS.ProcessEnv;
  /** Runs in `home` unless told otherwise. `options.env` adds to the sandbox's variables. */
  run(executable: string, args: string[], options?: RunOptions): Promise<RunResult>;
  remove(): Promise<void>;
}

const INSTALL_TIMEOUT_MS = 15 * 60_000;
const RUN_TIMEOUT_MS = 3 * 60_000;

const QUIET_VARIABLES = {
  NO_COLOR: "1",
  DO_NOT_TRACK: "1",
  DISABLE_TELEMETRY: "1",
  DISABLE_AUTOUPDATER: "1",
  DISABLE_ERROR_REPORTING: "1",
  CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC: "1",
  CLAUDE_CODE_DISABLE_OFFICIAL_MARKETPLACE_AUTOINSTALL: "1",
  OPENCODE_DISABLE_AUTOUPDATE: "1",
  OPENCODE_DISABLE_MODELS_FETCH: "1",
  OPENCODE_DISABLE_DEFAULT_PLUGINS: "1",
  OPENCODE_DISABLE_LSP_DOWNLOAD: "1",
  OPENCODE_PURE: "1",
  OPENCLAW_NO_AUTO_UPDATE: "1",
  OPENCLAW_TELEMETRY: "0",
  OPENCLAW_OFFLINE: "1",
  CLAWHUB_DISABLE_TELEMETRY: "1",
  LITELLM_LOCAL_MODEL_COST_MAP: "True",
  npm_config_offline: "true",
  npm_config_update_notifier: "false",
};

const QUIET_GEMINI_SETTINGS = {
  privacy: { usageStatisticsEnabled: false },
  telemetry: { enabled: false },
  general: { enableAutoUpdate: false, enableAutoUpdateNotification: false },
};

// OpenClaw needs a newer Node than the one that may come first on the caller's PATH.
const PATH = [dirname(process.execPath), process.env.PATH].join(delimiter);

export function toolsFolder(): string {
  return resolve(process.env.SKILLYARD_TOOLS_DIR ?? join(cacheFolder(), "tools"));
}

/** Installs the pinned version unless it is already cached, and returns the path of its executable. */
export async function installTool(name: ToolName, cache: string = toolsFolder()): Promise<string> {
  const tool = TOOLS[name];
  const folder = join(cache, `${name}-${tool.version}`);
  const finished = join(folder, "installed");
  if (!existsSync(finished)) {
    console.error(`Installing ${tool.package} ${tool.version} into ${folder}`);
    await mkdir(folder, { recursive: true });
    const project = {
      private: true,
      dependencies: { [tool.package]: tool.version },
      allowScripts: { [tool.package]: true },
    };
    await writeFile(join(folder, "package.json"), JSON.stringify(project));
    const result = await run("npm", ["install", "--prefix", folder, "--no-audit", "--no-fund"], {
      cwd: folder,
      env: { ...process.env, ...QUIET_VARIABLES, npm_config_offline: "false", PATH },
      timeoutMs: INSTALL_TIMEOUT_MS,
    });
    if (result.code !== 0) throw new Error(`npm could not install ${tool.package} ${tool.version}:\n${result.stderr}`);
    await writeFile(finished, "");
  }
  return join(folder, "node_modules", ".bin", name);
}

/** Like `installTool`, into a virtual environment of its own. */
export function installPythonTool(name: keyof typeof PYTHON_TOOLS, cache: string = toolsFolder()): string {
  const tool = PYTHON_TOOLS[name];
  const folder = join(cache, `${name}-${tool.version}`);
  const executable = join(folder, "bin", name);
  if (!existsSync(executable)) {
    console.error(`Installing ${tool.package} ${tool.version} into ${folder}`);
    execFileSync("python3", ["-m", "venv", folder], { stdio: "inherit" });
    const install = ["install", "--quiet", "--disable-pip-version-check", `${tool.package}==${tool.version}`];
    execFileSync(join(folder, "bin", "pip"), install, { stdio: "inherit" });
  }
  return executable;
}

/** A throw-away HOME with telemetry and update checks off. Of the caller's variables, only PATH gets in. */
export async function createSandbox(): Promise<Sandbox> {
  const home = await mkdtemp(join(tmpdir(), "skillyard-home-"));
  await mkdir(join(home, ".gemini"));
  await mkdir(join(home, "tmp"));
  await writeFile(join(home, ".gemini", "settings.json"), JSON.stringify(QUIET_GEMINI_SETTINGS));
  const folders = {
    HOME: home,
    USERPROFILE: home,
    TMPDIR: join(home, "tmp"),
    NODE_COMPILE_CACHE: join(home, "compiled"),
  };
  const env = { ...QUIET_VARIABLES, PATH, ...folders };
  return {
    home,
    env,
    run: (executable, args, options = {}) =>
      run(executable, args, { cwd: home, ...options, env: { ...env, ...options.env } }),
    remove: () => rm(home, { recursive: true, force: true }),
  };
}

function run(
  executable: string,
  args: string[],
  { cwd, env, timeoutMs = RUN_TIMEOUT_MS }: RunOptions,
): Promise<RunResult> {
  return new Promise((done, fail) => {
    const child = spawn(executable, args, { cwd, env, timeout: timeoutMs, stdio: ["ignore", "pipe", "pipe"] });
    const output = { stdout: "", stderr: "" };
    for (const stream of ["stdout", "stderr"] as const) {
      child[stream].setEncoding("utf8").on("data", (text: string) => {
        output[stream] += text;
      });
    }
    child.on("error", fail).on("close", (code) => done({ code, ...output }));
  });
}
