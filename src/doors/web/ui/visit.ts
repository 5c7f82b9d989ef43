import { createContext, useContext } from "hono/jsx";
import type { Paging } from "../../../registry/catalog/list.ts";
import type { Visit } from "../page.ts";

/** Pages load their data first and then render without awaiting, so requests never see each other's visit. */
export const VisitContext = createContext<Visit | null>(null);

export function useVisit(): Visit {
  const visit = useContext(VisitContext);
  if (!visit) throw new Error("A page was rendered outside a visit");
  return visit;
}

export const useOrigin = (): string => useVisit().registry.settings.PUBLIC_URL;

export function pageNumber({ query }: Visit): number {
  return Math.min(Math.max(Math.trunc(Number(query.page)) || 1, 1), 10_000);
}

export const pagingOf = (visit: Visit, limit = 24): Paging => ({ limit, offset: (pageNumber(visit) - 1) * limit });
