import { satisfies, valid, validRange } from "@renovatebot/pep440";
import { shellWord } from "../../convert/quote.ts";
import { stringsIn } from "../../convert/source.ts";
import { KB } from "../../limits.ts";
import { decodeText } from "../../skill/text.ts";
import { listContents, readFile } from "../catalog/files.ts";
import type { SkillView } from "../catalog/types.ts";
import { statusOf } from "../catalog/visibility.ts";
import type { Registry } from "../context.ts";

export interface PythonPackage {
  name: string;
  /** A PEP 440 range, or empty for any version. */
  range: string;
  /** As pip takes it. */
  requirement: string;
}

export interface PythonNeeds {
  packages: PythonPackage[];
  /** What could not be understood, as sentences. */
  notes: string[];
}

const MAX_REQUIREMENTS = 200;
const MAX_REQUIREMENT_LENGTH = 200;
const MAX_FILE_BYTES = 256 * KB;
const REQUIREMENT = /^([a-z\d][\w.-]*)\s*(\[[\w.,\s-]*\])?\s*\(?([<>=!~][^();]*)?\)?$/i;

/** PyPI takes runs of hyphens, underscores and dots as the same, in any case. */
export function foldPackageName(name: string): string {
  return name.toLowerCase().replace(/[-_.]+/g, "-");
}

/** Null when either side is not PEP 440. */
export function versionFits(version: string, range: string): boolean | null {
  return valid(version) && validRange(range) ? satisfies(version, range, { prereleases: true }) : null;
}

/** Only a name and a range, so that no option or URL of the author's reaches a command that we suggest. */
function parseRequirement(line: string): PythonPackage | null {
  const [, name, extras = "", written = ""] = (line.length <= MAX_REQUIREMENT_LENGTH && REQUIREMENT.exec(line)) || [];
  const range = written.replace(/\s/g, "");
  if (!name || (range && !validRange(range))) return null;
  return { name, range, requirement: name + extras.replace(/\s/g, "") + range };
}

function requirementLines(text: string): string[] {
  return text
    .replace(/\\\r?\n/g, " ")
    .split(/[\r\n]+/)
    .map((line) => line.replace(/(^|\s)(#|--hash[= ]).*/, "").trim())
    .filter(Boolean);
}

/** The packages named in the frontmatter and in requirements.txt. */
export async function pythonNeeds(registry: Registry, view: SkillView): Promise<PythonNeeds> {
  const file = (await listContents(registry, view)).files.find(({ path }) => path === "requirements.txt");
  const readable = file && file.size <= MAX_FILE_BYTES && statusOf(view) !== "flagged" && statusOf(view) !== "rejected";
  const text = readable ? decodeText((await readFile(registry, view, file)).bytes).text : "";
  const declared = stringsIn(view.version.manifest.requirements.python_packages);
  const lines = [...new Set(requirementLines([...declared, text].join("\n")))];

  const packages = new Map<string, PythonPackage>();
  const notes = file && !readable ? ["requirements.txt was not read."] : [];
  for (const line of lines.slice(0, MAX_REQUIREMENTS)) {
    const parsed = parseRequirement(line);
    if (parsed) packages.set(parsed.requirement, parsed);
    else notes.push(`Check this requirement yourself: ${JSON.stringify(line.slice(0, MAX_REQUIREMENT_LENGTH))}.`);
  }
  if (lines.length > MAX_REQUIREMENTS) notes.push(`Only the first ${MAX_REQUIREMENTS} requirements were read.`);
  return { packages: [...packages.values()], notes };
}

export function pipInstall(packages: PythonPackage[]): string {
  return `python3 -m pip install ${packages.map(({ requirement }) => shellWord(requirement)).join(" ")}`;
}
