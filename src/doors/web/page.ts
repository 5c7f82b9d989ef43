import type { Child } from "hono/jsx";
import { z } from "zod";
import { LIMITS } from "../../limits.ts";
import { Problem } from "../../problems.ts";
import type { Registry } from "../../registry/context.ts";
import { readBytes, validate, withoutBlanks } from "../http/body.ts";
import type { Access, HttpContext, Route } from "../http/door.ts";
import { withQuery } from "./links.ts";
import { isBrowser, redirect, respond } from "./respond.tsx";
import { assertSameOrigin } from "./session.ts";

export type Fields = Record<string, string | undefined>;

/** One request for a page. */
export interface Visit {
  c: HttpContext;
  registry: Registry;
  query: Fields;
  /** What the form before this page achieved. */
  done?: string;
  /** Why a form on this page was refused, and what had been typed into it. */
  refusal?: { problem: Problem; fields: Fields };
}

export interface Page {
  title: string;
  description?: string;
  body: Child;
  /** Only a page that has one is offered to search engines and shared caches. */
  canonical?: string;
  /** Another origin that this page's form may end at. */
  formTarget?: string;
  /** Loads again every two seconds. */
  isWaiting?: boolean;
}

type Outcome = Page | Response;

export interface Action {
  done?: string;
  run(visit: Visit, fields: Fields): Promise<unknown>;
}

/** What a form does. Unless `run` returns a response, the page is shown again with `done`. */
export function action<Shape extends z.ZodRawShape>(
  shape: Shape,
  run: (visit: Visit, fields: z.output<z.ZodObject<Shape>>) => Promise<unknown>,
  done?: string,
): Action {
  return { done, run: (visit, fields) => run(visit, validate(z.object(shape), withoutBlanks(fields))) };
}

export const filledText = (max: number) =>
  z.string("Fill this in").trim().min(1, "Fill this in").max(max, `Use at most ${max} characters`);

export const param = ({ c }: Visit, name: string): string => c.req.param(name) ?? "";

export const visitOf = (c: HttpContext, registry: Registry): Visit => ({
  c,
  registry,
  query: withoutBlanks(c.req.query()),
});

/** A refusal that the person can put right in the form, so that what they typed must be kept. */
export function isCorrectable(error: unknown, c: HttpContext): error is Problem {
  return error instanceof Problem && error.code !== "AUTHENTICATION_REQUIRED" && isBrowser(c);
}

/** Boxes that share a name give their values with spaces between. */
async function readForm(c: HttpContext): Promise<Fields> {
  const form = new URLSearchParams(new TextDecoder().decode(await readBytes(c, LIMITS.requestBytes)));
  const byName = Map.groupBy(form, ([name]) => name);
  return Object.fromEntries(
    [...byName].map(([name, entries]) => [name, entries.map(([, value]) => value.replaceAll("\r\n", "\n")).join(" ")]),
  );
}

/** A route that changes something, and so takes requests from our own pages alone. */
export function submission(path: string, access: Access, handle: (visit: Visit) => Promise<Response>): Route {
  return {
    method: "POST",
    path,
    access,
    handle(c, registry) {
      assertSameOrigin(c, registry);
      return handle(visitOf(c, registry));
    },
  };
}

interface Definition {
  path: string;
  access: Access;
  show(visit: Visit): Outcome | Promise<Outcome>;
  /** By the name that their forms give in the field `do`. They post to the page's own address. */
  actions?: Record<string, Action>;
  /** Who may post, where that is not everyone who may look. */
  actionAccess?: Access;
}

export function page({ path, access, show, actions, actionAccess = access }: Definition): Route[] {
  const byName = new Map(Object.entries(actions ?? {}));
  const render = async (visit: Visit): Promise<Response> => {
    const outcome = await show(visit);
    return outcome instanceof Response ? outcome : respond(visit, outcome);
  };
  const get: Route = {
    method: "GET",
    path,
    access,
    handle: (c, registry) => render({ ...visitOf(c, registry), done: byName.get(c.req.query("done") ?? "")?.done }),
  };
  const post = submission(path, actionAccess, async (visit) => {
    const fields = await readForm(visit.c);
    // A page's only form needs no name.
    const name = fields.do ?? (byName.size === 1 ? byName.keys().next().value : undefined) ?? "";
    const chosen = byName.get(name);
    if (!chosen) throw new Problem("VALIDATION_FAILED", "This page has no such form.", { fix: "Load the page again." });
    try {
      const outcome = await chosen.run(visit, fields);
      if (outcome instanceof Response) return outcome;
      return redirect(withQuery(new URL(visit.c.req.url).pathname, { ...visit.query, done: name }));
    } catch (problem) {
      if (!isCorrectable(problem, visit.c)) throw problem;
      return render({ ...visit, refusal: { problem, fields } });
    }
  });
  return actions ? [get, post] : [get];
}
