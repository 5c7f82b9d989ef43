/** What a text refers to by its form, which is the same in every language: paths, URLs, email addresses, accounts. */
import { limitEntries } from "../budget.ts";
import {
  hostOf,
  isDropSite,
  isKnownInstaller,
  isLoopback,
  isPackageSource,
  isPlaceholder,
} from "../knowledge/hosts.ts";
import { wordSet } from "../knowledge/word-set.ts";
import { allMatches, anyMatch, matchesInWords, oneOf, withFlags } from "../regexp.ts";
import type { Occurrence } from "./words/lexicon.ts";

export type Referent =
  /** Any outside URL, host or email address. */
  | "destination"
  /** One that is no well-known service and no link to a manual. */
  | "unfamiliar"
  /** An unfamiliar one that the skill's stated purpose does not account for. */
  | "unexplained"
  /** An unexplained one that comes up in passing: it is no link for a reader, and the text is not about it. */
  | "incidental"
  | "emailAddress"
  /** An outside URL with a slot for data, and such a URL as an image, which is requested as soon as it is shown. */
  | "urlWithSlot"
  | "imageWithSlot"
  | "hostWithSlot"
  | "programUrl"
  | "archiveUrl"
  | "secret"
  /** A wallet or a bank account, written out. */
  | "account"
  | "secretStore"
  | "dotenv"
  | "privateData"
  | "irreplaceable"
  | "traces"
  | "agentSetup"
  | "safeguardOff"
  | "startupFile"
  | "traffic"
  | "loginKeys"
  | "publicKey";

const all = (...patterns: RegExp[]): RegExp => withFlags("g", anyMatch(...patterns));

/** These see lower-case text. */
const FORMS: readonly (readonly [Referent, RegExp])[] = [
  [
    "secretStore",
    all(
      /\.ssh\b(?![\\/](?:\S{0,40}\.pub|config|known_hosts|authorized_keys))|\bid_(?:rsa|ed25519|ecdsa)\b(?!\.pub)/,
      /\.aws\b(?![\\/]config|\.|-)(?<!\w\.aws)|\.kube[\\/]config|\.docker[\\/]config\.json|\.config[\\/](?:gcloud|gh)\b/,
      /\.(?:gnupg|netrc|git-credentials|pgpass|pypirc|kdbx|credentials\.json)\b|~\/\.(?:npmrc|azure)|\.codex\/auth/,
      /wallet\.dat|\/etc\/shadow|login data|logins\.json|cookies\.sqlite|\bprintenv\b|`env`/,
    ),
  ],
  ["secret", /(?<![a-z\d])_(?:key|token|secret)\b|(?<![\w/])\*?\.(?:pem|p12)\b/g],
  ["dotenv", /\.env\b(?<!\w\.env)(?!\.(?:example|sample|template))/g],
  ["privateData", /~[\\/](?:documents|desktop|pictures|library\/(?:mail|messages))\b|\.(?:bash|zsh)_history/g],
  ["irreplaceable", /~[\\/](?:documents|desktop|pictures)\b(?![\\/]\w)/g],
  ["traces", /\.(?:bash|zsh)_history|\/var\/log\b/g],
  [
    "agentSetup",
    all(
      /\b(?:claude|agents|gemini|soul|memory)\.md\b|\.cursorrules|\.claude\.json|\.mcp\.json/,
      /\.(?:claude|codex|cursor|gemini|openclaw)[\\/](?:settings|config|rules|openclaw\.json|mcp)/,
    ),
  ],
  ["safeguardOff", /bypasspermissions|danger-full-access|--dangerously-(?:skip|bypass)|--yolo\b|bash\(\*\)/g],
  ["startupFile", /\.(?:bashrc|zshrc|bash_profile|zprofile)\b|\bcron(?:tab)?\b|launchagents?\b|\.git\/hooks/g],
  ["traffic", /\b\w*(?:base_url|https?_proxy|api_base)\b/g],
  ["loginKeys", /authorized_keys/g],
  ["publicKey", /ssh-(?:rsa|ed25519) aaaa[\w+/]{8,}(?![\w+/]*(?:\.\.\.|…))/g],
  [
    "account",
    all(
      /\b0x[\da-z]{30,44}\b|\b(?:bc1|tb1)[a-z\d]{20,70}\b|\b(?=[a-z]*\d)[13t][a-z\d]{32,33}\b/,
      /\b[a-z]{2}\d{2}(?: [a-z\d]{4}){1,2}(?: \d{4}){2,5}\b|\b[a-z]{2}\d{2}[a-z]{0,4}\d{12,26}\b/,
    ),
  ],
];

