import { describe, expect, it } from "vitest";
import { highlightLines } from "../../src/doors/web/text/highlight.ts";
import { renderMarkdown } from "../../src/doors/web/text/markdown.ts";

const resolve = (path, kind) => ({ "link notes.md": "/notes", "image a.png": "/a.png" })[`${kind} ${path}`];
const render = (text) => renderMarkdown(text, { resolve, idPrefix: "md-", demote: 1 });

describe("Markdown", () => {
  it.each([
    "javascript:alert(1)",
    "JaVaScRiPt:alert(1)",
    "&#106;avascript:alert(1)",
    "data:text/html,x",
    "data:image/png;base64,AAAA",
    "vscode://file/etc/passwd",
    "//elsewhere.invalid/",
    "/sign-out",
    "../../portal",
  ])("makes no link or image of %s", (url) => {
    expect(render(`[a](${url}) ![b](${url}) <${url}>`).html).not.toMatch(/<(a|img)\b/);
  });

  it("links to the web, to its own headings and to the skill's files", () => {
    const { html } = render("# Set up\n[a](https://example.com/) [b](#Set-up) [c](notes.md#part) ![d](a.png)");
    expect(html).toContain('<h2 id="md-set-up">');
    expect(html).toContain('<a href="https://example.com/" rel="nofollow ugc noopener">a</a>');
    expect(html).toContain('<a href="#md-set-up">b</a> <a href="/notes#md-part">c</a> <img src="/a.png" alt="d"');
  });

  it("shows HTML and comments as text, and turns a remote image into a link", () => {
    const { html } = render("<!-- unseen --> <b>bold</b> ![logo](https://example.com/a.png)");
    expect(html).toContain("&lt;!-- unseen --&gt; &lt;b&gt;bold&lt;/b&gt;");
    expect(html).toContain('<a href="https://example.com/a.png" rel="nofollow ugc noopener">[logo]</a>');
  });

  it.each([
    ["long text", "word ".repeat(200_000)],
    ["sparse tables", `${"|a".repeat(250)}|\n${"|-".repeat(250)}|\n${"x\n".repeat(250)}\n`.repeat(90)],
    ["emphasis", "*a* ".repeat(37_000)],
  ])("cuts %s short and says so", (_, text) => {
    const { html, isTruncated } = render(text);
    expect([isTruncated, html.length > 0, html.length < 1_000_000]).toEqual([true, true, true]);
  });

  it("does not repeat a long URL without end", () => {
    const { html } = render(`[a]: https://example.com/${"x".repeat(50_000)}\n\n${"[a] ".repeat(5000)}`);
    expect(html.length).toBeLessThan(500_000);
  });
});

describe("source listings", () => {
  it("keeps each line's markup whole when a string spans lines", () => {
    const open = '<span class="t-string">';
    expect(highlightLines(['"""<a>', 'b"""'], "a.py")).toEqual([
      `${open}&quot;&quot;&quot;&lt;a&gt;</span>`,
      `${open}b&quot;&quot;&quot;</span>`,
    ]);
  });

  it("leaves plain what would be slow to colour", () => {
    expect(highlightLines(["let a", ...Array(300).fill("")], "a.js")[0]).toBe("let a");
    expect(highlightLines(["let a"], "a.js")[0]).toContain("t-keyword");
  });

  it("spells out characters that cannot be seen", () => {
    const [line] = highlightLines(["a\u202eb\u{e0041}"], "notes.txt");
    expect(line).toBe(
      'a<span class="invisible-character">U+202E</span>b<span class="invisible-character">U+E0041</span>',
    );
  });

  it("says how much of an overlong line is left out", () => {
    expect(highlightLines(["x".repeat(900_000)], "a.js")[0]).toMatch(/^x{4000} … and 896,000 more characters$/);
  });
});
