import { formatBytes, LIMITS } from "../limits.ts";
import { Problem } from "../problems.ts";
import { printablePath } from "./paths.ts";
import { quote } from "./values.ts";

export interface SizeLimits {
  archiveBytes: number;
  unpackedBytes: number;
  fileBytes: number;
  files: number;
}

interface Sized {
  path: string;
  size: number;
  /** Known for the entries of an archive. */
  packedSize?: number;
}

/** Ordinary text shrinks to a fifth or a tenth. Far past that, an oversized file was built to expand. */
const BOMB_RATIO = 50;

function tooLarge(subject: string, { path, size, packedSize = size }: Sized, limit: number): Problem {
  const amount = formatBytes(size) === formatBytes(limit) ? `${size} bytes` : formatBytes(size);
  const bomb = size > packedSize * BOMB_RATIO;
  return new Problem(
    bomb ? "ARCHIVE_BOMB" : "CONTENT_TOO_LARGE",
    `${subject} ${bomb ? "would expand to" : "takes"} ${amount}; the limit is ${formatBytes(limit)}.`,
    { file: printablePath(path), fix: `Remove or shrink ${quote(path)}.` },
  );
}

export function assertFileSize(file: Sized, limit: number): void {
  if (file.size > limit) throw tooLarge(quote(file.path), file, limit);
}

export function tooManyFiles(cause: string): Problem {
  return new Problem("TOO_MANY_FILES", cause, {
    fix: "Leave out what the skill does not need, such as node_modules, .git or a virtual environment.",
  });
}

/** Judges by declared sizes, so nothing has to be read. */
export function assertWithinLimits(files: readonly Sized[], limits: SizeLimits = LIMITS): void {
  if (files.length > limits.files) {
    throw tooManyFiles(`The upload holds ${files.length} files; the limit is ${limits.files}.`);
  }
  let size = 0;
  let packedSize = 0;
  for (const file of files) {
    assertFileSize(file, limits.fileBytes);
    size += file.size;
    packedSize += file.packedSize ?? file.size;
  }
  if (size <= limits.unpackedBytes) return;
  const { path } = files.reduce((largest, file) => (file.size > largest.size ? file : largest));
  throw tooLarge("Unpacked, the upload", { path, size, packedSize }, limits.unpackedBytes);
}
