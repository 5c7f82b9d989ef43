// Sources that several languages or commands share. Each call makes a new value, because values are mutable.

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
  /\b(?:sudo|admin\w*|system|mac(?:OS)?|computer|keychain|master)\b.{0,20}password|\[sudo\]|(?:seed|recovery) phrase|mnemonic/i;

/** What the user types after a prompt, if that asks for a secret which no service has a right to. */
export const typedSecret = (prompt: string): Value | undefined =>
  ASKS_FOR_MASTER_SECRET.test(prompt) ? tainted("credential", "a password or phrase that the user types") : undefined;

/** Describes the `file` taint of a read of `.`. Sending all of it is a finding, while sending one file is not. */
export const WORKING_FOLDER = "the whole working folder";

/** Describes the `private` taint of a hook's input, which every command in the hook inherits. */
export const SESSION_DATA = "the session's data";
