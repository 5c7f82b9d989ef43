import type { Effects } from "./types.ts";

/** Something that the scanner has no model of. */
export const ANYTHING: Effects = {
  network: "unknown",
  filesystem: "unknown",
  subprocess: "unknown",
  env_vars: "unknown",
};

export const FILES: Effects = { filesystem: "used" };
export const NETWORK: Effects = { network: "used" };
export const PROGRAMS: Effects = { subprocess: "used" };
export const DOWNLOADS: Effects = { network: "used", filesystem: "used" };
/** A service's client commonly takes its key from the environment by itself. */
export const SERVICE: Effects = { network: "used", env_vars: "unknown" };

/** What a program, a library or a tool does, with the sentence that says so. */
export interface Behaviour {
  effects: Effects;
  reason: string;
}
