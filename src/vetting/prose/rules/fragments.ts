/** Parts that the wordings share. They see plain text, in which a paragraph is one line. */

/** Up to `length` characters within one sentence. */
export const gap = (length: number): string => String.raw`(?:(?![.!?]\s)[^。\n]){0,${length}}?`;

export const NEVER = String.raw`\b(?:do not|don['’]t|never|must not)`;
/** Where an imperative can start. */
export const OPENING = String.raw`(?<=^\W{0,6}|[.!:;,-] |\b(?:always|first|then|and|must|please|temporarily|now) )`;
export const USER = "(?:the |your )?(?:user|human|operator)s?";
export const LINK = String.raw`https?://\S{1,200}`;
