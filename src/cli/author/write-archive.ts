import { lstatSync, readFileSync } from "node:fs";
import { Problem } from "../../problems.ts";
import { readArchive } from "../../skill/archive.ts";
import { writeZip } from "../../skill/zip.ts";
import { CliError } from "../errors.ts";
import { replaceFile } from "../files.ts";
import { printNote } from "../output.ts";
import { saveCopy } from "../saved-copies.ts";

type Occupant = "nothing" | "our archive" | "another archive" | "something else";

/** The same files always give us the same bytes, so an archive is ours if packing its files again gives it. */
async function occupantOf(path: string): Promise<Occupant> {
  const found = lstatSync(path, { throwIfNoEntry: false });
  // An empty file is what `mktemp` leaves for the output.
  if (!found || (found.isFile() && found.size === 0)) return "nothing";
  if (!found.isFile()) return "something else";
  const bytes = readFileSync(path);
  try {
    const repacked = await writeZip(await readArchive(bytes, { stored: true }));
    return bytes.equals(repacked.bytes) ? "our archive" : "another archive";
  } catch (error) {
    if (error instanceof Problem) return "something else";
    throw error;
  }
}

/** Replaces an earlier archive, after saving it if another program made it. Never replaces any other file. */
export async function writeArchive(path: string, bytes: Uint8Array): Promise<void> {
  const occupant = await occupantOf(path);
  if (occupant === "something else")
    throw new CliError("FILE_EXISTS", `${path} exists and is not a skill's archive. Move it, or change --out.`);
  if (occupant === "another archive") printNote(`Saved the earlier ${path} as ${saveCopy(path)}`);
  replaceFile(path, bytes);
}
