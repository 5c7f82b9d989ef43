import { PLATFORMS, type Platform, supportsPlatform } from "../skill/platforms.ts";
import type { Manifest } from "../skill/types.ts";
import { entryPath } from "./command.ts";

export type PackageFormat = Platform | "agent-skills";

/** A sentence for each condition of conversion that the skill fails. Empty when it is convertible. */
export function conversionBlockers(manifest: Manifest, paths: string[]): string[] {
  const blockers: string[] = [];
  const expect = (key: string, wanted: string, actual: string | undefined): void => {
    if (actual === wanted) return;
    blockers.push(`${key} must be ${wanted}, but it is ${actual ? JSON.stringify(actual) : "not declared"}.`);
  };
  if (!manifest.isUsk) blockers.push("The frontmatter must declare spec: usk/1.0.");
  expect("interface.type", "cli", manifest.interface?.type);
  expect("interface.call_pattern", "stdin_stdout", manifest.interface?.call_pattern);
  const filesystem = manifest.unstatedPermissions?.includes("filesystem")
    ? undefined
    : manifest.permissions?.filesystem;
  if (filesystem !== false) {
    blockers.push(`permissions.filesystem must be false, but it is ${filesystem ?? "not declared"}.`);
  }
  const entry = entryPath(manifest);
  if (!entry) blockers.push("interface.entry_point must name the file to run, but it is not declared.");
  else if (!paths.includes(entry)) {
    blockers.push(`interface.entry_point is ${JSON.stringify(entry)}, but the skill has no such file.`);
  }
  return blockers;
}

export function isConvertible({ manifest, files }: { manifest: Manifest; files: { path: string }[] }): boolean {
  const paths = files.map((file) => file.path);
  return conversionBlockers(manifest, paths).length === 0;
}

/** The packages to make for a version. */
export function packageFormats(manifest: Manifest, paths: string[]): PackageFormat[] {
  if (conversionBlockers(manifest, paths).length > 0) return ["agent-skills"];
  const { platforms } = manifest;
  return ["agent-skills", ...PLATFORMS.filter((platform) => supportsPlatform(platforms, platform))];
}
