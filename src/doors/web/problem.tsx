import type { Problem, ProblemCode } from "../../problems.ts";
import type { Registry } from "../../registry/context.ts";
import type { HttpContext } from "../http/door.ts";
import { problemPath, problemResponse } from "../http/problem.ts";
import { withQuery } from "./links.ts";
import { pageRequestOf } from "./request.ts";
import { isBrowser, redirect, respond } from "./respond.tsx";

/** Where the API's own advice would mean nothing to someone in a browser. */
const BROWSER_MESSAGES: Partial<Record<ProblemCode, string>> = {
  ROUTE_NOT_FOUND: "There is no page at this URL.",
  SKILL_NOT_FOUND: "It may be misspelt, withdrawn or private. If it was shared with you, sign in first.",
  COLLECTION_NOT_FOUND: "It may be misspelt, deleted or private. If it was shared with you, sign in first.",
  RISK_NOT_ACCEPTED: "Vetting flagged it as likely to do harm. Its page has the findings, and a warning to accept.",
  SCOPE_MISSING: "The key that you signed in with does not allow this. Sign in by mailed link, or with another key.",
};

const NEXT_STEPS: Partial<Record<ProblemCode, [label: string, href: string]>> = {
  LINK_INVALID: ["Get a new link", "/resend-verify"],
  SCOPE_MISSING: ["Sign in again", "/sign-in"],
};

export function renderProblem(problem: Problem, c: HttpContext, registry: Registry): Response {
  if (!isBrowser(c)) return problemResponse(problem, registry.settings.PUBLIC_URL, registry.requestId);
  if (problem.code === "AUTHENTICATION_REQUIRED") {
    const { pathname, search } = new URL(c.req.url);
    return redirect(withQuery("/sign-in", { next: pathname + search }));
  }
  const [label, href] = NEXT_STEPS[problem.code] ?? ["Find a skill", "/search"];
  const body = (
    <div class="wrap error-page stack">
      <span class="tile paint-0" data-letter={problem.status} aria-hidden="true" />
      <h1>{problem.title}</h1>
      <p class="verbatim">{BROWSER_MESSAGES[problem.code] ?? problem.message}</p>
      <div class="row">
        <a class="button primary" href={href}>
          {label}
        </a>
        <a class="button" href="/">
          Go to the home page
        </a>
      </div>
      <small>
        <a href={problemPath(problem.code)}>{problem.code}</a> · request {registry.requestId}
      </small>
    </div>
  );
  return respond(pageRequestOf(c, registry), { title: problem.title, body }, problem.status);
}
