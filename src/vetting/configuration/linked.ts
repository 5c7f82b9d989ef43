/** A file that configuration points to is as live as that configuration, whatever its name or folder. */
import { posix } from "node:path";
import type { Json } from "../../skill/types.ts";
import type { Machine } from "../flow/machine.ts";
import { Configuration } from "./configuration.ts";
import { formatOf } from "./data.ts";

type Reader = (linked: Configuration, content: Json | undefined) => void;

/** A plugin's paths start at the folder that holds this one. */
const MANIFEST_FOLDER = /(?:^|\/)\.[\w-]+-plugin$/;

/** The files that are being read, since they may point to each other. */
const openFiles = new WeakMap<Machine, Set<string>>();

/** Returns false if the file is not bundled. */
export function readLinkedFile(configuration: Configuration, path: string, read: Reader): boolean {
  const { machine, ledger, start } = configuration;
  const { bundle } = machine;
  const from = start.source.file;
  ledger.budget.spend("place");
  const root = posix.dirname(from).replace(MANIFEST_FOLDER, "");
  const inRoot = posix.join(root, path.replace(/^\$\{\w+\}\//, ""));
  const file = bundle.resolve(inRoot, from) ?? bundle.resolve(path, from, true);
  if (!file) return false;
  const open = openFiles.get(machine) ?? new Set<string>();
  openFiles.set(machine, open);
  if (open.has(file)) return true;

  ledger.budget.spend("character", bundle.size(file));
  const linked = new Configuration(machine, { source: bundle.source(file), at: 0, role: start.role });
  open.add(file);
  try {
    read(linked, linked.parseFile(formatOf(file) ?? "json"));
  } finally {
    open.delete(file);
  }
  return true;
}
