import { type Ability, byAbility } from "../../vetting/abilities.ts";
import { labelOf } from "../../vetting/label/join.ts";
import type { Label } from "../../vetting/label/types.ts";
import type { SkillView, VersionRecord } from "./types.ts";

/** Earlier scanners recorded only what they saw, so their silence about an ability proves nothing. */
const FIRST_LABELLING_SCANNER = 2;

/** Whether the version in the given table was scanned with a label. SQLite reads `2.0.0` as the integer 2. */
export const hasLabel = (table: string): string =>
  `coalesce(cast(${table}.scanner_version as integer), 0) >= ${FIRST_LABELLING_SCANNER}`;

export const labelOfView = ({ version, report }: SkillView): Label => labelOf(version.manifest, report);

/** False only for an ability that the label gives as not seen. */
export function mayUse(version: VersionRecord): Record<Ability, boolean> {
  const stored = {
    network: version.usesNetwork,
    filesystem: version.usesFilesystem,
    subprocess: version.usesSubprocess,
    env_vars: version.usesEnvVars,
  };
  return byAbility((ability) => stored[ability] || !version.isLabelled);
}

/** What `mayUse` and the search index read. */
export function labelColumns(label: Label): Pick<VersionRecord, Extract<keyof VersionRecord, `uses${string}`>> {
  const isPossible = (ability: Ability): boolean => label[ability].status !== "not_seen";
  return {
    usesNetwork: isPossible("network"),
    usesFilesystem: isPossible("filesystem"),
    usesSubprocess: isPossible("subprocess"),
    usesEnvVars: isPossible("env_vars"),
  };
}
