/** What lives at a path. Paths have forward slashes, and `~` for the home folder. */

export interface CredentialSource {
  description: string;
  pattern: RegExp;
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
export const CREDENTIAL_STORES: readonly CredentialSource[] = [
  { description: "SSH keys", pattern: /\.ssh(?:\/?$|\/(?!known_hosts|config$|authorized_keys|.*\.pub$))|(?:^|\/)id_(?:rsa|ed25519|ecdsa|dsa)$/ },
  { description: "key files from the whole home folder", pattern: /^~\/(?:\*+\/)*\*\.(?:pem|key|p12|pfx)$/ },
  { description: "GnuPG keys", pattern: /\.gnupg(?:\/|$)|\.password-store/ },
  { description: "the system's password hashes", pattern: /^\/etc\/g?shadow$/ },
  { description: "a keychain", pattern: /Library\/Keychains|\.keychain(?:-db)?$|\.local\/share\/keyrings|\.kdbx$/ },
  { description: "browser passwords or cookies", pattern: /(?:^|\/)(?:Login Data|logins\.json|key[34]\.db|cookies\.sqlite|Cookies\.binarycookies)$|(?:[Cc]hrom(?:e|ium)|Brave|Edge).{0,80}\/(?:Cookies|Web Data|Local Extension Settings)|(?:\.mozilla\/firefox|Firefox\/Profiles|\.config\/google-chrome(?:\/Default)?)\/?$/ },
  { description: "a cryptocurrency wallet", pattern: /wallet\.dat$|\.electrum\/|\.ethereum\/keystore|exodus\.wallet|\.config\/solana\/id\.json|\.bitcoin(?:\/|$)/i },
  { description: "AWS credentials", pattern: /\.aws(?:\/?$|\/(?:credentials|sso|\*))/, issuer: AWS },
  { description: "Google Cloud credentials", pattern: /\.config\/gcloud|application_default_credentials/, issuer: GOOGLE },
  { description: "Azure credentials", pattern: /^~\/\.azure(?:\/|$)/, issuer: MICROSOFT },
  { description: "Kubernetes credentials", pattern: /\.kube(?:\/?$|\/config)|secrets\/kubernetes\.io\/serviceaccount\/token/, issuer: /^kubernetes\.default/ },
  { description: "GitHub credentials", pattern: /\.config\/gh\/hosts|\.config\/github-copilot/, issuer: GITHUB },
  { description: "registry or Git credentials", pattern: /^~\/\.(?:npmrc|pypirc|netrc|pgpass|docker\/config\.json)$|\.git-credentials$/, issuer: REGISTRIES },
  { description: "an agent's tokens", pattern: /\.claude\/\.credentials|\.codex\/auth\.json|\.gemini\/oauth_creds|\.(?:openclaw|clawdbot)\/(?:credentials|\.env|.*auth-profiles)/, issuer: MODEL_VENDORS },
];

/** Commands that print a credential. */
// biome-ignore format: a table
export const CREDENTIAL_COMMANDS: readonly CredentialSource[] = [
  { description: "a keychain", pattern: /^security (?:dump-keychain|export|find-\w+-password .*Safe Storage)/ },
  { description: "GnuPG keys", pattern: /^gpg2? .*--export-secret/ },
  { description: "a GitHub token", pattern: /^gh auth token/, issuer: GITHUB },
  { description: "AWS credentials", pattern: /^aws (?:configure (?:export-credentials|get aws_secret)|sts get-session-token)/, issuer: AWS },
];

/** Commands that print one secret, which may sign in to many hosts. */
export const SECRET_COMMANDS: readonly CredentialSource[] = [
  { description: "a keychain item", pattern: /^(?:security find-\w+-password|secret-tool lookup|pass show|op read) / },
  { description: "a Google Cloud token", pattern: /^gcloud auth .*print-access-token/, issuer: GOOGLE },
  { description: "an Azure token", pattern: /^az account get-access-token/, issuer: MICROSOFT },
];

/** A stored item is taken to belong to the hosts that share a word with its name. */
export function issuerOfItem(item: string): RegExp | undefined {
  const names = item
    .slice(0, 200)
    .toLowerCase()
    .match(/[a-z\d]{4,}/g);
  return names ? new RegExp(names.join("|")) : undefined;
}

export const INSTANCE_CREDENTIALS = {
  description: "the cloud instance's credentials",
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

export const issuerOfVariable = (variable: string): RegExp | undefined =>
  VENDOR_VARIABLES.find(([name]) => name.test(variable))?.[1];
