// Models of file and path functions, for every language.

import { argument, type Model, makeHandle, namedOption } from "../../call.ts";
import { parentFolder } from "../../disk/paths.ts";
import { listNames, readPath } from "../../disk/reading.ts";
import { copyPath, removePath, touchPath } from "../../disk/writing.ts";
import type { Machine } from "../../machine.ts";
import { reportSetUserId } from "../../sinks/privilege.ts";
import { concatenate, literal, mapText, type Value } from "../../value.ts";

const SET_USER_ID_BIT = 0o4000;

export const joinPath: Model = (_, { args }) => (args.length > 0 ? concatenate(args, "/") : literal("."));

export const parentPath: Model = (_, call) => mapText(argument(call, 0), parentFolder);

export const listFolder: Model = (machine, call) => listNames(machine, argument(call, 0));

export const touchFile: Model = (machine, call) => touchPath(machine, argument(call, 0, "path", "name"));

export const copyFile: Model = (machine, call) => copyPath(machine, argument(call, 0, "src"), argument(call, 1, "dst"));

export const removeFile: Model = (machine, call) =>
  removePath(machine, argument(call, 0, "path"), namedOption(call, "recursive") !== undefined);

export const removeTree: Model = (machine, call) => removePath(machine, argument(call, 0, "path"), true);

export const changeMode: Model = (machine, call) => {
  const mode = argument(call, 1);
  if (Number(mode.text) & SET_USER_ID_BIT || mode.api === "stat.S_ISUID") reportSetUserId(machine);
  touchFile(machine, call);
};

/** A `<file>` with the taints of the file's content. */
export function openForReading(machine: Machine, path: Value): Value {
  return makeHandle("<file>", path, readPath(machine, path));
}

export function openForWriting(machine: Machine, path: Value): Value {
  touchPath(machine, path);
  return makeHandle("<file>", path);
}
