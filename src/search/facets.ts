import { platformNames } from "../skill/platforms.ts";
import type { Manifest } from "../skill/types.ts";
import { canonicalCapability, withAncestors } from "./concepts.ts";
import { squash } from "./words.ts";

// Facts about a skill are tokens in the index too. They start with a colon, which no word does.

export const PERMISSIONS = ["network", "filesystem", "subprocess", "env_vars"] as const;
export type Permission = (typeof PERMISSIONS)[number];

const LONGEST_VALUE = 200;
const MOST_CAPABILITIES = 50;

/** Makes any text one token. SQLite's `hex` gives the same digits, so SQL can build these tokens too. */
const hex = (text: string): string =>
  Array.from(new TextEncoder().encode(text), (byte) => byte.toString(16).padStart(2, "0")).join("");

export const EVERY_SKILL = ":skill";
export const CONVERTIBLE = ":convertible";
/** For a skill with a label. Without one, the lack of a `permissionToken` does not mean "not seen". */
export const LABELLED = ":labelled";
/** For a skill that was renamed after its text was analysed. */
export const RENAMED = ":renamed";
export const CAPABILITY_PREFIX = ":capability:";

export const nameToken = (name: string): string => `:name:${squash(name.slice(0, LONGEST_VALUE))}`;
export const ownerToken = (username: string): string => `:owner:${hex(username.slice(0, LONGEST_VALUE).toLowerCase())}`;
export const trustToken = (trust: string): string => `:trust:${trust}`;
export const permissionToken = (permission: Permission): string => `:uses:${permission}`;
export const platformToken = (platform: string): string => `:platform:${platform.toLowerCase()}`;
export const categoryToken = (category: string): string =>
  `:category:${hex(category.trim().slice(0, LONGEST_VALUE).toLowerCase())}`;

const capabilityName = (capability: string): string => canonicalCapability(capability.slice(0, LONGEST_VALUE));
export const capabilityToken = (capability: string): string => CAPABILITY_PREFIX + capabilityName(capability);

/** Only a USK skill has capabilities to filter by. It also has the broader ones above those it declares. */
export function manifestFacets(manifest: Manifest): string[] {
  const declared = manifest.isUsk ? manifest.capabilities.slice(0, MOST_CAPABILITIES).map(capabilityName) : [];
  const capabilities = new Set(declared.filter(Boolean).flatMap(withAncestors));
  return [
    ...[...capabilities].map((name) => CAPABILITY_PREFIX + name),
    ...platformNames(manifest.platforms).map(platformToken),
    ...(manifest.category ? [categoryToken(manifest.category)] : []),
  ];
}

/** A skill passes if it has a token of each `required` group and none of the `excluded` ones. */
export interface Filter {
  required: string[][];
  excluded: string[];
}

/** Tokens hold no quotation mark, so quoting is all that FTS5 needs. */
export const anyOf = (tokens: string[]): string => `(${tokens.map((token) => `"${token}"`).join(" OR ")})`;

/** To be appended to an FTS5 expression. */
export function filterExpression({ required, excluded }: Filter): string {
  return [...required.map((group) => ` AND ${anyOf(group)}`), ...excluded.map((token) => ` NOT "${token}"`)].join("");
}
