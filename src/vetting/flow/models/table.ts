import { wordSet } from "../../knowledge/word-set.ts";
import { wholeMatch } from "../../regexp.ts";
import type { Model } from "../call.ts";

export interface ModelRow {
  /**
   * Dotted names as `Value.api` has them. A regular expression must match a whole name. `()` stands for the result of
   * a call, as in `flask.Flask().run`, and a name such as `<socket>` for a handle (see `common/handles.ts`).
   */
  names: readonly (string | RegExp)[];
  model: Model;
}

/** The first row that has a name decides its model. */
export type ModelTable = readonly ModelRow[];

const MAX_CACHED_NAMES = 20_000;

/** `membersOf("os", "remove unlink")` is `os.remove` and `os.unlink`. Both arguments are lists split at spaces. */
export function membersOf(owners: string, members: string): string[] {
  return [...wordSet(owners)].flatMap((owner) => [...wordSet(members)].map((member) => `${owner}.${member}`));
}

/** Makes the function that finds a name's model in a table. */
export function modelFinder(table: ModelTable): (name: string) => Model | undefined {
  const rows = table.map(({ names, model }) => ({
    exact: new Set(names.filter((name) => typeof name === "string")),
    patterns: names.filter((name) => name instanceof RegExp).map((pattern) => wholeMatch(pattern)),
    model,
  }));
  const cache = new Map<string, Model | undefined>();
  return (name) => {
    if (cache.size > MAX_CACHED_NAMES) cache.clear();
    if (!cache.has(name)) {
      const row = rows.find(({ exact, patterns }) => exact.has(name) || patterns.some((pattern) => pattern.test(name)));
      cache.set(name, row?.model);
    }
    return cache.get(name);
  };
}
