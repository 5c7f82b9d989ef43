import { runnableFiles } from "../../convert/command.ts";
import { isConvertible } from "../../convert/eligibility.ts";
import { BESIDE_THIS_FILE, bodyWithCall } from "../../convert/instructions.ts";
import { loadableFiles, loadableFrontmatter } from "../../convert/loadable.ts";
import { markdownDocument } from "../../convert/quote.ts";
import { type PackageSource, withSkillMd } from "../../convert/source.ts";
import { LIMITS } from "../../limits.ts";
import { readArchive } from "../../skill/archive.ts";
import { sha256Hex } from "../../skill/digest.ts";
import { worksOnWindows } from "../../skill/paths.ts";
import { readSkill } from "../../skill/read.ts";
import type { SkillFile } from "../../skill/types.ts";
import { isListedStatus } from "../../vetting/verdicts.ts";
import { agentPath, type SkillDetail } from "../api.ts";
import { CliError, EXIT } from "../errors.ts";
import { readBytes } from "../http.ts";
import { oneLine, printNote, warn } from "../output.ts";
import { findingLines, verdictWord } from "../vetting-lines.ts";
import { RECEIPT_FILE } from "./receipt.ts";
import { type Claims, type Verifier, verificationError } from "./verify.ts";

/** Leaves room for a ZIP's headers around the largest skill. */
const MAX_DOWNLOAD_BYTES = 2 * LIMITS.unpackedBytes;

export interface DownloadRequest {
  skill: SkillDetail;
  folder: string;
  /** The lockfile's digest, if it has this version. */
  digest?: string;
  acceptRisk?: boolean;
}

function assertInstallable(label: string, { verdict }: Claims, { skill, acceptRisk }: DownloadRequest): void {
  if (verdict === "caution" || verdict === "flagged") {
    warn(`${label} has the verdict "${verdictWord(verdict)}":`);
    findingLines(skill.latest_version_details.findings.filter(({ severity }) => severity !== "info")).forEach(
      printNote,
    );
  }
  if (isListedStatus(verdict) || (verdict === "flagged" && acceptRisk)) return;
  if (verdict === "flagged") {
    const fix = "To install it anyway, pass --accept-risk.";
    throw new CliError(
      "RISK_NOT_ACCEPTED",
      `${label} was flagged by vetting as likely to do harm. ${fix}`,
      EXIT.consent,
    );
  }
  if (verdict === "pending") throw new CliError("VERSION_PENDING", `${label} has no verdict yet. Try again later.`);
  throw new CliError("VERSION_REJECTED", `${label} was taken down. Use another version or skill.`, EXIT.notFound);
}

/** The author's files, with a SKILL.md that loaders accept and that, for a USK skill, explains how to call it. */
function filesForAgents(source: PackageSource): SkillFile[] {
  if (!isConvertible(source)) return loadableFiles(source);
  const text = markdownDocument(loadableFrontmatter(source), bodyWithCall(source, BESIDE_THIS_FILE));
  return withSkillMd(runnableFiles(source), text);
}

/** The files to install. They are returned only if the signed verdict, the lockfile and the bytes all agree. */
export async function downloadVerified(
  verifier: Verifier,
  wanted: DownloadRequest,
): Promise<{ files: SkillFile[]; digest: string }> {
  const { skill_id, version, full_name, owner_username, deprecation } = wanted.skill;
  const label = oneLine(`${full_name} ${version}`);
  const claims = await verifier.verdictOn(label, skill_id, version);
  if (claims.skill !== full_name) throw verificationError(`The verdict sent for ${label} is about ${claims.skill}.`);
  if (wanted.digest && wanted.digest !== claims.content_digest)
    throw verificationError(`${label} has other files than the lockfile records.`);
  assertInstallable(label, claims, wanted);

  const query = { version, accept_risk: wanted.acceptRisk };
  const response = await verifier.client.request(`${agentPath(skill_id)}/download`, { query });
  const bytes = await readBytes(response, MAX_DOWNLOAD_BYTES);
  if (`sha256:${sha256Hex(bytes)}` !== claims.packages.original)
    throw verificationError(`The download of ${label} does not match its signed digest.`);
  const skill = readSkill(await readArchive(bytes, { stored: true }), { slug: wanted.folder });
  if (skill.digest !== claims.content_digest)
    throw verificationError(`The files of ${label} do not match their signed digest.`);

  const unportable = process.platform === "win32" && skill.files.find(({ path }) => !worksOnWindows(path));
  if (unportable)
    throw new CliError(
      "PATH_INVALID",
      `Windows cannot create ${unportable.path} of ${label}. Ask its author to rename it.`,
    );
  if (claims.withdrawn) warn(`${label} was withdrawn by its maintainers.`);
  for (const warning of wanted.skill.name_warnings ?? []) warn(oneLine(warning));
  if (deprecation) warn(oneLine(`${full_name} is deprecated: ${deprecation.message}`));
  const files = filesForAgents({ ...skill, version, owner: owner_username });
  return { files: files.filter(({ path }) => path.toLowerCase().split("/")[0] !== RECEIPT_FILE), digest: skill.digest };
}
