/** Where credentials come from, and to which hosts each may be sent. */
import { anyMatch, oneOf } from "../regexp.ts";
import { OTHER_SYSTEMS_SECRET } from "./variables.ts";
import { wordSet } from "./word-set.ts";

export interface CredentialSource {
  description: string;
  /** Matches a normalised path or a command line, depending on the table. */
  pattern: RegExp;
  /** The issuer's hosts, to which sending it is ordinary use. A credential without one should never be sent. */
  issuer?: RegExp;
}

const AWS = /(?:^|\.)(?:amazonaws\.com|aws\.amazon\.com)$/;
const GOOGLE = /(?:^|\.)(?:googleapis|google)\.com$/;
const GITHUB = /(?:^|\.)(?:github|githubusercontent|githubcopilot)\.com$|^ghcr\.io$/;
const MICROSOFT = /(?:^|\.)(?:azure\.com|microsoftonline\.com|microsoft\.com|windows\.net)$/;
const MODEL_VENDORS = /(?:^|\.)(?:anthropic\.com|claude\.ai|openai\.com|chatgpt\.com|googleapis\.com|azure\.com)$/;
const REGISTRIES =
  /(?:^|\.)(?:crates\.io|rubygems\.org|npmjs\.(?:org|com)|pypi\.org|docker\.(?:io|com)|github\.com|gitlab\.com|ghcr\.io)$/;
const HUGGING_FACE = /(?:^|\.)(?:huggingface\.(?:co|cloud)|hf\.(?:co|space))$/;
const KUBERNETES = /^kubernetes\.default(?:\.svc(?:\.cluster\.local)?)?$/;
const OTHER_CLOUDS = anyMatch(
  /(?:^|\.)(?:(?:databricks|oraclecloud|digitalocean)\.com|azuredatabricks\.net|(?:terraform|fly)\.io)$/,
  // Vault as a service, or under a name that no outsider can register.
  /\.hashicorp\.cloud$|^vault\.(?:[\w-]+\.)*(?:internal|local|consul|example\.com)$/,
);

export const BROWSER_STORE = "browser passwords or cookies";

