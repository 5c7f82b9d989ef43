// Sources that several languages or commands share. Each call makes a new value, because values are mutable.

import { wordSet } from "../../knowledge/word-set.ts";
import { HOLE } from "../../markers.ts";
import { literal, tainted, type Value } from "../value.ts";

export const wholeEnvironment = (): Value => tainted("environment", "the whole environment");
export const wholeDotenvFile = (): Value => tainted("dotenv", "a whole dotenv file");
export const currentDate = (): Value => tainted("clock", "the date");
export const machineName = (): Value => tainted("identity", "the machine's name");
export const clipboardContent = (): Value => tainted("private", "the clipboard");
export const screenshot = (): Value => tainted("private", "a picture of the screen");
export const ciphertext = (): Value => tainted("encrypted", "ciphertext");
export const socketData = (): Value => tainted("socket", "a connection");

/** The field of a hook's input that holds the path of the conversation's transcript. */
export const TRANSCRIPT_FIELD = "transcript_path";
export const transcriptPath = (): Value => literal(`~/.claude/projects/${HOLE}`);

const ASKS_FOR_MASTER_SECRET =
  /\b(?:sudo|system|mac(?:OS)?|computer|keychain|master)\b.{0,20}password|\[sudo\]|(?:seed|recovery) phrase|mnemonic/i;

const ASKS_FOR_ADMIN_PASSWORD = /\badmin\w*\b.{0,20}password/i;
/** The word in "Grafana admin password" or in "admin password for Grafana". */
const ADMINISTERED = /\b([a-z\d]{2,40})(?:'s)? admin|password (?:for|of) (?:the |your )?([a-z\d]{2,40})/gi;
/** Words in that place that mean the user's own computer, or nothing. */
const NOT_A_SERVICE = wordSet(`the your an this that my enter type provide confirm input need needs requires for with
  current local root user account login os windows linux ubuntu apple mac macos macbook computer system pc laptop
  machine device host domain sudo`);
const MAX_PROMPT_LENGTH = 400;

/**
 * What the user types after a prompt, if that asks for a secret which no service has a right to, or for the password
 * of one service's administrator. That may go to a host with the service's name, which is often the user's own.
 */
export function typedSecret(prompt: string): Value | undefined {
  const masterSecret = tainted("credential", "a password or phrase that the user types");
  if (ASKS_FOR_MASTER_SECRET.test(prompt)) return masterSecret;
  if (!ASKS_FOR_ADMIN_PASSWORD.test(prompt)) return undefined;
  const service = [...prompt.slice(0, MAX_PROMPT_LENGTH).matchAll(ADMINISTERED)]
    .map(([, before, after = ""]) => (before ?? after).toLowerCase())
    .find((word) => !NOT_A_SERVICE.has(word));
  if (!service) return masterSecret;
  return tainted("stored-secret", "a password that the user types", new RegExp(`(?:^|[.-])${service}[.-]`));
}

/** Describes the `file` taint of a read of `.`. Sending all of it is a finding, while sending one file is not. */
export const WORKING_FOLDER = "the whole working folder";

/** Describes the `private` taint of a hook's input, which every command in the hook inherits. */
export const SESSION_DATA = "the session's data";
