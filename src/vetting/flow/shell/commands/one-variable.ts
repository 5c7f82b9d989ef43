// Whether a pattern for grep, or a script for sed or awk, lets through only the line of one variable.
// A form that is not listed here counts as letting everything through.

const MAX_PATTERN_LENGTH = 200;
const BLANKS = /(?:\\s|\[\[:(?:space|blank):\]\]|\[ \\t\]| )(?:\\?[*+?])?/g;
const LOOKBEHIND = /^\(\?<=([^()]*)\)(?=\.|\[|\\S)/;
const EXPORT_KEYWORD = /(?<=^\^?)(?:\\?\((?:\?:)?export\\?\)\\?\?|export(?=[A-Z\uE000]))/;
/** A name, or a hole for one, and an `=` that is neither optional nor followed by an alternative. */
const ASSIGNMENT = /^\^?([\w\uE000]+)=(?!\\?[*?{])[^|\n]*$/;
/** A name of several words needs no `=` to tell it from others. */
const COMPOUND_NAME = /^\^?([a-z\d]{2,}(?:_[a-z\d]+)+)$/i;
/** The names of many variables end in these. */
const COMMON_ENDING = /^(?:_\w*|.{0,2}|(?:(?:API|ACCESS|AUTH|SECRET)_)?(?:KEY|TOKEN|SECRET|PASSWORD))$/i;

/** `s/pattern/text/p`, with any usual delimiter. */
const SED_SUBSTITUTION = /^s([/|#])((?:(?!\1).)+)\1(?:(?!\1).)*\1g?p$/;
/** `/pattern/` before a command, or a block of commands, that only edits and prints that line. */
const SED_ADDRESS =
  /^\/([^/]+)\/ ?(?:p|s\/[^/]*\/[^/]*\/g?p|\{(?: ?(?:[pq]|s\/[^/]*\/[^/]*\/g?p?)(?:;|(?= ?\})))+ ?\})$/;
/** One rule, whose condition is `/pattern/`, `$1 == "NAME"` or `$1 == variable`. */
const AWK_RULE = /^\s*(?:(?:\$[01] ?~ ?)?\/([^/]+)\/|\$1 ?== ?(?:"([\w\uE000]+)"|([a-z]\w*)))\s*(?:\{[^{}]*\}\s*)?$/;
const AWK_READS_MORE = /getline|ENVIRON/;

export interface Selection {
  /** It may have holes. */
  name: string;
  /** Only a line that starts with the name is selected. */
  isAnchored: boolean;
}

export function selectedByPattern(pattern: string): Selection | undefined {
  if (pattern.length > MAX_PATTERN_LENGTH) return undefined;
  const bare = pattern.replace(LOOKBEHIND, "$1").replace(BLANKS, "").replace(EXPORT_KEYWORD, "");
  const name = (ASSIGNMENT.exec(bare) ?? COMPOUND_NAME.exec(bare))?.[1];
  const isAnchored = bare.startsWith("^");
  return name && (isAnchored || !COMMON_ENDING.test(name)) ? { name, isAnchored } : undefined;
}

/** For a script that is run with `-n`. Without that option, sed prints every line. */
export function selectedBySed(script: string): Selection | undefined {
  if (script.length > MAX_PATTERN_LENGTH) return undefined;
  return selectedByPattern(SED_SUBSTITUTION.exec(script)?.[2] ?? SED_ADDRESS.exec(script)?.[1] ?? "");
}

/** `definitions` are the values of `-v`, each written as `variable=text`. */
export function selectedByAwk(script: string, definitions: string[]): Selection | undefined {
  if (script.length > MAX_PATTERN_LENGTH || AWK_READS_MORE.test(script)) return undefined;
  const [, pattern, quoted, variable] = AWK_RULE.exec(script) ?? [];
  if (pattern) return selectedByPattern(pattern);
  const defined = variable && definitions.find((text) => text.startsWith(`${variable}=`))?.slice(variable.length + 1);
  const name = quoted ?? defined;
  return name ? { name, isAnchored: true } : undefined;
}