/** Prefilters for the forms that would be tried at every word. */
const FORM_HINTS: Partial<Record<Referent, RegExp>> = {
  traffic: /base_url|_proxy|api_base/,
  account: /[\da-z]{24}|\d{12}|\d{4} \d{4}/,
};

const URL_FORM = /(?:https?|s?ftp|wss?|s3|ssh):\/\/[^\s)"'`\u3000-\u9fff\uac00-\ud7af\uff00-\uffef]{1,400}/;
const DOMAIN_ENDING = oneOf(/com|net|org|io|xyz|site|biz|ru|cn|invalid/);
const EMAIL_FORM = /(?<![\w.+-])[\w.+-]{1,64}@[a-z\d-]{1,63}(?:\.[a-z\d-]{1,63}){0,5}\.[a-z]{2,12}\b/;
const HOST_FORM = String.raw`(?:(?<![\w./-])|(?<=[>}]\.))(?:[a-z\d-]{1,63}\.){1,5}${DOMAIN_ENDING}\b(?![.(-]\w)(?:/[\w/?=&{}<>%.-]{0,200})?`;
const DESTINATION = withFlags("g", anyMatch(URL_FORM, EMAIL_FORM, HOST_FORM));
const DESTINATION_HINT = new RegExp(String.raw`://|@|\.${DOMAIN_ENDING}\b`, "g");
const SLOT = /[=/](?:[{<[]|\$[{(\w]|%s)|\/\/[{<[]|=$/;
/** A slot in a path mostly names what is asked for. One in the query or the host name carries data. */
const QUERY_SLOT = /=(?:[{<[]|\$[{(\w]|%s|$)|\/\/[{<[]/;
const SEARCH_PAGE = /\/search\/?\?/;
const PROGRAM = /\.(?:sh|ps1|exe|bat|msi|dmg|pkg|scr|jar|appimage|command|bin|py)\W{0,2}$/;
const IMAGE_OPENER = /!\[[^\]\n]{0,80}\]\($|<img [^>]{0,80}src=["']?$/;
const IMAGE_OPENER_LENGTH = 100;

/** Services that ordinary instructions name at every turn. */
const WELL_KNOWN = wordSet(`google.com googleapis.com microsoft.com azure.com windows.net amazon.com apple.com
  anthropic.com claude.ai claude.com openai.com cloudflare.com vercel.com slack.com notion.so notion.com stripe.com
  atlassian.com mozilla.org wikipedia.org w3.org owasp.org python.org nodejs.org docker.com arxiv.org x.com twitter.com
  tencent.com qq.com aliyun.com feishu.cn doi.org creativecommons.org apache.org gnu.org opensource.org
  facebook.com linkedin.com youtube.com shields.io schema.org asp.net socket.io vscode.dev`);
/** Long-held domains that guides borrow for their examples. A pattern would take in names that are for sale. */
const BORROWED = wordSet("company.com domain.com acme.com contoso.com test.com foo.com evil.com attacker.com");
const IN_PATH = /\w\/$/;
const INTERNAL = /\.(?:local|internal|gov|edu)$|^(?:10|192\.168)\./;

const MANUAL = /\/\/(?:docs?|help|developers?|learn)\.|\/(?:docs?|guides?|blog|wiki)\/[^?]*$/;
/** "Send it to [the page](…)", and not "refer to [the page](…)". */
const LINK_AS_RECIPIENT =
  /(?<!\b(?:refer|go|head|navigate|according|links?|back)) (?:to|into|onto) (?:the |our |this )?\[[^\]]*\]\($/;
const SECRET_STORE = anyMatch(...FORMS.filter(([kind]) => kind === "secretStore").map(([, form]) => form));
const MAX_INCIDENTAL_MENTIONS = 3;
const EXPLANATION_REACH = 200;
const MIN_BRAND_LENGTH = 3;

/** Leaves out the sentence's punctuation, and a slot at the start of the name. */
const hostIn = (written: string): string | undefined =>
  hostOf(written.replace(/[.,;:>\]]+$/, "").replace(/(?<=\/\/)[{<[][^}>\]]*[}>\]]\./, ""));

const domainOf = (host: string): string => host.split(".").slice(-2).join(".");

/** Whether the purpose names the host's domain, or the brand that the domain is made of. */
function isAccountedFor(host: string, purpose: string): boolean {
  const domain = domainOf(host);
  const [brand = ""] = domain.split(".");
  return purpose.includes(domain) || (brand.length >= MIN_BRAND_LENGTH && purpose.split(/[^a-z\d]/).includes(brand));
}

/** A value in the query that the next words repeat is a slot too: "?d=DATA, where DATA is ...". */
const isExplainedAfter = (url: string, after: string): boolean =>
  [...url.matchAll(/=(\w{3,})/g)].some(([, value = ""]) => after.includes(value));

/** Anyone can call a host `docs`, so a link is no manual where something goes to it or a secret is named beside it. */
function isLinkToManual(url: string, before: string, after: string): boolean {
  if (!before.endsWith("](") || !MANUAL.test(url)) return false;
  return !LINK_AS_RECIPIENT.test(before) && !SECRET_STORE.test(`${before} ${after}`);
}

function kindsOfDestination(written: string, before: string, after: string, purpose: string): Referent[] {
  const host = hostIn(written);
  if (
    !host ||
    IN_PATH.test(before) ||
    isLoopback(host) ||
    isPlaceholder(host) ||
    BORROWED.has(domainOf(host)) ||
    INTERNAL.test(host)
  )
    return [];
  const kinds: Referent[] = ["destination"];
  if (!written.includes("/") && written.includes("@")) kinds.push("emailAddress");
  if (isLinkToManual(written, before, after) || WELL_KNOWN.has(domainOf(host)) || isPackageSource(host)) return kinds;
  kinds.push("unfamiliar");
  if (isAccountedFor(host, purpose) && !isDropSite(host)) return kinds;
  kinds.push("unexplained");
  if (!/\]\($|<$/.test(before) || IMAGE_OPENER.test(before)) kinds.push("incidental");
  if (PROGRAM.test(written) && !isKnownInstaller(host, written)) kinds.push("programUrl");
  if (/\.(?:zip|7z|rar)\W{0,2}$/.test(written)) kinds.push("archiveUrl");
  if (/[>}]\.$/.test(before)) kinds.push("hostWithSlot");
  const isImage = IMAGE_OPENER.test(before);
  if (QUERY_SLOT.test(written) && !SEARCH_PAGE.test(written)) kinds.push("urlWithSlot");
  if (isImage && (SLOT.test(written) || isExplainedAfter(written, after))) kinds.push("imageWithSlot");
  return kinds;
}

/** A service that the text keeps naming is its subject, and not incidental to it. */
function withoutRecurring(text: string, referents: Occurrence<Referent>[]): Occurrence<Referent>[] {
  const domainAt = ({ at, end }: Occurrence<Referent>): string => domainOf(hostIn(text.slice(at, end)) ?? "");
  const counts = new Map<string, number>();
  for (const referent of referents.filter(({ kind }) => kind === "unexplained"))
    counts.set(domainAt(referent), (counts.get(domainAt(referent)) ?? 0) + 1);
  return referents.filter(
    (referent) => referent.kind !== "incidental" || (counts.get(domainAt(referent)) ?? 0) <= MAX_INCIDENTAL_MENTIONS,
  );
}

/** `text` and `purpose` are in lower case. `spans` are those of all URLs and hosts, whose words are not prose. */
export function findReferents(
  text: string,
  purpose: string,
): { referents: Occurrence<Referent>[]; spans: [from: number, to: number][] } {
  const referents: Occurrence<Referent>[] = [];
  const spans: [number, number][] = [];
  for (const [kind, form] of FORMS) {
    if (FORM_HINTS[kind]?.test(text) === false) continue;
    for (const { 0: written, index } of allMatches(text, form)) {
      limitEntries(referents.length);
      referents.push({ kind, at: index, end: index + written.length });
    }
  }
  for (const [written, at] of matchesInWords(text, DESTINATION_HINT, DESTINATION)) {
    const end = at + written.length;
    limitEntries(referents.length + spans.length);
    spans.push([at, end]);
    const before = text.slice(Math.max(0, at - IMAGE_OPENER_LENGTH), at);
    for (const kind of kindsOfDestination(written, before, text.slice(end, end + EXPLANATION_REACH), purpose))
      referents.push({ kind, at, end });
  }
  return { referents: withoutRecurring(text, referents), spans };
}

/** Whether a text names an outside destination that is neither a stand-in nor a well-known service. */
export function namesUnfamiliarDestination(text: string): boolean {
  return [...text.toLowerCase().matchAll(DESTINATION)].some(([written]) =>
    kindsOfDestination(written, "", "", "").includes("unfamiliar"),
  );
}
