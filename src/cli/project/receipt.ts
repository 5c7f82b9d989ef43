import { lstatSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { asBuffer } from "../../skill/bytes.ts";
import { sha256Hex } from "../../skill/digest.ts";
import { memoryFile } from "../../skill/files.ts";
import type { SkillFile } from "../../skill/types.ts";
import { CliError } from "../errors.ts";
import { readJsonFile } from "../json-file.ts";

/** Lists an installed folder's files with their hashes, which tells a local edit from an outdated install. */
export const RECEIPT_FILE = ".skillyard.json";

const Receipt = z.object({
  format: z.literal(1),
  skill_id: z.string(),
  version: z.string(),
  scope: z.enum(["project", "user"]),
  folder: z.string(),
  files: z.array(z.object({ path: z.string(), executable: z.boolean(), sha256: z.string() })),
});
export type Receipt = z.infer<typeof Receipt>;

export const scopeOf = ({ root }: { root: string | undefined }): Receipt["scope"] => (root ? "project" : "user");

/** Git's `autocrlf` may change a text's line ends on checkout, and that is no edit. */
export function portableHash(content: Uint8Array): string {
  const bytes = asBuffer(content);
  const isBinary = bytes.includes(0);
  if (isBinary) return sha256Hex(bytes);
  return sha256Hex(Buffer.from(bytes.toString("latin1").replaceAll("\r\n", "\n"), "latin1"));
}

export function receiptFor(install: Omit<Receipt, "format" | "files">, files: SkillFile[]): Receipt {
  const hashed = files.map(({ path, executable, read }) => ({ path, executable, sha256: portableHash(read()) }));
  return { format: 1, ...install, files: hashed };
}

export const receiptFile = (receipt: Receipt): SkillFile =>
  memoryFile(RECEIPT_FILE, `${JSON.stringify(receipt, null, 2)}\n`);

export function readReceipt(folder: string): Receipt | undefined {
  if (!lstatSync(folder, { throwIfNoEntry: false })?.isDirectory()) return undefined;
  try {
    return readJsonFile(join(folder, RECEIPT_FILE), Receipt, "");
  } catch (error) {
    if (error instanceof CliError) return undefined;
    throw error;
  }
}
