import { statSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Command } from "commander";
import { inFolder } from "../../convert/source.ts";
import { formatBytes } from "../../limits.ts";
import { hasDerivedName } from "../../skill/identity.ts";
import { writeZip } from "../../skill/zip.ts";
import { assertNoSecrets, leftOutLines, loadSkill } from "../author/load.ts";
import { writeArchive } from "../author/write-archive.ts";
import { pluralize, report } from "../output.ts";
import { warningLines } from "../vetting-lines.ts";

async function pack(path: string, flags: { out: string; slug?: string; allowSecrets?: boolean }): Promise<void> {
  const { skill, leftOut } = await loadSkill(path, { slug: flags.slug });
  if (!flags.allowSecrets) assertNoSecrets(skill.files);
  const { name, version } = skill.manifest;
  const intoFolder = /[/\\]$/.test(flags.out) || statSync(flags.out, { throwIfNoEntry: false })?.isDirectory();
  const defaultName = version ? `${name}-${version}.skill` : `${name}.skill`;
  const file = resolve(intoFolder ? join(flags.out, defaultName) : flags.out);
  const { bytes } = await writeZip(hasDerivedName(skill) ? inFolder(name, skill.files) : skill.files);
  await writeArchive(file, bytes);
  const { digest, warnings } = skill;
  const files = skill.files.map((packed) => packed.path);
  report({ file, name, version, digest, size: bytes.length, files, left_out: leftOut, warnings }, [
    ...files.map((packed) => `  ${packed}`),
    ...leftOutLines(leftOut),
    ...warningLines(warnings),
    `Packed ${pluralize(files.length, "file")}, ${formatBytes(bytes.length)}, into ${file}`,
  ]);
}

export function addPack(program: Command): void {
  program
    .command("pack")
    .description("Write the .skill archive that publish would send")
    .argument("[path]", "the skill's folder", ".")
    .option("-o, --out <path>", "the file to write, or a folder for it", ".")
    .option("--slug <name>", "use this name in place of the frontmatter's")
    .option("--allow-secrets", "go on although something looks like a secret")
    .action(pack);
}
