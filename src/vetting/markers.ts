/** Stands in a text for a part that is only known at run time. */
export const HOLE = "\uE000";
/** The hole as a letter, which the Python and JavaScript parsers accept wherever a name can stand. */
export const HOLE_IN_CODE = "\uA66E";
/** Stands for the skill's own folder at the start of a path. */
export const SKILL_ROOT = "\uE001";
export const displayText = (text: string): string =>
  text.replaceAll(`${SKILL_ROOT}/`, "").replaceAll(SKILL_ROOT, ".").replaceAll(HOLE, "*");
