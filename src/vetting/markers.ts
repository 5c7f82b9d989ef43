/**
 * Characters with a special meaning inside the text of an abstract value. `HOLE` and `SKILL_ROOT` are private-use
 * characters, and `removeMarkers` takes them out of every file that is read, so that a skill cannot forge one.
 */

/** Stands for a part of a text that is only known at run time. */
export const HOLE = "\uE000";
/** `HOLE` as a letter, which the Python and JavaScript parsers accept wherever a name can stand. */
export const HOLE_IN_CODE = "\uA66E";
/** Stands for the skill's own folder at the start of a path. */
export const SKILL_ROOT = "\uE001";

const MARKERS = new RegExp(`[${HOLE}${SKILL_ROOT}]`, "g");
const ESCAPED_MARKERS = /(\\u\{?0*)e00[01]/gi;
const HOLES = new RegExp(`${HOLE}+`, "g");
const REPLACEMENT_CHARACTER = "\uFFFD";

export const removeMarkers = (text: string): string => text.replace(MARKERS, REPLACEMENT_CHARACTER);

/** Turns an escape that spells a marker into one for the next private-use character. No offset moves. */
export const removeEscapedMarkers = (code: string): string => code.replace(ESCAPED_MARKERS, "$1E002");

/** Writes a value's text for a report: a run of holes becomes `*`, and the skill's own files get relative paths. */
export const displayText = (text: string): string =>
  text.replaceAll(`${SKILL_ROOT}/`, "").replaceAll(SKILL_ROOT, ".").replace(HOLES, "*");
