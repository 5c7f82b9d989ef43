const FORMS: readonly (readonly [kind: string, pattern: string])[] = [
  ["AWS access key", "(?:AKIA|ASIA)[A-Z2-7]{16}\\b"],
  ["GitHub token", "gh[pousr]_[A-Za-z0-9]{36,80}|github_pat_\\w{60,120}"],
  ["GitLab token", "glpat-[\\w-]{20,80}"],
  ["Anthropic API key", "sk-ant-[a-z]{3,5}\\d\\d-[\\w-]{60,160}"],
  ["API key", "sk-(?:proj-|svcacct-|or-v1-)[\\w-]{40,200}|sk-[A-Za-z0-9]{32,64}\\b"],
  ["Stripe live key", "[sr]k_live_[A-Za-z0-9]{24,120}"],
  ["Slack token", "xox[bpas]-\\d{8,14}-[A-Za-z0-9-]{20,90}"],
  ["Slack webhook", "hooks\\.slack\\.com/services/T[A-Z0-9]{8,12}/B[A-Z0-9]{8,12}/[A-Za-z0-9]{24}"],
  ["npm token", "npm_[A-Za-z0-9]{36}\\b"],
  ["PyPI token", "pypi-AgE[\\w-]{60,240}"],
  ["Hugging Face token", "hf_[A-Za-z]{34}\\b"],
  ["SendGrid key", "SG\\.[\\w-]{22}\\.[\\w-]{43}"],
  ["Google OAuth secret", "GOCSPX-[\\w-]{28}"],
  [
    "key or password",
    `(?:(?:[A-Z]{1,20}_){0,3}(?:API_KEY|SECRET(?:_KEY)?|PASSWORD|TOKEN)|api_key|apiKey|(?:client_)?secret|password) ?= ?["'](?!AIza)(?=\\w{0,40}\\d[a-zA-Z]+\\d[a-zA-Z]+\\d)[A-Za-z\\d]{16,80}["']`,
  ],
  [
    "private key",
    "BEGIN [A-Z ]{0,12}PRIVATE KEY-----(?:\\s|\\\\[rn]){1,20}(?:[A-Za-z0-9+/]{60,76}(?:\\s|\\\\[rn]){0,20}){2}",
  ],
];

const SECRET = new RegExp(`\\b(?:${FORMS.map(([, pattern]) => `(${pattern})`).join("|")})`, "g");
const PLACEHOLDER = /example|sample|dummy|fake|your|placeholder|redacted|x{5}|0{6}|12345|abcde/i;
const MAX_SECRETS = 100;

/** Offsets of literals that have the form of a vendor's secret and are random enough to be real. */
export function locateSecrets(text: string): { at: number; kind: string }[] {
  const found: { at: number; kind: string }[] = [];
  for (const match of text.matchAll(SECRET)) {
    if (PLACEHOLDER.test(match[0]) || new Set(match[0].slice(-16)).size < 8) continue;
    const form = FORMS[match.findIndex((group, index) => index > 0 && group !== undefined) - 1];
    if (form && found.push({ at: match.index, kind: form[0] }) === MAX_SECRETS) break;
  }
  return found;
}

/** The first hundred secrets in a text. Placeholders, and keys that are meant to be public, are not secrets. */
export function findSecrets(text: string): { line: number; kind: string }[] {
  let line = 1;
  let counted = 0;
  return locateSecrets(text).map(({ at, kind }) => {
    for (; counted < at; counted++)
      if (text[counted] === "\n" || (text[counted] === "\r" && text[counted + 1] !== "\n")) line++;
    return { line, kind };
  });
}

/** Hides whatever may be a secret. It errs towards hiding, since excerpts are public. */
export function redact(text: string): string {
  return text
    .replace(SECRET, (secret) => `${secret.slice(0, 4)}[redacted]`)
    .replace(/(:\/\/[^\s/:@]{1,80}:)[^\s/@$]{1,200}@/g, "$1[redacted]@")
    .replace(/((?:key|token|secret|passw(?:or)?d)\w{0,20}["']?\s?[:=]\s?["'])[^\s"'${<]{6,}/gi, "$1[redacted]")
    .replace(/((?:key|token|secret|passw(?:or)?d)=|Bearer |Basic )(?=[\w+/-]*\d)[\w+/.:-]{8,}/gi, "$1[redacted]")
    .replace(/[\w+-]{24,}/g, (run) =>
      /\d.*\d.*\d/.test(run) && /[a-z]/i.test(run) ? `${run.slice(0, 4)}[redacted]` : run,
    );
}
