import { parse, serialize } from "hono/utils/cookie";
import { Problem } from "../../problems.ts";
import type { Session } from "../../registry/accounts/sessions.ts";
import type { Registry } from "../../registry/context.ts";
import { MINUTE } from "../../registry/time.ts";
import type { HttpContext } from "../http/door.ts";

type Purpose = "session" | "next";

const isSecure = (origin: string): boolean => origin.startsWith("https:");

/** With the prefix, a browser refuses the cookie from a neighbouring subdomain. It needs HTTPS. */
const cookieName = (origin: string, purpose: Purpose): string =>
  `${isSecure(origin) ? "__Host-" : ""}skillyard_${purpose}`;

export function readCookie(c: HttpContext, purpose: Purpose): string | undefined {
  const origin = String(Reflect.get(c.env, "SKILLYARD_PUBLIC_URL")).trim().toLowerCase();
  const name = cookieName(origin, purpose);
  return parse(c.req.header("cookie") ?? "", name)[name] || undefined;
}

function cookie({ settings }: Registry, purpose: Purpose, value: string, lifetime: number): string {
  return serialize(cookieName(settings.PUBLIC_URL, purpose), value, {
    path: "/",
    httpOnly: true,
    sameSite: "Lax",
    secure: isSecure(settings.PUBLIC_URL),
    maxAge: Math.floor(lifetime / 1000),
  });
}

export const sessionCookie = (registry: Registry, { secret, expiresAt }: Session): string =>
  cookie(registry, "session", secret, expiresAt - Date.now());

/** Remembers where someone was going while they fetch their sign-in link. */
export const nextCookie = (registry: Registry, path: string): string => cookie(registry, "next", path, 30 * MINUTE);

export const clearedCookie = (registry: Registry, purpose: Purpose): string => cookie(registry, purpose, "", 0);

/** The address if it is one of ours, so that signing in never leads to another site. */
export function localPath(address: string | undefined): string | undefined {
  const base = "https://self.invalid";
  const url = address?.startsWith("/") ? URL.parse(address, base) : null;
  return url?.origin === base && !url.pathname.startsWith("//") ? url.pathname + url.search : undefined;
}

/** Every browser says where a form was sent from. A request that says nothing is no browser's, and has no one's cookie. */
export function assertSameOrigin(c: HttpContext, { settings }: Registry): void {
  const site = c.req.header("sec-fetch-site");
  const origin = c.req.header("origin");
  const isOurs = site
    ? site === "same-origin" || site === "none"
    : !origin || origin === settings.PUBLIC_URL || URL.parse(origin)?.host === c.req.header("host");
  if (isOurs) return;
  throw new Problem("CROSS_SITE_REQUEST", "This form was sent from another site, so nothing was changed.", {
    fix: "Open the page here and send it again.",
  });
}
