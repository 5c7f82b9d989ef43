import semver from "semver";
import { z } from "zod";
import { registryOrigin } from "../config.ts";
import { TOOL_NAMES } from "./tools.ts";

export const MANIFEST_FILE = "skillyard.json";
export const LOCK_FILE = "skillyard-lock.json";

export const MAX_FOLDER_NAME_LENGTH = 64;

const Format = z.literal(1, "This Skillyard reads format 1 only; upgrade it");
const Digest = z.string().regex(/^sha256:[0-9a-f]{64}$/, "Expected a digest");
const Tools = z.array(z.enum(TOOL_NAMES)).min(1);
const Origin = z.url({ protocol: /^https?$/ }).transform(registryOrigin);
const Range = z
  .string()
  .refine((text) => text === "latest" || semver.validRange(text), "Use a range such as ^1.2.0, or latest");

/** Strict, because this value from a lockfile or a registry becomes part of a path. */
export const FolderName = z
  .string()
  .regex(/^[a-z0-9]+(-[a-z0-9]+)*$/, "Use lowercase letters, digits and hyphens")
  .max(MAX_FOLDER_NAME_LENGTH);

const ManifestEntry = z.object({ version: Range, registry: Origin.optional(), tools: Tools.optional() });

/** Loose, so that keys of other tools and later releases survive a rewrite. */
export const ProjectManifest = z.looseObject({
  format: Format.default(1),
  registry: Origin.optional(),
  tools: Tools.optional(),
  skills: z
    .record(
      z.string().min(1),
      z.preprocess((entry) => (typeof entry === "string" ? { version: entry } : entry), ManifestEntry.loose()),
    )
    .default({}),
});

export const SigningKey = z.object({ kty: z.literal("OKP"), crv: z.literal("Ed25519"), x: z.string() });

export const LockEntry = z.looseObject({
  registry: Origin,
  skill_id: z.string().min(1),
  version: z.string().refine((text) => semver.valid(text), "Expected a version"),
  digest: Digest,
  installed_digest: Digest,
  folder: FolderName,
  tools: Tools,
});

export const Lockfile = z.looseObject({
  format: Format,
  registries: z.record(z.string(), z.looseObject({ signing_key: SigningKey })),
  skills: z
    .record(z.string(), LockEntry)
    .refine(
      (skills) => new Set(Object.values(skills).map(({ folder }) => folder)).size === Object.keys(skills).length,
      "Two skills have the same folder",
    ),
});

export type ManifestEntry = z.infer<typeof ManifestEntry>;
export type ProjectManifest = z.infer<typeof ProjectManifest>;
export type SigningKey = z.infer<typeof SigningKey>;
export type LockEntry = z.infer<typeof LockEntry>;
export type Lockfile = z.infer<typeof Lockfile>;
