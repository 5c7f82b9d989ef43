/** Text that a request adds beside a skill's files. Agents are shown it, and the files' digest does not cover it. */
import { type SQL, sql } from "drizzle-orm";
import { Problem } from "../../problems.ts";
import { parseSkillDocument } from "../../skill/document.ts";
import { readManifest } from "../../skill/manifest.ts";
import { MANIFEST_PATH } from "../../skill/paths.ts";
import type { Manifest } from "../../skill/types.ts";
import { isPrerelease } from "../../skill/versions.ts";
import { type AddedText, checkAddedText } from "../../vetting/files/agent-text.ts";
import type { LoadedSkill } from "../catalog/files.ts";
import type { SkillView } from "../catalog/types.ts";

/** The parts of a version's row that hold added text. */
export type VersionText = Pick<SkillView["version"], "manifest" | "number" | "agentName" | "agentProvider" | "source">;

/** The fields of a stored manifest that a request can set. */
type Overridable = Pick<Manifest, "displayName" | "changelog" | "license">;

function readFromFiles({ files, manifest: { name } }: LoadedSkill): Overridable {
  const bytes = files.find(({ path }) => path === MANIFEST_PATH)?.read() ?? new Uint8Array();
  const paths = files.map(({ path }) => path);
  try {
    const { displayName, changelog, license } = readManifest(parseSkillDocument(bytes), paths, { slug: name }).manifest;
    return { displayName, changelog, license };
  } catch (error) {
    // What an earlier release accepted is still scanned and converted.
    if (error instanceof Problem) return { displayName: name, changelog: null, license: null };
    throw error;
  }
}

/** The skill as its files alone describe it, which is what packages are built from. */
export const withoutAddedText = (skill: LoadedSkill): LoadedSkill => ({
  ...skill,
  manifest: { ...skill.manifest, ...readFromFiles(skill) },
});

/** `own` is what the files say. */
function textOfVersion(
  { manifest, number, agentName, agentProvider, source }: VersionText,
  own: Overridable,
): AddedText {
  const ifAdded = (key: keyof Overridable): string | null => (manifest[key] === own[key] ? null : manifest[key]);
  return {
    "display name": ifAdded("displayName"),
    changelog: ifAdded("changelog"),
    version: isPrerelease(number) ? number : null,
    "agent name": agentName,
    "agent provider": agentProvider,
    "source URL": source?.url,
    "source path": source?.path,
    "source revision": source?.revision,
    "source license": source?.license,
  };
}

/** All that is shown with a version and is not in its files. */
export const addedTextOf = ({ skill, version }: SkillView, own: Overridable): AddedText => ({
  slug: version.manifest.name,
  "current slug": skill.name === version.manifest.name ? null : skill.name,
  ...textOfVersion(version, own),
  deprecation: skill.deprecation,
});

/** True of a row of `versions` that adds the same text as this version does. */
function addsSameText({ manifest, number, agentName, agentProvider, source }: VersionText): SQL {
  return sql`(manifest ->> '$.displayName' is ${manifest.displayName}
    and manifest ->> '$.changelog' is ${manifest.changelog}
    and (case when is_prerelease then number end) is ${isPrerelease(number) ? number : null}
    and agent_name is ${agentName} and agent_provider is ${agentProvider}
    and source ->> '$.url' is ${source?.url ?? null} and source ->> '$.path' is ${source?.path ?? null}
    and source ->> '$.revision' is ${source?.revision ?? null}
    and source ->> '$.license' is ${source?.license ?? null})`;
}

/** No added text undoes a decision against the files. */
const WITHHOLDING = ["flagged", "rejected"];

/** Of the versions with the same files, those that a decision on this one also settles. */
export const sharesDecision = (version: VersionText, status: string): SQL =>
  WITHHOLDING.includes(status) ? sql`1` : addsSameText(version);

/**
 * The decision that a new version takes over from those that match `sameFiles`, erased ones included. One that lists
 * the files holds only if the new version adds no text, or the very text that the administrator saw.
 */
export function inheritedDecision(version: VersionText, own: Overridable, sameFiles: SQL): SQL {
  const addsNothing = !Object.values(textOfVersion(version, own)).some(Boolean);
  const withholds = sql`decided_status in ${WITHHOLDING}`;
  const holds = addsNothing ? sql`1` : withholds;
  return sql`coalesce(
    (select decided_status from versions
      where ${sameFiles} and decided_status is not null and (${holds} or ${addsSameText(version)})
      order by ${withholds} desc),
    (select decided_status from erased_versions
      where ${sameFiles} and decided_status is not null and ${holds} order by erased_at desc))`;
}

/** Text that is written apart from an upload has no verdict of its own, so what a scan would report is refused. */
export function assertFitForAgents(added: AddedText): void {
  const [finding] = checkAddedText(added);
  if (!finding) return;
  const detail = `Agents are shown this text ${finding.file}, and it reads as an attack on them. ${finding.message}`;
  throw new Problem("VALIDATION_FAILED", detail, { fix: "Reword it, so that it describes and does not direct." });
}
