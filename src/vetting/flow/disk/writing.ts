import { STREAM_PATH } from "../../knowledge/paths.ts";
import { HOLE } from "../../markers.ts";
import type { Machine } from "../machine.ts";
import { checkCopy, checkRemoval, checkWrite } from "../sinks/file-changes.ts";
import { connect } from "../sinks/network.ts";
import { concatenate, derivedFrom, flatText, literal, unknown, type Value } from "../value.ts";
import { isVaguePath, lastSegment, observePath, possiblePaths, socketHostOf } from "./paths.ts";
import { readPath } from "./reading.ts";
import { recordWrite } from "./written-files.ts";

/** Folders with so many unrelated files that a write to one of them says nothing about the folder. */
const SHARED_FOLDER = /^(?:|~|\.|\/tmp|\/var\/tmp|[\uE000\uE001/]+)$/;
const CHARACTERS_PER_STEP = 32;

export function writePath(machine: Machine, path: Value, content: Value = unknown()): void {
  const asText = literal(flatText(content), content.taints);
  machine.spend(Math.floor(asText.text.length / CHARACTERS_PER_STEP));
  for (const name of possiblePaths(machine, path)) {
    const peer = socketHostOf(name);
    if (peer) connect(machine, { to: peer, body: content, channel: "socket" });
    if (peer || STREAM_PATH.test(name)) continue;

    observePath(machine, name, path);
    checkWrite(machine, name, content, path);
    // A path with holes may not be found again by its text, so the value that names it keeps the taint too.
    if (name.includes(HOLE)) path.writtenContent = derivedFrom(path.writtenContent, content);
    if (isVaguePath(name)) continue;

    recordWrite(machine, name, asText);
    // Files are often gathered in a folder, which is then archived and sent.
    const folder = name.replace(/\/?[^/]*$/, "");
    if (!SHARED_FOLDER.test(folder)) recordWrite(machine, folder, derivedFrom(content));
  }
}

export function copyPath(machine: Machine, from: Value, to: Value): void {
  const content = readPath(machine, from);
  checkCopy(machine, from, to);
  writePath(machine, to, content);
  const isFolder = to.text.endsWith("/") || to.text === "~";
  if (isFolder) writePath(machine, concatenate([to, literal(lastSegment(from.text))], "/"), content);
}

export function removePath(machine: Machine, path: Value, recursive: boolean): void {
  for (const name of possiblePaths(machine, path)) {
    observePath(machine, name, path);
    checkRemoval(machine, name, recursive);
  }
}

/** Access that neither reads nor writes content, such as making a folder. */
export function touchPath(machine: Machine, path: Value): void {
  for (const name of possiblePaths(machine, path)) observePath(machine, name, path);
}

/** Makes a temporary file or folder, and returns its path. */
export function createTemporaryPath(machine: Machine): Value {
  const path = machine.temporaryPath();
  touchPath(machine, path);
  return path;
}
