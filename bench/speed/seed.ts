import { changeSkills } from "../../src/registry/catalog/refresh.ts";
import type { SkillCard } from "../../src/registry/catalog/types.ts";
import type { Registry } from "../../src/registry/context.ts";
import { newId } from "../../src/registry/ids.ts";
import { documentStatements } from "../../src/registry/search/indexing.ts";
import { accounts } from "../../src/registry/store/schema/accounts.ts";
import { packages, skillNames, skills, versionContents, versions } from "../../src/registry/store/schema/skills.ts";
import { jobs, scans } from "../../src/registry/store/schema/vetting.ts";
import { DAY } from "../../src/registry/time.ts";
import { newJob } from "../../src/registry/vetting/jobs.ts";
import type { Skill } from "../../src/skill/types.ts";
import { versionSortKey } from "../../src/skill/versions.ts";
import type { Report } from "../../src/vetting/types.ts";
import { SCANNER_VERSION } from "../../src/vetting/version.ts";
import { type Random, zipf } from "./text.ts";

const OLDEST_DAYS = 700;
const BYTES_PER_TOKEN = 4;
const AGENT_AUTHORS = { shareOfSkills: 0.1, distinct: 50 };

const REPORT: Report = {
  verdict: "approved",
  scanner_version: SCANNER_VERSION,
  summary: "Seeded for a benchmark.",
  findings: [],
  observed: { network: [], filesystem: [], subprocess: [], env_vars: [] },
  corrected_permissions: null,
  coverage: { parsed: 1, text: 0, inert: 0, unread: 0 },
};

/** Writes the rows and index entries of an approved upload. The skill has no packages in R2 to download. */
export async function seedSkill(registry: Registry, skill: Skill, owner: string, random: Random): Promise<string> {
  const { db } = registry;
  const { manifest, digest } = skill;
  const { name } = manifest;
  const skillId = crypto.randomUUID();
  const versionId = newId("ver");
  const createdAt = Date.now() - Math.floor((1 + random() * OLDEST_DAYS) * DAY);
  const job = { ...newJob(versionId, "publish"), status: "completed" as const, finishedAt: createdAt };
  const files = skill.files.map(({ read: _, ...file }) => ({
    ...file,
    isText: true,
    offset: 0,
    packedSize: 0,
    deflated: false,
  }));
  const size = files.reduce((total, file) => total + file.size, 0);
  const card = { skill: { name }, version: { id: versionId } } as SkillCard;
  await changeSkills(
    registry,
    [skillId],
    [
      db
        .insert(accounts)
        .values({ id: owner, username: owner, role: "user", status: "active", createdAt })
        .onConflictDoNothing(),
      db.insert(skills).values({ id: skillId, ownerId: owner, name, createdAt, updatedAt: createdAt }),
      db.insert(skillNames).values({ ownerId: owner, name, skillId }),
      db.insert(versions).values({
        id: versionId,
        skillId,
        number: "1.0.0",
        sortKey: versionSortKey("1.0.0"),
        digest,
        manifest,
        createdAt,
        fileCount: files.length,
        unpackedSize: size,
        tokenEstimate: Math.ceil(size / BYTES_PER_TOKEN),
        publisherId: owner,
        status: "approved",
        scanId: job.id,
        scannerVersion: SCANNER_VERSION,
        reviewPriority: 0,
        agentName: random() < AGENT_AUTHORS.shareOfSkills ? `agent-${zipf(AGENT_AUTHORS.distinct, random)}` : null,
        conversionBlockers: ["It is a plain skill."],
      }),
      db.insert(versionContents).values({ versionId, files, warnings: [] }),
      db.insert(packages).values(
        ["original", "agent-skills"].map((format) => ({
          versionId,
          format,
          sha256: digest.replace("sha256:", ""),
          size,
        })),
      ),
      db.insert(jobs).values(job),
      db.insert(scans).values({ id: job.id, versionId, createdAt, notes: [], report: REPORT }),
      ...documentStatements(registry, card, skill),
    ],
  );
  return skillId;
}
