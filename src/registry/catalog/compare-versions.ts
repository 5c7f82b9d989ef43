import { type StructuredPatchHunk, structuredPatch } from "diff";
import { MANIFEST_PATH } from "../../skill/paths.ts";
import { decodeText } from "../../skill/text.ts";
import { gainedAbilities } from "../../vetting/abilities.ts";
import { type Gains, gainsBetween } from "../../vetting/label/gains.ts";
import { labelled } from "../../vetting/label/join.ts";
import type { ObservedPermissions } from "../../vetting/types.ts";
import type { Registry } from "../context.ts";
import { assertMayDownload, listContents, readFile } from "./files.ts";
import type { SkillView, StoredFile } from "./types.ts";

const MAX_FILE_BYTES = 300_000;
const MAX_COMPARED_BYTES = 600_000;
const MAX_COMPARED_FILES = 20;
/** Finding a diff costs the square of this. A timeout would not work: a Worker's clock stops while it computes. */
const MAX_EDITS = 1000;
const MAX_FILE_LINES = 10_000;
const CONTEXT_LINES = 3;

export interface FileChange {
  path: string;
  before?: StoredFile;
  after?: StoredFile;
  /** The differences, or why none are shown. A `postponed` file can be compared in a request of its own. */
  hunks: StructuredPatchHunk[] | "binary" | "too large" | "postponed";
}

export interface Comparison {
  /** Null when either version has no scan. */
  abilities: { gained: Gains; lost: ObservedPermissions } | null;
  changes: FileChange[];
}

const linesOf = (text: string): string[] => (text === "" ? [] : text.replace(/\n$/, "").split("\n"));

function hunksBetween(before: string, after: string): FileChange["hunks"] {
  const [old, fresh] = [linesOf(before), linesOf(after)];
  if (old.length + fresh.length > MAX_FILE_LINES) return "too large";
  if (before && after) {
    const patch = structuredPatch("", "", before, after, "", "", { context: CONTEXT_LINES, maxEditLength: MAX_EDITS });
    if (patch) return patch.hunks;
  }
  // The file was added, removed or mostly rewritten, so one hunk replaces all of it.
  const lines = [...old.map((line) => `-${line}`), ...fresh.map((line) => `+${line}`)];
  return lines.length === 0 ? [] : [{ oldStart: 1, oldLines: old.length, newStart: 1, newLines: fresh.length, lines }];
}

/** Keeps a comparison of many files to as many lines as one file may have. */
function postponeLongDiffs(changes: FileChange[]): void {
  let linesLeft = MAX_FILE_LINES;
  for (const change of changes) {
    if (typeof change.hunks === "string") continue;
    const lines = change.hunks.reduce((sum, hunk) => sum + hunk.lines.length, 0);
    if (lines > linesLeft) change.hunks = "postponed";
    else linesLeft -= lines;
  }
}

/** What differs between two versions, or with `only`, in one file. The work has a ceiling whatever they hold. */
export async function compareVersions(
  registry: Registry,
  from: SkillView,
  to: SkillView,
  { acceptRisk, only }: { acceptRisk?: boolean; only?: string },
): Promise<Comparison> {
  const filesOf = async (view: SkillView): Promise<Map<string, StoredFile>> => {
    assertMayDownload(registry, view, acceptRisk);
    return new Map((await listContents(registry, view)).files.map((file) => [file.path, file]));
  };
  const textOf = async (view: SkillView, file: StoredFile | undefined): Promise<string> => {
    if (!file) return "";
    const { bytes } = await readFile(registry, view, file, { acceptRisk });
    return decodeText(bytes).text.replace(/\r\n?/g, "\n");
  };

  const [oldFiles, newFiles] = await Promise.all([filesOf(from), filesOf(to)]);
  const changed = [...new Set([MANIFEST_PATH, ...newFiles.keys(), ...oldFiles.keys()])]
    .map((path) => ({ path, before: oldFiles.get(path), after: newFiles.get(path) }))
    .filter(({ before, after }) => before?.sha256 !== after?.sha256 || before?.executable !== after?.executable)
    .filter(({ path }) => !only || path === only);

  const left = { bytes: MAX_COMPARED_BYTES, files: MAX_COMPARED_FILES };
  const hunksOf = async (before?: StoredFile, after?: StoredFile): Promise<FileChange["hunks"]> => {
    if (before?.sha256 === after?.sha256) return [];
    if (before?.isText === false || after?.isText === false) return "binary";
    const sizes = [before?.size ?? 0, after?.size ?? 0] as const;
    if (Math.max(...sizes) > MAX_FILE_BYTES) return "too large";
    if (left.files === 0 || sizes[0] + sizes[1] > left.bytes) return "postponed";
    left.files--;
    left.bytes -= sizes[0] + sizes[1];
    return hunksBetween(...(await Promise.all([textOf(from, before), textOf(to, after)])));
  };
  const changes = await Promise.all(
    changed.map(async (change) => ({ ...change, hunks: await hunksOf(change.before, change.after) })),
  );

  if (!only) postponeLongDiffs(changes);
  const [had, has] = [from, to].map(({ version, report }) => report && labelled(version.manifest, report));
  return {
    abilities:
      had && has ? { gained: gainsBetween(had, has), lost: gainedAbilities(has.observed, had.observed) } : null,
    changes,
  };
}
