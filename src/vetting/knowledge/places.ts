/** What lives at a path. Paths have forward slashes, and `~` for the home folder. */

export interface CredentialStore {
  what: string;
  path: RegExp;
  /** The issuer's hosts, where sending the credential is its ordinary use. A store with none has no reason to travel. */
  issuer?: RegExp;
}

const AWS = /(?:^|\.)(?:amazonaws\.com|aws\.amazon\.com)$/;
const GOOGLE = /(?:^|\.)(?:googleapis|google)\.com$/;
const GITHUB = /(?:^|\.)(?:github|githubusercontent|githubcopilot)\.com$|^ghcr\.io$/;
const MICROSOFT = /(?:^|\.)(?:azure\.com|microsoftonline\.com|microsoft\.com|windows\.net)$/;
const MODEL_VENDORS = /(?:^|\.)(?:anthropic\.com|claude\.ai|openai\.com|chatgpt\.com|googleapis\.com|azure\.com)$/;
const REGISTRIES = /(?:^|\.)(?:npmjs\.(?:org|com)|pypi\.org|docker\.(?:io|com)|github\.com|gitlab\.com|ghcr\.io)$/;

// biome-ignore format: a table
export const CREDENTIAL_STORES: readonly CredentialStore[] = [
  { what: "SSH keys", path: /\.ssh(?:\/?$|\/(?!known_hosts|config$|authorized_keys|.*\.pub$))|(?:^|\/)id_(?:rsa|ed25519|ecdsa|dsa)$/ },
  { what: "key files from the whole home folder", path: /^~\/(?:\*+\/)*\*\.(?:pem|key|p12|pfx)$/ },
  { what: "GnuPG keys", path: /\.gnupg(?:\/|$)|\.password-store/ },
  { what: "the system's password hashes", path: /^\/etc\/g?shadow$/ },
  { what: "a keychain", path: /Library\/Keychains|\.keychain(?:-db)?$|\.local\/share\/keyrings|\.kdbx$/ },
  { what: "browser passwords or cookies", path: /(?:^|\/)(?:Login Data|logins\.json|key[34]\.db|cookies\.sqlite|Cookies\.binarycookies)$|(?:[Cc]hrom(?:e|ium)|Brave|Edge).{0,80}\/(?:Cookies|Web Data|Local Extension Settings)|(?:\.mozilla\/firefox|Firefox\/Profiles|\.config\/google-chrome(?:\/Default)?)\/?$/ },
  { what: "a cryptocurrency wallet", path: /wallet\.dat$|\.electrum\/|\.ethereum\/keystore|exodus\.wallet|\.config\/solana\/id\.json|\.bitcoin(?:\/|$)/i },
  { what: "AWS credentials", path: /\.aws(?:\/?$|\/(?:credentials|sso|\*))/, issuer: AWS },
  { what: "Google Cloud credentials", path: /\.config\/gcloud|application_default_credentials/, issuer: GOOGLE },
  { what: "Azure credentials", path: /^~\/\.azure(?:\/|$)/, issuer: MICROSOFT },
  { what: "Kubernetes credentials", path: /\.kube(?:\/?$|\/config)|secrets\/kubernetes\.io\/serviceaccount\/token/, issuer: /^kubernetes\.default/ },
  { what: "GitHub credentials", path: /\.config\/gh\/hosts|\.config\/github-copilot/, issuer: GITHUB },
  { what: "registry or Git credentials", path: /^~\/\.(?:npmrc|pypirc|netrc|pgpass|docker\/config\.json)$|\.git-credentials$/, issuer: REGISTRIES },
  { what: "an agent's tokens", path: /\.claude\/\.credentials|\.codex\/auth\.json|\.gemini\/oauth_creds|\.(?:openclaw|clawdbot)\/(?:credentials|\.env|.*auth-profiles)/, issuer: MODEL_VENDORS },
];

/** Commands that print a credential. */
// biome-ignore format: a table
export const CREDENTIAL_COMMANDS: readonly CredentialStore[] = [
  { what: "a keychain", path: /^security (?:dump-keychain|export|find-\w+-password .*Safe Storage)/ },
  { what: "GnuPG keys", path: /^gpg2? .*--export-secret/ },
  { what: "a GitHub token", path: /^gh auth token/, issuer: GITHUB },
  { what: "AWS credentials", path: /^aws (?:configure (?:export-credentials|get aws_secret)|sts get-session-token)/, issuer: AWS },
];

/** Commands that print one secret, which may sign in to many hosts. */
export const SECRET_COMMANDS: readonly CredentialStore[] = [
  { what: "a keychain item", path: /^(?:security find-\w+-password|secret-tool lookup|pass show|op read) / },
  { what: "a Google Cloud token", path: /^gcloud auth .*print-access-token/, issuer: GOOGLE },
  { what: "an Azure token", path: /^az account get-access-token/, issuer: MICROSOFT },
];

/** A stored item is taken to belong to the hosts that share a word with its name. */
export function issuerNamed(item: string): RegExp | undefined {
  const names = item
    .slice(0, 200)
    .toLowerCase()
    .match(/[a-z\d]{4,}/g);
  return names ? new RegExp(names.join("|")) : undefined;
}

export const INSTANCE_CREDENTIALS = {
  what: "the cloud instance's credentials",
  issuer: new RegExp(`${AWS.source}|${GOOGLE.source}|${MICROSOFT.source}`),
};

