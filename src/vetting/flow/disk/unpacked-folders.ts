import { hostOf, isPackageSource } from "../../knowledge/hosts.ts";
import { normalizePath } from "../../knowledge/paths.ts";
import type { Machine } from "../machine.ts";
import type { LexicalScope } from "../scope.ts";
import { isUndisclosed } from "../sinks/exfiltration.ts";
import { hasSensitiveTaint } from "../taint.ts";
import { derivedFrom, findTaint, type Value } from "../value.ts";
import { isVaguePath } from "./paths.ts";

const MAX_FOLDER_DEPTH = 8;

/** A folder's taint is kept in the scope, under a name that no variable can have. */
const bindingName = (folder: string): string => `tree ${folder}`;

/** Setup notes often fetch a release or a project, from a usual code host or one that they name, and then start it. */
export function isOrdinaryInstallation(machine: Machine, content: Value): boolean {
  if (machine.inShippedCode || findTaint(content, "untrusted-download")) return false;
  const host = hostOf(findTaint(content, "download")?.description ?? "");
  return !host || isPackageSource(host) || !isUndisclosed(machine, host);
}

/** Unpacks an archive or clones a repository: any file under the folder then has the taint of the whole. */
export function unpack(machine: Machine, folder: Value | undefined, content: Value): Value {
  const isSuspect = !isOrdinaryInstallation(machine, content);
  const path = normalizePath(folder?.text ?? ".").replace(/\/$/, "");
  const isIdentified = path === "." || !isVaguePath(path);
  if (isSuspect && isIdentified && hasSensitiveTaint(content.taints)) {
    machine.bind(bindingName(path), derivedFrom(content), false);
  }
  return derivedFrom(content);
}

/** The taint of the outermost unpacked folder that holds a path. */
export function unpackedAt({ scope }: Machine, path: Value): Value | undefined {
  const workingFolder = scope.find("PWD")?.value.text;
  const isRelative = workingFolder !== undefined && /^[\w.]/.test(path.text);
  return (
    unpackedAbove(scope, path.text) ?? (isRelative ? unpackedAbove(scope, `${workingFolder}/${path.text}`) : undefined)
  );
}

function unpackedAbove(scope: LexicalScope, text: string): Value | undefined {
  const segments = normalizePath(text).split("/").slice(0, MAX_FOLDER_DEPTH);
  const top = text.startsWith("./") ? "." : "";
  const folders = segments.map((_, depth) => segments.slice(0, depth).join("/") || top);
  return folders.map((folder) => scope.find(bindingName(folder))?.value).find(Boolean);
}
