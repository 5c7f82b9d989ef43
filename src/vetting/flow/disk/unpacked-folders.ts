import { normalizePath } from "../../knowledge/paths.ts";
import type { Machine } from "../machine.ts";
import { hasSensitiveTaint } from "../taint.ts";
import { derivedFrom, findTaint, type Value } from "../value.ts";
import { isVaguePath } from "./paths.ts";

const MAX_FOLDER_DEPTH = 8;

/** A folder's taint is kept in the scope, under a name that no variable can have. */
const bindingName = (folder: string): string => `tree ${folder}`;

/** Unpacks an archive or clones a repository: any file under the folder then has the taint of the whole. */
export function unpack(machine: Machine, folder: Value | undefined, content: Value): Value {
  // Setup notes often unpack a release or clone a project and then start it. That is an ordinary installation.
  const isSuspect = machine.inShippedCode || findTaint(content, "untrusted-download");
  const path = normalizePath(folder?.text ?? ".").replace(/\/$/, "");
  const isIdentified = path === "." || !isVaguePath(path);
  if (isSuspect && isIdentified && hasSensitiveTaint(content.taints)) {
    machine.bind(bindingName(path), derivedFrom(content), false);
  }
  return derivedFrom(content);
}

/** The taint of the outermost unpacked folder that holds a path. */
export function unpackedAt({ scope }: Machine, { text }: Value): Value | undefined {
  const segments = normalizePath(text).split("/").slice(0, MAX_FOLDER_DEPTH);
  const top = text.startsWith("./") ? "." : "";
  const folders = segments.map((_, depth) => segments.slice(0, depth).join("/") || top);
  return folders.map((folder) => scope.find(bindingName(folder))?.value).find(Boolean);
}
