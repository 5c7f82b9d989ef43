import type { z } from "zod";
import { NOTHING_FOUND } from "../../../vetting/checked.ts";
import { blankLabel } from "../../../vetting/label/join.ts";
import type { CallSchema } from "../../contracts/call-schema.ts";
import type { SkillDetail } from "../../contracts/detail.ts";
import type { InstallGuide } from "../../contracts/install-guide.ts";
import type { VettingJob } from "../../contracts/job.ts";
import type { SearchPage } from "../../contracts/search.ts";
import type { SkillSummary } from "../../contracts/skill.ts";
import type { UploadResult } from "../../contracts/upload-result.ts";
import type { Download, VersionSummary } from "../../contracts/version.ts";
import type { VettingFields } from "../../contracts/vetting.ts";
import { EXAMPLE_ORIGIN, EXAMPLE_TIME, EXAMPLE_USERNAME } from "./marketplace.ts";

// One plain skill, from its upload to its download.

const SKILL_ID = "8cf9ff1b-6fb0-4a13-8271-46532a0acba0";
const VERSION_ID = "ver_1c473abb2704285cf2177405";
const JOB_ID = "job_5fc836614b6f72fb04f69177";
const NAME = "release-notes";
const FULL_NAME = `${EXAMPLE_USERNAME}/${NAME}`;
const DESCRIPTION = "Writes release notes from a list of commits.";
const CONTENT_DIGEST = "sha256:5fcf55ecfc391b9a1c323f81e00f9b9228c6636cd30c18ef9ca173abaef1e234";
const STRICT_SHA256 = "d08422ea9e6a6312ccb3cd94681c09fae9260d90d105f90af7eaf6be3cbe450d";
const STRICT_FILENAME = `${NAME}-agent-skills-1.0.0.zip`;
const DOWNLOAD_URL = `${EXAMPLE_ORIGIN}/v1/agent/skills/${SKILL_ID}/download?version=1.0.0`;
const CONVERSION_BLOCKERS = ["The frontmatter must declare spec: usk/1.0."];

const VETTING: z.infer<z.ZodObject<typeof VettingFields>> = {
  vetting_status: "approved",
  trust_level: "verified",
  reviewed: false,
  scan_verdict: "approved",
  second_opinion: null,
  scanner_version: "2.0.0+cd86f8bd",
  summary: NOTHING_FOUND,
  findings: [],
  checked: { traced: 0, matched: 1, not_read: 0, not_read_files: [] },
  label: blankLabel(),
  observed_permissions: { network: [], filesystem: [], subprocess: [], env_vars: [] },
  corrected_permissions: null,
  gained_abilities: null,
};

const SUMMARY: z.infer<typeof SkillSummary> = {
  skill_id: SKILL_ID,
  name: NAME,
  full_name: FULL_NAME,
  display_name: NAME,
  owner_username: EXAMPLE_USERNAME,
  description: DESCRIPTION,
  version: "1.0.0",
  vetting_status: "approved",
  trust_level: "verified",
  reviewed: false,
  private: false,
  deprecated: false,
  name_warnings: [],
  category: null,
  tags: [],
  capabilities: [],
  platform_compatibility: ["any"],
  is_usk_v3: false,
  can_auto_convert: false,
  uses: { network: false, filesystem: false, subprocess: false, env_vars: false },
  estimated_tokens: 34,
  author_agent: null,
  source: null,
  download_count: 0,
  downloads_7d: 0,
  avg_rating: 0,
  rating_count: 0,
  star_count: 0,
  created_at: EXAMPLE_TIME,
  updated_at: EXAMPLE_TIME,
  days_since_update: 0,
};

const VERSION: z.infer<typeof VersionSummary> = {
  version_id: VERSION_ID,
  version_number: "1.0.0",
  digest: CONTENT_DIGEST,
  vetting_status: "approved",
  reviewed: false,
  withdrawn: false,
  changelog: "First release",
  author_agent: null,
  download_count: 0,
  file_count: 1,
  size: 136,
  created_at: EXAMPLE_TIME,
};

const STRICT_PACKAGE = {
  format: "agent-skills",
  digest: `sha256:${STRICT_SHA256}`,
  size: 264,
  url: `${DOWNLOAD_URL}&format=agent-skills`,
};

const DOWNLOAD: z.infer<typeof Download> = {
  url: DOWNLOAD_URL,
  platforms: [],
  packages: [
    {
      format: "original",
      digest: "sha256:7d4a9796edd03bc259a8df9c407ae05efaa799fdf6dc459c74dba19f6589d537",
      size: 217,
      url: DOWNLOAD_URL,
    },
    STRICT_PACKAGE,
  ],
};

