import { createContext, useContext } from "hono/jsx";
import type { Problem } from "../../problems.ts";
import type { Registry } from "../../registry/context.ts";
import { withoutBlanks } from "../http/body.ts";
import type { HttpContext } from "../http/door.ts";

export type Fields = Record<string, string | undefined>;

/** One request for a page. */
export interface PageRequest {
  c: HttpContext;
  registry: Registry;
  query: Fields;
  /** Set after a redirect from a form that succeeded. */
  successMessage?: string;
  /** Why a form on this page was refused, and what had been typed into it. */
  formError?: { problem: Problem; fields: Fields };
}

export const pageRequestOf = (c: HttpContext, registry: Registry): PageRequest => ({
  c,
  registry,
  query: withoutBlanks(c.req.query()),
});

export const param = ({ c }: PageRequest, name: string): string => c.req.param(name) ?? "";

/** Pages load their data first and then render without awaiting, so requests never see each other's context. */
export const PageRequestContext = createContext<PageRequest | null>(null);

export function usePageRequest(): PageRequest {
  const request = useContext(PageRequestContext);
  if (!request) throw new Error("A page was rendered outside a request");
  return request;
}

export const useOrigin = (): string => usePageRequest().registry.settings.PUBLIC_URL;
