// Taint that passes through files: one statement or script writes a path, and another reads or runs it.

import type { Machine } from "../machine.ts";
import { gainsSensitiveTaint, hasSensitiveTaint } from "../taint.ts";
import { anyOf, type Value } from "../value.ts";
import { isVaguePath, possiblePaths } from "./paths.ts";

const MAX_TRACKED_PATHS = 5000;

function noteReader({ readersByPath, unit }: Machine, path: string): void {
  if (readersByPath.size >= MAX_TRACKED_PATHS) return;
  const readers = readersByPath.get(path) ?? new Set();
  readersByPath.set(path, readers.add(unit.source.file));
}

/** What earlier code wrote to a path. The reader is noted, in case the write is in a file that is scanned later. */
export function writtenAt(machine: Machine, path: Value): Value | undefined {
  const contents: Value[] = [];
  for (const name of possiblePaths(machine, path)) {
    if (isVaguePath(name)) continue;
    noteReader(machine, name);
    const content = machine.writtenFiles.get(name);
    if (content) contents.push(content);
  }
  if (path.writtenContent) contents.push(path.writtenContent);
  return contents.length > 0 ? anyOf(contents) : undefined;
}

/** Adds to what a path may hold. If that brings a sensitive taint, the files that read it must be analysed again. */
export function recordWrite(machine: Machine, path: string, content: Value): void {
  const { writtenFiles } = machine;
  const earlier = writtenFiles.get(path);
  if (!earlier && writtenFiles.size >= MAX_TRACKED_PATHS && !hasSensitiveTaint(content.taints)) return;
  writtenFiles.set(path, earlier ? anyOf([content, earlier]) : content);

  if (!gainsSensitiveTaint(earlier?.taints ?? [], content.taints)) return;
  machine.epoch++;
  for (const reader of machine.readersByPath.get(path) ?? []) {
    if (reader !== machine.unit.source.file) machine.staleFiles.add(reader);
  }
}
