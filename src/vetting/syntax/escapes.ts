const ESCAPES: Record<string, string> = { n: "\n", t: "\t", r: "\r", "\n": "", "\\": "\\", "'": "'", '"': '"' };

/** Resolves the backslash escapes that Python, printf and echo share. */
export function resolveEscapes(literal: string): string {
  if (!literal.includes("\\")) return literal;
  return literal.replace(/\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|U000[\da-fA-F]{5}|[0-7]{1,3}|.)/gs, (sequence) => {
    const body = sequence.slice(1);
    if (/^\d/.test(body)) return String.fromCharCode(Number.parseInt(body, 8) || 0);
    return body.length > 1 ? String.fromCodePoint(Number.parseInt(body.slice(1), 16)) : (ESCAPES[body] ?? sequence);
  });
}
