import { isWithinOneTypo, typosOf } from "./spelling.ts";

// Which names are marked for everyone to see. The test is stricter than `looksLike`, whose notes only
// administrators read, because honest names are often a letter apart: `code-review` and `code-reviews`.

/** Shorter words are often a letter apart by chance, as `react` and `preact` are. */
const SHORTEST_WORD_WITH_TYPO = 7;
const SHORTEST_DISGUISED = 5;
const PASSES_FOR: Record<string, string> = { 0: "o", 1: "l", i: "l", 3: "e", 4: "a", 5: "s", rn: "m", vv: "w" };
const GRAMMATICAL_ENDING = /(?:e?s|e?d|e?r|or|e)$/;

/** By the names that their accounts have elsewhere. */
const PUBLISHERS: Record<string, string[]> = {
  Amazon: ["amazon", "aws", "awslabs"],
  Anthropic: ["anthropic", "anthropics", "claude", "claudecode"],
  Apple: ["apple"],
  Atlassian: ["atlassian"],
  Cloudflare: ["cloudflare"],
  Cursor: ["cursor"],
  Docker: ["docker"],
  Figma: ["figma"],
  GitHub: ["github"],
  GitLab: ["gitlab"],
  Google: ["google", "googlegemini", "gemini", "deepmind"],
  HashiCorp: ["hashicorp"],
  "Hugging Face": ["huggingface"],
  Meta: ["meta", "facebook"],
  Microsoft: ["microsoft", "azure"],
  Mistral: ["mistral"],
  Netlify: ["netlify"],
  Notion: ["notion"],
  NVIDIA: ["nvidia"],
  OpenAI: ["openai", "chatgpt"],
  OpenClaw: ["openclaw", "clawhub"],
  Sentry: ["sentry", "getsentry"],
  Shopify: ["shopify"],
  Slack: ["slack"],
  Stripe: ["stripe"],
  Supabase: ["supabase"],
  Vercel: ["vercel"],
};

const STAFF_NAMES = ["admin", "administrator", "moderator", "official", "security", "staff", "support"];

/** Words that make a name sound more official, and do not make it anyone else's. */
const DRESSING = "official|verified|real|the|team|staff|support|security|inc|corp|hq|labs?|ai|org|skills?";
const LEADING_DRESSING = new RegExp(`^(?:${DRESSING})`);
const TRAILING_DRESSING = new RegExp(`(?:${DRESSING}|\\d+)$`);

const wordsOf = (name: string): string[] => name.split(/[_-]/);
const joined = (name: string): string => wordsOf(name).join("");
const withoutDigits = (name: string): string => joined(name).replace(/\d/g, "");

/** A name as it looks at a glance: no separators, no doubled letters, one letter for those that pass for each other. */
export function skeleton(name: string): string {
  return name
    .replace(/[^a-z0-9]/g, "")
    .replace(/rn|vv|[01345i]/g, (found) => PASSES_FOR[found] ?? found)
    .replace(/(.)\1+/g, "$1");
}

/** Spelt otherwise, yet the same at a glance: `admiin`, `g00gle`. Numbering, as in `team-1` and `team-11`, is not. */
export function isDisguiseOf(name: string, original: string): boolean {
  const isLongEnough = joined(original).length >= SHORTEST_DISGUISED;
  return isLongEnough && withoutDigits(name) !== withoutDigits(original) && skeleton(name) === skeleton(original);
}

/** The same but for its separators, or for one typo in a long word that is not just another form of it. */
export function isTypoOf(name: string, original: string): boolean {
  if (joined(name) === joined(original)) return name !== original;
  if (!isWithinOneTypo(name, original) || withoutDigits(name) === withoutDigits(original)) return false;
  const typed = wordsOf(name);
  const stem = (word: string): string => word.replace(GRAMMATICAL_ENDING, "").replace(/iz/, "is");
  return wordsOf(original).some((word, at) => {
    const other = typed[at] ?? "";
    return word.length >= SHORTEST_WORD_WITH_TYPO && stem(word) !== stem(other);
  });
}

function posesAs(username: string, original: string): boolean {
  const whole = joined(username);
  const forms = [whole, whole.replace(TRAILING_DRESSING, "")].flatMap((form) => [
    form,
    form.replace(LEADING_DRESSING, ""),
  ]);
  return forms.some((form) => form === original || isDisguiseOf(form, original) || isTypoOf(form, original));
}

/** The well-known publisher or staff account that a username is, or nearly is, the name of. */
export function wellKnownNameLike(username: string): string | undefined {
  const publisher = Object.entries(PUBLISHERS).find(([, names]) => names.some((name) => posesAs(username, name)));
  return publisher?.[0] ?? STAFF_NAMES.find((name) => posesAs(username, name));
}

const USERNAME_CHARACTERS = "abcdefghijklmnopqrstuvwxyz0123456789-_";
const STANDS_FOR: Record<string, string> = { 0: "o", 3: "e", 4: "a", 5: "s", rn: "m", vv: "w" };

/** The usernames that this one could be an imitation of, to look up in an index. */
export function usernamesNear(username: string): string[] {
  const plain = username.replace(/rn|vv|[0345]/g, (found) => STANDS_FOR[found] ?? found);
  const undisguised = [plain, plain.replaceAll("1", "l"), plain.replaceAll("1", "i")];
  const near = new Set([...undisguised, joined(username), username.replace(/(.)\1+/g, "$1")]);
  for (const typo of typosOf(username, USERNAME_CHARACTERS)) near.add(typo);
  near.delete(username);
  return [...near];
}
