import { privacyKey } from "../../skill/privacy.ts";
import { privacyTypo } from "../../skill/privacy-typos.ts";
import type { Skill } from "../../skill/types.ts";
import { writeZip } from "../../skill/zip.ts";
import { type SkillSummary, uploadSkill } from "../api.ts";
import { assertNoSecrets } from "../author/load.ts";
import { ApiError, type Client } from "../client.ts";
import { mapWithProgress } from "../concurrency.ts";
import { EXIT, toCliError } from "../errors.ts";
import type { Listings } from "./listings.ts";
import { readWithUsableName, shortHash } from "./naming.ts";
import type { Candidate, ImportSource } from "./source.ts";

/** Downloads up to this size in all are kept for the import itself. */
const MAX_KEPT_BYTES = 128 * 1024 * 1024;

/** Undefined if it cannot be read, which the import itself reports. */
async function readCandidate(candidate: Candidate, keep: (bytes: number) => boolean): Promise<Skill | undefined> {
  try {
    const fetched = await candidate.fetch();
    if (keep(fetched.files.reduce((total, { size }) => total + size, 0))) candidate.fetch = async () => fetched;
    return readWithUsableName(fetched.files, candidate);
  } catch (error) {
    if (toCliError(error)) return undefined;
    throw error;
  }
}

/** A dry run under a name that is free, so that the registry judges it as a new skill. */
async function wouldBeKeptPrivate(client: Client, skill: Skill): Promise<boolean> {
  try {
    assertNoSecrets(skill.files);
    const { bytes } = await writeZip(skill.files);
    return (await uploadSkill(client, bytes, { slug: `trial-${shortHash(skill.digest)}`, dry_run: true })).private;
  } catch (error) {
    // Without the registry's response, nothing may be made public.
    const isUnanswered = toCliError(error)?.exitCode === EXIT.unreachable;
    const isRefused = error instanceof ApiError || toCliError(error)?.exitCode === EXIT.consent;
    if (isUnanswered || !isRefused) throw error;
    return false;
  }
}

function looksPrivate({ name }: Candidate, skill: Skill | undefined, privateSkills: SkillSummary[]): boolean {
  if (!skill) return privateSkills.some((other) => other.name === name);
  const { manifest, document } = skill;
  if (privacyKey(document.frontmatter) || privacyTypo(document.frontmatter)) return true;
  return privateSkills.some((other) => other.name === manifest.name || other.description === manifest.description);
}

/**
 * Why the source's new skills stay private, as the end of a sentence; undefined if nothing speaks for that.
 * It is settled before the first upload, so that the order of the skills makes no difference.
 */
export async function reasonForPrivacy(
  source: ImportSource,
  selected: Candidate[],
  listings: Listings,
  { dryRun }: { dryRun?: boolean },
): Promise<string | undefined> {
  if (source.restriction) return source.restriction;
  const known = listings.all.filter((listing) => listing.source?.url === source.url);
  const knownPrivate = known.find((listing) => listing.private);
  if (knownPrivate) return `${knownPrivate.full_name}, from the same source, is private`;

  const knownPaths = new Set(known.map((listing) => listing.source?.path));
  const isNew = ({ path, skipped }: Candidate): boolean => !skipped && !knownPaths.has(path);
  if (!selected.some(isNew)) return undefined;
  const privateSkills = await listings.privateSkills();
  let keptBytes = 0;
  const keep = (bytes: number): boolean => {
    keptBytes += bytes;
    return !source.isTree && keptBytes <= MAX_KEPT_BYTES;
  };
  let found: Candidate | undefined;
  const examine = async (candidate: Candidate): Promise<void> => {
    if (found) return;
    const skill = await readCandidate(candidate, keep);
    // Only what is to be imported may be sent, and a dry run sends nothing.
    const mayAsk = skill && !dryRun && privateSkills.length > 0 && selected.includes(candidate);
    const isPrivate =
      looksPrivate(candidate, skill, privateSkills) || (mayAsk && (await wouldBeKeptPrivate(listings.client, skill)));
    if (isPrivate) found ??= candidate;
  };
  await mapWithProgress((source.isTree ? source.candidates : selected).filter(isNew), examine, "Checking for privacy");
  return found && `its source holds private work, in ${found.path || found.name}`;
}
