import { z } from "zod";
import type { ChosenPackage } from "../../../registry/catalog/download.ts";
import type { SkillView } from "../../../registry/catalog/types.ts";
import { statusOf } from "../../../registry/catalog/visibility.ts";
import type { Registry } from "../../../registry/context.ts";
import { downloadPath } from "../wire/version.ts";

export const PackageLink = z.object({
  url: z.string().describe("A ZIP of this exact version"),
  format: z.string().describe("A platform, agent-skills or original"),
  filename: z.string(),
  digest: z.string().describe("Of the bytes at `url`"),
  size: z.int(),
  needs_key: z.boolean().describe("`url` answers only with a key in X-API-KEY"),
});

/** For a view that was opened to download, so a flagged version's risk has been accepted. */
export function presentLink(
  { settings }: Registry,
  view: SkillView,
  { format, filename, sha256, size }: ChosenPackage,
): z.infer<typeof PackageLink> {
  const status = statusOf(view);
  return {
    url: settings.PUBLIC_URL + downloadPath(view, format) + (status === "flagged" ? "&accept_risk=true" : ""),
    format,
    filename,
    digest: `sha256:${sha256}`,
    size,
    needs_key: settings.ACCESS === "private" || view.skill.isPrivate || status === "pending" || status === "rejected",
  };
}
