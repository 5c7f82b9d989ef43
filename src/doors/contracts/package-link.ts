import { z } from "zod";
import type { LinkedPackage } from "../../registry/install/package-link.ts";

export const PackageLink = z.object({
  url: z.string().describe("A ZIP of this exact version"),
  format: z.string().describe("A platform, agent-skills or original"),
  filename: z.string(),
  digest: z.string().describe("Of the bytes at `url`"),
  size: z.int(),
  needs_key: z.boolean().describe("`url` works only with a key in X-API-KEY"),
});

export function presentLink(link: LinkedPackage): z.infer<typeof PackageLink> {
  const { url, format, filename, sha256, size, needsKey } = link;
  return { url, format, filename, digest: `sha256:${sha256}`, size, needs_key: needsKey };
}
