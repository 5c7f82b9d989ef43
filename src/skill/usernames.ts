import type { z } from "zod";
import type { Parsed } from "./parsed.ts";

/** The name of an account, and so of a skill's owner. */
export type Username = string & z.$brand<"Username">;

export const USERNAME_PATTERN = /^(?=.{3,39}$)[a-z0-9]+([_-][a-z0-9]+)*$/;

/** The account that a new marketplace starts with. */
export const ADMIN_USERNAME = "admin" as Username;

/** Reads a username as people type it: ` @Ada ` is `ada`. */
export function parseUsername(typed: string, { allowSpaces = true, allowAtSign = true } = {}): Parsed<Username> {
  const trimmed = allowSpaces ? typed.trim() : typed;
  const name = (allowAtSign ? trimmed.replace(/^@/, "") : trimmed).toLowerCase();
  return USERNAME_PATTERN.test(name) ? (name as Username) : { malformed: name };
}

/** Reads the owner in the URL of a page or a list. A leading `@` is not accepted there. */
export function parseOwner(typed: string): Parsed<Username> {
  return parseUsername(typed, { allowAtSign: false });
}
