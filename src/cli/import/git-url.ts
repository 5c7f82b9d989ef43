// Reads what people paste from a git host: a clone URL, or the URL of a branch, folder, file, commit or pull request.

export interface GitLocation {
  remote: string;
  /** A ref that the text names unambiguously. */
  ref?: string;
  /** `feature/x/skills/pdf`. A ref may have slashes, so only the repository knows where it ends and the path begins. */
  refAndPath?: string;
  path?: string;
}

const KNOWN_HOST = /^(www\.)?(github\.com|gitlab\.com|bitbucket\.org|codeberg\.org|dev\.azure\.com)$/;
const RAW_GITHUB_HOST = "raw.githubusercontent.com";

const CLONE_URL_PATTERNS = [
  /^(git\+|git:|ssh:|file:)/,
  // The scp form, user@host:path.
  /^[\w.-]+@[\w.-]+:/,
  /\.git\/?(#|$)/,
  // A ref, as in #main.
  /#./,
];

type Page = [rest: RegExp, read: (captured: string) => Omit<GitLocation, "remote">];

const refAndPath = (text: string): Omit<GitLocation, "remote"> => ({
  refAndPath: text.replace(/^refs\/(heads|tags)\//, ""),
});

/** By what follows the repository's path, on GitHub, GitLab, Gitea and Forgejo. */
const PAGES: Page[] = [
  [/^(?:src|raw)\/(?:branch|tag|commit)\/(.+)/, refAndPath],
  [/^(?:tree|blob|raw|blame)\/(.+)/, refAndPath],
  [/^commit\/([0-9a-f]{7,64})$/, (ref) => ({ ref })],
  [/^releases\/tag\/(.+)/, (ref) => ({ ref })],
  [/^archive\/(.+)\.(?:zip|tar\.gz)$/, (ref) => ({ ref })],
  [/^pulls?\/(\d+)(?:\/|$)/, (number) => ({ ref: `refs/pull/${number}/head` })],
  [/^merge_requests\/(\d+)(?:\/|$)/, (number) => ({ ref: `refs/merge-requests/${number}/head` })],
];

/** On any other site, these words are more likely a part of an ordinary path. */
const PAGES_OF_KNOWN_HOSTS: Page[] = [
  [/^(?:src|branch|commits)\/(.+)/, refAndPath],
  [/^(?:tags|releases)\/(.+)/, (ref) => ({ ref })],
];

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function withScheme(source: string): string {
  const text = source
    .trim()
    .replace(/^git clone\s+/, "")
    .replace(/^github:/, "https://github.com/");
  const [host = ""] = text.split("/");
  return KNOWN_HOST.test(host) || host === RAW_GITHUB_HOST ? `https://${text}` : text;
}

function readAzurePage(url: URL): GitLocation {
  // `version` is GB and a branch, GT and a tag, or GC and a commit.
  const ref = url.searchParams.get("version")?.replace(/^G[BTC]/, "");
  return { remote: new URL(url.pathname, url).href, ref, path: url.searchParams.get("path") ?? undefined };
}

function readPage(url: URL): GitLocation | undefined {
  const parts = url.pathname.split("/").filter(Boolean);
  if (parts.includes("_git")) return readAzurePage(url);
  // GitLab's groups nest, so it ends a repository's path with a dash. Elsewhere that path is an owner and a name.
  const dash = parts.indexOf("-");
  const rest = decoded(parts.slice(dash < 0 ? 2 : dash + 1).join("/"));
  const repository = `/${parts.slice(0, dash < 0 ? 2 : dash).join("/")}`;
  if (url.hostname === RAW_GITHUB_HOST) return { remote: `https://github.com${repository}`, ...refAndPath(rest) };

  const remote = new URL(repository, url).href;
  const isKnown = dash >= 0 || KNOWN_HOST.test(url.hostname);
  for (const [pattern, read] of isKnown ? [...PAGES, ...PAGES_OF_KNOWN_HOSTS] : PAGES) {
    const captured = pattern.exec(rest)?.[1];
    if (captured) return { remote, ...read(captured) };
  }
  // GitHub has no deeper repositories, so the rest is a path, as in github:owner/repository/skills/pdf.
  if (url.hostname === "github.com" && rest) return { remote, path: rest, ref: refInFragment(url) };
  return undefined;
}

/** A browser adds `#readme`, or `?tab=readme-ov-file#heading`, which name no ref. */
function refInFragment({ hash, searchParams }: URL): string | undefined {
  return hash === "#readme" || searchParams.has("tab") ? undefined : decoded(hash.slice(1)) || undefined;
}

function webUrl(text: string): URL | undefined {
  const url = /^https?:/i.test(text) ? URL.parse(text) : null;
  if (url && KNOWN_HOST.test(url.hostname)) url.hostname = url.hostname.replace(/^www\./, "");
  return url ?? undefined;
}

export function isGitUrl(source: string): boolean {
  const text = withScheme(source);
  const url = webUrl(text);
  if (url && KNOWN_HOST.test(url.hostname)) return true;
  const isIndex = url && /\/index\.json$|\/\.well-known\//.test(url.pathname);
  return Boolean(url && !isIndex && readPage(url)) || CLONE_URL_PATTERNS.some((pattern) => pattern.test(text));
}

export function parseGitUrl(source: string): GitLocation {
  const text = withScheme(source).replace(/^git\+/, "");
  const url = webUrl(text);
  if (url) return readPage(url) ?? { remote: new URL(url.pathname, url).href, ref: refInFragment(url) };
  const [remote = "", ref] = text.split("#");
  return { remote, ref: ref || undefined };
}
