import { contentDigest } from "../../skill/digest.ts";
import type { Skill } from "../../skill/types.ts";
import { fetchAll, fetchSkill, type Identity, type SkillDetail, type SkillSummary, skillPath } from "../api.ts";
import { ApiError, type Client, isGone } from "../client.ts";
import { namesLike } from "./naming.ts";

/** Marks a withdrawal as ours, so that one made by the owner is never undone. Stored in registries: do not reword. */
const REMOVED_MESSAGE = "This skill was removed from its source.";

/** An import may have added this from a folder above. */
const LICENCE_FILE = /^(un)?(licen[cs]e|copying)[^/]*$/i;

/** The user's own skills. The registry remembers each one's source, so an import keeps no state of its own. */
export class Listings {
  readonly client: Client;
  readonly username: string;
  readonly all: SkillSummary[];
  readonly #maintained: SkillSummary[];
  readonly #claimed: Set<string>;

  constructor(client: Client, username: string, maintained: SkillSummary[]) {
    this.client = client;
    this.username = username;
    this.#maintained = maintained;
    this.all = maintained.filter(({ owner_username }) => owner_username === username);
    this.#claimed = new Set(this.all.map(({ name }) => name));
  }

  static async load(client: Client): Promise<Listings> {
    const { username } = await client.get<Identity>("/v1/me");
    const maintained = await fetchAll<SkillSummary>(client, "/v1/me/skills", "skills");
    return new Listings(client, username, maintained);
  }

  /** Those that the user owns, maintains or reads. */
  async privateSkills(): Promise<SkillSummary[]> {
    const shared = await fetchAll<SkillSummary>(this.client, "/v1/me/skills?role=reader", "skills");
    return [...this.#maintained, ...shared].filter((skill) => skill.private);
  }

  /** A skill of the user's that was published with these files, not imported. */
  async publishedAs({ manifest, files, digest }: Skill): Promise<SkillDetail | undefined> {
    const digests = [digest, contentDigest(files.filter(({ path }) => !LICENCE_FILE.test(path)))];
    const alike = this.all.filter(
      ({ source, name, description }) => !source && (name === manifest.name || description === manifest.description),
    );
    for (const listing of alike) {
      const skill = await this.newest(listing).catch((error) => {
        // One that was taken down cannot be read.
        if (isGone(error)) return undefined;
        throw error;
      });
      if (skill?.versions.some((version) => digests.includes(version.digest))) return skill;
    }
    return undefined;
  }

  /** At its highest version, which is the last import, whatever its verdict. */
  async newest({ skill_id }: SkillSummary): Promise<SkillDetail> {
    const shown = await fetchSkill(this.client, skill_id);
    const highest = shown.versions[0]?.version_number;
    return highest === shown.version ? shown : fetchSkill(this.client, skill_id, highest);
  }

  /** A former name is not free: an upload to it would follow the redirect into another skill. */
  async claimName(wanted: string, own?: SkillSummary): Promise<string> {
    for (const names = namesLike(wanted); ; ) {
      const name = names.next().value;
      if (name === own?.name) return name;
      if (this.#claimed.has(name)) continue;
      this.#claimed.add(name);
      try {
        if ((await fetchSkill(this.client, `${this.username}/${name}`)).skill_id === own?.skill_id) return name;
      } catch (error) {
        if (!(error instanceof ApiError)) throw error;
        if (error.code === "VERSION_ERASED" || (error.status === 404 && isGone(error))) return name;
        // 409 (pending) and 410 (taken down) mean that another skill has the name.
        if (error.status !== 409 && error.status !== 410) throw error;
      }
    }
  }

  rename({ skill_id }: SkillSummary, name: string): Promise<void> {
    return this.client.post(`${skillPath(skill_id)}/rename`, { name });
  }

  async markRemoved({ skill_id }: SkillSummary): Promise<void> {
    await this.client.call(`${skillPath(skill_id)}/deprecation`, { method: "PUT", json: { message: REMOVED_MESSAGE } });
    await this.client.post(`${skillPath(skill_id)}/withdraw`, { reason: REMOVED_MESSAGE });
  }

  async undoRemoval(skill: SkillDetail): Promise<void> {
    if (isWithdrawn(skill)) await this.client.post(`${skillPath(skill.skill_id)}/restore`);
    await this.client.call(`${skillPath(skill.skill_id)}/deprecation`, { method: "DELETE" });
  }
}

export const isWithdrawn = ({ versions }: SkillDetail): boolean => versions.every(({ withdrawn }) => withdrawn);

export const isRemovedAtSource = ({ deprecation }: SkillDetail): boolean => deprecation?.message === REMOVED_MESSAGE;
