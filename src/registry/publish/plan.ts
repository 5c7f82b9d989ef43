import { sql } from "drizzle-orm";
import { Problem } from "../../problems.ts";
import type { Skill, Warning } from "../../skill/types.ts";
import { nextPatch, versionSortKey } from "../../skill/versions.ts";
import type { Identity } from "../accounts/viewer.ts";
import type { VettingStatus } from "../catalog/types.ts";
import type { Registry } from "../context.ts";

interface UsedVersion {
  id: string;
  number: string;
  digest: string;
  status: VettingStatus;
  withdrawn: number;
}

/** All that the catalog has to say about an upload, read in one query. */
interface Situation {
  owner_id: string | null;
  stored_bytes: number;
  skill_id: string | null;
  current_owner: string | null;
  current_name: string | null;
  is_private: number | null;
  pinned_version_id: string | null;
  may_publish: number | null;
  bare_holder: string | null;
  blocked: number;
  /** JSON of a UsedVersion: the one asked for; the highest; the most recently uploaded. */
  asked: string | null;
  highest: string | null;
  newest: string | null;
}

export interface Plan {
  ownerId: string;
  owner: string;
  name: string;
  /** Null when this upload creates the skill. */
  skillId: string | null;
  isPrivate: boolean;
  number: string;
  /** The version that already holds these very files. */
  repeats: UsedVersion | null;
  storedBytes: number;
  warnings: Warning[];
}

function readSituation(registry: Registry, identity: Identity, owner: string, skill: Skill): Promise<Situation> {
  const { name, version } = skill.manifest;
  const used = sql`select json_object('id', id, 'number', number, 'digest', digest, 'status', status,
    'withdrawn', withdrawn_at is not null) from versions where skill_id = s.id`;
  return registry.db.get<Situation>(sql`
    select coalesce(holder.id, named.id) as owner_id, coalesce(holder.stored_bytes, named.stored_bytes) as stored_bytes,
      s.id as skill_id, holder.username as current_owner, s.name as current_name, s.is_private, s.pinned_version_id,
      holder.status <> 'suspended' and (s.owner_id = ${identity.accountId} or exists (select 1 from skill_members m
        where m.skill_id = s.id and m.account_id = ${identity.accountId} and m.role = 'maintainer')) as may_publish,
      (select skill_id from bare_names where name = coalesce(s.name, ${name})) as bare_holder,
      exists (select 1 from blocked_digests where digest = ${skill.digest}) as blocked,
      (${used} and sort_key = ${version ? versionSortKey(version) : ""}) as asked,
      (${used} order by sort_key desc limit 1) as highest,
      (${used} order by created_at desc, sort_key desc limit 1) as newest
    from (select 1)
    left join accounts named on named.username = ${owner}
    left join skill_names n on n.owner_id = named.id and n.name = ${name}
    left join skills s on s.id = n.skill_id
    left join accounts holder on holder.id = s.owner_id`);
}

function assertMayPublish(identity: Identity, owner: string, name: string, situation: Situation): void {
  if (situation.skill_id ? situation.may_publish : owner === identity.username) return;
  if (owner === identity.username) {
    throw new Problem("NAME_TAKEN", `${owner}/${name} now redirects to a skill that you no longer maintain.`, {
      fix: `Pass another slug, or free the name with DELETE /v1/me/redirects/${name}; lockfiles hold ids and are not affected.`,
    });
  }
  throw new Problem("FORBIDDEN", `You do not maintain a skill called ${owner}/${name}.`, {
    fix: "Leave the owner out to publish under your own account, or ask the owner to add you as a maintainer.",
  });
}

const parseUsed = (json: string | null): UsedVersion | null => (json ? JSON.parse(json) : null);

function chooseVersion(skill: Skill, situation: Situation): Pick<Plan, "number" | "repeats"> {
  const highest = parseUsed(situation.highest);
  const next = nextPatch(highest?.number ?? null);
  if (!skill.manifest.version) {
    const repeats = [parseUsed(situation.newest), highest].find((used) => used?.digest === skill.digest) ?? null;
    return { number: repeats?.number ?? next, repeats };
  }
  const asked = parseUsed(situation.asked);
  if (asked && asked.digest !== skill.digest) {
    throw new Problem(
      "VERSION_CONFLICT",
      `Version ${asked.number} exists with other files, and versions never change.`,
      {
        file: "SKILL.md",
        fix: `Give these files a new version, such as ${next}.`,
      },
    );
  }
  return { number: asked?.number ?? skill.manifest.version, repeats: asked };
}

/** Decides which skill and version an upload becomes, or refuses it. Writes nothing. */
export async function planPublication(
  registry: Registry,
  identity: Identity,
  skill: Skill,
  request: { owner?: string; makeLatest?: boolean },
): Promise<Plan> {
  const addressed = request.owner?.replace(/^@/, "").toLowerCase() || identity.username;
  const situation = await readSituation(registry, identity, addressed, skill);
  assertMayPublish(identity, addressed, skill.manifest.name, situation);
  if (situation.blocked) {
    throw new Problem("CONTENT_BLOCKED", "An administrator has taken these exact files down.", {
      fix: "If that was a mistake, appeal against the version that was taken down.",
    });
  }
  const owner = situation.current_owner ?? addressed;
  const name = situation.current_name ?? skill.manifest.name;
  const { number, repeats } = chooseVersion(skill, situation);
  const notices: [unknown, string, string][] = [
    [
      owner !== addressed || name !== skill.manifest.name,
      "SKILL_MOVED",
      `${addressed}/${skill.manifest.name} is now ${owner}/${name}, and this version goes there.`,
    ],
    [
      situation.bare_holder && situation.bare_holder !== situation.skill_id,
      "BARE_NAME_TAKEN",
      `Another skill was listed as "${name}" first. Others reach yours as ${owner}/${name}, or by its id.`,
    ],
    [
      situation.pinned_version_id && !repeats && !request.makeLatest,
      "LATEST_PINNED",
      "`latest` was set by hand and stays where it is. Upload with latest=true, or clear the setting, to move it.",
    ],
    [
      repeats?.withdrawn,
      "VERSION_WITHDRAWN",
      `Version ${number} holds these files and is withdrawn. Restore it, or publish under a new version.`,
    ],
  ];
  return {
    ownerId: situation.owner_id ?? identity.accountId,
    owner,
    name,
    skillId: situation.skill_id,
    isPrivate: Boolean(situation.is_private),
    number,
    repeats,
    storedBytes: situation.stored_bytes,
    warnings: notices.filter(([applies]) => applies).map(([, code, message]) => ({ code, message })),
  };
}
