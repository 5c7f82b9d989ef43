import { z } from "zod";
import { DEVICE_SCOPES, redeemDeviceLogin, startDeviceLogin } from "../../registry/accounts/device-login.ts";
import { requireIdentity } from "../../registry/accounts/viewer.ts";
import type { Registry } from "../../registry/context.ts";
import { readJson, validate } from "../http/body.ts";
import type { HttpContext, Route } from "../http/door.ts";
import { presentOwner } from "./wire.ts";

const POLL_SECONDS = 2;
const DEVICE_ERRORS = { waiting: "authorization_pending", denied: "access_denied", expired: "expired_token" };

/** `scopes` is our own. The `scope` that `clawhub` sends has ClawHub's words, and gets the default. */
const LoginRequest = z.object({
  label: z.string().nullish(),
  scopes: z.array(z.enum(DEVICE_SCOPES)).min(1).optional(),
});

function discover(c: HttpContext, { settings }: Registry): Response {
  return c.json({ apiBase: settings.PUBLIC_URL, authBase: settings.PUBLIC_URL });
}

function whoami(c: HttpContext, registry: Registry): Response {
  const { username, role } = requireIdentity(registry);
  return c.json({ user: { ...presentOwner(username), role } });
}

async function startLogin(c: HttpContext, registry: Registry): Promise<Response> {
  const { label, scopes } = validate(LoginRequest, await readJson(c));
  const { deviceCode, userCode, url, seconds } = await startDeviceLogin(registry, label || "Device login", scopes);
  return c.json({
    device_code: deviceCode,
    user_code: userCode,
    verification_uri: url,
    expires_in: seconds,
    interval: POLL_SECONDS,
  });
}

async function pollLogin(c: HttpContext, registry: Registry): Promise<Response> {
  const { device_code } = validate(z.object({ device_code: z.string() }), await readJson(c));
  const outcome = await redeemDeviceLogin(registry, device_code);
  if (outcome.status !== "approved") return c.json({ error: DEVICE_ERRORS[outcome.status] }, 400);
  return c.json({ access_token: outcome.key.secret, token_type: "Bearer", scope: outcome.key.scopes.join(" ") });
}

export const loginRoutes: Route[] = [
  { method: "GET", path: "/.well-known/clawhub.json", access: "open", handle: discover },
  { method: "GET", path: "/api/v1/whoami", access: "signed-in", handle: whoami },
  { method: "POST", path: "/api/cli/device/code", access: "open", handle: startLogin },
  { method: "POST", path: "/api/cli/device/token", access: "open", handle: pollLogin },
  // Clients report each install. The download has been counted already, so nothing is kept.
  { method: "POST", path: "/api/cli/telemetry/install", access: "open", handle: (c) => c.json({ ok: true }) },
];
