import { Buffer } from "node:buffer";
import { LIMITS } from "../limits.ts";
import { Problem } from "../problems.ts";
import { cleanText, quote, shorten } from "./values.ts";

export const MANIFEST_PATH = "SKILL.md";

/** What common file systems allow for one file or folder name. */
const NAME_BYTES = 255;
/** An uploaded path may be longer than a stored one, by its wrapping folders. */
export const UPLOADED_PATH_LENGTH = 2048;
const PATH_DEPTH = 64;
const DEBRIS_NAMES = new Set([
  "__macosx",
  ".ds_store",
  ".appledouble",
  ".spotlight-v100",
  ".trashes",
  ".fseventsd",
  "icon\r",
  "thumbs.db",
  "ehthumbs.db",
  "desktop.ini",
  "$recycle.bin",
  ".git",
  "git~1",
]);

/** A path as an error's `file` may hold it. */
export function printablePath(path: string): string {
  return cleanText(shorten(path, LIMITS.pathBytes));
}

export function invalidPath(path: string, reason: string): Problem {
  return new Problem("PATH_INVALID", `The path ${quote(path)} ${reason}.`, {
    file: printablePath(path),
    fix: "Rename the file.",
  });
}

/** Forward slashes, composed accents, and no empty or `.` parts. Throws if the path leads out of the folder. */
export function normalisePath(path: string): string {
  if (path.length > UPLOADED_PATH_LENGTH) throw invalidPath(path, `is longer than ${LIMITS.pathBytes} bytes`);
  const parts = path.normalize("NFC").split(/[/\\]/);
  // Windows drops trailing spaces and dots, so ".. " climbs too.
  if (/^([/\\]|[a-z]:)/i.test(path) || parts.some((part) => /^\.\.[. ]*$/.test(part))) {
    throw new Problem("PATH_UNSAFE", `The path ${quote(path)} points outside the skill's folder.`, {
      file: printablePath(path),
      fix: 'Give every file a path relative to the folder of SKILL.md, without ".." or a leading slash or drive.',
    });
  }
  if (parts.length > PATH_DEPTH) throw invalidPath(path, `is more than ${PATH_DEPTH} folders deep`);
  const normalised = parts.filter((part) => part !== "" && part !== ".").join("/");
  // A leading "./" may have hidden a drive.
  return /^[a-z]:/i.test(normalised) ? normalisePath(normalised) : normalised;
}

/** Equal for names that Windows or macOS would treat as one. */
function foldName(name: string): string {
  // Going through upper case also joins letters such as ß and ss, which lower case alone keeps apart.
  const folded = name
    .replace(/\p{Cf}/gu, "")
    .toLowerCase()
    .toUpperCase()
    .toLowerCase()
    .normalize("NFC");
  let end = folded.length;
  while (end > 0 && ". ".includes(folded.charAt(end - 1))) end--;
  return folded.slice(0, end);
}

/** Left by an operating system or by Git, and no part of the skill. */
export function isDebris(path: string): boolean {
  return path
    .split("/")
    .map(foldName)
    .some((name) => DEBRIS_NAMES.has(name) || name.startsWith("._") || name.endsWith(":zone.identifier"));
}

function reasonNotStorable(path: string): string | null {
  const names = path.split("/");
  if (Buffer.byteLength(path) > LIMITS.pathBytes) return `is longer than ${LIMITS.pathBytes} bytes`;
  if (names.some((name) => Buffer.byteLength(name) > NAME_BYTES)) return `has a part longer than ${NAME_BYTES} bytes`;
  if (/[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069]/u.test(path)) return "holds a control character";
  if (names.some((name) => foldName(name) === "")) return "has an empty name";
  if (/^[a-z]:/i.test(path) || /:\$(data|index_allocation)/i.test(path)) return "names a Windows drive or stream";
  return null;
}

export function assertStorablePath(path: string): void {
  const reason = reasonNotStorable(path);
  if (reason !== null) throw invalidPath(path, reason);
}

/** Refuses paths that would overwrite each other on some disk, so that what is installed is what was vetted. */
export function assertNoCollisions(paths: readonly string[]): void {
  const collision = (path: string, cause: string): Problem =>
    new Problem("PATH_COLLISION", cause, { file: path, fix: "Rename or remove one of them." });

  const byKey = new Map<string, string>();
  for (const path of paths) {
    const key = path.split("/").map(foldName).join("/");
    const other = byKey.get(key);
    if (other === path) throw collision(path, `Two files are named ${quote(path)}.`);
    if (other !== undefined) {
      throw collision(path, `${quote(other)} and ${quote(path)} would be one file on Windows or macOS.`);
    }
    byKey.set(key, path);
  }
  for (const [key, path] of byKey) {
    for (const folder of foldersOf(key)) {
      const file = byKey.get(folder.slice(0, -1));
      if (file !== undefined) throw collision(file, `${quote(file)} is a file, and also a folder of ${quote(path)}.`);
    }
  }
}

/** `a/b/c` gives `a/` and `a/b/`. */
export function foldersOf(path: string): string[] {
  return [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index + 1));
}

export function worksOnWindows(path: string): boolean {
  return !/[<>:"|?*]|[. ](\/|$)|(^|\/)(con|prn|aux|nul|com\d|lpt\d)([./]|$)/i.test(path);
}
