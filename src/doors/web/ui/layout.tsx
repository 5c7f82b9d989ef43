import { isAdmin } from "../../../registry/accounts/viewer.ts";
import { isPrivateMarketplace } from "../../../settings.ts";
import { PATHS } from "../../contracts/links.ts";
import { assetPath } from "../assets.ts";
import type { Page } from "../page-content.ts";
import { useOrigin, usePageRequest } from "../request.ts";
import { SHOWN_LENGTH, shorten } from "../text/format.ts";
import { Icon } from "./icons.tsx";
import { NavLink } from "./navigation.tsx";
import { Notice } from "./parts.tsx";

const SITE_DESCRIPTION = "An open marketplace of skills for AI agents, each with a verdict that explains itself.";

function Head({ page }: { page: Page }) {
  const origin = useOrigin();
  const description = shorten(page.description ?? SITE_DESCRIPTION, SHOWN_LENGTH.briefDescription);
  return (
    <head>
      <meta charset="utf-8" />
      <meta name="viewport" content="width=device-width, initial-scale=1" />
      <title>{`${page.title} · Skillyard`}</title>
      <meta name="description" content={description} />
      {page.canonical ? (
        <>
          <link rel="canonical" href={origin + page.canonical} />
          <meta property="og:url" content={origin + page.canonical} />
        </>
      ) : (
        <meta name="robots" content="noindex" />
      )}
      <meta property="og:type" content="website" />
      <meta property="og:site_name" content="Skillyard" />
      <meta property="og:title" content={page.title} />
      <meta property="og:description" content={description} />
      <meta property="og:image" content={origin + assetPath("preview.png")} />
      <meta name="twitter:card" content="summary" />
      <link rel="icon" href={assetPath("icon.svg")} type="image/svg+xml" />
      <link rel="alternate" href={PATHS.rss_feed} type="application/rss+xml" title="New skills" />
      <link rel="stylesheet" href={assetPath("site.css")} />
      <script type="module" src={assetPath("site.js")} />
      {page.isWaiting && (
        <noscript>
          <meta http-equiv="refresh" content="2" />
        </noscript>
      )}
    </head>
  );
}

/** With JavaScript, it suggests skills while the person types. */
export const SearchBox = ({ hint, withButton }: { hint: string; withButton?: boolean }) => (
  <search class="search-box" data-suggest>
    <form action="/search">
      <Icon name="search" />
      <input type="search" name="q" placeholder={hint} aria-label="Search skills" autocomplete="off" />
      {withButton && (
        <button type="submit" class="button primary">
          Search
        </button>
      )}
    </form>
    <div class="suggestions" aria-live="polite" />
  </search>
);

function SiteHeader() {
  const { c, registry } = usePageRequest();
  const { identity } = registry.viewer;
  const mayBrowse = identity !== null || !isPrivateMarketplace(registry.settings);
  return (
    <header class="masthead">
      <div class="wrap">
        <a class="brand" href="/">
          <img src={assetPath("icon.svg")} alt="" width="28" height="28" />
          Skillyard
        </a>
        {mayBrowse && c.req.path !== "/" && c.req.path !== "/search" && <SearchBox hint="Search skills" />}
        <nav aria-label="Site">
          {mayBrowse && <NavLink href="/search">Browse</NavLink>}
          <NavLink href="/guide">Guide</NavLink>
          {isAdmin(registry.viewer) && <NavLink href="/desk">Desk</NavLink>}
          {identity ? <NavLink href="/portal">Portal</NavLink> : <NavLink href="/sign-in">Sign in</NavLink>}
          {mayBrowse && (
            <a class="button primary" href="/portal/upload">
              Publish
            </a>
          )}
        </nav>
      </div>
    </header>
  );
}

const FOOTER = {
  Find: {
    "All skills": "/search",
    Collections: "/collections",
    "Most Wanted": "/most-wanted",
    "Feed of new skills": PATHS.rss_feed,
  },
  Publish: { "Create an account": "/register", "The USK format": "/guide/usk", "How vetting works": "/guide/vetting" },
  Connect: { Clients: "/guide/clients", "MCP and agents": "/guide/agents", "API reference": "/docs" },
};

const Footer = () => (
  <footer class="footer">
    <div class="wrap">
      <p>
        <strong>Skillyard</strong>
        {SITE_DESCRIPTION} A scan can miss things, so read what you install.
      </p>
      {Object.entries(FOOTER).map(([heading, links]) => (
        <nav aria-label={heading}>
          <strong>{heading}</strong>
          {Object.entries(links).map(([label, href]) => (
            <a href={href}>{label}</a>
          ))}
        </nav>
      ))}
    </div>
  </footer>
);

export function Layout({ page }: { page: Page }) {
  const { successMessage, formError } = usePageRequest();
  return (
    <html lang="en">
      <Head page={page} />
      <body>
        <a class="skip" href="#content">
          Skip to the content
        </a>
        <SiteHeader />
        <main id="content" data-waiting={page.isWaiting ? "" : undefined}>
          {(successMessage || formError) && (
            <div class="wrap flash" role={formError ? "alert" : "status"}>
              {formError ? (
                <Notice tone="danger" title={formError.problem.title}>
                  <p class="verbatim">{formError.problem.message}</p>
                </Notice>
              ) : (
                <Notice tone="good">{successMessage}</Notice>
              )}
            </div>
          )}
          {page.body}
        </main>
        <Footer />
      </body>
    </html>
  );
}
