import semver from "semver";
import type { z } from "zod";
import { Problem } from "../problems.ts";
import { quote } from "./values.ts";

/** A valid semantic version, as it is stored. */
export type Version = string & z.$brand<"Version">;

const MAX_VERSION_LENGTH = 64;
/** An optional prefix such as `v`, then three groups: the dotted numbers, a suffix, and build metadata. */
const PARTS = /^(?:version\s*|v\.?\s*|=)?(\d{1,15}(?:\.\d{1,15})*)([^+]*)(?:\+([0-9a-z.-]+))?$/i;
/** A suffix in Python's or Maven's style: `b1`, `.dev3`, ` beta 2`, ` (RC1)`. */
const NAMED_SUFFIX = /^[._ ]?\(?(alpha|beta|preview|pre|rc|dev|snapshot|post|final|release|a|b|c)[._ -]?(\d*)\)?$/i;
const DATE = /^(\d{4})[-/](\d\d?)[-/](\d\d?)$/;

const withoutLeadingZeros = (part: string): string => part.replace(/^0+(?=\d+$)/, "");

interface Suffix {
  /** With its leading hyphen, or empty. */
  prerelease: string;
  build: string[];
}

/** What the text after the numbers means in semver, or null if it is not understood. */
function parseSuffix(suffix: string): Suffix | null {
  if (suffix === "") return { prerelease: "", build: [] };
  if (suffix.startsWith("-")) {
    return { prerelease: suffix.replaceAll("_", "-").split(".").map(withoutLeadingZeros).join("."), build: [] };
  }
  const [, typedStage, number] = NAMED_SUFFIX.exec(suffix) ?? [];
  if (!typedStage) return null;
  const stage = typedStage.toLowerCase();
  if (stage === "final" || stage === "release") return { prerelease: "", build: [] };
  const identifiers = number ? `${stage}.${withoutLeadingZeros(number)}` : stage;
  return stage === "post" ? { prerelease: "", build: [identifiers] } : { prerelease: `-${identifiers}`, build: [] };
}

/** The semantic version that the text stands for, or null. */
export function parseVersion(text: string): Version | null {
  const typed = text.normalize("NFKC").trim();
  if (typed.length > MAX_VERSION_LENGTH) return null;
  const match = PARTS.exec(typed.replace(DATE, "$1.$2.$3"));
  if (!match) return null;
  const [, numbers = "", typedSuffix = "", typedBuild] = match;
  const suffix = parseSuffix(typedSuffix);
  if (!suffix) return null;

  const [major, minor = "0", patch = "0", ...further] = numbers.split(".").map(withoutLeadingZeros);
  // Semver has no fourth number, so 1.2.3.4 becomes 1.2.3+4.
  const build = further.some((part) => part !== "0") ? further : [];
  build.push(...suffix.build);
  if (typedBuild) build.push(typedBuild);

  const metadata = build.length > 0 ? `+${build.join(".")}` : "";
  const version = `${major}.${minor}.${patch}${suffix.prerelease}${metadata}`;
  return version.length <= MAX_VERSION_LENGTH && semver.valid(version) ? (version as Version) : null;
}

export function invalidVersion(text: string): Problem {
  return new Problem("VERSION_INVALID", `${quote(text)} is not a version.`, {
    fix: `Write one like 1.2.0 or 2.0.0-beta.1, of at most ${MAX_VERSION_LENGTH} characters.`,
  });
}

/** Reads a version as people type it: `1.10` is 1.10.0 and `v2` is 2.0.0. Throws if it is none. */
export function readVersion(text: string): Version {
  const version = parseVersion(text);
  if (version === null) throw invalidVersion(text);
  return version;
}

/** With its length in front, a longer number sorts after a shorter one. */
const sortableNumber = (digits: string): string => String(digits.length).padStart(2, "0") + digits;

/** The first character puts numeric identifiers before the others, as semver does. */
const sortableIdentifier = (id: string): string => (/^\d+$/.test(id) ? `0${sortableNumber(id)}` : `1${id}`);

/**
 * Text whose byte order is the versions' precedence. Build metadata does not count.
 * `~` puts a release after its prereleases, and `!` sorts before any character of an identifier.
 */
export function versionSortKey(version: Version): string {
  const { major, minor, patch, prerelease } = new semver.SemVer(version);
  const core = [major, minor, patch].map((part) => sortableNumber(String(part))).join(".");
  if (prerelease.length === 0) return `${core}~`;
  const identifiers = prerelease.map(String).map(sortableIdentifier);
  return `${core}-${identifiers.join("!")}`;
}

export function isPrerelease(version: Version): boolean {
  return semver.prerelease(version) !== null;
}

/** The version for an upload that names none. After a prerelease, that is its release. */
export function nextPatch(highest: Version | null): Version {
  const next = highest === null ? "1.0.0" : new semver.SemVer(highest).inc("patch").version;
  return next as Version;
}
