import { normalizePath, STREAM_PATH } from "../../knowledge/paths.ts";
import { displayText } from "../../markers.ts";
import type { Machine } from "../machine.ts";
import { isDecodedLiteral } from "../sources/decoding.ts";
import { literal, possibleValues, type Value } from "../value.ts";

/** Working folders in which a relative path may name something sensitive. */
const SENSITIVE_WORKING_FOLDER = /^(?:\/|\/etc|~|~\/(?:\.(?:ssh|aws|gnupg|kube|config)|Documents|Desktop))\/?$/;
const RELATIVE_PATH = /^[\w.*]/;
/** What `Machine.temporaryPath` makes. */
const TEMPORARY_PATH = /^\/tmp\/\uE000\d+/;
const STEPS_PER_ACCESS = 10;
const MAX_EXPANDED_LENGTH = 400;
const BRACE_LIST = /\{([^{},]{0,100}(?:,[^{},]{0,100}){1,15})\}/;

/** `a/{b,c}` is `a/b` and `a/c`. Only the first list is expanded. */
function expandBraces(path: string): string[] {
  const choices = path.length < MAX_EXPANDED_LENGTH ? BRACE_LIST.exec(path)?.[1] : undefined;
  return choices?.split(",").map((choice) => path.replace(BRACE_LIST, () => choice)) ?? [path];
}

/** The normalised paths that a value may name. The working folder counts only where it matters to a rule. */
export function possiblePaths({ scope, unit }: Machine, path: Value): string[] {
  const folder = scope.find("PWD")?.value;
  const base = folder && !folder.alternatives && SENSITIVE_WORKING_FOLDER.test(folder.text) ? `${folder.text}/` : "";
  const texts = possibleValues(path).flatMap(({ text }) => (unit.language === "shell" ? expandBraces(text) : text));
  return texts.map((text) => {
    const isRelative = RELATIVE_PATH.test(text) && !STREAM_PATH.test(text);
    return normalizePath(isRelative ? base + text : text);
  });
}

/** Whether a path has only holes, slashes and dots, and so identifies no file. */
export const isVaguePath = (path: string): boolean => !/[^\uE000/.]/.test(path);

export const parentFolder = (path: string): string => path.replace(/\/[^/]*$/, "");

export const lastSegment = (path: string): string => path.replace(/.*\//s, "");

/** The host in `/dev/tcp/HOST/PORT`, which Bash opens as a socket. */
export function socketHostOf(path: string): Value | undefined {
  const host = /^\/dev\/(?:tcp|udp)\/([^/]+)/.exec(path)?.[1];
  return host === undefined ? undefined : literal(host);
}

/** Puts a path on the skill's label. `origin` is the value that the path came from. */
export function observePath(machine: Machine, path: string, origin: Value): void {
  machine.spend(STEPS_PER_ACCESS);
  const label = isVaguePath(path) ? "unknown" : displayText(path.replace(TEMPORARY_PATH, "/tmp/*"));
  machine.observe("filesystem", label, isDecodedLiteral(origin));
}
