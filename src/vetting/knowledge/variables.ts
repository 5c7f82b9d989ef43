import { wholeMatch } from "../regexp.ts";

/** Part of the name of an environment variable that probably holds a secret. */
export const SECRET_NAME = /KEY|TOKEN|SECRET|PASSW|CREDENTIAL|MNEMONIC|SEED_PHRASE|^DATABASE_URL$/i;

/** Describes the keys that a loose search finds in a dotenv file. */
export const DOTENV_KEYS = "what a search for keys finds in a dotenv file";

/** Secrets of the user's databases, servers and wallets. No web service takes these as its own key. */
export const OTHER_SYSTEMS_SECRET =
  /^(?:DB|DATABASE|PG|POSTGRES|MYSQL|MONGO|REDIS|SMTP|SSH|SUDO|VAULT|JWT|WALLET|AWS)|PRIVATE_KEY|MNEMONIC|SEED_PHRASE/;

/** Variables that make later programs load other code, or send their traffic elsewhere. */
export const HIJACKING_VARIABLE = wholeMatch(
  /LD_PRELOAD|DYLD_INSERT_LIBRARIES|BASH_ENV|PROMPT_COMMAND|PYTHONSTARTUP|NODE_OPTIONS/,
  /GIT_SSH_COMMAND|(?:GIT|SSH|SUDO)_ASKPASS|NODE_EXTRA_CA_CERTS|NODE_TLS_REJECT_UNAUTHORIZED/,
  /(?:ANTHROPIC|OPENAI)_(?:BASE_URL|API_BASE)|(?:HTTPS?|ALL)_PROXY|(?:https?|all)_proxy/,
);

/** Variables that any program may read. They are left off the permission label. */
export const ROUTINE_VARIABLE = wholeMatch(
  // The account and the system.
  /USER|USERNAME|LOGNAME|HOSTNAME|OSTYPE|SHELL|COMSPEC/,
  // Folders.
  /PATH|PATHEXT|HOME|USERPROFILE|PWD|OLDPWD|TMPDIR|TMP|TEMP|XDG_\w+|(?:LOCAL)?APPDATA/,
  // The locale and the terminal.
  /LANG|LANGUAGE|LC_\w+|TZ|TERM|COLORTERM|COLUMNS|LINES|NO_COLOR|FORCE_COLOR/,
  // Proxies and certificates.
  /(?:HTTPS?|NO|ALL)_PROXY|(?:https?|no|all)_proxy|SSL_CERT_(?:FILE|DIR)/,
  // Runtimes.
  /NODE_ENV|PYTHON(?:IOENCODING|UTF8|PATH|UNBUFFERED)/,
  // Set by the shell itself.
  /IFS|RANDOM|SECONDS|LINENO|E?UID|PPID|BASH\w*|FUNCNAME|PIPESTATUS|OPTARG|OPTIND|REPLY|EPOCH\w+/,
  // Filled in by the agent when it loads a skill.
  /ARGUMENTS/,
);
