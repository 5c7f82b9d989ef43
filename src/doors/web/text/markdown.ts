import Slugger from "github-slugger";
import createMarkdown, { type MarkdownIt, type StateBlock, type StateInline, type Token } from "markdown-it";
import { COLOURED_CHARACTERS, escapeHtml, highlight } from "./highlight.ts";

/** Longer text is cut here; its source can be read in full. */
const RENDERED_CHARACTERS = 150_000;
// Markdown can expand: a table fills in its missing cells, and a link's address is repeated wherever it is cited.
const RENDERED_TOKENS = 40_000;
const ADDRESS_CHARACTERS = 300_000;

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
  isCut: boolean;
}

let parser: MarkdownIt | undefined;
let tokensLeft = 0;

class TooManyTokens extends Error {}

function spendToken(): void {
  if (--tokensLeft < 0) throw new TooManyTokens();
}

function loadParser(): MarkdownIt {
  const markdown = createMarkdown({ html: false, linkify: false, maxNesting: 20 });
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
function destination(address: string, { resolve, idPrefix }: MarkdownOptions): string | undefined {
  if (/^(https?:\/\/|mailto:)/i.test(address)) return address;
  const [path = "", fragment] = address.split("#", 2);
  const anchor = fragment ? `#${idPrefix}${fragment.toLowerCase()}` : "";
  const target = path ? resolve(decoded(path), "link") : "";
  return target === undefined ? undefined : target + anchor || undefined;
}

const textOf = (token: Token | undefined): string => (token?.children ?? []).map(({ content }) => content).join("");

function rewriteInline(tokens: Token[], options: MarkdownOptions, budget: { addresses: number }): void {
  let link: Token | undefined;
  for (const [index, token] of tokens.entries()) {
    if (token.type === "link_close") {
      token.tag = link?.tag ?? "span";
      link = undefined;
    }
    if (token.type !== "link_open" && token.type !== "image") continue;
    const written = String(token.attrGet(token.type === "image" ? "src" : "href"));
    budget.addresses -= written.length + 100;
    const address = budget.addresses > 0 ? written : "";
    const href = destination(address, options);
    token.attrs = null;
    if (token.type === "link_open") {
      link = token;
      if (!href || tokens[index + 1]?.type === "link_close") token.tag = "span";
      else token.attrs = [["href", href]];
      if (token.attrs && !/^[/#]/.test(href ?? "")) token.attrSet("rel", "nofollow ugc noopener");
      continue;
    }
    const src = options.resolve(decoded(address), "image");
    const label = escapeHtml(textOf(token) || "picture");
    token.type = "html_inline";
    // A remote image would tell its host who is reading, so it becomes a link.
    if (src) token.content = `<img src="${escapeHtml(src)}" alt="${label}" loading="lazy">`;
    else if (!href || link) token.content = `[${label}]`;
    else token.content = `<a href="${escapeHtml(href)}" rel="nofollow ugc noopener">[${label}]</a>`;
  }
}

function tickTask(inline: Token): void {
  const [first] = inline.children ?? [];
  if (first?.type !== "text") return;
  first.content = first.content.replace(/^\[([ xX])\] /, (_, mark) => (mark === " " ? "☐ " : "☑ "));
}

/** As much of the text, from its start, as stays within the limits. */
function parseWithin(markdown: MarkdownIt, text: string): { tokens: Token[]; isCut: boolean } {
  for (let length = Math.min(text.length, RENDERED_CHARACTERS); ; length >>= 1) {
    tokensLeft = RENDERED_TOKENS;
    try {
      return { tokens: markdown.parse(text.slice(0, length), {}), isCut: length < text.length };
    } catch (error) {
      if (!(error instanceof TooManyTokens)) throw error;
    }
  }
}

/** HTML in the text is shown as text. */
export function renderMarkdown(text: string, options: MarkdownOptions): Rendered {
  parser ??= loadParser();
  const { tokens, isCut } = parseWithin(parser, text);
  const slugger = new Slugger();
  const outline: Rendered["outline"] = [];
  const budget = { addresses: ADDRESS_CHARACTERS, colour: COLOURED_CHARACTERS };
  for (const [index, token] of tokens.entries()) {
    if (token.type === "heading_open") {
      const heading = textOf(tokens[index + 1]);
      const id = options.idPrefix + slugger.slug(heading);
      token.attrSet("id", id);
      if (token.tag === "h2") outline.push({ id, text: heading });
    }
    if (token.type.startsWith("heading_")) token.tag = `h${Math.min(Number(token.tag[1]) + options.demote, 6)}`;
    // The content security policy allows no inline style.
    const alignment = token.attrGet("style");
    if (alignment) token.attrs = [["class", String(alignment).replace("text-align:", "align-")]];
    if (token.type === "fence") {
      budget.colour -= token.content.length;
      if (budget.colour < 0) token.info = "";
    }
    if (token.type !== "inline") continue;
    if (tokens[index - 2]?.type === "list_item_open") tickTask(token);
    rewriteInline(token.children ?? [], options, budget);
  }
  return { html: parser.renderer.render(tokens, parser.options, {}), outline, isCut };
}
