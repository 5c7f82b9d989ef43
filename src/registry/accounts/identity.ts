import type { Username } from "../../skill/usernames.ts";

export const SCOPES = ["read", "publish", "account", "admin"] as const;
export type Scope = (typeof SCOPES)[number];

export interface Identity {
  accountId: string;
  username: Username;
  role: "user" | "admin";
  scopes: Scope[];
  /** The key or session behind this request. For a JWT, the key that it was issued for. */
  credentialId: string;
  via: "key" | "session" | "jwt";
}

export interface Viewer {
  ipAddress: string;
  identity: Identity | null;
}
