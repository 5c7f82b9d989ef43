import type { Entry } from "./catalogs.ts";
import type { Probe } from "./load.ts";

type Probes = (entries: Entry[]) => Probe[];

function fixed(path: string, expect: string): Probes {
  return () => [{ path, expect }];
}

/** One probe for each skill. Unless `expect` is given, a correct response holds the skill's id. */
function each(path: (skillId: string) => string, expect?: string): Probes {
  return (entries) => entries.map(({ skillId }) => ({ path: path(skillId), expect: expect ?? skillId }));
}

export const searchPath = (text: string): string => `/v1/agent/search?q=${encodeURIComponent(text)}`;
export const schemas = each((id) => `/v1/agent/skills/${id}/schema`);
export const downloads = each((id) => `/v1/agent/skills/${id}/download`, "SKILL.md");

/** Every kind of read and page other than a search by text, for skills that went through the API. */
export const READS: Record<string, Probes> = {
  Schema: schemas,
  Download: downloads,
  Detail: each((id) => `/v1/skills/${id}`),
  "One file": each((id) => `/v1/skills/${id}/files/SKILL.md`, "description"),
  Attestation: each((id) => `/v1/agent/skills/${id}/attestation`),
  "Similar skills": each((id) => `/v1/agent/skills/${id}/similar`, "skills"),
  List: fixed("/v1/skills", "skill_id"),
  "List by category and downloads": fixed("/v1/skills?category=category-2&sort=downloads", "category-2"),
  "Search by capability": fixed("/v1/agent/search?capability=capability_3", "capability_3"),
  "An owner's skills": fixed("/v1/owners/owner70/skills", "owner70"),
  "An agent's figures": fixed("/v1/agent-authors/agent-20/stats", "agent-20"),
  Categories: fixed("/v1/categories", "category-1"),
  Capabilities: fixed("/v1/capabilities", "capabilities"),
  "Most Wanted": fixed("/v1/demand/most-wanted", "items"),
  Feed: fixed("/feed/new-skills.json", "items"),
  "ClawHub explore": fixed("/api/v1/skills?limit=20", "slug"),
  "Home page": fixed("/", "</html>"),
  "Skill page": each((id) => `/skills/${id}`),
  "Owner page": fixed("/owners/owner70", "owner70"),
};
