import { Problem } from "../../problems.ts";
import type { Registry } from "../context.ts";
import { type Identity, SCOPES, type Scope, type Viewer } from "./identity.ts";

export function scopesForRole(role: Identity["role"]): Scope[] {
  return SCOPES.filter((scope) => scope !== "admin" || role === "admin");
}

export function isAdmin({ identity }: Viewer): boolean {
  return identity?.role === "admin" && identity.scopes.includes("admin");
}

/** The viewer's identity, if it may read the private skills and collections that its account has access to. */
export function readerIdentity({ identity }: Viewer): Identity | null {
  return identity?.scopes.includes("read") ? identity : null;
}

/** For binding in SQL. An anonymous caller gets an empty id, which matches no row. */
export function viewerAccountId({ identity }: Viewer): string {
  return identity?.accountId ?? "";
}

/** What tells one client from another: its account, else its IP address. */
export function clientId({ identity, ipAddress }: Viewer): string {
  return identity?.accountId ?? ipAddress;
}

export function requireIdentity({ viewer, settings }: Registry): Identity {
  if (viewer.identity) return viewer.identity;
  throw new Problem("AUTHENTICATION_REQUIRED", "This needs an account.", {
    fix: `Send an API key as X-API-KEY or as a Bearer token. Keys come from ${settings.PUBLIC_URL}/register.`,
  });
}

export function requireScope(registry: Registry, scope: Scope): Identity {
  const identity = requireIdentity(registry);
  if (scope === "admin" && identity.role !== "admin") {
    throw new Problem("FORBIDDEN", "Only an administrator may do this.");
  }
  if (identity.scopes.includes(scope)) return identity;
  throw new Problem("SCOPE_MISSING", `This needs a key with the "${scope}" scope.`, {
    fix: "Create a key that has it.",
  });
}
