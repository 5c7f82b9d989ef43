import semver from "semver";
import type { Skill, Warning } from "../../skill/types.ts";
import { writeZip } from "../../skill/zip.ts";
import type { Upload } from "../api.ts";
import { type SkillDetail, type SkillSummary, uploadSkill, type VettingStatus } from "../api.ts";
import { type LeftOut, UNREAD } from "../author/folder.ts";
import { assertNoSecrets } from "../author/load.ts";
import { ApiError } from "../client.ts";
import { CliError, toCliError } from "../errors.ts";
import { isInside } from "../files.ts";
import { isRemovedAtSource, isWithdrawn, type Listings } from "./listings.ts";
import { readWithUsableName, versionAfter } from "./naming.ts";
import type { Candidate, ImportSource } from "./source.ts";

export const IMPORT_STATUSES = [
  "created",
  "updated",
  "unchanged",
  "restored",
  "withdrawn",
  "skipped",
  "failed",
] as const;

export interface Outcome {
  path: string;
  status: (typeof IMPORT_STATUSES)[number];
  skill: string | null;
  version: string | null;
  verdict: VettingStatus | null;
  /** Null if there is no skill to speak of. */
  private: boolean | null;
  /** Set while the verdict is awaited. */
  poll_url: string | null;
  error_code: string | null;
  notes: string[];
  left_out: LeftOut[];
  warnings: Warning[];
}

export interface ImportOptions {
  private?: boolean;
  public?: boolean;
  dryRun?: boolean;
  allowSecrets?: boolean;
  /** Why new skills stay private although nobody asked for that. */
  privateBecause?: string;
}

interface UploadDetails {
  slug: string;
  version: string;
  /** Where the skill is in its source. */
  path: string;
  license: string | undefined;
  isPrivate: boolean | undefined;
}

/** How many erased version numbers in a row are stepped over. */
const MAX_TAKEN_VERSIONS = 50;

const isVersionTaken = (error: unknown): boolean => error instanceof ApiError && error.code === "VERSION_CONFLICT";

/** Every further skill would fail in the same way. */
const FATAL_ERROR_CODES = [
  "UNREACHABLE",
  "PROXY_INVALID",
  "CREDENTIAL_INVALID",
  "SCOPE_MISSING",
  "ACCOUNT_SUSPENDED",
  "RATE_LIMITED",
  "QUOTA_EXCEEDED",
];

function outcomeAt(path: string, status: Outcome["status"]): Outcome {
  return {
    path,
    status,
    skill: null,
    version: null,
    verdict: null,
    private: null,
    poll_url: null,
    error_code: null,
    notes: [],
    left_out: [],
    warnings: [],
  };
}

/** A new version must not lose files merely because they could not be read this time. */
function assertNothingUnread({ latest_version_details }: SkillDetail, leftOut: LeftOut[]): void {
  const wasImported = ({ path }: LeftOut): boolean =>
    latest_version_details.files.some((file) => isInside(path, file.path));
  const lost = leftOut.filter(({ reason }) => Object.values(UNREAD).includes(reason)).find(wasImported);
  if (!lost) return;
  throw new CliError(
    "SOURCE_INCOMPLETE",
    `It stays as it is, because it has ${lost.path}, which is now ${lost.reason}. ` +
      "Import a whole checkout, or remove that from the source.",
  );
}

/** Brings one source's skills into the user's account. Each step is idempotent, so running it again resumes it. */
export class Importer {
  stoppedBy: CliError | undefined;
  readonly #source: ImportSource;
  readonly #listings: Listings;
  readonly #options: ImportOptions;
  readonly #known: SkillSummary[];
  readonly #vanished: Set<SkillSummary>;
  readonly #seen = new Set<string>();

