import semver from "semver";
import { Problem } from "../problems.ts";
import { quote } from "./values.ts";

const VERSION_LENGTH = 64;
const PARTS = /^(?:version\s*|v\.?\s*|=)?(\d{1,15}(?:\.\d{1,15})*)([^+]*)(?:\+([0-9a-z.-]+))?$/i;
/** A suffix in Python's or Maven's style: `b1`, `.dev3`, ` beta 2`, ` (RC1)`. */
const LABEL = /^[._ ]?\(?(alpha|beta|preview|pre|rc|dev|snapshot|post|final|release|a|b|c)[._ -]?(\d*)\)?$/i;

const withoutLeadingZeros = (part: string): string => part.replace(/^0+(?=\d+$)/, "");

/** The semantic version that the text stands for, or null. */
export function parseVersion(text: string): string | null {
  const typed = text.normalize("NFKC").trim();
  if (typed.length > VERSION_LENGTH) return null;
  const match = PARTS.exec(typed.replace(/^(\d{4})[-/](\d\d?)[-/](\d\d?)$/, "$1.$2.$3"));
  if (!match) return null;
  const [, numbers = "", suffix = "", typedBuild] = match;
  const [major, minor = "0", patch = "0", ...further] = numbers.split(".").map(withoutLeadingZeros);
  const build = further.some((part) => part !== "0") ? further : [];

  let prerelease = "";
  if (suffix.startsWith("-")) {
    prerelease = suffix.replaceAll("_", "-").split(".").map(withoutLeadingZeros).join(".");
  } else if (suffix) {
    const [, typedLabel, number = ""] = LABEL.exec(suffix) ?? [];
    if (!typedLabel) return null;
    const label = typedLabel.toLowerCase();
    const identifiers = number ? `${label}.${withoutLeadingZeros(number)}` : label;
    if (label === "post") build.push(identifiers);
    else if (label !== "final" && label !== "release") prerelease = `-${identifiers}`;
  }
  if (typedBuild) build.push(typedBuild);

  const version = `${major}.${minor}.${patch}${prerelease}${build.length > 0 ? `+${build.join(".")}` : ""}`;
  return version.length <= VERSION_LENGTH && semver.valid(version) ? version : null;
}

/** Reads a version as people type it: `1.10` is 1.10.0 and `v2` is 2.0.0. */
export function readVersion(text: string): string {
  const version = parseVersion(text);
  if (version !== null) return version;
  throw new Problem("VERSION_INVALID", `${quote(text)} is not a version.`, {
    fix: `Write one like 1.2.0 or 2.0.0-beta.1, of at most ${VERSION_LENGTH} characters.`,
  });
}

/** With its length in front, a longer number sorts after a shorter one. */
const sortableNumber = (digits: string): string => String(digits.length).padStart(2, "0") + digits;

/**
 * Text whose byte order is the versions' precedence. Build metadata does not count.
 * `~` puts a release after its prereleases, and `!` sorts before any character of an identifier.
 */
export function versionSortKey(version: string): string {
  const { major, minor, patch, prerelease } = new semver.SemVer(version);
  const core = [major, minor, patch].map((part) => sortableNumber(String(part))).join(".");
  if (prerelease.length === 0) return `${core}~`;
  const identifiers = prerelease.map(String).map((id) => (/^\d+$/.test(id) ? `0${sortableNumber(id)}` : `1${id}`));
  return `${core}-${identifiers.join("!")}`;
}

export function isPrerelease(version: string): boolean {
  return semver.prerelease(version) !== null;
}

/** The version for an upload that names none. After a prerelease, that is its release. */
export function nextPatch(highest: string | null): string {
  return highest === null ? "1.0.0" : new semver.SemVer(highest).inc("patch").version;
}
