import { z } from "zod";
import { answerSearch, Search, SearchPage } from "../../contracts/search.ts";
import { operation } from "../operation.ts";

export const searchSkills = operation({
  id: "searchSkills",
  method: "GET",
  path: "/v1/agent/search",
  access: "public",
  tag: "Search",
  summary: "Find skills by words or capability",
  query: Search,
  response: SearchPage,
  errors: ["UNKNOWN_PLATFORM"],
  cache: ({ count }) => count > 0,
  handle: ({ registry, query }) => answerSearch(registry, query),
});

/** Many clients send null for what they leave out. */
const withoutNulls = (body: unknown): unknown =>
  typeof body === "object" && body !== null && !Array.isArray(body)
    ? Object.fromEntries(Object.entries(body).filter(([, value]) => value !== null && value !== ""))
    : body;

export const searchSkillsByJson = operation({
  id: "searchSkillsByJson",
  method: "POST",
  path: "/v1/agent/search",
  access: "public",
  tag: "Search",
  summary: "Find skills for a task that is too long for an address",
  body: z.preprocess(withoutNulls, Search),
  response: SearchPage,
  errors: ["UNKNOWN_PLATFORM"],
  handle: ({ registry, body }) => answerSearch(registry, body),
});
