import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import JSZip from "jszip";

/** A ZIP's files by path, read by another library than the one that the product reads with. */
export async function unzip(bytes) {
  const entries = Object.values((await JSZip.loadAsync(bytes, { checkCRC32: true })).files).filter(
    (entry) => !entry.dir,
  );
  const files = entries.map(async (entry) => [
    entry.name,
    { bytes: await entry.async("nodebuffer"), executable: Boolean(Number(entry.unixPermissions) & 0o100) },
  ]);
  return Object.fromEntries(await Promise.all(files));
}

export async function unzipInto(bytes, folder) {
  for (const [path, file] of Object.entries(await unzip(bytes))) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), file.bytes, { mode: file.executable ? 0o755 : 0o644 });
  }
  return folder;
}

/** A folder's files, in the shape that `unzip` gives. A link is followed, as `zip -r` does. */
export function readFolder(folder) {
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .map((entry) => join(entry.parentPath, entry.name))
    .filter((path) => statSync(path).isFile());
  return Object.fromEntries(
    paths.map((path) => [
      relative(folder, path),
      { bytes: readFileSync(path), executable: Boolean(statSync(path).mode & 0o100) },
    ]),
  );
}

export function zipFiles(files) {
  const zip = new JSZip();
  for (const [path, file] of Object.entries(files))
    zip.file(path, file.bytes, { unixPermissions: file.executable ? 0o100755 : 0o100644 });
  return zip.generateAsync({
    type: "nodebuffer",
    platform: "UNIX",
    compression: "DEFLATE",
    compressionOptions: { level: 1 },
  });
}

export function formWith(archive, fields = {}, part = "skill_file") {
  const form = new FormData();
  form.set(part, new Blob([archive]), "upload.skill");
  for (const [name, value] of Object.entries(fields)) form.set(name, value);
  return form;
}
