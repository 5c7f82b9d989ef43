import { sql } from "drizzle-orm";
import { Problem } from "../../problems.ts";
import { parseExactSkillName, type SkillName } from "../../skill/names.ts";
import { isMalformed, type Parsed, spelling } from "../../skill/parsed.ts";
import { MANIFEST_PATH } from "../../skill/paths.ts";
import type { Skill, Warning } from "../../skill/types.ts";
import type { Username } from "../../skill/usernames.ts";
import { nextPatch, readVersion, type Version, versionSortKey } from "../../skill/versions.ts";
import type { Identity } from "../accounts/identity.ts";
import { lookalikeWarning, skillNameWarning } from "../catalog/name-warnings.ts";
import type { VettingStatus } from "../catalog/types.ts";
import type { Registry } from "../context.ts";
import { neighboursOf, resembledAmong } from "../imitations.ts";
import { type ErasedTwin, erasedTwinSql } from "./erased-files.ts";
import { type PrivateOrigin, privateOriginSql } from "./private-origin.ts";

interface ExistingVersion {
  id: string;
  number: Version;
  digest: string;
  status: VettingStatus;
  withdrawn: number;
}

/** What the catalog holds that bears on an upload, read in one query. */
interface CatalogState {
  owner_id: string | null;
  stored_bytes: number;
  skill_id: string | null;
  current_owner: Username | null;
  current_name: SkillName | null;
  is_private: number | null;
  pinned_version_id: string | null;
  may_publish: number | null;
  bare_holder: string | null;
  /** For a new skill, those with a similar name. */
  neighbours: string | null;
  blocked: number;
  /** JSON of an ExistingVersion: the one asked for; the highest; the most recently uploaded. */
  asked: string | null;
  highest: string | null;
  newest: string | null;
  /** Numbers of erased versions: the one asked for; the highest, if no other is higher. */
  asked_erased: Version | null;
  highest_erased: Version | null;
  /** JSON of an ErasedTwin. */
  erased_twin: string | null;
  /** Another owner whose skill of this name the uploader maintains. */
  namesake_owner: Username | null;
  /** JSON of a PrivateOrigin. */
  private_origin: string | null;
}

export interface Plan {
  ownerId: string;
  owner: Username;
  name: SkillName;
  /** Null when this upload creates the skill. */
  skillId: string | null;
  /** As the skill is before this upload. */
  isPrivate: boolean;
  /** False for a new skill, and for one whose versions were all erased. */
  hasVersions: boolean;
  privateOrigin: PrivateOrigin | null;
  /** Null too if the upload repeats a version, and so shows nothing new. */
  erasedTwin: ErasedTwin | null;
  number: Version;
  /** The version that already holds these very files. */
  repeats: ExistingVersion | null;
  /** For a new skill, the one that its name could be mistaken for. */
  resemblesId: string | null;
  storedBytes: number;
  warnings: Warning[];
}

function readCatalogState(registry: Registry, identity: Identity, owner: string, skill: Skill): Promise<CatalogState> {
  const { name, version } = skill.manifest;
  const existing = sql`select json_object('id', id, 'number', number, 'digest', digest, 'status', status,
    'withdrawn', withdrawn_at is not null) from versions where skill_id = s.id`;
  const erased = sql`select number from erased_versions where skill_id = s.id`;
  const sortKey = version ? versionSortKey(readVersion(version)) : "";
  return registry.db.get<CatalogState>(sql`
    select coalesce(holder.id, named.id) as owner_id, coalesce(holder.stored_bytes, named.stored_bytes) as stored_bytes,
      s.id as skill_id, holder.username as current_owner, s.name as current_name, s.is_private, s.pinned_version_id,
      holder.status <> 'suspended' and (s.owner_id = ${identity.accountId} or exists (select 1 from skill_members m
        where m.skill_id = s.id and m.account_id = ${identity.accountId} and m.role = 'maintainer')) as may_publish,
      (select skill_id from bare_names where name = coalesce(s.name, ${name})) as bare_holder,
      case when s.id is null then ${neighboursOf(name)} end as neighbours,
      exists (select 1 from blocked_digests where digest = ${skill.digest}) as blocked,
      (${existing} and sort_key = ${sortKey}) as asked,
      (${existing} order by sort_key desc limit 1) as highest,
      (${existing} order by created_at desc, sort_key desc limit 1) as newest,
      (${erased} and sort_key = ${sortKey}) as asked_erased,
      (${erased} and sort_key > (select ifnull(max(sort_key), '') from versions where skill_id = s.id)
        order by sort_key desc limit 1) as highest_erased,
      ${erasedTwinSql(skill.digest, sql`s.owner_id`, identity.accountId)} as erased_twin,
      (select a.username from skill_members m cross join skills other on other.id = m.skill_id
        cross join accounts a on a.id = other.owner_id
        where m.account_id = ${identity.accountId} and m.role = 'maintainer' and other.name = ${name}
          and other.id is not s.id limit 1) as namesake_owner,
      case when s.is_private is not 1 then ${privateOriginSql(identity.accountId, skill)} end as private_origin
    from (select 1)
    left join accounts named on named.username = ${owner}
    left join skill_names n on n.owner_id = named.id and n.name = ${name}
    left join skills s on s.id = n.skill_id
    left join accounts holder on holder.id = s.owner_id`);
}

