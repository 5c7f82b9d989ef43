import { z } from "zod";
import { Problem } from "../../problems.ts";
import type { Paging } from "../../registry/catalog/list.ts";
import { findPlatform, PLATFORMS, type Platform } from "../../skill/platforms.ts";
import { MAX_LENGTH } from "./field-limits.ts";

export const DEFAULT_PAGE_SIZE = 20;
const MAX_PAGE_SIZE = 200;
const MAX_OFFSET = 1_000_000;

/** How much of a wrong value an error repeats. */
const QUOTED_CHARACTERS = 60;

/** A boolean as JSON gives it, or as a query string or a form does. */
export const Flag = z.union([z.boolean(), z.stringbool()], "Use true or false").meta({ type: "boolean" });

export const VersionParameter = z
  .string()
  .max(MAX_LENGTH.version)
  .optional()
  .describe("An exact version; `latest` when absent");

export const AcceptRisk = Flag.optional().describe("Needed for a flagged version");

export const Offset = z.coerce.number().int().min(0).max(MAX_OFFSET).default(0);

/** Some clients never cap what they ask for, so a larger page is cut down rather than refused. */
export const PageParameters = {
  limit: z.coerce
    .number()
    .int()
    .min(1)
    .default(DEFAULT_PAGE_SIZE)
    .transform((limit) => Math.min(limit, MAX_PAGE_SIZE))
    .describe(`At most ${MAX_PAGE_SIZE} are returned`),
  offset: Offset,
};

export const NextOffset = z.int().nullable().describe("The `offset` of the next page; null on the last");

export function nextOffset({ offset }: Paging, shown: number, total: number): number | null {
  return shown > 0 && offset + shown < total ? offset + shown : null;
}

export const PlatformParameter = z
  .string()
  .optional()
  .describe(`${PLATFORMS.join(", ")}, or any`);

/** `any` is no platform at all. */
export function readPlatform(name: string | undefined): Platform | undefined {
  if (!name || name.trim().toLowerCase() === "any") return undefined;
  const platform = findPlatform(name);
  if (platform) return platform;
  throw new Problem("UNKNOWN_PLATFORM", `No platform is called ${JSON.stringify(name.slice(0, QUOTED_CHARACTERS))}.`, {
    fix: `Use one of ${PLATFORMS.join(", ")}, or any.`,
  });
}

export const Reason = z
  .string()
  .trim()
  .min(1, "Say why; it is recorded and mailed to the owner")
  .max(MAX_LENGTH.reason);
