import type { Json } from "./product.ts";

/**
 * Fields that tell what is stored, so their values must not change. Any other field need only keep its type:
 * wording, scores and times of use may differ.
 */
const STORED_FIELDS = new Set(
  `id skill_id version_id key_id review_id case_id kid x name full_name skill slug owner username email role scopes
  version latest_version digest content_digest sha256 path size executable tags license changelog capabilities
  vetting_status trust_level verdict reviewed private withdrawn deprecated successor rating comment
  version_number display_name owner_id owner_username avg_rating rating_count star_count platforms format
  can_auto_convert created_at published_at error_code`.split(/\s+/),
);

/** What the scanner and the ranking work out. They may improve, so nothing inside these is compared. */
const COMPUTED_FIELDS = new Set(["findings", "report", "warnings", "reasons", "match", "observed_permissions"]);

export function typeOf(value: Json): string {
  if (value === null) return "null";
  return Array.isArray(value) ? "array" : typeof value;
}

/** A list may grow and be reordered, so each released item is compared with the current one that is most like it. */
function itemDifferences(item: Json, candidates: Json[], path: string, field: string): string[] {
  const attempts = candidates.map((candidate) => jsonDifferences(item, candidate, `${path}[]`, field));
  const closest = attempts.toSorted((a, b) => a.length - b.length)[0];
  return closest ?? [`${path} is now empty`];
}

/** How `current` falls short of `released`. What it adds is no difference. */
export function jsonDifferences(released: Json, current: Json, path = "$", field = ""): string[] {
  if (released === undefined) return [];
  if (current === undefined) return [`${path} is gone`];
  const isStored = STORED_FIELDS.has(field);
  if (released === null && !isStored) return [];
  if (typeOf(released) !== typeOf(current)) return [`${path} was ${typeOf(released)} and is ${typeOf(current)}`];
  if (COMPUTED_FIELDS.has(field)) return [];
  if (Array.isArray(released)) return released.flatMap((item) => itemDifferences(item, current, path, field));
  if (typeOf(released) === "object") {
    return Object.keys(released).flatMap((key) => jsonDifferences(released[key], current[key], `${path}.${key}`, key));
  }
  if (!isStored || released === current) return [];
  return [`${path} was ${JSON.stringify(released)} and is ${JSON.stringify(current)}`];
}
