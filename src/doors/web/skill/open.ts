import { readFile } from "../../../registry/catalog/files.ts";
import { openSkill } from "../../../registry/catalog/resolve.ts";
import { parseSkillRef, type SkillRef } from "../../../registry/catalog/skill-ref.ts";
import type { SkillCard, SkillView, StoredFile } from "../../../registry/catalog/types.ts";
import { refusal, statusOf } from "../../../registry/catalog/visibility.ts";
import { decodeText } from "../../../skill/text.ts";
import { isListedStatus } from "../../../vetting/verdicts.ts";
import type { PageRequest } from "../request.ts";
import { param } from "../request.ts";
import { splitLines } from "../text/format.ts";

/** Larger files are offered only for download. */
export const SHOWN_BYTES = 1024 * 1024;

export interface SkillPageView extends SkillView {
  acceptRisk: boolean;
  /** Whether this request may read the version's files. */
  mayRead: boolean;
}

const refOf = (request: PageRequest): SkillRef => parseSkillRef(param(request, "id"), request.query.version);

export async function openRequestedSkill(request: PageRequest, ref: SkillRef = refOf(request)): Promise<SkillPageView> {
  const view = await openSkill(request.registry, ref, { to: "describe" });
  return withReadAccess(request, view);
}

export function withReadAccess({ registry, query }: PageRequest, view: SkillView): SkillPageView {
  const acceptRisk = query.accept_risk === "true";
  return { ...view, acceptRisk, mayRead: !refusal(registry.viewer, view, { to: "download", acceptRisk }) };
}

/** Verified or community: clients get it with no warning to accept. */
export const isInstallable = (card: SkillCard): boolean => isListedStatus(statusOf(card));

export const canShow = (file: StoredFile): boolean => file.isText && file.size <= SHOWN_BYTES;

export async function readText({ registry }: PageRequest, view: SkillPageView, file: StoredFile): Promise<string> {
  return decodeText((await readFile(registry, view, file, view)).bytes).text;
}

export const readLines = async (request: PageRequest, view: SkillPageView, file: StoredFile): Promise<string[]> =>
  splitLines(await readText(request, view, file));
