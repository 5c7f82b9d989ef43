import type { ChosenPackage } from "../catalog/download.ts";
import type { SkillView } from "../catalog/types.ts";
import { needsKey, statusOf } from "../catalog/visibility.ts";
import type { Registry } from "../context.ts";

export interface LinkedPackage extends ChosenPackage {
  url: string;
  needsKey: boolean;
}

function formatParameter(format: string): string {
  if (format === "original") return "";
  return format === "agent-skills" ? "&format=agent-skills" : `&platform=${format}`;
}

/** A path on this marketplace. It names the skill by id and the version exactly, so it never changes meaning. */
export function downloadPath({ skill, version }: SkillView, format = "original"): string {
  const query = `version=${encodeURIComponent(version.number)}${formatParameter(format)}`;
  return `/v1/agent/skills/${skill.id}/download?${query}`;
}

/** For a view that was opened to download, so a flagged version's risk has been accepted. */
export function linkPackage({ settings }: Registry, view: SkillView, chosen: ChosenPackage): LinkedPackage {
  const status = statusOf(view);
  const acceptance = status === "flagged" ? "&accept_risk=true" : "";
  return {
    ...chosen,
    url: settings.PUBLIC_URL + downloadPath(view, chosen.format) + acceptance,
    needsKey: needsKey(settings, view.skill) || status === "pending" || status === "rejected",
  };
}
