import { z } from "zod";
import { Problem } from "../../../problems.ts";
import { choosePackage } from "../../../registry/catalog/download.ts";
import { listContents } from "../../../registry/catalog/files.ts";
import { openSkill } from "../../../registry/catalog/resolve.ts";
import { parseSkillRef } from "../../../registry/catalog/skill-ref.ts";
import type { SkillView } from "../../../registry/catalog/types.ts";
import { cautionsFor, fullName } from "../../../registry/catalog/visibility.ts";
import { linkPackage } from "../../../registry/install/package-link.ts";
import { sha256Hex } from "../../../skill/digest.ts";
import { GuideQuery, InstallGuide, installGuideResponse } from "../../contracts/install-guide.ts";
import { PackageLink, presentLink } from "../../contracts/package-link.ts";
import { AcceptRisk, PlatformParameter, readPlatform, VersionParameter } from "../../contracts/parameters.ts";
import { presentVetting, VettingFields } from "../../contracts/vetting.ts";
import { exactText, loadFile, SKILL_MD } from "../skill-files.ts";
import { SkillId, type Tool, tool } from "../tool.ts";

/** About 12,000 tokens of English. Hosts cut or refuse much longer results. */
const PART_CHARACTERS = 48_000;

/** Goes with every result that gives a skill's content or a link to it. */
const VettedVersion = z.object({
  skill_id: z.string(),
  full_name: z.string(),
  version: z.string(),
  cautions: z.array(z.string()).describe("Show these to the user"),
  ...z.object(VettingFields).pick({ vetting_status: true, trust_level: true, findings: true }).shape,
});

function presentVettedVersion(view: SkillView): z.infer<typeof VettedVersion> {
  const { vetting_status, trust_level, findings } = presentVetting(view);
  return {
    skill_id: view.skill.id,
    full_name: fullName(view),
    version: view.version.number,
    cautions: cautionsFor(view),
    vetting_status,
    trust_level,
    findings,
  };
}

/** Never ends inside a surrogate pair. */
function partOf(whole: string, offset: number): { content: string; next_offset: number | null } {
  const content = whole.slice(offset, offset + PART_CHARACTERS).replace(/[\ud800-\udbff]$/, "");
  const end = offset + content.length;
  return { content, next_offset: end < whole.length ? end : null };
}

const readSkill = tool({
  name: "read_skill",
  title: "Read a skill",
  description:
    "Loads a skill without installing it: its SKILL.md and file list, or the file at `path`. " +
    "Read other files only when the instructions call for them. A flagged skill is never loaded.",
  access: "public",
  input: z.object({
    skill_id: SkillId,
    path: z.string().default(SKILL_MD),
    version: VersionParameter,
    offset: z.coerce.number().int().min(0).default(0).describe("The `next_offset` of the part before"),
  }),
  output: VettedVersion.extend({
    path: z.string(),
    digest: z.string().describe("Of the whole file"),
    size: z.int().describe("Bytes in the whole file"),
    encoding: z.enum(["utf-8", "base64"]),
    content: z.string(),
    next_offset: z.int().nullable().describe("Null on the last part"),
    files: z
      .array(z.object({ path: z.string(), size: z.int(), executable: z.boolean() }))
      .optional()
      .describe("The other files; given with the start of SKILL.md"),
  }),
  async handle(registry, { skill_id, version, offset, ...args }) {
    const view = await openSkill(registry, parseSkillRef(skill_id, version), { to: "download" });
    const path = args.path.normalize("NFC").replace(/^\.\//, "");
    const { files } = await listContents(registry, view);
    const others = files.filter((file) => file.path !== SKILL_MD);
    const listed = others.map(({ path, size, executable }) => ({ path, size, executable }));
    return loadFile(registry, view, files.find((file) => file.path === path) ?? path, (bytes) => {
      const text = exactText(bytes);
      return {
        ...presentVettedVersion(view),
        path,
        digest: `sha256:${sha256Hex(bytes)}`,
        size: bytes.length,
        encoding: text === null ? ("base64" as const) : ("utf-8" as const),
        ...partOf(text ?? Buffer.from(bytes).toString("base64"), offset),
        ...(path === SKILL_MD && offset === 0 && { files: listed }),
      };
    });
  },
});

const downloadSkill = tool({
  name: "download_skill",
  title: "Get a download link",
  description:
    "Gives the URL and SHA-256 digest of a skill's ZIP: as uploaded, or packaged for a platform. It saves nothing.",
  access: "public",
  input: z.object({
    skill_id: SkillId,
    platform: PlatformParameter,
    format: z.enum(["original", "agent-skills"]).optional().describe("Instead of a platform"),
    version: VersionParameter,
    accept_risk: AcceptRisk.describe("For a flagged version, once the user has read its findings and agreed"),
    save_dir: z.string().optional().describe("Ignored: this server cannot write to your disk"),
  }),
  output: VettedVersion.extend({
    ...PackageLink.shape,
    is_fallback: z.boolean().describe("The package asked for does not exist, and `format` names this one"),
  }),
  async handle(registry, { skill_id, version, format, ...args }) {
    const platform = readPlatform(args.platform);
    if (platform && format) {
      throw new Problem("VALIDATION_FAILED", "platform and format each choose a package.", { fix: "Give only one." });
    }
    const intent = { to: "download", acceptRisk: args.accept_risk } as const;
    const view = await openSkill(registry, parseSkillRef(skill_id, version), intent);
    const chosen = choosePackage(view, platform ?? format);
    return {
      ...presentVettedVersion(view),
      ...presentLink(linkPackage(registry, view, chosen)),
      is_fallback: chosen.isFallback,
    };
  },
});

const getInstallGuide = tool({
  name: "get_install_guide",
  title: "Install guide",
  description: "Gives the shell commands that download, verify and install a skill on a platform.",
  access: "public",
  input: z.object({ skill_id: SkillId, ...GuideQuery.shape }),
  output: InstallGuide,
  handle: (registry, { skill_id, ...query }) => installGuideResponse(registry, skill_id, query),
});

export const usingTools: Tool[] = [readSkill, downloadSkill, getInstallGuide];
