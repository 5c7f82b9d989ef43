import semver from "semver";
import { z } from "zod";
import { registryOrigin } from "../config.ts";
import { CliError } from "../errors.ts";
import { isJsonObject } from "../json-file.ts";
import { toolNamed } from "./tools.ts";

export const MANIFEST_FILE = "skillyard.json";
export const LOCK_FILE = "skillyard-lock.json";

export const MAX_FOLDER_NAME_LENGTH = 64;

const FORMAT = 1;

/** Text that is read as the flag of the same meaning is, with the same errors. */
function likeFlag<Value>(read: (text: string) => Value) {
  return z.string().transform((text, context) => {
    try {
      return read(text.trim());
    } catch (error) {
      if (!(error instanceof CliError)) throw error;
      context.addIssue(error.message);
      return z.NEVER;
    }
  });
}

/** Reads `Skills` and `skill` as `skills`, and so on. Taken for unknown keys, they would make `sync` remove skills. */
function withKeys(keys: string[]): (value: unknown, context: z.RefinementCtx) => unknown {
  const stem = (key: string): string => key.trim().toLowerCase().replace(/s$/, "");
  return (value, context) => {
    if (!isJsonObject(value)) return value;
    const entries = Object.entries(value).flatMap(([key, item]): [string, unknown][] => {
      const meant = keys.find((known) => stem(known) === stem(key));
      if (!meant || (meant !== key && meant in value)) return [[key, item]];
      if (item === null && meant === "skills") context.addIssue('"skills" is null. For no skills, write {}');
      return item === null ? [] : [[meant, item]];
    });
    return Object.fromEntries(entries);
  };
}

const Format = z.preprocess(
  (value) => (typeof value === "string" ? Number(value) : value),
  z.literal(FORMAT, {
    error: ({ input }) =>
      Number.isInteger(input) && Number(input) > FORMAT
        ? `This Skillyard reads format ${FORMAT} only; upgrade it`
        : `Write "format": ${FORMAT}`,
  }),
);

const Digest = z.string().regex(/^sha256:[0-9a-f]{64}$/, "Expected a digest");

const Tools = z.preprocess(
  (value) => (typeof value === "string" ? value.split(",") : value),
  z.array(likeFlag(toolNamed)).min(1, "Name at least one tool, or leave the key out"),
);

const Origin = likeFlag(registryOrigin);

// A number is refused, because 1.10 and 1.1 are the same number and different versions.
const Range = z
  .string('Write a version or a range in quotes, such as "^1.2.0"')
  .trim()
  .transform((text) => (text.toLowerCase() === "latest" ? "latest" : text))
  .refine((text) => text === "latest" || semver.validRange(text), "Use a range such as ^1.2.0, or latest");

/** Strict, because this value from a lockfile or a registry becomes part of a path. */
export const FolderName = z
  .string()
  .regex(/^[a-z0-9]+(-[a-z0-9]+)*$/, "Use lowercase letters, digits and hyphens")
  .max(MAX_FOLDER_NAME_LENGTH);

const ManifestEntry = z.object({ version: Range, registry: Origin.optional(), tools: Tools.optional() });
const ENTRY_KEYS = Object.keys(ManifestEntry.shape);

const TypedEntry = z.preprocess(
  (entry, context) => (isJsonObject(entry) ? withKeys(ENTRY_KEYS)(entry, context) : { version: entry }),
  ManifestEntry.loose(),
);

/** Loose, so that keys of other tools and later releases survive a rewrite. */
const ManifestFields = z.looseObject({
  format: Format.default(FORMAT),
  registry: Origin.optional(),
  tools: Tools.optional(),
  skills: z.record(z.string().trim().min(1), TypedEntry, 'Write it like {"owner/name": "^1.2.0"}').default({}),
});
const MANIFEST_KEYS = Object.keys(ManifestFields.shape);

export const ProjectManifest = z.preprocess(withKeys(MANIFEST_KEYS), ManifestFields);

/** The keys that have no effect. Those that start with `$`, `_`, `//` or `x-` are plainly meant to have none. */
export function unknownKeys(manifest: ProjectManifest): string[] {
  const unknownIn = (object: object, known: string[]): string[] =>
    Object.keys(object).filter((key) => !known.includes(key) && !/^([$_]|\/\/|x-)/.test(key));
  const inEntries = Object.entries(manifest.skills).flatMap(([name, entry]) =>
    unknownIn(entry, ENTRY_KEYS).map((key) => `skills.${name}.${key}`),
  );
  return [...unknownIn(manifest, MANIFEST_KEYS), ...inEntries];
}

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
  // The keys are read as the entries' registries are, so that a pinned key is always found.
  registries: z.record(Origin, z.looseObject({ signing_key: SigningKey })),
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
