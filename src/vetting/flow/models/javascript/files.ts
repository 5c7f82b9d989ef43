import { SKILL_ROOT } from "../../../markers.ts";
import { argument, invokeCallbacks, type Model } from "../../call.ts";
import { parentFolder } from "../../disk/paths.ts";
import { readPath } from "../../disk/reading.ts";
import { writePath } from "../../disk/writing.ts";
import { concatenate, literal, unknown } from "../../value.ts";
import { firstArgument, returnsText, untaintedResult } from "../common/data.ts";
import {
  changeMode,
  copyFile,
  joinPath,
  listFolder,
  openForReading,
  openForWriting,
  parentPath,
  removeFile,
  removeTree,
  touchFile,
} from "../common/files.ts";
import { writeTo } from "../common/write-to.ts";
import { type ModelTable, membersOf } from "../table.ts";

const FS_MODULES = "fs fs.promises fs-extra fs-extra.promises graceful-fs graceful-fs.promises";
const WRITING_FLAGS = /[wa]/;

/** Functions of `fs` and of its replacements, each also with `Sync`. */
function fsFunctions(names: string): string[] {
  return membersOf(FS_MODULES, names).flatMap((name) => [name, `${name}Sync`]);
}

/** `new URL(path, base)`. With `import.meta.url` as the base, it names a file beside the script. */
const newUrl: Model = (_, { args: [url = unknown(), base] }) => {
  if (!base || url.text.includes("://")) return { ...url };
  const folder = base.text.startsWith(SKILL_ROOT) ? literal(parentFolder(base.text)) : base;
  return concatenate([folder, url], "/");
};

/** The content is both returned and passed to a callback, `(error, content)`. */
const readFile: Model = (machine, call) => {
  const content = readPath(machine, argument(call, 0));
  invokeCallbacks(machine, call, content, content);
  return content;
};

const writeFile: Model = (machine, call) => writePath(machine, argument(call, 0), argument(call, 1));

const open: Model = (machine, call) => {
  const path = argument(call, 0);
  return WRITING_FLAGS.test(argument(call, 1).text) ? openForWriting(machine, path) : openForReading(machine, path);
};

const createWriteStream: Model = (machine, call) => openForWriting(machine, argument(call, 0));

/** The first stream flows into the last handle. Transforms between them are taken to keep its taints. */
const pipeline: Model = (machine, call) => {
  const destination = call.args.findLast(({ subject }) => subject) ?? unknown();
  return writeTo(machine, destination, argument(call, 0));
};

export const JAVASCRIPT_FILES: ModelTable = [
  // Paths
  { names: ["os.homedir"], model: returnsText("~") },
  { names: ["os.tmpdir"], model: returnsText("/tmp") },
  { names: ["process.cwd"], model: returnsText(".") },
  { names: membersOf("path path.posix", "join resolve"), model: joinPath },
  { names: ["path.dirname"], model: parentPath },
  { names: ["path.normalize", "url.fileURLToPath"], model: firstArgument },
  { names: ["path.basename", "fs.existsSync"], model: untaintedResult },
  { names: ["URL", "url.URL"], model: newUrl },

  // Reading and writing
  { names: fsFunctions("readFile readJson createReadStream"), model: readFile },
  { names: [/Deno\.read(?:Text)?File(?:Sync)?/, "Bun.file"], model: readFile },
  { names: fsFunctions("writeFile appendFile outputFile writeJson"), model: writeFile },
  { names: [/Deno\.write(?:Text)?File(?:Sync)?/, "Bun.write"], model: writeFile },
  { names: fsFunctions("open"), model: open },
  { names: fsFunctions("createWriteStream"), model: createWriteStream },
  { names: ["stream.pipeline", "stream.promises.pipeline"], model: pipeline },

  // Folders and whole files
  { names: fsFunctions("readdir opendir glob"), model: listFolder },
  { names: fsFunctions("rm rmdir unlink"), model: removeFile },
  {
    names: [/rimraf(?:\.\w+)?/, ...membersOf("fs-extra", "remove removeSync emptyDir emptyDirSync")],
    model: removeTree,
  },
  { names: fsFunctions("copyFile cp copy rename symlink"), model: copyFile },
  { names: fsFunctions("chmod"), model: changeMode },
  { names: fsFunctions("mkdir mkdtemp chown truncate"), model: touchFile },
];
