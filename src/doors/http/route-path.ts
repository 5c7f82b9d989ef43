/** A parameter in Hono's syntax: `:name`, perhaps followed by a pattern in braces. */
const PARAMETER = /:(\w+)(\{[^}]*\})?/g;

export function pathParameterNames(path: string): string[] {
  return [...path.matchAll(PARAMETER)].map(([, name = ""]) => name);
}

/** A route's path as OpenAPI writes it: `/skills/:id` becomes `/skills/{id}`. */
export function pathTemplate(path: string): string {
  return path.replace(PARAMETER, "{$1}");
}
