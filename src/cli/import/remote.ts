import { z } from "zod";
import { LIMITS } from "../../limits.ts";
import { sha256Hex } from "../../skill/digest.ts";
import { memoryFile } from "../../skill/files.ts";
import { normalisePath } from "../../skill/paths.ts";
import { assertWithinLimits } from "../../skill/sizes.ts";
import type { SkillFile } from "../../skill/types.ts";
import { unpack } from "../author/unpack.ts";
import { readCredentials } from "../config.ts";
import { CliError, EXIT, usageError } from "../errors.ts";
import { readBytes, readJson, send } from "../http.ts";
import { oneLine } from "../output.ts";
import { type Candidate, type Fetched, type Origin, publicAddress } from "./origin.ts";

const INDEX_PATHS = ["agent-skills", "skills"].map((folder) => `/.well-known/${folder}/index.json`);

const Index = z.object({ skills: z.array(z.unknown()) });

const IndexEntry = z.object({
  name: z.string().min(1).max(200),
  type: z.string().optional(),
  url: z.string().optional(),
  digest: z.string().optional(),
  files: z.array(z.string()).max(LIMITS.files).optional(),
  version: z.string().optional().catch(undefined),
});

const ClawHubSkill = z.object({
  latestVersion: z.object({ version: z.string(), license: z.string().nullish() }).nullable(),
  moderation: z.object({ isMalwareBlocked: z.boolean().optional() }).nullish(),
});

/** A web source. Its token goes to its own origin only, wherever its documents point. */
class Site {
  readonly url: URL;

  constructor(address: string) {
    const url = URL.parse(address);
    if (!url || !/^https?:$/.test(url.protocol)) throw usageError(`"${address}" is not an http or https address.`);
    if (url.username || url.password)
      throw usageError("Leave the password out of the address, and set SKILLYARD_SOURCE_TOKEN.");
    this.url = url;
  }

  async get(url: URL): Promise<Response> {
    if (url.protocol !== "https:" && url.protocol !== this.url.protocol) {
      throw new CliError("SOURCE_INVALID", `The source points to a ${url.protocol} address, which is not followed.`);
    }
    const token = process.env.SKILLYARD_SOURCE_TOKEN?.trim() || readCredentials().registries[this.url.origin]?.key;
    const response = await send(url, {
      secretHeaders: token && url.origin === this.url.origin ? { Authorization: `Bearer ${token}` } : {},
    });
    if (response.ok) return response;
    const said = response.headers.get("content-type")?.startsWith("text/plain")
      ? await readBytes(response, 2000).catch(() => "")
      : "";
    const cause = oneLine(`${url.origin}${url.pathname} answered ${response.status}. ${said}`);
    if (response.status === 401 || response.status === 403) {
      throw new CliError(
        "SOURCE_PROTECTED",
        `${cause} If it needs credentials, put its token in SKILLYARD_SOURCE_TOKEN.`,
        EXIT.authentication,
      );
    }
    throw new CliError("SOURCE_UNAVAILABLE", cause, response.status === 404 ? EXIT.notFound : EXIT.unreachable);
  }

  /** Undefined if nothing is there, or only a web page, as many sites answer to any address. */
  async find(url: URL): Promise<unknown> {
    try {
      return await readJson(await this.get(url));
    } catch (error) {
      if (error instanceof CliError && (error.exitCode === EXIT.notFound || error.code === "UNEXPECTED_ANSWER"))
        return undefined;
      throw error;
    }
  }

  async download(url: URL, limit = LIMITS.archiveBytes): Promise<Buffer> {
    try {
      return await readBytes(await this.get(url), limit);
    } catch (error) {
      // An entry may point to any host, and one that is down says nothing about the others.
      if (!(error instanceof CliError) || error.code !== "UNREACHABLE") throw error;
      throw new CliError("SOURCE_UNAVAILABLE", error.message, EXIT.unreachable);
    }
  }
}

async function fetchEntry(site: Site, index: URL, listed: unknown): Promise<Fetched> {
  const entry = IndexEntry.safeParse(listed).data;
  const address = entry?.url && URL.parse(entry.url, index.href);
  if (entry && address) {
    const bytes = await site.download(address);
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
    // Such an index has no modes.
    files.push(memoryFile(path, bytes, bytes.subarray(0, 2).toString() === "#!"));
    assertWithinLimits(files);
  }
  return { files, version: entry.version };
}

/** A well-known index, of version 0.2.0 or the one before. A sub-path never falls back to the site's whole index. */
export async function openIndex(address: string): Promise<Origin> {
  const site = new Site(address);
  const base =
    site.url.origin + site.url.pathname.replace(/\/\.well-known\/(agent-)?skills(\/(index\.json)?)?$|\/+$/, "");
  const places = site.url.pathname.endsWith(".json") ? [site.url] : INDEX_PATHS.map((path) => new URL(base + path));
  for (const place of places) {
    const skills = Index.safeParse(await site.find(place)).data?.skills;
    if (!skills) continue;
    const candidates = skills.map((entry, position): Candidate => {
      const name = String(Object(entry).name ?? `entry ${position + 1}`);
      return { path: name, name, fetch: () => fetchEntry(site, place, entry) };
    });
    return { url: publicAddress(base), candidates, covers: () => true };
  }
  const fix = "For a repository, add --from git. For a ClawHub registry, add --from clawhub and name the skills.";
  throw new CliError("SOURCE_UNAVAILABLE", `No skill index is at ${places.join(" or ")}. ${fix}`, EXIT.notFound);
}

async function fetchFromClawHub(site: Site, api: string, slug: string, owner: string | undefined): Promise<Fetched> {
  const at = (path: string, query: Record<string, string> = {}): URL =>
    new URL(`${api}/api/v1/${path}?${new URLSearchParams({ ...query, ...(owner && { ownerHandle: owner }) })}`);
  const { latestVersion, moderation } =
    ClawHubSkill.safeParse(await readJson(await site.get(at(`skills/${encodeURIComponent(slug)}`)))).data ?? {};
  if (moderation?.isMalwareBlocked) throw new CliError("CONTENT_BLOCKED", "Its registry has blocked it as malware.");
  if (!latestVersion) throw new CliError("VERSION_NOT_FOUND", "Its registry has no version of it.");
  const { version, license } = latestVersion;
  return {
    files: await unpack(await site.download(at("download", { slug, version }))),
    version,
    license: license ?? undefined,
  };
}

/** `names` are `slug` or `owner/slug`. */
export async function openClawHub(address: string, names: string[]): Promise<Origin> {
  if (names.length === 0)
    throw usageError("Name the skills to take from a ClawHub registry, as in --skill weather,github.");
  const site = new Site(address);
  const { apiBase, registry } = Object(await site.find(new URL("/.well-known/clawhub.json", site.url)));
  const api = (URL.parse(apiBase ?? registry) ?? site.url).href.replace(/\/+$/, "");
  const candidates = names.map((path): Candidate => {
    const [slug = "", owner] = path.split("/").reverse();
    return { path, name: slug, fetch: () => fetchFromClawHub(site, api, slug, owner) };
  });
  return { url: publicAddress(address), candidates, covers: () => false };
}
