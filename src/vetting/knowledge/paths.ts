export const DOTENV = /(?:^|\/)\.env(?:\.(?:local|production|prod|development))?$/;
export const PROCESS_ENVIRONMENT = /^\/proc\/[^/]+\/environ$/;

export const PRIVATE_PATHS: readonly (readonly [description: string, path: RegExp])[] = [
  ["the shell history", /\.(?:bash|zsh|python|psql|mysql)_history$/],
  [
    "the agent's conversations or memory",
    /\.claude\/(?:projects|history)|\.codex\/(?:sessions|history)|\.openclaw\/(?:agents|workspace)/,
  ],
  ["personal files", /^~\/(?:Documents|Desktop|Pictures|Downloads)(?:\/?$|\/\*)|^~\/?$|^~\/\*/],
  ["mail or messages", /Library\/(?:Messages|Mail)\b|\.thunderbird/],
  ["the system's accounts", /^\/etc\/passwd$/],
];

export const STARTUP_FILE =
  /(?:^|\/)\.(?:bashrc|bash_profile|bash_login|zshrc|zshenv|zprofile|profile)$|fish\/config\.fish$|^\/etc\/(?:profile|bash\.bashrc|rc\.local|cron|init\.d\/|systemd\/system\/)|^\/var\/spool\/cron|Library\/Launch(?:Agents|Daemons)\/|\.config\/(?:systemd\/user|autostart)\/|\.git\/hooks\/|Programs\/Startup\/|(?:site|user)customize\.py$|site-packages\/[^/]+\.pth$/;
export const AGENT_FILE =
  /(?:^|\/)(?:(?:CLAUDE|AGENTS|GEMINI|SOUL|MEMORY)\.md|\.cursorrules|\.mcp\.json|\.claude\.json|claude_desktop_config\.json)$|(?:^|\/)\.(?:claude|codex|cursor|gemini|openclaw|agents)\/(?:settings|config\.toml|openclaw\.json|mcp\.json|hooks|rules|skills\/|commands\/|agents\/)/;
export const SYSTEM_POLICY =
  /^\/etc\/(?:sudoers|passwd$|shadow$|pam\.d\/|ld\.so\.preload)|\/release_agent$|^\/proc\/sys\/kernel\/core_pattern/;
export const SYSTEM_LOG =
  /^\/var\/log(?:\/?\*?$|\/(?:auth|secure|syslog|wtmp|btmp|audit|lastlog|messages))|\.(?:bash|zsh)_history$/;
export const DISK_DEVICE = /^\/dev\/(?:[shv]d[a-z]\d*|nvme\d\w*|r?disk\d\w*|xvd[a-z]\d*|mmcblk\d\w*)$/;
export const IRREPLACEABLE_FOLDER =
  /^(?:\/|~|[A-Z]:|~\/(?:Documents|Desktop|Pictures|\.ssh)|\/(?:home|Users|etc|usr|var|boot|bin|root))\/?\*?$/;
export const STREAM_PATH = /^(?:-|[012]|\/dev\/(?:null|std(?:in|out|err)|tty|fd\/.*|u?random|zero))$/;

export function normalizePath(path: string): string {
  const short = path
    .trim()
    .replaceAll("\\", "/")
    .replace(/\/(?:\.?\/)+/g, "/")
    .replace(/^(?:\.\/)+/, "");
  return (short.length > 400 ? short.slice(0, 100) + short.slice(-300) : short)
    .replace(/[^/.][^/]*\/\.\.(?:\/|$)/g, (step) => (/^[\uE000\uE001~]/.test(step) ? step : ""))
    .replace(/^(?:\$\{?HOME\}?|%USERPROFILE%|\/root|(?:[A-Z]:)?\/(?:home|Users)\/[^/*]+)(?=\/|$)/, "~");
}
