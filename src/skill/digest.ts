import { createHash } from "node:crypto";
import { sortByPath } from "./bytes.ts";
import type { HashedFile } from "./types.ts";

export function sha256Hex(data: Uint8Array | string): string {
  return createHash("sha256").update(data).digest("hex");
}

/** Identifies a set of files, whatever their order or packing. Lockfiles store it, so the format is fixed. */
export function contentDigest(files: readonly Pick<HashedFile, "path" | "executable" | "sha256">[]): string {
  const lines = sortByPath(files).map((file) => `${file.executable ? "755" : "644"} ${file.sha256} ${file.path}\n`);
  return `sha256:${sha256Hex(lines.join(""))}`;
}
