import { posix } from "node:path";
import createMarkdown, { type Token } from "markdown-it";
import { foldersOf, MANIFEST_PATH } from "./paths.ts";
import type { SkillDocument, Warning } from "./types.ts";
import { quote, quoteSome } from "./values.ts";

/** Far longer than instructions that an agent would load. It bounds the parser's time and memory. */
const CHARACTERS_READ = 200_000;
const MOST_WARNINGS = 10;
const OUTSIDE_PATHS_SHOWN = 3;
/** Most skills link to no file, and are not parsed at all. */
const MAY_LINK_TO_FILE = /\][(:](?!\s*<?(?:https?:|#))/;
/** What agents replace with the skill's own folder. */
const OWN_FOLDER = /^(?:\{baseDir\}|\$\{?CLAUDE_SKILL_DIR\}?)\//;
/** A URL, a path from the root or the home folder, or a bare host name. */
const LEADS_ELSEWHERE = /^(?:[a-z][a-z0-9+.-]*:|[/~]|www\.|[\w.-]+\.(?:com|org|net|io|dev)(?:\/|$))/i;
const PLACEHOLDER = /[{}<>[\]$*…]|\.{3}|\bpath\/to\//;
/** An ending or a closing slash tells a file from the stand-in of an example, as in `[title](url)`. */
const NAMES_A_FILE = /(?:\.[a-z]\w{0,9}|\/)$/i;

interface Link {
  target: string;
  /** From 0, in the body. */
  line: number;
}

function linksInBlock({ children, map }: Token): Link[] {
  const links: Link[] = [];
  let line = map?.[0] ?? 0;
  for (const token of children ?? []) {
    if (token.type === "softbreak" || token.type === "hardbreak") line++;
    const target = token.attrGet("href") ?? token.attrGet("src");
    if (target) links.push({ target: String(target), line });
  }
  return links;
}

/** Links and images. Those in code and in comments are examples, which the parser leaves out. */
function linksIn(body: string): Link[] {
  if (!MAY_LINK_TO_FILE.test(body)) return [];
  const markdown = createMarkdown({ html: true });
  markdown.normalizeLink = (target) => markdown.utils.lib.mdurl.decode(target);
  let rowMap: Token["map"] = null;
  return markdown.parse(body.slice(0, CHARACTERS_READ), {}).flatMap((token) => {
    // A table's cell has no line of its own.
    token.map ??= rowMap;
    rowMap = token.map;
    return linksInBlock(token);
  });
}

/** The path in the skill that a link means, or null if it means no file. */
function pathOf(target: string): string | null {
  const path = target
    .replace(OWN_FOLDER, "")
    .replace(/(?::\d+)?(?:[#?].*)?$/s, "")
    .replaceAll("\\", "/");
  if (LEADS_ELSEWHERE.test(path) || PLACEHOLDER.test(path) || !NAMES_A_FILE.test(path)) return null;
  return posix.normalize(path).normalize("NFC");
}

function adviceFor(path: string, known: string[]): string {
  const otherCase = known.find((candidate) => candidate.toLowerCase() === path.toLowerCase());
  if (otherCase) return `Write ${quote(otherCase)}: letter case matters on Linux.`;
  return "Add the file, or correct the link.";
}

/** Skills of one repository often link to each other, which works only where all of them are installed. */
function outsideWarning(links: Link[], bodyLine: number): Warning[] {
  const [first] = links;
  if (!first) return [];
  const paths = quoteSome(
    links.map(({ target }) => target),
    OUTSIDE_PATHS_SHOWN,
  );
  const message = `SKILL.md links outside its folder, to ${paths}. That is not installed with it: copy it in, or link to its URL.`;
  return [{ code: "LINK_OUTSIDE_SKILL", message, file: MANIFEST_PATH, line: bodyLine + first.line }];
}

/** Names the files that SKILL.md links to and that the skill does not have. */
export function linkWarnings({ body, bodyLine }: SkillDocument, paths: readonly string[]): Warning[] {
  const known = ["./", ...paths, ...paths.flatMap(foldersOf)].map((path) => path.normalize("NFC"));
  const seen = new Set(known);
  const missing: Link[] = [];
  for (const { target, line } of linksIn(body)) {
    const path = pathOf(target);
    if (path === null || seen.has(path)) continue;
    seen.add(path);
    missing.push({ target: path, line });
  }
  const isOutside = ({ target }: Link): boolean => target.startsWith("../");
  const outside = missing.filter(isOutside);
  const inside = missing.filter((link) => !isOutside(link));
  const broken = inside.slice(0, MOST_WARNINGS).map(({ target, line }) => ({
    code: "LINK_BROKEN",
    message: `SKILL.md links to ${quote(target)}, which is not in the skill. ${adviceFor(target, known)}`,
    file: MANIFEST_PATH,
    line: bodyLine + line,
  }));
  return [...broken, ...outsideWarning(outside, bodyLine)];
}
