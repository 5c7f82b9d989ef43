import { CONTAINER_READERS } from "../dependencies/containers.ts";
import { JAVASCRIPT_READERS } from "../dependencies/javascript.ts";
import { LOCKFILE_READERS } from "../dependencies/lockfiles.ts";
import { OTHER_READERS } from "../dependencies/other-languages.ts";
import { PYTHON_READERS } from "../dependencies/python.ts";
import type { Configuration, ReaderTable } from "./configuration.ts";
import { WORKSPACE_READERS } from "./workspace.ts";

const READERS: ReaderTable = [
  ...WORKSPACE_READERS,
  ...LOCKFILE_READERS,
  ...PYTHON_READERS,
  ...JAVASCRIPT_READERS,
  ...OTHER_READERS,
  ...CONTAINER_READERS,
];

/** What reads a file that a tool knows by its name, if there is such a tool. */
export function readerOf(path: string): ((configuration: Configuration) => void) | undefined {
  const readers = READERS.filter(([pattern]) => pattern.test(path));
  if (readers.length === 0) return undefined;
  return (configuration) => {
    for (const [, read] of readers) read(configuration);
  };
}
