import type { Paging } from "../../registry/catalog/list.ts";
import type { PageRequest } from "./request.ts";

export const CARDS_PER_PAGE = 24;
const MAX_PAGE_NUMBER = 10_000;

export function pageNumber({ query }: PageRequest): number {
  return Math.min(Math.max(Math.trunc(Number(query.page)) || 1, 1), MAX_PAGE_NUMBER);
}

export const pagingOf = (request: PageRequest, limit = CARDS_PER_PAGE): Paging => ({
  limit,
  offset: (pageNumber(request) - 1) * limit,
});
