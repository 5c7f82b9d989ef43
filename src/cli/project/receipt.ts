import { lstatSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { asBuffer } from "../../skill/bytes.ts";
import { contentDigest, sha256Hex } from "../../skill/digest.ts";
import { memoryFile } from "../../skill/files.ts";
import { isDebris } from "../../skill/paths.ts";
import type { SkillFile } from "../../skill/types.ts";
import { CliError } from "../errors.ts";
import { isExecutableMode, readJsonFile } from "../files.ts";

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

/** Running a skill or installing its dependencies makes these, and they can be made again. */
const GENERATED = new Set(["__pycache__", "node_modules", ".venv", "venv"]);

/** Git's `autocrlf` may change a text's line ends on checkout, and that is no edit. */
function portableHash(content: Uint8Array): string {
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

/** The paths that were changed, added or deleted. */
function editsIn(folder: string, { files }: Receipt): string[] {
  const unseen = new Map(files.map(({ path, sha256 }) => [path, sha256]));
  const editsBelow = (prefix: string): string[] =>
    readdirSync(join(folder, prefix), { withFileTypes: true }).flatMap((entry) => {
      const path = prefix + entry.name.normalize("NFC");
      const expected = unseen.get(path);
      unseen.delete(path);
      if (expected) {
        const unchanged = entry.isFile() && portableHash(readFileSync(join(folder, path))) === expected;
        return unchanged ? [] : [path];
      }
      if (entry.isDirectory() && files.some((file) => file.path.startsWith(`${path}/`))) return editsBelow(`${path}/`);
      const harmless =
        path === RECEIPT_FILE || GENERATED.has(entry.name) || (isDebris(entry.name) && entry.name !== ".git");
      return harmless ? [] : [path];
    });
  return [...editsBelow(""), ...unseen.keys()].sort();
}

export interface Inspection {
  location: string;
  /** `outdated`: unedited, but not the expected version. `foreign`: not installed by Skillyard. */
  state: "intact" | "missing" | "outdated" | "edited" | "foreign";
  edits: string[];
}

export function inspectInstall(location: string, installedDigest?: string): Inspection {
  if (!lstatSync(location, { throwIfNoEntry: false })) return { location, state: "missing", edits: [] };
  const receipt = readReceipt(location);
  if (!receipt) return { location, state: "foreign", edits: [] };
  const edits = editsIn(location, receipt);
  if (edits.length > 0) return { location, state: "edited", edits };
  const isStillExecutable = ({ path }: { path: string }): boolean =>
    process.platform === "win32" || isExecutableMode(statSync(join(location, path)).mode);
  const intact =
    contentDigest(receipt.files) === installedDigest &&
    receipt.files.filter((file) => file.executable).every(isStillExecutable);
  return { location, state: intact ? "intact" : "outdated", edits };
}