function assertMayPublish(identity: Identity, owner: string, name: string, state: CatalogState): void {
  const isOwnName = owner === identity.username;
  const isAllowed = state.skill_id ? state.may_publish : isOwnName;
  if (isAllowed) return;
  if (isOwnName) {
    throw new Problem("NAME_TAKEN", `${owner}/${name} now redirects to a skill that you no longer maintain.`, {
      fix: `Pass another slug, or free the name with DELETE /v1/me/redirects/${name}; lockfiles hold ids and are not affected.`,
    });
  }
  throw new Problem("FORBIDDEN", `You do not maintain a skill called ${owner}/${name}.`, {
    fix: "Leave the owner out to publish under your own account, or ask the owner to add you as a maintainer.",
  });
}

/** `readSkill` has checked the name, but a manifest holds plain strings because the library exports its type. */
function nameOf({ manifest }: Skill): SkillName {
  const name = parseExactSkillName(manifest.name);
  if (isMalformed(name)) throw new Error("The manifest's name is not a slug");
  return name;
}

const parseExisting = (json: string | null): ExistingVersion | null => (json ? JSON.parse(json) : null);

function chooseVersion(skill: Skill, state: CatalogState): Pick<Plan, "number" | "repeats"> {
  const highest = parseExisting(state.highest);
  const next = nextPatch(state.highest_erased ?? highest?.number ?? null);
  if (!skill.manifest.version) {
    const repeats =
      [parseExisting(state.newest), highest].find((existing) => existing?.digest === skill.digest) ?? null;
    return { number: repeats?.number ?? next, repeats };
  }
  if (state.asked_erased) {
    throw new Problem("VERSION_CONFLICT", `Version ${state.asked_erased} was erased, and its number stays taken.`, {
      file: MANIFEST_PATH,
      fix: `Give these files a new version, such as ${next}.`,
    });
  }
  const asked = parseExisting(state.asked);
  if (asked && asked.digest !== skill.digest) {
    throw new Problem(
      "VERSION_CONFLICT",
      `Version ${asked.number} exists with other files, and versions never change.`,
      {
        file: MANIFEST_PATH,
        fix: `Give these files a new version, such as ${next}.`,
      },
    );
  }
  return { number: asked?.number ?? readVersion(skill.manifest.version), repeats: asked };
}

/** Decides which skill and version an upload becomes, or refuses it. Writes nothing. */
export async function planPublication(
  registry: Registry,
  identity: Identity,
  skill: Skill,
  request: { owner?: Parsed<Username>; makeLatest?: boolean },
): Promise<Plan> {
  const namedOwner = spelling(request.owner ?? "") || identity.username;
  const state = await readCatalogState(registry, identity, namedOwner, skill);
  assertMayPublish(identity, namedOwner, skill.manifest.name, state);
  if (state.blocked) {
    throw new Problem("CONTENT_BLOCKED", "An administrator has taken these exact files down.", {
      fix: "If that was a mistake, appeal against the version that was taken down.",
    });
  }
  // Only the viewer's own name can get this far without a skill.
  const owner = state.current_owner ?? identity.username;
  const name = state.current_name ?? nameOf(skill);
  const { number, repeats } = chooseVersion(skill, state);
  const warnings: Warning[] = [];
  if (owner !== namedOwner || name !== skill.manifest.name) {
    const message = `${namedOwner}/${skill.manifest.name} is now ${owner}/${name}, and this version goes there.`;
    warnings.push({ code: "SKILL_MOVED", message });
  }
  if (state.bare_holder && state.bare_holder !== state.skill_id) {
    const message = `Another skill was listed as "${name}" first. Others reach yours as ${owner}/${name}, or by its id.`;
    warnings.push({ code: "BARE_NAME_TAKEN", message });
  }
  const resembled = resembledAmong(state.neighbours ?? "[]", identity.accountId, name);
  if (resembled) warnings.push(lookalikeWarning(skillNameWarning(name, resembled.fullName)));
  if (state.pinned_version_id && !repeats && !request.makeLatest) {
    const message =
      "`latest` was set by hand and stays where it is. Upload with latest=true, or clear the setting, to move it.";
    warnings.push({ code: "LATEST_PINNED", message });
  }
  if (state.namesake_owner && !request.owner) {
    const message =
      `This goes to ${owner}/${name}. You also maintain ${state.namesake_owner}/${skill.manifest.name}; ` +
      `for that one, upload with owner=${state.namesake_owner} (--owner).`;
    warnings.push({ code: "NAMESAKE_MAINTAINED", message });
  }
  if (repeats?.withdrawn) {
    const message = `Version ${number} holds these files and is withdrawn. Restore it, or publish under a new version.`;
    warnings.push({ code: "VERSION_WITHDRAWN", message });
  }
  return {
    ownerId: state.owner_id ?? identity.accountId,
    owner,
    name,
    skillId: state.skill_id,
    isPrivate: Boolean(state.is_private),
    hasVersions: state.highest !== null,
    privateOrigin: state.private_origin ? JSON.parse(state.private_origin) : null,
    erasedTwin: state.erased_twin && !repeats ? JSON.parse(state.erased_twin) : null,
    number,
    repeats,
    resemblesId: resembled?.id ?? null,
    storedBytes: state.stored_bytes,
    warnings,
  };
}
