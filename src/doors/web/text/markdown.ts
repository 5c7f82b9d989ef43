import Slugger from "github-slugger";
import createMarkdown, { type MarkdownIt, type Token } from "markdown-it";
import { COLOURED_CHARACTERS, escapeHtml, highlight } from "./highlight.ts";

/** Longer text is cut here; its source can be read in full. */
export const RENDERED_CHARACTERS = 150_000;
/** Markdown can expand: a link's reference is repeated wherever it is used. */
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

function loadParser(): MarkdownIt {
  const markdown = createMarkdown({ html: false, linkify: false, maxNesting: 20 });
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

/** Whole top-level blocks, for as long as their tokens are few enough. */
function affordable(tokens: Token[]): Token[] {
  let [count, end] = [0, 0];
  for (const [index, token] of tokens.entries()) {
    count += 1 + (token.children?.length ?? 0);
    if (count > RENDERED_TOKENS) break;
    if (token.level === 0 && token.nesting <= 0) end = index + 1;
  }
  return tokens.slice(0, end);
}

/** HTML in the text is shown as text. */
export function renderMarkdown(text: string, options: MarkdownOptions): Rendered {
  parser ??= loadParser();
  const parsed = parser.parse(text.slice(0, RENDERED_CHARACTERS), {});
  const tokens = affordable(parsed);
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
  const html = parser.renderer.render(tokens, parser.options, {});
  return { html, outline, isCut: text.length > RENDERED_CHARACTERS || tokens.length < parsed.length };
}
