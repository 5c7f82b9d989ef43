import type { Child, PropsWithChildren } from "hono/jsx";
import { withQuery } from "../links.ts";
import { pageNumber } from "../paging.ts";
import { usePageRequest } from "../request.ts";

export function NavLink({ href, children }: PropsWithChildren<{ href: string }>) {
  const { path } = usePageRequest().c.req;
  return (
    <a href={href} aria-current={path === href || path.startsWith(`${href}/`) ? "true" : undefined}>
      {children}
    </a>
  );
}

export type Tab = [label: Child, href: string, isCurrent: boolean];

export const Tabs = ({ label, tabs }: { label: string; tabs: Tab[] }) => (
  <nav class="tabs" aria-label={label}>
    {tabs.map(([text, href, isCurrent]) => (
      <a href={href} aria-current={isCurrent ? "page" : undefined}>
        {text}
      </a>
    ))}
  </nav>
);

export function Pager({ hasMore }: { hasMore: boolean }) {
  const request = usePageRequest();
  const current = pageNumber(request);
  if (current === 1 && !hasMore) return null;
  // These two parameters concern only the current request.
  const { done: _, typing: __, ...query } = request.query;
  const link = (page: number, rel: string, label: string) => (
    <a
      class="button"
      rel={rel}
      href={withQuery(new URL(request.c.req.url).pathname, { ...query, page: page > 1 && page })}
    >
      {label}
    </a>
  );
  return (
    <nav class="pager" aria-label="Pages">
      {current > 1 && link(current - 1, "prev", "← Previous")}
      <span>Page {current}</span>
      {hasMore && link(current + 1, "next", "Next →")}
    </nav>
  );
}
