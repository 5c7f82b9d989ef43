import { presentMostWanted, WantedList, WantedQuery } from "../../contracts/most-wanted.ts";
import { operation } from "../operation.ts";

export const getMostWanted = operation({
  id: "listMostWanted",
  method: "GET",
  path: "/v1/demand/most-wanted",
  access: "public",
  tag: "Search",
  summary: "List what was asked for and not found",
  description:
    "Gives the queries and capabilities that several people searched for in the last `days` days and that no " +
    "listed skill satisfies. An entry leaves the list once one does.",
  query: WantedQuery,
  response: WantedList,
  cache: ({ count }) => count > 0,
  handle: ({ registry, query }) => presentMostWanted(registry, query),
});
