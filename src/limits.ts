export const KB = 1024;
export const MB = 1024 * KB;

/** Fixed limits, chosen so that the work fits the 128 MB that a Worker's requests share. */
export const LIMITS = {
  jsonUploadBytes: 5 * MB,
  jsonUploadFiles: 50,
  archiveBytes: 20 * MB,
  unpackedBytes: 32 * MB,
  files: 1000,
  fileBytes: 10 * MB,
  pathBytes: 512,
  manifestBytes: 1 * MB,
  frontmatterBytes: 64 * KB,
  frontmatterDepth: 32,
  /** Any request body that is not an upload. */
  requestBytes: 128 * KB,
  searchCharacters: 8000,
  searchPageSize: 50,
} as const;

/** Writes a byte count the way error messages and pages show it. */
export function formatBytes(bytes: number): string {
  if (bytes < KB) return `${bytes} bytes`;
  const [amount, unit] = bytes < MB ? [bytes / KB, "KB"] : [bytes / MB, "MB"];
  return `${Number(amount.toFixed(1))} ${unit}`;
}
