import { type StructuredPatchHunk, structuredPatch } from "diff";
import { decodeText } from "../../skill/text.ts";
import { gainedAbilities } from "../../vetting/abilities.ts";
import type { ObservedPermissions } from "../../vetting/types.ts";
import type { Registry } from "../context.ts";
import { assertMayDownload, listContents, readFile } from "./files.ts";
import type { SkillView, StoredFile } from "./types.ts";

const FILE_BYTES = 300_000;
const COMPARED_BYTES = 600_000;
const COMPARED_FILES = 20;
/** The search for a diff costs the square of this. It is a count, as a Worker's clock stands still while it computes. */
const EDITS = 1000;
const FILE_LINES = 10_000;

export interface FileChange {
  path: string;
  before?: StoredFile;
  after?: StoredFile;
  /** Or why there are none. What is `postponed` can be compared by itself. */
  hunks: StructuredPatchHunk[] | "binary" | "too large" | "postponed";
}

export interface Comparison {
  /** Null when either version has no scan. */
  abilities: { gained: ObservedPermissions; lost: ObservedPermissions } | null;
  changes: FileChange[];
}

const linesOf = (text: string): string[] => (text === "" ? [] : text.replace(/\n$/, "").split("\n"));

function hunksBetween(before: string, after: string): FileChange["hunks"] {
  const [old, fresh] = [linesOf(before), linesOf(after)];
  if (old.length + fresh.length > FILE_LINES) return "too large";
  const patch = before && after && structuredPatch("", "", before, after, "", "", { context: 3, maxEditLength: EDITS });
  if (patch) return patch.hunks;
  const lines = [...old.map((line) => `-${line}`), ...fresh.map((line) => `+${line}`)];
  return lines.length === 0 ? [] : [{ oldStart: 1, oldLines: old.length, newStart: 1, newLines: fresh.length, lines }];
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
  const textOf = async (view: SkillView, file: StoredFile | undefined): Promise<string> =>
    file ? decodeText((await readFile(registry, view, file, { acceptRisk })).bytes).text.replace(/\r\n?/g, "\n") : "";

  const [oldFiles, newFiles] = await Promise.all([filesOf(from), filesOf(to)]);
  const changed = [...new Set(["SKILL.md", ...newFiles.keys(), ...oldFiles.keys()])]
    .map((path) => ({ path, before: oldFiles.get(path), after: newFiles.get(path) }))
    .filter(({ before, after }) => before?.sha256 !== after?.sha256 || before?.executable !== after?.executable)
    .filter(({ path }) => !only || path === only);

  const left = { bytes: COMPARED_BYTES, files: COMPARED_FILES };
  const hunksOf = async (before?: StoredFile, after?: StoredFile): Promise<FileChange["hunks"]> => {
    if (before?.sha256 === after?.sha256) return [];
    if (before?.isText === false || after?.isText === false) return "binary";
    const sizes = [before?.size ?? 0, after?.size ?? 0] as const;
    if (Math.max(...sizes) > FILE_BYTES) return "too large";
    if (left.files === 0 || sizes[0] + sizes[1] > left.bytes) return "postponed";
    left.files--;
    left.bytes -= sizes[0] + sizes[1];
    return hunksBetween(...(await Promise.all([textOf(from, before), textOf(to, after)])));
  };
  const changes = await Promise.all(
    changed.map(async (change) => ({ ...change, hunks: await hunksOf(change.before, change.after) })),
  );

  let linesLeft = FILE_LINES;
  for (const change of changes) {
    if (typeof change.hunks === "string") continue;
    const lines = change.hunks.reduce((sum, hunk) => sum + hunk.lines.length, 0);
    if (lines > linesLeft && !only) change.hunks = "postponed";
    else linesLeft -= lines;
  }
  const [had, has] = [from.report?.observed, to.report?.observed];
  return {
    abilities: had && has ? { gained: gainedAbilities(had, has), lost: gainedAbilities(has, had) } : null,
    changes,
  };
}