  constructor(importSource: ImportSource, listings: Listings, options: ImportOptions) {
    this.#source = importSource;
    this.#listings = listings;
    this.#options = options;
    this.#known = listings.all.filter(({ source }) => source?.url === importSource.url);
    const present = new Set(importSource.candidates.filter(({ skipped }) => !skipped).map(({ path }) => path));
    this.#vanished = new Set(
      this.#known.filter(({ source }) => source && importSource.covers(source.path) && !present.has(source.path)),
    );
  }

  /** Listings whose folders are gone, and that no imported skill has turned out to be. */
  get vanished(): SkillSummary[] {
    return [...this.#vanished];
  }

  /** The listing with the same path, else a vanished one with the same name or description: the skill has moved. */
  #listingFor({ path }: Candidate, { manifest }: Skill): SkillSummary | undefined {
    const listing =
      this.#known.find(({ source }) => source?.path === path) ??
      this.vanished.find(({ display_name }) => display_name === manifest.displayName) ??
      this.vanished.find(({ description }) => description === manifest.description);
    if (listing) this.#vanished.delete(listing);
    return listing;
  }

  /** A listing keeps its name, given by suffix or by hand, until the source itself renames the skill. */
  async #nameFor({ manifest }: Skill, current: SkillDetail | undefined, notes: string[]): Promise<string> {
    if (current?.display_name === manifest.displayName) return current.name;
    const name = await this.#listings.claimName(manifest.name, current);
    if (name !== manifest.name) notes.push(`The name ${manifest.name} was taken.`);
    else if (name !== manifest.displayName) notes.push(`Its title is "${manifest.displayName}".`);
    if (!current || name === current.name) return name;
    try {
      if (!this.#options.dryRun) await this.#listings.rename(current, name);
      notes.push(`Renamed from ${current.name}.`);
      return name;
    } catch (error) {
      if (!(error instanceof ApiError) || error.code !== "SCOPE_MISSING") throw error;
      notes.push(`It is now called ${name} at its source. Renaming it here needs a key with the account scope.`);
      return current.name;
    }
  }

  async #importCandidate(candidate: Candidate, outcome: Outcome): Promise<void> {
    const fetched = await candidate.fetch();
    outcome.left_out = fetched.leftOut ?? [];
    const skill = readWithUsableName(fetched.files, candidate);
    outcome.warnings = skill.warnings;
    const listing = this.#listingFor(candidate, skill);
    const current = listing && (await this.#listings.newest(listing));
    const published = listing ? undefined : await this.#listings.publishedAs(skill);
    if (published) {
      const notes = ["You have published these files already. Use `skillyard publish` for its new versions."];
      Object.assign(outcome, { status: "skipped", skill: published.full_name, private: published.private, notes });
      return;
    }
    const isUnchanged =
      current?.latest_version_details.digest === skill.digest && current.source?.path === candidate.path;
    if (current) {
      Object.assign(outcome, {
        status: isUnchanged ? "unchanged" : "updated",
        skill: current.full_name,
        version: current.version,
        private: current.private,
      });
      if (isWithdrawn(current) && !isRemovedAtSource(current)) {
        Object.assign(outcome, {
          status: "skipped",
          notes: ["You have withdrawn it. Restore it to follow its source again."],
        });
        return;
      }
    }
    if (current && !isUnchanged) assertNothingUnread(current, outcome.left_out);
    if (!isUnchanged && !this.#options.allowSecrets) assertNoSecrets(skill.files);
    if (current && isRemovedAtSource(current)) {
      if (!this.#options.dryRun) await this.#listings.undoRemoval(current);
      outcome.status = "restored";
    }
    if (isUnchanged) outcome.verdict = current.vetting_status;
    // Sending a pending version again resumes its job.
    if (isUnchanged && current.vetting_status !== "pending") return;

    // An index may use its `version` as a mere cache key, so only a true version counts.
    const declared = semver.valid(fetched.version) ?? skill.manifest.version;
    const version = isUnchanged ? current.version : versionAfter(current?.version, declared);
    if (!isUnchanged && declared && version !== declared) outcome.notes.push(`Its source still calls it ${declared}.`);
    const slug = isUnchanged ? current.name : await this.#nameFor(skill, current, outcome.notes);
    Object.assign(outcome, { skill: `${this.#listings.username}/${slug}`, version });
    if (this.#options.dryRun && current) return;
    const privateBecause = current ? undefined : this.#options.privateBecause;
    const isPrivate = this.#options.private || privateBecause !== undefined;
    const notePrivacy = (fullName: string): void => {
      if (!privateBecause) return;
      outcome.notes.push(
        `It ${this.#options.dryRun ? "would be" : "is"} kept private, since ${privateBecause}. ` +
          `If everyone may see it, run \`skillyard share ${fullName} --public\`.`,
      );
    };
    if (this.#options.dryRun) {
      outcome.private = isPrivate;
      notePrivacy(`${this.#listings.username}/${slug}`);
      return;
    }
    const details = { slug, version, path: candidate.path, license: fetched.license, isPrivate };
    const upload = await this.#uploadUnlessErased(skill, details);
    if (!upload) {
      const notes = ["These files were erased here. It is imported again once they change at the source."];
      Object.assign(outcome, { status: "skipped", version: null, notes });
      return;
    }
    notePrivacy(upload.full_name);
    const fromRegistry = upload.warnings.filter(({ code }) => code === "KEPT_PRIVATE" || code === "LOOKALIKE_NAME");
    outcome.notes.push(...fromRegistry.map(({ message }) => message));
    Object.assign(outcome, { version: upload.version_number, private: upload.private });
    Object.assign(outcome, { verdict: "pending", poll_url: upload.poll_url });
  }

  /** Erased versions keep their numbers, so it takes the next free one. Null if these very files were erased. */
  async #uploadUnlessErased(skill: Skill, details: UploadDetails): Promise<Upload | null> {
    let { version } = details;
    for (let taken = 0; ; taken++) {
      try {
        const preview = taken > 0 ? await this.#upload(skill, { ...details, version }, true) : undefined;
        if (preview?.warnings.some(({ code }) => code === "FILES_ERASED_BEFORE")) return null;
        return await this.#upload(skill, { ...details, version });
      } catch (error) {
        if (error instanceof ApiError && error.code === "FILES_ERASED") return null;
        if (!isVersionTaken(error) || taken === MAX_TAKEN_VERSIONS) throw error;
        version = versionAfter(version, null);
      }
    }
  }

  async #upload(skill: Skill, details: UploadDetails, dryRun?: boolean): Promise<Upload> {
    const { slug, version, path, license, isPrivate } = details;
    const { url, revision } = this.#source;
    const source_json = JSON.stringify({ url, path, revision, license });
    const { bytes } = await writeZip(skill.files);
    const options = { private: isPrivate, public: this.#options.public, dry_run: dryRun };
    return uploadSkill(this.#listings.client, bytes, { slug, version, source_json, ...options });
  }

  /** Records a failure in that skill's outcome, so that the other skills are still imported. */
  async attempt(outcome: Outcome, work: () => Promise<void>): Promise<Outcome> {
    try {
      if (this.stoppedBy) throw this.stoppedBy;
      await work();
    } catch (error) {
      const failure = toCliError(error);
      if (!failure) throw error;
      if (FATAL_ERROR_CODES.includes(failure.code)) this.stoppedBy ??= failure;
      Object.assign(outcome, {
        status: "failed",
        error_code: failure.code,
        notes: [...outcome.notes, failure.message],
      });
    }
    return outcome;
  }

  async add(candidate: Candidate): Promise<Outcome> {
    const skipped = this.#seen.has(candidate.path) ? "The source lists it twice." : candidate.skipped;
    this.#seen.add(candidate.path);
    if (skipped) return { ...outcomeAt(candidate.path, "skipped"), notes: [skipped] };
    const outcome = outcomeAt(candidate.path, "created");
    await this.attempt(outcome, () => this.#importCandidate(candidate, outcome));
    if (outcome.status === "failed") this.#spareNamesakes(candidate);
    return outcome;
  }

  /** A folder that could not be read may be where a skill of that name has moved to. */
  #spareNamesakes({ name }: Candidate): void {
    for (const listing of this.#vanished) {
      if (listing.name === name || listing.source?.path.split("/").at(-1) === name) this.#vanished.delete(listing);
    }
  }

  /** Undefined if it is withdrawn already. */
  async withdraw(listing: SkillSummary): Promise<Outcome | undefined> {
    const path = listing.source?.path ?? "";
    const skipped = this.#source.candidates.find((candidate) => candidate.path === path)?.skipped;
    const outcome = {
      ...outcomeAt(path, "withdrawn"),
      skill: listing.full_name,
      notes: [skipped ?? "It is gone from the source."],
    };
    let needed = true;
    await this.attempt(outcome, async () => {
      needed = !isWithdrawn(await this.#listings.newest(listing));
      if (needed && !this.#options.dryRun) await this.#listings.markRemoved(listing);
    });
    return needed ? outcome : undefined;
  }
}