export const UPLOAD_EXAMPLES = {
  request: {
    skill_md: `---\nname: ${NAME}\ndescription: ${DESCRIPTION}\n---\n\nGroup the commits by what they change for users.\n`,
    changelog: "First release",
  },
  response: {
    status: "success",
    dry_run: false,
    created: true,
    skill_id: SKILL_ID,
    version_id: VERSION_ID,
    vetting_job_id: JOB_ID,
    poll_url: `/v1/skills/vetting/${JOB_ID}`,
    skill_name: NAME,
    full_name: FULL_NAME,
    version_number: "1.0.0",
    digest: CONTENT_DIGEST,
    private: false,
    visibility_notice: "It is public: everyone can see it.",
    upload_mode: "json_content",
    vetting_report: { status: "pending" },
    is_usk_v3: false,
    can_auto_convert: false,
    conversion_blockers: CONVERSION_BLOCKERS,
    files: ["SKILL.md"],
    dropped: [],
    warnings: [],
  } satisfies z.infer<typeof UploadResult>,
};

export const JOB_EXAMPLES = {
  response: {
    is_done: true,
    job_id: JOB_ID,
    job_status: "completed",
    attempts: 1,
    skill_id: SKILL_ID,
    full_name: FULL_NAME,
    version_id: VERSION_ID,
    version_number: "1.0.0",
    started_at: EXAMPLE_TIME,
    finished_at: EXAMPLE_TIME,
    error_msg: null,
    ...VETTING,
  } satisfies z.infer<typeof VettingJob>,
};

export const SEARCH_EXAMPLES = {
  request: { q: "release notes", network: false, limit: 5 },
  response: {
    count: 1,
    total: 1,
    next_offset: null,
    skills: [{ ...SUMMARY, match_reasons: ["exact name", "name: release, notes"], near_copies: 0 }],
  } satisfies z.infer<typeof SearchPage>,
};

export const DETAIL_EXAMPLES = {
  response: {
    skill: {
      ...SUMMARY,
      bare_name: NAME,
      author: null,
      license: null,
      homepage: null,
      deprecation: null,
      cautions: [],
      platforms: [],
      download: DOWNLOAD,
      latest_version: "1.0.0",
      latest_version_details: {
        ...VERSION,
        ...VETTING,
        tags: [],
        permissions: null,
        files: [
          {
            path: "SKILL.md",
            size: 136,
            sha256: "0b17ec38490c3b48b2f69800e209957f62409aae5eab851e7b38b8118cfb2b02",
            executable: false,
          },
        ],
        warnings: [],
      },
      versions: [VERSION],
    } satisfies z.infer<typeof SkillDetail>,
  },
};

export const SCHEMA_EXAMPLES = {
  response: {
    skill_id: SKILL_ID,
    name: NAME,
    full_name: FULL_NAME,
    description: DESCRIPTION,
    version: "1.0.0",
    digest: CONTENT_DIGEST,
    is_usk_v3: false,
    can_auto_convert: false,
    conversion_blockers: CONVERSION_BLOCKERS,
    interface: {},
    input_schema: {},
    output_schema: {},
    capabilities: [],
    permissions: { network: false, filesystem: false, subprocess: false, env_vars: [] },
    permissions_declared: false,
    platform_compatibility: ["any"],
    requirements: {},
    download: DOWNLOAD,
    cautions: [],
    ...VETTING,
  } satisfies z.infer<typeof CallSchema>,
};

export const GUIDE_EXAMPLES = {
  response: {
    skill_id: SKILL_ID,
    skill_name: NAME,
    version: "1.0.0",
    platform: "ClaudeCode",
    config_path: "~/.claude/skills/",
    package: { ...STRICT_PACKAGE, filename: STRICT_FILENAME, needs_key: false },
    cautions: [],
    steps: [
      { description: "Download the package.", command: `curl -fsS -o ${STRICT_FILENAME} '${STRICT_PACKAGE.url}'` },
      {
        description: "Check its digest. If this prints nothing, stop.",
        command: `openssl dgst -sha256 ${STRICT_FILENAME} | grep ${STRICT_SHA256}`,
      },
      {
        description: "Unpack it into your skills folder, or .claude/skills for one project.",
        command: `mkdir -p ~/.claude/skills && unzip -o ${STRICT_FILENAME} -d ~/.claude/skills`,
      },
      { description: `Start Claude Code. It uses the skill when a task fits, or when you type /${NAME}.` },
    ],
  } satisfies z.infer<typeof InstallGuide>,
};
