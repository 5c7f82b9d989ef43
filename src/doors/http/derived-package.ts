import type { Derivation } from "../../registry/catalog/derived.ts";
import { derivedPackage } from "../../registry/catalog/derived.ts";
import type { SkillView } from "../../registry/catalog/types.ts";
import type { Registry } from "../../registry/context.ts";
import type { HttpContext } from "./door.ts";
import { packageResponse } from "./respond.ts";

interface Options {
  extension: "zip" | "tgz";
  contentType?: string;
  /** False leaves the download out of the counts. */
  count?: boolean;
}

/** Serves a version in a client's own format, which is built and stored on first use. */
export async function derivedPackageResponse(
  c: HttpContext,
  registry: Registry,
  view: SkillView,
  derivation: Derivation,
  { extension, ...options }: Options,
): Promise<Response> {
  const stored = await derivedPackage(registry, view, derivation);
  const filename = `${view.skill.name}-${view.version.number}.${extension}`;
  const chosen = { ...stored, format: derivation.format, isFallback: false, filename };
  return packageResponse(c, registry, view, chosen, options);
}
