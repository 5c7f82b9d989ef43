import { answerMostWanted, WantedList, WantedQuery } from "../../contracts/most-wanted.ts";
import { operation } from "../operation.ts";

export const getMostWanted = operation({
  id: "listMostWanted",
  method: "GET",
  path: "/v1/demand/most-wanted",
  access: "public",
  tag: "Search",
  summary: "List what was asked for and not found",
  query: WantedQuery,
  response: WantedList,
  cache: ({ count }) => count > 0,
  handle: ({ registry, query }) => answerMostWanted(registry, query),
});
