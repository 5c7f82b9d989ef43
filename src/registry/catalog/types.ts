import type { SkillName } from "../../skill/names.ts";
import type { Manifest, ZipLocation } from "../../skill/types.ts";
import type { Username } from "../../skill/usernames.ts";
import type { Version } from "../../skill/versions.ts";
import type { SecondOpinion } from "../../vetting/opinion/opinion.ts";
import type { Report, Verdict } from "../../vetting/types.ts";

export type VettingStatus = Verdict | "pending" | "rejected";

export const TRUST_LEVELS = ["verified", "community", "sandbox"] as const;
export type TrustLevel = (typeof TRUST_LEVELS)[number];

/** Where an imported version came from. */
export interface SkillSource {
  url: string;
  path: string;
  revision?: string;
  license?: string;
}

export interface AgentAuthor {
  name: string;
  provider: string | null;
}

export interface StoredFile extends ZipLocation {
  path: string;
  size: number;
  sha256: string;
  executable: boolean;
  isText: boolean;
}

export interface StoredPackage {
  sha256: string;
  size: number;
}

/** Something for an administrator to look at. It never changes a verdict. */
export interface ModerationNote {
  code: string;
  message: string;
  /** The other skill that the note is about. */
  skill_id: string;
}

export interface SkillRecord {
  id: string;
  owner: Username;
  ownerId: string;
  ownerSuspended: boolean;
  name: SkillName;
  /** Whether the name alone, without the owner, leads to this skill. */
  hasBareName: boolean;
  /** The full name of the listed skill that its name could be mistaken for. */
  resembles: string | null;
  /** The publisher or account that its owner's name could be mistaken for. */
  ownerResembles: string | null;
  isPrivate: boolean;
  latestVersionId: string | null;
  pinnedVersionId: string | null;
  deprecation: string | null;
  successorId: string | null;
  createdAt: number;
  updatedAt: number;
  downloadCount: number;
  downloads7d: number;
  ratingCount: number;
  ratingHundredths: number;
  starCount: number;
}

export interface VersionRecord {
  id: string;
  number: Version;
  digest: string;
  status: VettingStatus;
  /** An administrator has decided on it. */
  reviewed: boolean;
  withdrawnAt: number | null;
  createdAt: number;
  downloadCount: number;
  fileCount: number;
  unpackedSize: number;
  tokenEstimate: number;
  agentName: string | null;
  agentProvider: string | null;
  /** Read these five through `mayUse`. */
  isLabelled: boolean;
  usesNetwork: boolean;
  usesFilesystem: boolean;
  usesSubprocess: boolean;
  usesEnvVars: boolean;
  conversionBlockers: string[];
  source: SkillSource | null;
  manifest: Manifest;
}

/** A skill at one version, as lists show it. */
export interface SkillCard {
  skill: SkillRecord;
  version: VersionRecord;
}

export type SkillRole = "owner" | "maintainer" | "reader";

/** A skill at one version, with all that one read of it needs. */
export interface SkillView extends SkillCard {
  /** The viewer's role in this skill. */
  role: SkillRole | null;
  /** Asked for by version, not as `latest`. */
  exact: boolean;
  /** With the findings of the second opinion among its own. */
  report: Report | null;
  opinion: SecondOpinion | null;
  /** The abilities that this version has and the version `since` lacked. */
  gained: { since: string; abilities: Report["observed"]; other?: string[] } | null;
  /** By format. */
  packages: Record<string, StoredPackage>;
}
