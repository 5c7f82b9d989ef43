import type { Child, PropsWithChildren } from "hono/jsx";
import { isoTime } from "../../../registry/time.ts";
import { withQuery } from "../links.ts";
import { formatDate } from "../text/format.ts";
import { pageNumber, useVisit } from "./visit.ts";

export type Tone = "good" | "warn" | "danger" | "plain";

export const Notice = ({ tone, title, children }: PropsWithChildren<{ tone: Tone; title?: string }>) => (
  <div class={`notice ${tone}`}>
    {title && <strong>{title}</strong>}
    {children}
  </div>
);

export const Pill = ({ tone = "plain", children }: PropsWithChildren<{ tone?: Tone }>) => (
  <span class={`pill ${tone}`}>{children}</span>
);

export const Time = ({ at }: { at: number }) => <time datetime={isoTime(at)}>{formatDate(at)}</time>;

export function NavLink({ href, children }: PropsWithChildren<{ href: string }>) {
  const { path } = useVisit().c.req;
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

/** The band under the masthead that names a page, then the page. */
export const Sheet = (props: PropsWithChildren<{ title: Child; lead?: Child; aside?: Child; tabs?: Child }>) => (
  <>
    <div class="band">
      <div class="wrap">
        <div class="heading">
          <div>
            <h1>{props.title}</h1>
            {props.lead && <p class="lead">{props.lead}</p>}
          </div>
          {props.aside}
        </div>
        {props.tabs}
      </div>
    </div>
    <div class="wrap stack sheet">{props.children}</div>
  </>
);

/** A page that holds one small thing, such as a form. */
export const Slip = ({ title, children }: PropsWithChildren<{ title: string }>) => (
  <div class="wrap">
    <div class="slip panel stack">
      <h1>{title}</h1>
      {children}
    </div>
  </div>
);

export const Section = (props: PropsWithChildren<{ title: Child; id?: string; more?: Child; boxed?: boolean }>) => (
  <section id={props.id} class={props.boxed ? "panel stack" : "stack"}>
    <div class="heading">
      <h2>{props.title}</h2>
      {props.more}
    </div>
    {props.children}
  </section>
);

export const Empty = ({ title, children }: PropsWithChildren<{ title: string }>) => (
  <div class="empty">
    <strong>{title}</strong>
    {children && <p>{children}</p>}
  </div>
);

/** Terms without a value are left out. */
const Terms = ({ look, terms }: { look: string; terms: Record<string, Child> }) => (
  <dl class={look}>
    {Object.entries(terms)
      .filter(([, value]) => value)
      .map(([label, value]) => (
        <div>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
  </dl>
);

export const Figures = ({ figures }: { figures: Record<string, Child> }) => <Terms look="figures" terms={figures} />;

export const Facts = ({ facts }: { facts: Record<string, Child> }) => <Terms look="facts" terms={facts} />;

/** Plain text in which backticks mark code. */
export const Ticked = ({ text }: { text: string }) => (
  <>{text.split(/`([^`]+)`/).map((part, index) => (index % 2 === 1 ? <code>{part}</code> : part))}</>
);

export const Table = ({ label, columns, rows }: { label: string; columns: string[]; rows: Child[][] }) => (
  <section class="scroller records" aria-label={label} tabindex={0}>
    <table>
      <thead>
        <tr>
          {columns.map((column) => (
            <th scope="col">{column}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((cells) => (
          <tr>
            {cells.map((cell, index) => (
              <td data-label={columns[index]}>
                <div>{cell}</div>
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  </section>
);

/** Without the script there is no button, and one click selects the text. */
export const Copyable = ({ text, what }: { text: string; what: string }) => (
  <div class="copyable">
    <pre>{text}</pre>
    <button type="button" data-copy aria-label={`Copy ${what}`} hidden>
      Copy
    </button>
  </div>
);

export function Pager({ hasMore }: { hasMore: boolean }) {
  const visit = useVisit();
  const current = pageNumber(visit);
  if (current === 1 && !hasMore) return null;
  const { done: _, typing: __, ...query } = visit.query;
  const link = (page: number, rel: string, label: string) => (
    <a
      class="button"
      rel={rel}
      href={withQuery(new URL(visit.c.req.url).pathname, { ...query, page: page > 1 && page })}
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

/** A group of controls with its explanation beside it. */
export const Setting = ({ title, about, children }: PropsWithChildren<{ title: string; about: Child }>) => (
  <section class="setting">
    <div>
      <h2>{title}</h2>
      <p class="quiet">{about}</p>
    </div>
    <div class="stack">{children}</div>
  </section>
);
