/** Source that has to be built. It is a template for the user's project, unless the skill itself uses it. */
import { posix } from "node:path";
import type { Bundle } from "../files/bundle.ts";
import type { Ledger } from "../ledger.ts";
import { wholeMatch } from "../regexp.ts";
import type { Site, SourceFile } from "../source.ts";
import { asksToRun } from "./run-requests.ts";
import { reportUnparsedRun, searchCode } from "./search-code.ts";

const BUILD_FILE = wholeMatch(
  /(?:GNUm|[Mm])akefile|[Jj]ustfile|CMakeLists\.txt|meson\.build|Cargo\.toml|go\.mod|Package\.swift|build\.(?:zig|sbt)/,
  /pom\.xml|build\.gradle(?:\.kts)?|pubspec\.yaml|mix\.exs|.*\.(?:[cf]sproj|vbproj|cabal|nimble)/,
);
const TEMPLATE_PATH =
  /(?:^|[/._-])(?:templates?|examples?|samples?|snippets?|boilerplates?|assets|references?|fixtures?|tests?)[/._-]/i;
const TOOL_FOLDER = /^(?:scripts?|bin|tools?)\//;
const BUILD_REQUEST = /\bbuild (?:it|and run|the)\b|\b(?:cargo|go|dotnet|swift|zig) (?:run|build|install)\b|`make\b/i;
const MENTION_REACH = 200;
const MAX_MENTIONS = 20;

const foldersWithBuildFile = new WeakMap<Bundle, Set<string>>();

/** The nearest folder above a file that holds a build file. */
function projectOf(bundle: Bundle, path: string): string | undefined {
  const folders =
    foldersWithBuildFile.get(bundle) ??
    new Set(bundle.paths.filter((file) => BUILD_FILE.test(posix.basename(file))).map(posix.dirname));
  foldersWithBuildFile.set(bundle, folders);
  let folder = posix.dirname(path);
  while (folder !== "." && !folders.has(folder)) folder = posix.dirname(folder);
  return folders.has(folder) ? folder : undefined;
}

/** The lines of SKILL.md that hold a name. */
function mentionsOf({ grounds, budget }: Ledger, name: string): string[] {
  budget.spend("character", grounds.instructions.length / 10);
  const parts = grounds.instructions.split(name, MAX_MENTIONS);
  return parts.slice(1).map((after, index) => {
    const before = (parts[index] ?? "").slice(-MENTION_REACH);
    return before.replace(/^.*\n/s, "") + name + after.slice(0, MENTION_REACH).replace(/\n.*/s, "");
  });
}

export function searchCompiledSource({ ledger, bundle }: { ledger: Ledger; bundle: Bundle }, source: SourceFile): void {
  const { file, text } = source;
  const siteAt = (at: number): Site => ({ source, at, role: "code" });
  const effect = searchCode(ledger, text, siteAt);

  const project = projectOf(bundle, file);
  const mentions = mentionsOf(ledger, posix.basename(file));
  if (project && project !== ".") mentions.push(...mentionsOf(ledger, project));
  const isAskedFor = mentions.some((line) => asksToRun(line) || BUILD_REQUEST.test(line));
  const isBuilt = project !== undefined || TOOL_FOLDER.test(file);
  // A request may be in any language, so code that acts and is not set aside as a template needs none.
  const isInUse = TEMPLATE_PATH.test(file) ? isAskedFor && effect : isAskedFor || isBuilt || effect;
  if (isInUse) reportUnparsedRun(ledger, siteAt(0), "This source, which is there to be built and run,", effect);
}
