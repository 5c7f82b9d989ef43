import { allMatches, oneOf } from "./regexp.ts";

const SECRET_VARIABLE = oneOf(
  /(?:[A-Z]{1,20}_){0,3}(?:API_KEY|SECRET(?:_KEY)?|PASSWORD|TOKEN)/,
  /api_key|apiKey|(?:client_)?secret|password/,
);
/** Digits and letters must alternate, as they do not in words. Google's `AIza` keys are meant to be public. */
const RANDOM_LITERAL = /["'](?!AIza)(?=\w{0,40}\d[a-zA-Z]+\d[a-zA-Z]+\d)[A-Za-z\d]{16,80}["']/;
/** White space, or a line break that is written as an escape. */
const PEM_BREAK = oneOf(/\s|\\[rn]/);
const PEM_LINE = `[A-Za-z0-9+/]{60,76}${PEM_BREAK}{0,20}`;

/** No pattern may have a capturing group: the number of the group that matched in `SECRET` gives the kind. */
const SECRET_FORMATS: readonly (readonly [kind: string, pattern: RegExp | string])[] = [
  ["AWS access key", /(?:AKIA|ASIA)[A-Z2-7]{16}\b/],
  ["GitHub token", /gh[pousr]_[A-Za-z0-9]{36,80}|github_pat_\w{60,120}/],
  ["GitLab token", /glpat-[\w-]{20,80}/],
  ["Anthropic API key", /sk-ant-[a-z]{3,5}\d\d-[\w-]{60,160}/],
  ["API key", /sk-(?:proj-|svcacct-|or-v1-)[\w-]{40,200}|sk-[A-Za-z0-9]{32,64}\b/],
  ["Stripe live key", /[sr]k_live_[A-Za-z0-9]{24,120}/],
  ["Slack token", /xox[bpas]-\d{8,14}-[A-Za-z0-9-]{20,90}/],
  ["Slack webhook", /hooks\.slack\.com\/services\/T[A-Z0-9]{8,12}\/B[A-Z0-9]{8,12}\/[A-Za-z0-9]{24}/],
  ["npm token", /npm_[A-Za-z0-9]{36}\b/],
  ["PyPI token", /pypi-AgE[\w-]{60,240}/],
  ["Hugging Face token", /hf_[A-Za-z]{34}\b/],
  ["SendGrid key", /SG\.[\w-]{22}\.[\w-]{43}/],
  ["Google OAuth secret", /GOCSPX-[\w-]{28}/],
  ["key or password", `${SECRET_VARIABLE} ?= ?${RANDOM_LITERAL.source}`],
  ["private key", `BEGIN [A-Z ]{0,12}PRIVATE KEY-----${PEM_BREAK}{1,20}(?:${PEM_LINE}){2}`],
];

const SECRET_GROUPS = SECRET_FORMATS.map(([, pattern]) => `(${oneOf(pattern)})`);
const SECRET = new RegExp(`\\b${oneOf(...SECRET_GROUPS)}`, "g");
const PLACEHOLDER = /example|sample|dummy|fake|your|placeholder|redacted|x{5}|0{6}|12345|abcde/i;
const MAX_SECRETS = 100;
/** The end of a real secret has many different characters. */
const TAIL_LENGTH = 16;
const MIN_DISTINCT_IN_TAIL = 8;

const looksReal = (secret: string): boolean =>
  !PLACEHOLDER.test(secret) && new Set(secret.slice(-TAIL_LENGTH)).size >= MIN_DISTINCT_IN_TAIL;

/** The offsets of literals that have the format of a secret and are random enough to be real. */
export function locateSecrets(text: string): { at: number; kind: string }[] {
  const found: { at: number; kind: string }[] = [];
  for (const match of allMatches(text, SECRET)) {
    const [secret, ...groups] = match;
    const format = SECRET_FORMATS[groups.findIndex((group) => group !== undefined)];
    if (format && looksReal(secret)) found.push({ at: match.index, kind: format[0] });
    if (found.length === MAX_SECRETS) break;
  }
  return found;
}

const endsLine = (text: string, at: number): boolean =>
  text[at] === "\n" || (text[at] === "\r" && text[at + 1] !== "\n");

/** The first hundred secrets in a text. Placeholders, and keys that are meant to be public, are not secrets. */
export function findSecrets(text: string): { line: number; kind: string }[] {
  let line = 1;
  let counted = 0;
  return locateSecrets(text).map(({ at, kind }) => {
    for (; counted < at; counted++) if (endsLine(text, counted)) line++;
    return { line, kind };
  });
}

// In each of these three, the group is the part that is kept.
const PASSWORD_IN_URL = /(:\/\/[^\s/:@]{1,80}:)[^\s/@$]{1,200}@/g;
const QUOTED_SECRET = /((?:key|token|secret|passw(?:or)?d)\w{0,20}["']?\s?[:=]\s?["'])[^\s"'${<]{6,}/gi;
const UNQUOTED_SECRET = /((?:key|token|secret|passw(?:or)?d)=|Bearer |Basic )(?=[\w+/-]*\d)[\w+/.:-]{8,}/gi;
const LONG_WORD = /[\w+-]{24,}/g;
const VISIBLE_PREFIX_LENGTH = 4;

const keepPrefix = (secret: string): string => `${secret.slice(0, VISIBLE_PREFIX_LENGTH)}[redacted]`;
const mixesDigitsAndLetters = (word: string): boolean => /\d.*\d.*\d/.test(word) && /[a-z]/i.test(word);

/** Hides whatever may be a secret. It errs towards hiding, since excerpts are public. */
export function redact(text: string): string {
  return text
    .replace(SECRET, keepPrefix)
    .replace(PASSWORD_IN_URL, "$1[redacted]@")
    .replace(QUOTED_SECRET, "$1[redacted]")
    .replace(UNQUOTED_SECRET, "$1[redacted]")
    .replace(LONG_WORD, (word) => (mixesDigitsAndLetters(word) ? keepPrefix(word) : word));
}
