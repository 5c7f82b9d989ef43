import type { Child, PropsWithChildren } from "hono/jsx";
import { isoTime } from "../../../registry/time.ts";
import { formatDate } from "../text/format.ts";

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

export const Empty = ({ title, children }: PropsWithChildren<{ title: string }>) => (
  <div class="empty">
    <strong>{title}</strong>
    {children && <p>{children}</p>}
  </div>
);

/** Terms without a value are left out. */
const Terms = ({ className, terms }: { className: string; terms: Record<string, Child> }) => (
  <dl class={className}>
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

export const Figures = ({ figures }: { figures: Record<string, Child> }) => (
  <Terms className="figures" terms={figures} />
);

export const Facts = ({ facts }: { facts: Record<string, Child> }) => <Terms className="facts" terms={facts} />;

/** Plain text in which backticks mark code. */
export const InlineCode = ({ text }: { text: string }) => (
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

/** Without JavaScript there is no button, and one click selects the text. */
export const Copyable = ({ text, what }: { text: string; what: string }) => (
  <div class="copyable">
    <pre>{text}</pre>
    <button type="button" data-copy aria-label={`Copy ${what}`} hidden>
      Copy
    </button>
  </div>
);
