import { readFile } from "../../../registry/catalog/files.ts";
import { openSkill, type SkillRef } from "../../../registry/catalog/resolve.ts";
import type { SkillCard, SkillView, StoredFile } from "../../../registry/catalog/types.ts";
import { refusal, statusOf } from "../../../registry/catalog/visibility.ts";
import { decodeText } from "../../../skill/text.ts";
import { param, type Visit } from "../page.ts";
import { splitLines } from "../text/format.ts";

/** Larger files are offered only for download. */
export const SHOWN_BYTES = 1024 * 1024;

export interface OpenSkill extends SkillView {
  acceptRisk: boolean;
  /** Whether the trust rule gives this visit the files. */
  mayRead: boolean;
}

const refOf = (visit: Visit): SkillRef => ({ ref: param(visit, "id"), version: visit.query.version });

export async function openVisited(visit: Visit, ref: SkillRef = refOf(visit)): Promise<OpenSkill> {
  const view = await openSkill(visit.registry, ref, { to: "describe" });
  return withRule(visit, view);
}

export function withRule({ registry, query }: Visit, view: SkillView): OpenSkill {
  const acceptRisk = query.accept_risk === "true";
  return { ...view, acceptRisk, mayRead: !refusal(registry.viewer, view, { to: "download", acceptRisk }) };
}

/** Verified or community: clients get it with no warning to accept. */
export const isInstallable = (card: SkillCard): boolean => ["approved", "caution"].includes(statusOf(card));

export const canShow = (file: StoredFile): boolean => file.isText && file.size <= SHOWN_BYTES;

export async function readText({ registry }: Visit, view: OpenSkill, file: StoredFile): Promise<string> {
  return decodeText((await readFile(registry, view, file, view)).bytes).text;
}

export const readLines = async (visit: Visit, view: OpenSkill, file: StoredFile): Promise<string[]> =>
  splitLines(await readText(visit, view, file));
