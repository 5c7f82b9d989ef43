/** Escaped HTML with spans, or undefined if `language` is no name or file ending that is known. */
export function colour(text: string, language: string): string | undefined;
