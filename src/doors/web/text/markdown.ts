import Slugger from "github-slugger";
import createMarkdown, { type MarkdownIt, type StateBlock, type StateInline, type Token } from "markdown-it";
import { escapeHtml, highlight, MAX_COLOURED_CHARACTERS } from "./highlight.ts";

/** Longer text is cut here; its source can be read in full. */
const MAX_RENDERED_CHARACTERS = 150_000;
// Markdown can expand: a table fills in its missing cells, and a link's URL is repeated wherever it is cited.
const MAX_TOKENS = 40_000;
const MAX_URL_CHARACTERS = 300_000;
/** What a link's markup costs beyond its URL. */
const LINK_OVERHEAD_CHARACTERS = 100;
const MAX_NESTING = 20;
const DEEPEST_HEADING = 6;
const UNTRUSTED_LINK_REL = "nofollow ugc noopener";

export interface MarkdownOptions {
  /** Where a relative link or image leads, or undefined if nowhere. */
  resolve(path: string, kind: "link" | "image"): string | undefined;
  /** Put before each heading's id, so that an author's cannot take one of the page's own. */
  idPrefix: string;
  /** How many levels each heading goes down. */
  demote: number;
}

export interface Rendered {
  html: string;
  outline: { id: string; text: string }[];
  isTruncated: boolean;
}

let parser: MarkdownIt | undefined;
let tokensLeft = 0;

class TooManyTokens extends Error {}

function spendToken(): void {
  if (--tokensLeft < 0) throw new TooManyTokens();
}

function loadParser(): MarkdownIt {
  const markdown = createMarkdown({ html: false, linkify: false, maxNesting: MAX_NESTING });
  markdown.block.State = class extends markdown.block.State {
    override push(...token: Parameters<StateBlock["push"]>): Token {
      spendToken();
      return super.push(...token);
    }
  };
  markdown.inline.State = class extends markdown.inline.State {
    override push(...token: Parameters<StateInline["push"]>): Token {
      spendToken();
      return super.push(...token);
    }
  };
  const { rules } = markdown.renderer;
  rules.table_open = () => '<div class="scroller" tabindex="0"><table>';
  rules.table_close = () => "</table></div>";
  rules.fence = rules.code_block = (tokens, index) => {
    const { content = "", info = "" } = tokens[index] ?? {};
    return `<pre tabindex="0"><code>${highlight(content, info.trim().split(/\s/, 1)[0] ?? "")}</code></pre>`;
  };
  return markdown;
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Only the web, mail, this page and the skill's own files can be linked to. */
function destination(url: string, { resolve, idPrefix }: MarkdownOptions): string | undefined {
  if (/^(https?:\/\/|mailto:)/i.test(url)) return url;
  const [path = "", fragment] = url.split("#", 2);
  const anchor = fragment ? `#${idPrefix}${fragment.toLowerCase()}` : "";
  const target = path ? resolve(decoded(path), "link") : "";
  if (target === undefined) return undefined;
  return target + anchor || undefined;
}

const textOf = (token: Token | undefined): string => (token?.children ?? []).map(({ content }) => content).join("");

/** A link that leads nowhere, or has no text, becomes a plain span. */
function rewriteLink(token: Token, href: string | undefined, hasText: boolean): void {
  if (!href || !hasText) {
    token.tag = "span";
    return;
  }
  token.attrSet("href", href);
  const isInternal = /^[/#]/.test(href);
  if (!isInternal) token.attrSet("rel", UNTRUSTED_LINK_REL);
}

/** Only the skill's own images are shown. A remote one would tell its host who is reading, so it becomes a link. */
function imageHtml(token: Token, src: string | undefined, href: string | undefined): string {
  const label = escapeHtml(textOf(token) || "picture");
  if (src) return `<img src="${escapeHtml(src)}" alt="${label}" loading="lazy">`;
  return href ? `<a href="${escapeHtml(href)}" rel="${UNTRUSTED_LINK_REL}">[${label}]</a>` : `[${label}]`;
}

function rewriteInline(tokens: Token[], options: MarkdownOptions, budget: { urlCharacters: number }): void {
  let openLink: Token | undefined;
  for (const [index, token] of tokens.entries()) {
    if (token.type === "link_close") {
      token.tag = openLink?.tag ?? "span";
      openLink = undefined;
    }
    if (token.type !== "link_open" && token.type !== "image") continue;
    const written = String(token.attrGet(token.type === "image" ? "src" : "href"));
    budget.urlCharacters -= written.length + LINK_OVERHEAD_CHARACTERS;
    const url = budget.urlCharacters > 0 ? written : "";
    const href = destination(url, options);
    token.attrs = null;
    if (token.type === "link_open") {
      openLink = token;
      rewriteLink(token, href, tokens[index + 1]?.type !== "link_close");
    } else {
      token.type = "html_inline";
      // Links cannot nest.
      token.content = imageHtml(token, options.resolve(decoded(url), "image"), openLink ? undefined : href);
    }
  }
}

function renderTaskCheckbox(inline: Token): void {
  const [first] = inline.children ?? [];
  if (first?.type !== "text") return;
  first.content = first.content.replace(/^\[([ xX])\] /, (_, mark) => (mark === " " ? "☐ " : "☑ "));
}

/** As much of the text, from its start, as stays within the limits. */
function parseWithin(markdown: MarkdownIt, text: string): { tokens: Token[]; isTruncated: boolean } {
  for (let length = Math.min(text.length, MAX_RENDERED_CHARACTERS); ; length = Math.floor(length / 2)) {
    tokensLeft = MAX_TOKENS;
    try {
      return { tokens: markdown.parse(text.slice(0, length), {}), isTruncated: length < text.length };
    } catch (error) {
      if (!(error instanceof TooManyTokens)) throw error;
    }
  }
}

/** HTML in the text is shown as text. */
export function renderMarkdown(text: string, options: MarkdownOptions): Rendered {
  parser ??= loadParser();
  const { tokens, isTruncated } = parseWithin(parser, text);
  const slugger = new Slugger();
  const outline: Rendered["outline"] = [];
  const budget = { urlCharacters: MAX_URL_CHARACTERS, colour: MAX_COLOURED_CHARACTERS };
  for (const [index, token] of tokens.entries()) {
    if (token.type === "heading_open") {
      const heading = textOf(tokens[index + 1]);
      const id = options.idPrefix + slugger.slug(heading);
      token.attrSet("id", id);
      if (token.tag === "h2") outline.push({ id, text: heading });
    }
    if (token.type.startsWith("heading_"))
      token.tag = `h${Math.min(Number(token.tag[1]) + options.demote, DEEPEST_HEADING)}`;
    // The content security policy allows no inline style.
    const alignment = token.attrGet("style");
    if (alignment) token.attrs = [["class", String(alignment).replace("text-align:", "align-")]];
    if (token.type === "fence") {
      budget.colour -= token.content.length;
      if (budget.colour < 0) token.info = "";
    }
    if (token.type !== "inline") continue;
    if (tokens[index - 2]?.type === "list_item_open") renderTaskCheckbox(token);
    rewriteInline(token.children ?? [], options, budget);
  }
  return { html: parser.renderer.render(tokens, parser.options, {}), outline, isTruncated };
}
