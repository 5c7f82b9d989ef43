import { z } from "zod";
import { unpack } from "../author/unpack.ts";
import { CliError, usageError } from "../errors.ts";
import { readJson } from "../http.ts";
import { Site } from "./site.ts";
import type { Candidate, Fetched, ImportSource } from "./source.ts";
import { canonicalUrl } from "./source.ts";

const ClawHubSkill = z.object({
  latestVersion: z.object({ version: z.string(), license: z.string().nullish() }).nullable(),
  moderation: z.object({ isMalwareBlocked: z.boolean().optional() }).nullish(),
});

async function fetchFromClawHub(site: Site, api: string, slug: string, owner: string | undefined): Promise<Fetched> {
  const endpoint = (path: string, query: Record<string, string> = {}): URL =>
    new URL(`${api}/api/v1/${path}?${new URLSearchParams({ ...query, ...(owner && { ownerHandle: owner }) })}`);
  const { latestVersion, moderation } =
    ClawHubSkill.safeParse(await readJson(await site.get(endpoint(`skills/${encodeURIComponent(slug)}`)))).data ?? {};
  if (moderation?.isMalwareBlocked) throw new CliError("CONTENT_BLOCKED", "Its registry has blocked it as malware.");
  if (!latestVersion) throw new CliError("VERSION_NOT_FOUND", "Its registry has no version of it.");
  const { version, license } = latestVersion;
  return {
    files: await unpack(await site.download(endpoint("download", { slug, version }))),
    version,
    license: license ?? undefined,
  };
}

/** `names` are `slug` or `owner/slug`. */
export async function openClawHub(siteUrl: string, names: string[]): Promise<ImportSource> {
  if (names.length === 0)
    throw usageError("Name the skills to take from a ClawHub registry, as in --skill weather,github.");
  const site = new Site(siteUrl);
  const { apiBase, registry } = Object(await site.find(new URL("/.well-known/clawhub.json", site.url)));
  const api = (URL.parse(apiBase ?? registry) ?? site.url).href.replace(/\/+$/, "");
  const candidates = names.map((path): Candidate => {
    const [slug = "", owner] = path.split("/").reverse();
    return { path, name: slug, fetch: () => fetchFromClawHub(site, api, slug, owner) };
  });
  return { url: canonicalUrl(siteUrl), candidates, covers: () => false, restriction: site.restriction };
}
