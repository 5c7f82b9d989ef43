import type { Child } from "hono/jsx";

export interface Page {
  title: string;
  description?: string;
  body: Child;
  /** The canonical path. Only a page that has one may be indexed by search engines and stored by shared caches. */
  canonical?: string;
  /** Another origin that this page's form may redirect to, for the content security policy. */
  formTarget?: string;
  /** The page shows a running job, and reloads until that has ended. */
  isWaiting?: boolean;
}
