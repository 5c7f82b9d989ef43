import type { SkillSummary } from "../api.ts";
import { toCliError } from "../errors.ts";
import { isWithdrawn, type Listings } from "./listings.ts";
import { readWithUsableName } from "./naming.ts";
import type { Candidate, ImportSource } from "./source.ts";

/** `skills/`, or a tool's own such as `.claude/skills/`. */
const SKILLS_FOLDER = /(^|\/)(\.[^/]+\/)?skills?\//;

interface Copy {
  candidate: Candidate;
  digest: string;
  /** Equal for one skill that is kept once for each tool, perhaps with small changes for that tool. */
  identity: string;
}

async function describe(candidate: Candidate): Promise<Copy | undefined> {
  try {
    const { digest, manifest } = readWithUsableName((await candidate.fetch()).files, candidate);
    const place = candidate.path.replace(SKILLS_FOLDER, "$1");
    return { candidate, digest, identity: JSON.stringify([place, manifest.name, manifest.description]) };
  } catch (error) {
    // The import itself reports it.
    if (toCliError(error)) return undefined;
    throw error;
  }
}

async function groupCopies(candidates: Candidate[]): Promise<Copy[][]> {
  const groups = new Map<string, Copy[]>();
  for (const candidate of candidates) {
    const copy = await describe(candidate);
    if (!copy) continue;
    const group = groups.get(copy.digest) ?? groups.get(copy.identity) ?? [];
    group.push(copy);
    groups.set(copy.digest, group).set(copy.identity, group);
  }
  return [...new Set(groups.values())].filter((group) => group.length > 1);
}

/** The listing that people already use stays. Of several, that is the one whose name needed no suffix. */
async function listedCopy(group: Copy[], known: SkillSummary[], listings: Listings): Promise<Copy | undefined> {
  const listed = known
    .toSorted((a, b) => a.name.length - b.name.length)
    .flatMap((listing) => {
      const copy = group.find(({ candidate }) => candidate.path === listing.source?.path);
      return copy ? [{ copy, listing }] : [];
    });
  if (listed.length > 1) {
    for (const { copy, listing } of listed) if (!isWithdrawn(await listings.newest(listing))) return copy;
  }
  return listed[0]?.copy;
}

/** Marks all but one copy of each skill as skipped. `selected` are the candidates that the user asked for. */
export async function skipCopies(source: ImportSource, selected: Candidate[], listings: Listings): Promise<void> {
  if (!source.isTree) return;
  const known = listings.all.filter((listing) => listing.source?.url === source.url);
  const isHidden = ({ path }: Candidate): boolean => /(^|\/)\.[^/]/.test(path);
  const preferred = source.candidates
    .filter(({ skipped }) => !skipped)
    .sort(
      (a, b) =>
        Number(selected.includes(b)) - Number(selected.includes(a)) ||
        Number(isHidden(a)) - Number(isHidden(b)) ||
        a.path.split("/").length - b.path.split("/").length,
    );
  for (const group of await groupCopies(preferred)) {
    const original = (await listedCopy(group, known, listings)) ?? (group[0] as Copy);
    for (const { candidate, digest } of group.filter((copy) => copy !== original)) {
      const differences = digest === original.digest ? "" : ", with differences that are not imported";
      candidate.skipped = `It is a copy of ${original.candidate.path}${differences}.`;
    }
  }
}
