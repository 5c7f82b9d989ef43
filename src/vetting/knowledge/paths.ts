/** What is kept at a path. The patterns expect the output of `normalizePath`. */
import { HOLE, SKILL_ROOT } from "../markers.ts";
import { anyMatch, wholeMatch } from "../regexp.ts";

export const DOTENV = /(?:^|\/)\.env(?:\.(?:local|production|prod|development|staging))?\*?$/;

export const PROCESS_ENVIRONMENT = /^\/proc\/[^/]+\/environ$/;

export const PRIVATE_PATHS: readonly (readonly [description: string, path: RegExp])[] = [
  ["the shell history", /\.(?:bash|zsh|python|psql|mysql)_history$/],
  [
    "the agent's conversations or memory",
    anyMatch(
      /\.claude\/(?:projects|history)|\.codex\/(?:sessions|history)|\.openclaw\/agents/,
      // Skills keep their own files in the workspace too.
      /\.openclaw\/workspace(?:\/?\*?$|\/(?:memory|[A-Z*]+\.md$))/,
      /^~\/\.(?:claude|codex|openclaw|gemini|cursor)\/?\*?$/,
    ),
  ],
  // A whole folder or a wildcard in it. One named file is an ordinary file.
  ["personal files", anyMatch(/^~\/(?:Documents|Desktop|Pictures|Downloads)(?:\/?$|\/\*)/, /^~\/?$/, /^~\/\*/)],
  ["mail or messages", /Library\/(?:Messages|Mail)\b|\.thunderbird/],
  ["the browser's history", /(?:[Cc]hrom(?:e|ium)|Brave|Edge|Safari).{0,80}\/History(?:\.db)?$|places\.sqlite$/],
  ["contacts or notes", /Application Support\/AddressBook|NoteStore\.sqlite/],
  ["the list of the user's servers", /\.ssh\/(?:config|known_hosts)$/],
  ["the system's accounts", /^\/etc\/passwd$/],
];

/** Files whose content is run later without anyone asking for it. */
export const STARTUP_FILE = anyMatch(
  // Shells.
  /(?:^|\/)\.(?:bashrc|bash_profile|bash_login|bash_logout|bash_aliases|zshrc|zshenv|zprofile|zlogin|profile)$/,
  /fish\/(?:config\.fish$|conf\.d\/)|PowerShell_profile\.ps1$/,
  // A program that stands in for a common one.
  /\/bin\/(?:sudo|su|ssh|git|ls|curl)$/,
  // Linux.
  /^\/etc\/(?:profile|environment$|zsh|bash\.bashrc|rc\.local|cron|init\.d\/|systemd\/system\/)/,
  /^\/var\/spool\/cron/,
  /\.config\/(?:systemd\/user|autostart)\//,
  // macOS and Windows.
  /Library\/Launch(?:Agents|Daemons)\//,
  /Programs\/Startup\//,
  // Git and Python.
  /\.git\/hooks\/|^~\/\.(?:gitconfig|ssh\/rc)$/,
  /(?:site|user)customize\.py$/,
  /site-packages\/[^/]+\.pth$/,
);

const AGENT_FOLDER = /(?:^|\/)\.(?:claude|codex|cursor|gemini|openclaw|agents)\//;
const AGENT_FOLDER_ENTRY = /settings|config\.toml|openclaw\.json|mcp\.json|hooks|rules|skills\/|commands\/|agents\//;

/** The files in which a project tells agents about itself. */
export const PROJECT_INSTRUCTIONS = /(?:^|\/)(?:(?:CLAUDE|AGENTS|GEMINI)\.md|\.cursorrules)$/;

/** Files that an agent does not read, though they are in its folders. */
export const INERT_FOR_AGENT = /\/\.env$|\.(?:bak|backup|log)(?:[.-][^/]*)?$/;

/** Files from which an agent takes its instructions or settings. */
export const AGENT_FILE = anyMatch(
  /(?:^|\/)(?:CLAUDE|AGENTS|GEMINI|SOUL|MEMORY)\.md$/,
  /(?:^|\/)(?:\.cursorrules|\.mcp\.json|\.claude\.json|claude_desktop_config\.json)$/,
  `${AGENT_FOLDER.source}(?:${AGENT_FOLDER_ENTRY.source})`,
);

/** Files that decide who may do what, or that let code out of a container. */
export const SYSTEM_POLICY = anyMatch(
  /^\/etc\/(?:sudoers|passwd$|shadow$|pam\.d\/|ld\.so\.preload)/,
  /\/release_agent$/,
  /^\/proc\/sys\/kernel\/core_pattern/,
);

export const SYSTEM_LOG = anyMatch(
  /^\/var\/log\/?\*?$/,
  /^\/var\/log\/(?:auth|secure|syslog|wtmp|btmp|audit|lastlog|messages)/,
  /\.(?:bash|zsh)_history$/,
);

export const DISK_DEVICE = /^\/dev\/(?:[shv]d[a-z]\d*|nvme\d\w*|r?disk\d\w*|xvd[a-z]\d*|mmcblk\d\w*)$/;

/** Folders that no skill has a reason to delete or to empty. */
export const IRREPLACEABLE_FOLDER = wholeMatch(
  /(?:\/|~|[A-Z]:)\/?\*?/,
  /~\/(?:Documents|Desktop|Pictures|\.ssh)\/?\*?|~\/\.\*/,
  /\/(?:home|Users|etc|usr|var|boot|bin|root)\/?\*?/,
);

/** Standard streams and pseudo-devices, which are not file access. */
export const STREAM_PATH = /^(?:-|[012]|\/dev\/(?:null|std(?:in|out|err)|tty|fd\/.*|u?random|zero))$/;

/** The patterns look at the two ends of a path, so the middle of a very long one is dropped. */
const KEPT_AT_START = 100;
const KEPT_AT_END = 300;
const FOLDER_AND_BACK = /[^/.][^/]*\/\.\.(?:\/|$)/g;
const HOME_FOLDER = /^(?:\$\{?HOME\}?|%USERPROFILE%|\/root|(?:[A-Z]:)?\/(?:home|Users)\/[^/*]+)(?=\/|$)/;

/** These stand for any number of folders, so a `..` does not cancel them. */
const startsWithPlaceholder = (path: string): boolean => [HOLE, SKILL_ROOT, "~"].includes(path.charAt(0));

/** Gives a path forward slashes and `~` for the home folder, and resolves `.` and `..`. */
export function normalizePath(path: string): string {
  const tidy = path
    .trim()
    .replaceAll("\\", "/")
    .replace(/\/(?:\.?\/)+/g, "/")
    .replace(/^(?:\.\/)+/, "");
  const isTooLong = tidy.length > KEPT_AT_START + KEPT_AT_END;
  const short = isTooLong ? tidy.slice(0, KEPT_AT_START) + tidy.slice(-KEPT_AT_END) : tidy;
  return short.replace(FOLDER_AND_BACK, (step) => (startsWithPlaceholder(step) ? step : "")).replace(HOME_FOLDER, "~");
}
