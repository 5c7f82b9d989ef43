import { resolve } from "node:path";
import type { Command } from "commander";
import {
  conversionBlockers,
  type PackageFormat,
  PLATFORM_GUIDES,
  packageFiles,
  packageFormats,
} from "../../convert/index.ts";
import { findPlatform, PLATFORMS } from "../../skill/platforms.ts";
import type { Skill } from "../../skill/types.ts";
import { writeZip } from "../../skill/zip.ts";
import { leftOutLines, loadSkill } from "../author/load.ts";
import { writeArchive } from "../author/write-archive.ts";
import { CliError, usageError } from "../errors.ts";
import { collect, examples } from "../flags.ts";
import { type Line, report, table } from "../output.ts";
import { warningLines } from "../vetting-lines.ts";

interface Flags {
  platform?: string[];
  out: string;
  owner: string;
  slug?: string;
  version?: string;
}

function formatNamed(name: string, { manifest }: Skill, possible: PackageFormat[], blockers: string[]): PackageFormat {
  const format = name === "agent-skills" ? name : findPlatform(name);
  if (!format) throw usageError(`No platform is called "${name}". Use ${PLATFORMS.join(", ")} or agent-skills.`);
  if (possible.includes(format)) return format;
  const cause = blockers.join(" ") || "Its platform_compatibility does not list that platform.";
  throw new CliError(
    "NOT_CONVERTIBLE",
    `${manifest.name} cannot be converted for ${format}. ${cause} Any skill converts to agent-skills.`,
  );
}

function stepsFor(name: string, { format, file }: { format: PackageFormat; file: string }): Line[] {
  if (format === "agent-skills") return [];
  return PLATFORM_GUIDES[format]
    .installSteps(name, file)
    .map(({ description, command }) => `\n${description}${command ? `\n  ${command}` : ""}`);
}

async function convert(path: string, flags: Flags): Promise<void> {
  const { skill, leftOut } = await loadSkill(path, flags);
  const { manifest } = skill;
  const paths = skill.files.map((file) => file.path);
  const blockers = conversionBlockers(manifest, paths);
  const possible = packageFormats(manifest, paths);
  const formats = flags.platform?.map((name) => formatNamed(name, skill, possible, blockers)) ?? possible;
  const source = { ...skill, version: manifest.version ?? "1.0.0", owner: flags.owner };
  const packages: { format: PackageFormat; file: string }[] = [];
  for (const format of formats) {
    const file = resolve(flags.out, `${manifest.name}-${format.toLowerCase()}-${source.version}.skill`);
    await writeArchive(file, (await writeZip(packageFiles(format, source))).bytes);
    packages.push({ format, file });
  }
  report({ packages, conversion_blockers: blockers, left_out: leftOut, warnings: skill.warnings }, [
    ...leftOutLines(leftOut),
    ...warningLines(skill.warnings),
    ...table(packages.map(({ format, file }) => [format, file])),
    ...(packages.length === 1 ? packages.flatMap((only) => stepsFor(manifest.name, only)) : []),
    ...(blockers.length > 0 && !flags.platform
      ? ["\nFor the other platforms:", ...blockers.map((text) => `  ${text}`)]
      : []),
  ]);
}

export function addConvert(program: Command): void {
  program
    .command("convert")
    .description("Write a skill's package for each platform, offline")
    .argument("[path]", "the skill's folder or archive", ".")
    .option("-p, --platform <names>", `only ${PLATFORMS.join(", ")} or agent-skills`, collect)
    .option("-o, --out <folder>", "where to write the archives", ".")
    .option("--owner <username>", "the account that the packages name", "local")
    .option("--slug <name>", "use this name in place of the frontmatter's")
    .option("--version <version>", "use this version in place of the frontmatter's")
    .addHelpText("after", examples("skillyard convert --platform cursor --out ../packages"))
    .action(convert);
}
