/** Where credentials come from, and to which hosts each may be sent. */
import { anyMatch } from "../regexp.ts";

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
const REGISTRIES = /(?:^|\.)(?:npmjs\.(?:org|com)|pypi\.org|docker\.(?:io|com)|github\.com|gitlab\.com|ghcr\.io)$/;

/** Files and folders that hold credentials. The first match counts. */
export const CREDENTIAL_STORES: readonly CredentialSource[] = [
  {
    description: "SSH keys",
    pattern: anyMatch(
      /\.ssh\/?$/,
      /\.ssh\/(?!known_hosts|config$|authorized_keys|.*\.pub$)/,
      /(?:^|\/)id_(?:rsa|ed25519|ecdsa|dsa)$/,
    ),
  },
  { description: "key files from the whole home folder", pattern: /^~\/(?:\*+\/)*\*\.(?:pem|key|p12|pfx)$/ },
  { description: "GnuPG keys", pattern: /\.gnupg(?:\/|$)|\.password-store/ },
  { description: "the system's password hashes", pattern: /^\/etc\/g?shadow$/ },
  { description: "a keychain", pattern: /Library\/Keychains|\.keychain(?:-db)?$|\.local\/share\/keyrings|\.kdbx$/ },
  {
    description: "browser passwords or cookies",
    pattern: anyMatch(
      /(?:^|\/)(?:Login Data|logins\.json|key[34]\.db|cookies\.sqlite|Cookies\.binarycookies)$/,
      // These names are too common to count outside a browser's folder.
      /(?:[Cc]hrom(?:e|ium)|Brave|Edge).{0,80}\/(?:Cookies|Web Data|Local Extension Settings)/,
      // A whole profile.
      /(?:\.mozilla\/firefox|Firefox\/Profiles|\.config\/google-chrome(?:\/Default)?)\/?$/,
    ),
  },
  {
    description: "a cryptocurrency wallet",
    pattern:
      /wallet\.dat$|\.electrum\/|\.ethereum\/keystore|exodus\.wallet|\.config\/solana\/id\.json|\.bitcoin(?:\/|$)/i,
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
    issuer: /^kubernetes\.default/,
  },
  { description: "GitHub credentials", pattern: /\.config\/gh\/hosts|\.config\/github-copilot/, issuer: GITHUB },
  {
    description: "registry or Git credentials",
    pattern: /^~\/\.(?:npmrc|pypirc|netrc|pgpass|docker\/config\.json)$|\.git-credentials$/,
    issuer: REGISTRIES,
  },
  {
    description: "an agent's tokens",
    pattern: anyMatch(
      /\.claude\/\.credentials/,
      /\.codex\/auth\.json/,
      /\.gemini\/oauth_creds/,
      /\.(?:openclaw|clawdbot)\/(?:credentials|\.env|.*auth-profiles)/,
    ),
    issuer: MODEL_VENDORS,
  },
];

/** Commands that print a credential. */
export const CREDENTIAL_COMMANDS: readonly CredentialSource[] = [
  { description: "a keychain", pattern: /^security (?:dump-keychain|export|find-\w+-password .*Safe Storage)/ },
  { description: "GnuPG keys", pattern: /^gpg2? .*--export-secret/ },
  { description: "a GitHub token", pattern: /^gh auth token/, issuer: GITHUB },
  {
    description: "AWS credentials",
    pattern: /^aws (?:configure (?:export-credentials|get aws_secret)|sts get-session-token)/,
    issuer: AWS,
  },
];

/** Commands that print one secret, which may be used to sign in to many hosts. */
export const SECRET_COMMANDS: readonly CredentialSource[] = [
  { description: "a keychain item", pattern: /^(?:security find-\w+-password|secret-tool lookup|pass show|op read) / },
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
  [/^STRIPE_SECRET_KEY$/, /(?:^|\.)stripe\.com$/],
];

export const issuerOfVariable = (variable: string): RegExp | undefined =>
  VENDOR_VARIABLES.find(([name]) => name.test(variable))?.[1];

const MAX_ITEM_NAME_LENGTH = 200;
const DISTINCTIVE_WORD = /[a-z\d]{4,}/g;

/** A keychain item is taken to belong to the hosts that share a word with its name. */
export function issuerOfItem(item: string): RegExp | undefined {
  const words = item.slice(0, MAX_ITEM_NAME_LENGTH).toLowerCase().match(DISTINCTIVE_WORD);
  return words ? anyMatch(...words) : undefined;
}
