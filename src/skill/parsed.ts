// Usernames, skill names and versions are branded strings, which only their parsers can make. A door parses
// what it was sent, and the registry takes the result.

/** Text that did not parse. */
export interface Malformed {
  malformed: string;
}

/**
 * A parser returns malformed text and does not throw, because the use case decides when and how to refuse it.
 * It checks access first, and then responds to a malformed name as it does to an unknown one.
 */
export type Parsed<Valid extends string> = Valid | Malformed;

export function isMalformed(parsed: Parsed<string>): parsed is Malformed {
  return typeof parsed !== "string";
}

/** The text, valid or not: for a message, or for a lookup in which malformed text finds nothing. */
export function spelling(parsed: Parsed<string>): string {
  return isMalformed(parsed) ? parsed.malformed : parsed;
}