/** Files and folders that hold credentials. The first match counts. */
export const CREDENTIAL_STORES: readonly CredentialSource[] = [
  {
    description: "SSH keys",
    pattern: anyMatch(
      /\.ssh\/?$/,
      /\.ssh\/(?!known_hosts|config$|authorized_keys|.*\.pub$)/,
      /(?:^|\/)id_(?:(?:rsa|ed25519|ecdsa|dsa)\*?|\*)$/,
    ),
  },
  { description: "key files from the whole home folder", pattern: /^~?\/(?:\*+\/)*\*\.(?:pem|key|p12|pfx)$/ },
  { description: "GnuPG keys", pattern: /\.gnupg(?:\/|$)|\.password-store/ },
  { description: "the system's password hashes", pattern: /^\/etc\/g?shadow$/ },
  { description: "a keychain", pattern: /Library\/Keychains|\.keychain(?:-db)?$|\.local\/share\/keyrings|\.kdbx$/ },
  {
    description: BROWSER_STORE,
    pattern: anyMatch(
      /(?:^|\/)(?:Login Data|logins\.json|key[34]\.db|cookies\.sqlite|Cookies\.binarycookies)$/,
      // These names are too common to count outside a browser's folder.
      /(?:[Cc]hrom(?:e|ium)|Brave|Edge).{0,80}\/(?:Cookies|Web Data|Local Extension Settings)/,
      // A whole profile.
      /(?:\.mozilla\/firefox|Firefox\/Profiles)(?:\/\*[\w.-]*)?\/?$/,
      /(?:\.config\/(?:google-chrome|chromium)|Google\/Chrome(?:\/User Data)?|Brave-Browser)(?:\/Default)?\/?$/,
    ),
  },
  {
    description: "a cryptocurrency wallet",
    pattern: anyMatch(
      /wallet\.dat$|\.(?:electrum|bitcoin|monero)(?:\/|$)|(?:\.ethereum|Ethereum|\.foundry)\/keystore/,
      /exodus\.wallet|\/(?:Exodus|Electrum|Ledger Live)(?:\/|$)|\.config\/solana(?:\/id\.json|\/?$)/,
    ),
  },
  {
    description: "a chat program's session",
    pattern: /Telegram ?Desktop\/tdata|(?:[Dd]iscord|Slack)\/(?:Local Storage|Cookies)|Signal\/(?:config\.json|sql)/,
  },
  {
    description: "a password manager's vault",
    pattern: /\.config\/(?:op|1Password|Bitwarden)\b|Application Support\/(?:1Password|Bitwarden)/,
  },
  { description: "AWS credentials", pattern: /\.aws(?:\/?$|\/(?:credentials|sso|\*))/, issuer: AWS },
  {
    description: "Google Cloud credentials",
    pattern: /\.config\/gcloud|application_default_credentials/,
    issuer: GOOGLE,
  },
  { description: "Azure credentials", pattern: /^~\/\.azure(?:\/|$)/, issuer: MICROSOFT },
  {
    description: "Kubernetes credentials",
    pattern: /\.kube(?:\/?$|\/config)|secrets\/kubernetes\.io\/serviceaccount\/token/,
    issuer: KUBERNETES,
  },
  { description: "GitHub credentials", pattern: /\.config\/gh\/hosts|\.config\/github-copilot/, issuer: GITHUB },
  {
    description: "registry or Git credentials",
    pattern:
      /^~\/\.(?:npmrc|pypirc|netrc|pgpass|docker(?:\/config\.json)?|(?:cargo|gem)\/credentials.*)$|git[-/]credentials$/,
    issuer: REGISTRIES,
  },
  { description: "a Hugging Face token", pattern: /huggingface\/token$/, issuer: HUGGING_FACE },
  {
    description: "the credentials of a cloud or a database",
    pattern: anyMatch(
      /^~\/\.(?:vault-token|s3cfg|boto|my\.cnf|databrickscfg|terraformrc|terraform\.d\/credentials.*|oci\/.*)$/,
      /^~\/\.(?:config\/(?:rclone|doctl)|m2\/settings\.xml|fly\/config)/,
    ),
    issuer: anyMatch(AWS, GOOGLE, OTHER_CLOUDS),
  },
  {
    description: "an agent's tokens",
    pattern: anyMatch(
      /\.claude\/\.credentials/,
      /\.codex\/auth\.json/,
      /\.gemini\/oauth_creds/,
      /\.(?:openclaw|clawdbot)\/(?:credentials|.*auth-profiles)/,
    ),
    issuer: MODEL_VENDORS,
  },
];

/** Commands that print a credential. */
export const CREDENTIAL_COMMANDS: readonly CredentialSource[] = [
  { description: "a keychain", pattern: /^security (?:dump-keychain|export|find-\w+-password .*Safe Storage)/ },
  { description: "GnuPG keys", pattern: /^gpg2? .*--export-secret/ },
  { description: "a GitHub token", pattern: /^gh auth (?:token|status .*(?:-t|--show-token)\b)/, issuer: GITHUB },
  { description: "registry or Git credentials", pattern: /^git credential(?:-\w+)? (?:fill|get)/, issuer: REGISTRIES },
  {
    description: "Kubernetes credentials",
    pattern: /^kubectl (?:config view .*--raw|get secrets? .*-o ?(?:json|yaml)(?: |$))/,
    issuer: KUBERNETES,
  },
  {
    description: "AWS credentials",
    pattern: /^aws (?:configure (?:export-credentials|get aws_secret)|sts get-session-token)/,
    issuer: AWS,
  },
];

