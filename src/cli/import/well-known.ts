import { z } from "zod";
import { LIMITS } from "../../limits.ts";
import { sha256Hex } from "../../skill/digest.ts";
import { memoryFile } from "../../skill/files.ts";
import { normalisePath } from "../../skill/paths.ts";
import { assertWithinLimits } from "../../skill/sizes.ts";
import type { SkillFile } from "../../skill/types.ts";
import { unpack } from "../author/unpack.ts";
import { CliError, EXIT } from "../errors.ts";
import { hasShebang } from "../files.ts";
import { Site } from "./site.ts";
import { type Candidate, canonicalUrl, type Fetched, type ImportSource } from "./source.ts";

const INDEX_PATHS = ["agent-skills", "skills"].map((folder) => `/.well-known/${folder}/index.json`);

const MAX_ENTRY_NAME_LENGTH = 200;

const Index = z.object({ skills: z.array(z.unknown()) });

const IndexEntry = z.object({
  name: z.string().min(1).max(MAX_ENTRY_NAME_LENGTH),
  type: z.string().optional(),
  url: z.string().optional(),
  digest: z.string().optional(),
  files: z.array(z.string()).max(LIMITS.files).optional(),
  version: z.string().optional().catch(undefined),
});

async function fetchEntry(site: Site, index: URL, listed: unknown): Promise<Fetched> {
  const entry = IndexEntry.safeParse(listed).data;
  const url = entry?.url && URL.parse(entry.url, index.href);
  if (entry && url) {
    const bytes = await site.download(url);
    if (entry.digest && entry.digest.toLowerCase() !== `sha256:${sha256Hex(bytes)}`) {
      throw new CliError(
        "DIGEST_MISMATCH",
        "The download does not match the digest in the index. Tell the index's owner.",
      );
    }
    return {
      files: entry.type === "skill-md" ? [memoryFile("SKILL.md", bytes)] : await unpack(bytes),
      version: entry.version,
    };
  }
  if (!entry?.files) throw new CliError("SOURCE_INVALID", "Its entry in the index needs a name, and a url or files.");
  const files: SkillFile[] = [];
  for (const path of entry.files.map(normalisePath)) {
    const encoded = normalisePath(`${entry.name}/${path}`).split("/").map(encodeURIComponent).join("/");
    const bytes = await site.download(new URL(encoded, index), LIMITS.fileBytes);
    files.push(memoryFile(path, bytes, hasShebang(bytes)));
    assertWithinLimits(files);
  }
  return { files, version: entry.version };
}

/** A well-known index, of version 0.2.0 or the one before. A sub-path never falls back to the site's whole index. */
export async function openIndex(siteUrl: string): Promise<ImportSource> {
  const site = new Site(siteUrl);
  const base =
    site.url.origin + site.url.pathname.replace(/\/\.well-known\/(agent-)?skills(\/(index\.json)?)?$|\/+$/, "");
  const indexUrls = site.url.pathname.endsWith(".json") ? [site.url] : INDEX_PATHS.map((path) => new URL(base + path));
  for (const indexUrl of indexUrls) {
    const skills = Index.safeParse(await site.find(indexUrl)).data?.skills;
    if (!skills) continue;
    const candidates = skills.map((entry, position): Candidate => {
      const name = String(Object(entry).name ?? `entry ${position + 1}`);
      return { path: name, name, fetch: () => fetchEntry(site, indexUrl, entry) };
    });
    // An entry with no name could be any skill, so none can be called gone.
    const allNamed = skills.every((entry) => typeof Object(entry).name === "string");
    return { url: canonicalUrl(base), candidates, covers: () => allNamed, restriction: site.restriction };
  }
  const fix = "For a repository, add --from git. For a ClawHub registry, add --from clawhub and name the skills.";
  throw new CliError("SOURCE_UNAVAILABLE", `No skill index is at ${indexUrls.join(" or ")}. ${fix}`, EXIT.notFound);
}
