import type { z } from "zod";
import type { Parsed } from "./parsed.ts";

/** The name of an account, and so of a skill's owner. */
export type Username = string & z.$brand<"Username">;

export const USERNAME_PATTERN = /^(?=.{3,39}$)[a-z0-9]+([_-][a-z0-9]+)*$/;

/** The account that a new marketplace starts with. */
export const ADMIN_USERNAME = "admin" as Username;

/** Reads a username as people type it: ` @Ada ` is `ada`. */
export function parseUsername(typed: string): Parsed<Username> {
  const name = typed.trim().replace(/^@/, "").toLowerCase();
  return USERNAME_PATTERN.test(name) ? (name as Username) : { malformed: name };
}