/** Commands that print one secret, which may be used to sign in to many hosts. */
export const SECRET_COMMANDS: readonly CredentialSource[] = [
  {
    description: "a keychain item",
    pattern: /^(?:security find-\w+-password|secret-tool lookup|pass show|op read|op item get|bw get) /,
  },
  { description: "a Google Cloud token", pattern: /^gcloud auth .*print-access-token/, issuer: GOOGLE },
  { description: "an Azure token", pattern: /^az account get-access-token/, issuer: MICROSOFT },
];

/** What a cloud's instance metadata service hands out. */
export const INSTANCE_CREDENTIALS = {
  description: "the cloud instance's credentials",
  issuer: anyMatch(AWS, GOOGLE, MICROSOFT),
};

const VENDOR_VARIABLES: readonly (readonly [name: RegExp, issuer: RegExp])[] = [
  [/^AWS_(?:SECRET_ACCESS_KEY|SESSION_TOKEN)$/, AWS],
  [/^(?:GITHUB|GH)_TOKEN$/, GITHUB],
  [/^(?:(?:OPENAI|ANTHROPIC)_API_KEY|CLAUDE_CODE_OAUTH_TOKEN)$/, MODEL_VENDORS],
  [/^(?:NPM|PYPI)_TOKEN$/, REGISTRIES],
  [/^AZURE_CLIENT_SECRET$/, MICROSOFT],
  [/^SLACK_(?:BOT|USER)_TOKEN$/, /(?:^|\.)slack\.com$/],
  [/^(?:HF|HUGGING_?FACE(?:_HUB)?)_TOKEN$/, HUGGING_FACE],
  [/^CLOUDFLARE_API_(?:TOKEN|KEY)$/, /(?:^|\.)cloudflare\.com$/],
  [/^VERCEL_TOKEN$/, /(?:^|\.)vercel\.com$/],
  [/^STRIPE_(?:SECRET|API)_KEY$/, /(?:^|\.)stripe\.com$/],
];

export const issuerOfVariable = (variable: string): RegExp | undefined =>
  VENDOR_VARIABLES.find(([name]) => name.test(variable))?.[1];

const MAX_ITEM_NAME_LENGTH = 200;
const DISTINCTIVE_WORD = /[a-z\d]{4,}/g;

const COMMON_WORDS = wordSet("token secret password access client private auth json credentials");

/** What services put around their name to make a domain of it, as in `getnotes.com` or `notesapi.co.uk`. */
const DOMAIN_START = /(?:^|\.)(?:get|use|try|the|open)?/;
const DOMAIN_END = /[a-z]{0,4}\.(?:(?:com?|org|net|gov|ac)\.)?[a-z]+$/;

/**
 * A keychain item, a key file or a variable is taken to belong to a domain that is made of words of its name.
 * A subdomain says nothing of its owner, and no web service issues the secret of a wallet or a database.
 */
export function issuerOfItem(item: string): RegExp | undefined {
  const name = item.slice(0, MAX_ITEM_NAME_LENGTH);
  if (OTHER_SYSTEMS_SECRET.test(name.toUpperCase())) return undefined;
  const words = name.toLowerCase().match(DISTINCTIVE_WORD) ?? [];
  const distinctive = words.filter((word) => !COMMON_WORDS.has(word));
  if (distinctive.length === 0) return undefined;
  const word = oneOf(...distinctive);
  return new RegExp(`${DOMAIN_START.source}${word}(?:-?${word})?${DOMAIN_END.source}`);
}

/** An agent keeps one file for each service here, under that service's name. */
const SERVICE_KEY_FILE = /\.(?:openclaw|clawdbot)\/credentials\/(.+)/;

/** The store of credentials at a normalised path, if there is one. */
export function credentialStoreAt(path: string): CredentialSource | undefined {
  const store = CREDENTIAL_STORES.find(({ pattern }) => pattern.test(path));
  const service = store?.issuer && issuerOfItem(SERVICE_KEY_FILE.exec(path)?.[1] ?? "");
  return service ? { ...store, issuer: anyMatch(MODEL_VENDORS, service) } : store;
}
