import { argument } from "../../call.ts";
import { listPaths, readPath } from "../../disk/reading.ts";
import { removePath, touchPath, writePath } from "../../disk/writing.ts";
import { concatenate, derivedFrom, mapText, unknown } from "../../value.ts";
import { openPythonFile } from "../python/files.ts";
import { type MethodModel, methodTable, sameReceiver } from "./method-table.ts";

const read: MethodModel = (machine, _, path) => readPath(machine, path);

const write: MethodModel = (machine, call, path) => {
  writePath(machine, path, argument(call, 0));
  return unknown();
};

/** A library's own `open`, such as `Image.open`, is not that of a path. */
const open: MethodModel = (machine, call, path) =>
  path.api ? undefined : openPythonFile(machine, { ...call, args: [path, ...call.args] });

const list: MethodModel = (machine, { args }, folder) => listPaths(machine, folder, args[0]?.text);

const join: MethodModel = (_, { args }, path) => concatenate([path, ...args], "/");

const withSuffix: MethodModel = (_, call, path) => {
  const stem = mapText(path, (text) => text.replace(/\.\w+$/, ""));
  return concatenate([stem, argument(call, 0)]);
};

/** Here the receiver is the content, such as an image or a table, and the argument may be a path. */
const save: MethodModel = (machine, { args: [target] }, content) => {
  if (!target || target.subject || target.api || target.fields) return undefined;
  writePath(machine, target, derivedFrom(content));
  return unknown();
};

const remove: MethodModel = (machine, _, path) => {
  removePath(machine, path, false);
  return unknown();
};

const touch: MethodModel = (machine, _, path) => {
  touchPath(machine, path);
  return unknown();
};

/** In Python these names mean file access, even when nothing is known of the receiver. Most are pathlib's. */
export const PATH_METHODS = methodTable([
  { methods: ["read_text", "read_bytes"], model: read },
  { methods: ["write_text", "write_bytes"], model: write },
  { methods: ["open"], model: open },
  { methods: ["glob", "rglob", "iterdir"], model: list },
  { methods: ["joinpath"], model: join },
  { methods: ["with_suffix"], model: withSuffix },
  { methods: ["expanduser", "resolve", "absolute", "as_posix"], model: sameReceiver },
  { methods: ["save", "savefig", "to_csv", "to_excel", "to_parquet"], model: save },
  { methods: ["unlink", "rmdir"], model: remove },
  { methods: ["mkdir", "touch", "chmod"], model: touch },
]);