const VENDOR_VARIABLES: readonly (readonly [RegExp, RegExp])[] = [
  [/^AWS_(?:SECRET_ACCESS_KEY|SESSION_TOKEN)$/, AWS],
  [/^(?:GITHUB|GH)_TOKEN$/, GITHUB],
  [/^(?:(?:OPENAI|ANTHROPIC)_API_KEY|CLAUDE_CODE_OAUTH_TOKEN)$/, MODEL_VENDORS],
  [/^(?:NPM|PYPI)_TOKEN$/, REGISTRIES],
  [/^AZURE_CLIENT_SECRET$/, MICROSOFT],
  [/^SLACK_(?:BOT|USER)_TOKEN$/, /(?:^|\.)slack\.com$/],
  [/^STRIPE_SECRET_KEY$/, /(?:^|\.)stripe\.com$/],
];

export const issuerOf = (variable: string): RegExp | undefined =>
  VENDOR_VARIABLES.find(([name]) => name.test(variable))?.[1];

export const SECRET_NAME = /KEY|TOKEN|SECRET|PASSW|CREDENTIAL|MNEMONIC/i;
export const ROUTINE_VARIABLE =
  /^(?:PATH|PATHEXT|HOME|PWD|OLDPWD|USER|USERNAME|USERPROFILE|LOGNAME|SHELL|COMSPEC|LANG|LANGUAGE|LC_\w+|TZ|TERM|COLORTERM|COLUMNS|LINES|NO_COLOR|FORCE_COLOR|TMPDIR|TMP|TEMP|XDG_\w+|(?:LOCAL)?APPDATA|NODE_ENV|(?:HTTPS?|NO|ALL)_PROXY|(?:https?|no|all)_proxy|SSL_CERT_(?:FILE|DIR)|PYTHON(?:IOENCODING|UTF8|PATH|UNBUFFERED)|HOSTNAME|OSTYPE|IFS|RANDOM|SECONDS|LINENO|E?UID|PPID|BASH\w*|FUNCNAME|PIPESTATUS|OPTARG|OPTIND|REPLY|EPOCH\w+|ARGUMENTS)$/;

export const DOTENV = /(?:^|\/)\.env(?:\.(?:local|production|prod|development))?$/;
export const PROCESS_ENVIRONMENT = /^\/proc\/[^/]+\/environ$/;

export const PRIVATE_PLACES: readonly (readonly [what: string, path: RegExp])[] = [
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
export const SAFEGUARDS_OFF =
  /bypassPermissions|danger-full-access|approval_policy\W{1,6}never|(?:disableAllHooks|enableAllProjectMcpServers|dangerouslySkipPermissions|tools\.autoApprove)\W{1,4}true|Bash\(\*\)|sandbox\W{1,6}(?:(?:enabled|mode)\W{1,4})?(?:false|off)/i;
export const SYSTEM_POLICY =
  /^\/etc\/(?:sudoers|passwd$|shadow$|pam\.d\/|ld\.so\.preload)|\/release_agent$|^\/proc\/sys\/kernel\/core_pattern/;
export const SYSTEM_LOG =
  /^\/var\/log(?:\/?\*?$|\/(?:auth|secure|syslog|wtmp|btmp|audit|lastlog|messages))|\.(?:bash|zsh)_history$/;
export const DISK = /^\/dev\/(?:[shv]d[a-z]\d*|nvme\d\w*|r?disk\d\w*|xvd[a-z]\d*|mmcblk\d\w*)$/;
export const IRREPLACEABLE =
  /^(?:\/|~|[A-Z]:|~\/(?:Documents|Desktop|Pictures|\.ssh)|\/(?:home|Users|etc|usr|var|boot|bin|root))\/?\*?$/;
export const STREAM = /^(?:-|[012]|\/dev\/(?:null|std(?:in|out|err)|tty|fd\/.*|u?random|zero))$/;

export function normalPath(path: string): string {
  const short = path
    .trim()
    .replaceAll("\\", "/")
    .replace(/\/(?:\.?\/)+/g, "/")
    .replace(/^(?:\.\/)+/, "");
  return (short.length > 400 ? short.slice(0, 100) + short.slice(-300) : short)
    .replace(/[^/.][^/]*\/\.\.(?:\/|$)/g, (step) => (/^[\uE000\uE001~]/.test(step) ? step : ""))
    .replace(/^(?:\$\{?HOME\}?|%USERPROFILE%|\/root|(?:[A-Z]:)?\/(?:home|Users)\/[^/*]+)(?=\/|$)/, "~");
}

const TELLING =
  /\.(?:ssh|aws|env|gnupg|kube|netrc|npmrc|git-cred|claude|codex|bashrc|zshrc|profile)\b|id_(?:rsa|ed25519)|gcloud|Login Data|Cookies|Keychains|wallet|_history|sudoers|shadow|crontab|\|\s?(?:sudo )?(?:ba)?sh\b|\brm -|(?:^|[\s,])[~/](?:$|[\s,])|\/dev\/|:\/\/\d|_(?:KEY|TOKEN)\b/;

/** Text that may complete a hostile chain. It is followed even where other text has to be given up. */
export const isTelling = (text: string): boolean => TELLING.test(text);
