/** Keeps what is not a real program, path or variable off the label. */
import { wordSet } from "../knowledge/word-set.ts";
import { isKnownProgram } from "./programs.ts";
import type { Ability } from "./types.ts";

/** Output, prose and other languages get into shell blocks. Few programs have a capital or a full stop. */
const USUAL_PROGRAM_NAME = /^[a-z][\w+-]*(?:\.(?:sh|py|[cm]?js|ts|rb|pl))?$/;
/** Keywords and small words that begin a phrase or a line of code, however much the rest looks like arguments. */
const KEYWORDS = wordSet(`
  if else elif for while do done then fi case esac in not and or the a an is with import from const var function def
  class new await async use using public private static pub fn func interface yield throw try catch select add remove
  run see at to by on of as no`);
/** One of these among a line's first words makes it a sentence. */
const SENTENCE_WORDS = wordSet("the a an for to in is are of with and = →");
const SENTENCE_REACH = 4;
/** `/review` is an agent's slash command, and a URL is no path to a program. */
const NOT_A_PROGRAM_PATH = /^\/[^/]*$|:\/\//;
/** Usage lines write alternatives as `major|minor|patch`. A real pipe has a blank beside it. */
const ENDS_IN_ALTERNATIVE = /\w\|$/;

/** What belongs to a regular expression, an editor's script or a quotation, and to no usual path. */
const NOT_IN_A_PATH = /[\^|"<>]| = /;
const NAMES_SOMETHING = /[\p{L}\d]|^[~/]\/?$/u;

export function isPlausibleProgram(name: string): boolean {
  return isKnownProgram(name) || (USUAL_PROGRAM_NAME.test(name) && !KEYWORDS.has(name));
}

/**
 * Whether words in a document are a command. `written` is the program with its folder, and `before` the text that
 * leads up to it. A well-known program needs no further evidence.
 */
export function readsAsCommand([program = "", ...args]: readonly string[], written: string, before: string): boolean {
  if (isKnownProgram(program)) return !(ENDS_IN_ALTERNATIVE.test(before) && args.every((word) => word.startsWith("-")));
  if (!isPlausibleProgram(program) || NOT_A_PROGRAM_PATH.test(written) || ENDS_IN_ALTERNATIVE.test(before))
    return false;
  const first = args.slice(0, SENTENCE_REACH);
  return first.some((word) => word.startsWith("-")) || !first.some((word) => SENTENCE_WORDS.has(word));
}

/** An observed value as the label shows it: `unknown` when it names nothing. */
export function realValue(ability: Ability, value: string): string {
  if (value === "") return "unknown";
  if (ability !== "filesystem") return value;
  return NAMES_SOMETHING.test(value) && !NOT_IN_A_PATH.test(value) ? value.replace(/\*{3,}/g, "*") : "unknown";
}
