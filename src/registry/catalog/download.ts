import { LRUCache } from "lru-cache";
import { KB, MB } from "../../limits.ts";
import { PLATFORMS } from "../../skill/platforms.ts";
import type { Registry } from "../context.ts";
import { getPackage } from "../store/objects.ts";
import { countDownload } from "./counts.ts";
import { assertMayDownload, originalOf } from "./files.ts";
import type { SkillView, StoredPackage } from "./types.ts";
import { needsKey } from "./visibility.ts";

export interface ChosenPackage extends StoredPackage {
  format: string;
  /** The format asked for does not exist for this version, and this is another. */
  isFallback: boolean;
  filename: string;
}

const HOT_PACKAGE_BYTES = 256 * KB;
/** About what a key and the bookkeeping for it take. */
const ENTRY_OVERHEAD_BYTES = 200;

// Keyed by content, so an entry cannot go stale; the trust rule is applied before every use.
const hotPackages = new LRUCache<string, Uint8Array>({
  maxSize: 8 * MB,
  sizeCalculation: (bytes) => bytes.length + ENTRY_OVERHEAD_BYTES,
});

export function forgetHotPackages(): void {
  hotPackages.clear();
}

/** A platform's package is unpacked among other skills, so what stands in for it must have its own folder too. */
export function choosePackage(view: SkillView, wanted = "original"): ChosenPackage {
  const acceptable = PLATFORMS.some((platform) => platform === wanted) ? [wanted, "agent-skills"] : [wanted];
  const format = acceptable.find((candidate) => Object.hasOwn(view.packages, candidate)) ?? "original";
  const parts = [view.skill.name, format === "original" ? "" : format.toLowerCase(), view.version.number];
  const filename = `${parts.filter(Boolean).join("-")}.${format === "agent-skills" ? "zip" : "skill"}`;
  return { ...(view.packages[format] ?? originalOf(view)), format, isFallback: format !== wanted, filename };
}

/** A package's bytes. Pass `count: false` for a client that fetches everything that an index lists. */
export async function downloadPackage(
  registry: Registry,
  view: SkillView,
  { sha256, size }: StoredPackage,
  options: { acceptRisk?: boolean; count?: boolean } = {},
): Promise<Uint8Array | ReadableStream> {
  assertMayDownload(registry, view, options.acceptRisk);
  const { settings } = registry;
  const cacheable = settings.CACHE === "on" && !needsKey(settings, view.skill) && size <= HOT_PACKAGE_BYTES;
  let body: Uint8Array | ReadableStream | undefined = cacheable ? hotPackages.get(sha256) : undefined;
  if (!body) {
    const object = await getPackage(registry, view.version.id, sha256);
    body = cacheable ? await object.bytes() : object.body;
    if (body instanceof Uint8Array) hotPackages.set(sha256, body);
  }
  if (options.count !== false) countDownload(registry, view);
  return body;
}
