import { z } from "zod";
import { LIMITS } from "../../limits.ts";
import { Problem } from "../../problems.ts";
import { validate, withoutBlanks } from "../http/body.ts";
import type { Access, HttpContext, Route } from "../http/door.ts";
import { readBytes } from "../http/receive.ts";
import { withQuery } from "./links.ts";
import type { Page } from "./page-content.ts";
import type { Fields, PageRequest } from "./request.ts";
import { pageRequestOf } from "./request.ts";
import { isBrowser, redirect, respond } from "./respond.tsx";
import { assertSameOrigin } from "./session.ts";

type Outcome = Page | Response;

export interface Action {
  successMessage?: string;
  run(request: PageRequest, fields: Fields): Promise<unknown>;
}

/** What a form does. Unless `run` returns a response, the page is shown again with `successMessage`. */
export function action<Shape extends z.ZodRawShape>(
  shape: Shape,
  run: (request: PageRequest, fields: z.output<z.ZodObject<Shape>>) => Promise<unknown>,
  successMessage?: string,
): Action {
  return { successMessage, run: (request, fields) => run(request, validate(z.object(shape), withoutBlanks(fields))) };
}

/** An error that the person can correct in the form, which is then shown again with what they typed. */
export function isCorrectable(error: unknown, c: HttpContext): error is Problem {
  return error instanceof Problem && error.code !== "AUTHENTICATION_REQUIRED" && isBrowser(c);
}

/** Checkboxes that share a name become one field, with their values separated by spaces. */
async function readForm(c: HttpContext): Promise<Fields> {
  const form = new URLSearchParams(new TextDecoder().decode(await readBytes(c, LIMITS.requestBytes)));
  const byName = Map.groupBy(form, ([name]) => name);
  return Object.fromEntries(
    [...byName].map(([name, entries]) => [name, entries.map(([, value]) => value.replaceAll("\r\n", "\n")).join(" ")]),
  );
}

/** A POST route that refuses cross-site requests. */
export function postRoute(path: string, access: Access, handle: (request: PageRequest) => Promise<Response>): Route {
  return {
    method: "POST",
    path,
    access,
    handle(c, registry) {
      assertSameOrigin(c, registry);
      return handle(pageRequestOf(c, registry));
    },
  };
}

interface PageDefinition {
  path: string;
  access: Access;
  show(request: PageRequest): Outcome | Promise<Outcome>;
  /** By the name that their forms give in the field `do`. They post to the page's own URL. */
  actions?: Record<string, Action>;
  /** Who may post, where that is not everyone who may look. */
  actionAccess?: Access;
}

/** The routes of one page: GET shows it, and POST runs one of its actions. */
export function page({ path, access, show, actions, actionAccess = access }: PageDefinition): Route[] {
  const byName = new Map(Object.entries(actions ?? {}));
  const render = async (request: PageRequest): Promise<Response> => {
    const outcome = await show(request);
    return outcome instanceof Response ? outcome : respond(request, outcome);
  };
  const get: Route = {
    method: "GET",
    path,
    access,
    handle(c, registry) {
      // A successful form redirects here with `?done=<its action's name>`.
      const successMessage = byName.get(c.req.query("done") ?? "")?.successMessage;
      return render({ ...pageRequestOf(c, registry), successMessage });
    },
  };
  const post = postRoute(path, actionAccess, async (request) => {
    const fields = await readForm(request.c);
    // A page's only form needs no name.
    const name = fields.do ?? (byName.size === 1 ? byName.keys().next().value : undefined) ?? "";
    const chosen = byName.get(name);
    if (!chosen) throw new Problem("VALIDATION_FAILED", "This page has no such form.", { fix: "Load the page again." });
    try {
      const outcome = await chosen.run(request, fields);
      if (outcome instanceof Response) return outcome;
      return redirect(withQuery(new URL(request.c.req.url).pathname, { ...request.query, done: name }));
    } catch (problem) {
      if (!isCorrectable(problem, request.c)) throw problem;
      return render({ ...request, formError: { problem, fields } });
    }
  });
  return actions ? [get, post] : [get];
}
