import { lstatSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { asBuffer } from "../../skill/bytes.ts";
import { contentDigest, sha256Hex } from "../../skill/digest.ts";
import { memoryFile } from "../../skill/files.ts";
import { isDebris } from "../../skill/paths.ts";
import type { SkillFile } from "../../skill/types.ts";
import { CliError } from "../errors.ts";
import { readJsonFile } from "../files.ts";

/** In each installed folder. It tells an edit from a version that the lockfile has since left behind. */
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

/** Running a skill or installing its dependencies makes these, and they can be made again. */
const GENERATED = new Set(["__pycache__", "node_modules", ".venv", "venv"]);

/** Git's `autocrlf` may change a text's line ends on checkout, and that is no edit. */
function portableHash(content: Uint8Array): string {
  const bytes = asBuffer(content);
  return sha256Hex(
    bytes.includes(0) ? bytes : Buffer.from(bytes.toString("latin1").replaceAll("\r\n", "\n"), "latin1"),
  );
}

export function receiptFor(about: Omit<Receipt, "format" | "files">, files: SkillFile[]): Receipt {
  const hashed = files.map(({ path, executable, read }) => ({ path, executable, sha256: portableHash(read()) }));
  return { format: 1, ...about, files: hashed };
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

/** The paths that were changed, added or deleted. */
function editsIn(folder: string, { files }: Receipt): string[] {
  const unseen = new Map(files.map(({ path, sha256 }) => [path, sha256]));
  const visit = (prefix: string): string[] =>
    readdirSync(join(folder, prefix), { withFileTypes: true }).flatMap((entry) => {
      const path = prefix + entry.name.normalize("NFC");
      const expected = unseen.get(path);
      unseen.delete(path);
      if (expected) return entry.isFile() && portableHash(readFileSync(join(folder, path))) === expected ? [] : [path];
      if (entry.isDirectory() && files.some((file) => file.path.startsWith(`${path}/`))) return visit(`${path}/`);
      const harmless =
        path === RECEIPT_FILE || GENERATED.has(entry.name) || (isDebris(entry.name) && entry.name !== ".git");
      return harmless ? [] : [path];
    });
  return [...visit(""), ...unseen.keys()].sort();
}

export interface Inspection {
  location: string;
  /** `outdated` is an unedited install of something else than was asked about; `foreign` is not of our making. */
  state: "intact" | "missing" | "outdated" | "edited" | "foreign";
  edits: string[];
}

export function inspect(location: string, installedDigest?: string): Inspection {
  if (!lstatSync(location, { throwIfNoEntry: false })) return { location, state: "missing", edits: [] };
  const receipt = readReceipt(location);
  if (!receipt) return { location, state: "foreign", edits: [] };
  const edits = editsIn(location, receipt);
  if (edits.length > 0) return { location, state: "edited", edits };
  const runs = ({ path }: { path: string }): boolean =>
    process.platform === "win32" || (statSync(join(location, path)).mode & 0o100) !== 0;
  const intact =
    contentDigest(receipt.files) === installedDigest && receipt.files.filter((file) => file.executable).every(runs);
  return { location, state: intact ? "intact" : "outdated", edits };
}
