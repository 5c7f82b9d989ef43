import type { Problem } from "../../problems.ts";
import { allowsAnonymous, type Door, headerCredential } from "../http/door.ts";
import { browseRoutes } from "./browse.ts";
import { downloadRoute } from "./download.ts";
import { inspectRoutes } from "./inspect.ts";
import { loginRoutes } from "./login.ts";
import { manageRoutes } from "./manage.ts";
import { openClawRoutes } from "./openclaw.ts";
import { publishRoute } from "./publish.ts";
import { uploadRoutes } from "./upload.ts";

/** The clients print an error's body as it is, and recognise the first two by their exact words. */
function sentenceFor({ status, code, message, facts }: Problem): string {
  if (status === 401) return "Unauthorized";
  if (code === "SKILL_NOT_FOUND") return "Skill not found";
  if (code === "ROUTE_NOT_FOUND") return "This registry does not offer that command. Its pages and its own API may.";
  const place = facts.file && facts.line ? `${facts.file}:${facts.line}: ` : "";
  return (place + message).replace(/[^\P{Cc}\n]/gu, " ");
}

export const clawhubDoor: Door = {
  name: "clawhub",
  routes: [
    ...loginRoutes,
    ...browseRoutes,
    ...inspectRoutes,
    downloadRoute,
    ...openClawRoutes,
    ...uploadRoutes,
    publishRoute,
    ...manageRoutes,
  ],
  // The clients send their one saved token with every read, even when it belongs to another registry.
  credential(c, { access }) {
    const credential = headerCredential(c);
    return credential && { ...credential, optional: allowsAnonymous(access) };
  },
  renderProblem: (problem, c) => c.text(sentenceFor(problem), problem.status, { "X-Error-Code": problem.code }),
  claims: (c) => c.req.path.startsWith("/api/"),
};
