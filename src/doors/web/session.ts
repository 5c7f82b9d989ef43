import { parse, serialize } from "hono/utils/cookie";
import { Problem } from "../../problems.ts";
import type { Session } from "../../registry/accounts/sessions.ts";
import type { Registry } from "../../registry/context.ts";
import { MINUTE } from "../../registry/time.ts";
import type { HttpContext } from "../http/door.ts";

type CookiePurpose = "session" | "next";

const NEXT_COOKIE_LIFETIME_MS = 30 * MINUTE;

const isSecure = (origin: string): boolean => origin.startsWith("https:");

/** With the prefix, a browser refuses the cookie from a neighbouring subdomain. It needs HTTPS. */
const cookieName = (origin: string, purpose: CookiePurpose): string =>
  `${isSecure(origin) ? "__Host-" : ""}skillyard_${purpose}`;

export function readCookie(c: HttpContext, purpose: CookiePurpose): string | undefined {
  const origin = String(Reflect.get(c.env, "SKILLYARD_PUBLIC_URL")).trim().toLowerCase();
  const name = cookieName(origin, purpose);
  return parse(c.req.header("cookie") ?? "", name)[name] || undefined;
}

function cookie({ settings }: Registry, purpose: CookiePurpose, value: string, lifetimeMs: number): string {
  return serialize(cookieName(settings.PUBLIC_URL, purpose), value, {
    path: "/",
    httpOnly: true,
    sameSite: "Lax",
    secure: isSecure(settings.PUBLIC_URL),
    maxAge: Math.floor(lifetimeMs / 1000),
  });
}

export const sessionCookie = (registry: Registry, { secret, expiresAt }: Session): string =>
  cookie(registry, "session", secret, expiresAt - Date.now());

/** Remembers where someone was going while they fetch their sign-in link. */
export const nextCookie = (registry: Registry, path: string): string =>
  cookie(registry, "next", path, NEXT_COOKIE_LIFETIME_MS);

export const clearedCookie = (registry: Registry, purpose: CookiePurpose): string => cookie(registry, purpose, "", 0);

/** The path if it stays on this site, so that signing in cannot be used as an open redirect. */
export function localPath(path: string | undefined): string | undefined {
  const base = "https://self.invalid";
  const url = path?.startsWith("/") ? URL.parse(path, base) : null;
  return url?.origin === base && !url.pathname.startsWith("//") ? url.pathname + url.search : undefined;
}

/** Browsers always send one of these two headers. A request with neither is not from a browser, so it is no CSRF. */
function isSameOrigin(c: HttpContext, publicUrl: string): boolean {
  const site = c.req.header("sec-fetch-site");
  if (site) return site === "same-origin" || site === "none";
  const origin = c.req.header("origin");
  return !origin || origin === publicUrl || URL.parse(origin)?.host === c.req.header("host");
}

export function assertSameOrigin(c: HttpContext, { settings }: Registry): void {
  if (isSameOrigin(c, settings.PUBLIC_URL)) return;
  throw new Problem("CROSS_SITE_REQUEST", "This form was sent from another site, so nothing was changed.", {
    fix: "Open the page here and send it again.",
  });
}
