// Sources that several languages or commands share. Each call makes a new value, because values are mutable.

import { tainted, type Value } from "../value.ts";

export const wholeEnvironment = (): Value => tainted("environment", "the whole environment");
export const wholeDotenvFile = (): Value => tainted("dotenv", "a whole dotenv file");
export const currentDate = (): Value => tainted("clock", "the date");
export const machineName = (): Value => tainted("identity", "the machine's name");
export const clipboardContent = (): Value => tainted("private", "the clipboard");
export const screenshot = (): Value => tainted("private", "a picture of the screen");
export const ciphertext = (): Value => tainted("encrypted", "ciphertext");
export const socketData = (): Value => tainted("socket", "a connection");

/** Describes the `file` taint of a read of `.`. Sending all of it is a finding, while sending one file is not. */
export const WORKING_FOLDER = "the whole working folder";
