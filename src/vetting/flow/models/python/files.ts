import { argument, type Call, type Model, makeHandle } from "../../call.ts";
import { listNames, listPaths, readPath } from "../../disk/reading.ts";
import { unpack } from "../../disk/unpacked-folders.ts";
import { createTemporaryPath, writePath } from "../../disk/writing.ts";
import type { Machine } from "../../machine.ts";
import { connect } from "../../sinks/network.ts";
import { concatenate, derivedFrom, elementOf, listOf, unknown, type Value } from "../../value.ts";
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

const WRITING_MODE = /[wax]/;

/** Functions that read and parse the file that is their first argument. */
const DOCUMENT_READERS = [
  /pandas\.read_\w+/,
  /configparser\.\w+\(\)\.read/,
  ...membersOf("numpy", "load loadtxt"),
  ...membersOf("pypdf PyPDF2", "PdfReader"),
  ...membersOf("PIL.Image pdfplumber fitz pymupdf", "open"),
  ...membersOf("xml.etree.ElementTree lxml.etree", "parse"),
  ...membersOf("linecache", "getline getlines"),
  "cv2.imread",
  "docx.Document",
  "openpyxl.load_workbook",
  "pptx.Presentation",
  "sqlite3.connect",
];

export function openPythonFile(machine: Machine, call: Call): Value {
  const path = argument(call, 0, "file", "path");
  const isAlreadyOpen = path.api?.startsWith("sys.std") || path.subject;
  if (isAlreadyOpen) return path;
  const writes = WRITING_MODE.test(argument(call, 1, "mode").text);
  return writes ? openForWriting(machine, path) : openForReading(machine, path);
}

const openArchive: Model = (machine, call) => {
  const source = call.named.get("fileobj") ?? argument(call, 0);
  const isInMemory = source.api?.startsWith("io.") || call.named.has("fileobj");
  return isInMemory
    ? makeHandle("<archive>", unknown(), derivedFrom(source))
    : { ...openPythonFile(machine, call), api: "<archive>" };
};

const extractArchive: Model = (machine, call) =>
  unpack(machine, call.args[0] ?? call.named.get("path"), derivedFrom(call.receiver));

const unpackArchive: Model = (machine, call) => unpack(machine, call.args[1], readPath(machine, argument(call, 0)));

const temporaryHandle = (path: Value): Value => ({ ...makeHandle("<file>", path), fields: new Map([["name", path]]) });

const openTemporaryFile: Model = (machine) => temporaryHandle(createTemporaryPath(machine));

/** `mkstemp` returns a descriptor and a path. */
const makeTemporaryFile: Model = (machine) => {
  const path = createTemporaryPath(machine);
  return listOf([temporaryHandle(path), path]);
};

const writeToDescriptor: Model = (machine, call) => writeTo(machine, argument(call, 0), argument(call, 1));

/** Packs a whole folder into one file, which then has the folder's taints. */
const makeArchive: Model = (machine, call) => {
  const archive = concatenate([argument(call, 0, "base_name"), argument(call, 1, "format")], ".");
  writePath(machine, archive, readPath(machine, argument(call, 2, "root_dir")));
  return archive;
};

/** The argument may be a path, a URL, an open file or a buffer in memory. */
const readDocument: Model = (machine, call) => {
  const first = argument(call, 0);
  const path = first.items ? elementOf(first) : first;
  if (/^https?:/.test(path.text)) return connect(machine, { to: path });
  const makesNewDocument = call.args.length + call.named.size === 0;
  const isInMemory = path.text === ":memory:" || path.api?.startsWith("io.");
  if (makesNewDocument || isInMemory) return undefined;

  const content = derivedFrom(path.subject ? path : readPath(machine, path));
  // A ConfigParser reads into itself.
  if (call.method === "read" && call.receiver) call.receiver.taints = content.taints;
  return content;
};

const saveArray: Model = (machine, call) => writePath(machine, argument(call, 0), derivedFrom(argument(call, 1)));

const scanFolder: Model = (machine, call) => listPaths(machine, argument(call, 0));

/** One `(folder, subfolders, files)` stands for the whole walk. */
const walkFolder: Model = (machine, call) => {
  const folder = argument(call, 0);
  return listOf([listOf([folder, unknown(), listNames(machine, folder)])]);
};

/** The pattern itself stands for the paths that match it. */
const glob: Model = (machine, call) => listPaths(machine, argument(call, 0), "");

export const PYTHON_FILES: ModelTable = [
  // Paths
  { names: [/(?:pathlib\.)?(?:Pure)?(?:Posix|Windows)?Path/, "os.path.join", "urllib.parse.urljoin"], model: joinPath },
  { names: ["Path.home", "pathlib.Path.home"], model: returnsText("~") },
  { names: ["Path.cwd", "pathlib.Path.cwd", "os.getcwd"], model: returnsText(".") },
  { names: ["tempfile.gettempdir"], model: returnsText("/tmp") },
  { names: ["os.path.dirname"], model: parentPath },
  {
    names: ["os.fspath", ...membersOf("os.path", "expanduser expandvars abspath realpath normpath")],
    model: firstArgument,
  },
  { names: ["shutil.which", ...membersOf("os.path", "exists isfile isdir getsize basename")], model: untaintedResult },

  // Reading and writing
  { names: ["open", "os.fdopen", ...membersOf("io codecs gzip aiofiles os", "open")], model: openPythonFile },
  { names: membersOf("tempfile", "TemporaryFile NamedTemporaryFile SpooledTemporaryFile"), model: openTemporaryFile },
  { names: ["tempfile.mkstemp"], model: makeTemporaryFile },
  { names: membersOf("tempfile", "mktemp mkdtemp TemporaryDirectory"), model: createTemporaryPath },
  { names: ["os.write"], model: writeToDescriptor },
  { names: ["zipfile.ZipFile", "tarfile.open"], model: openArchive },
  { names: ["<archive>.extractall"], model: extractArchive },
  { names: ["shutil.unpack_archive"], model: unpackArchive },
  { names: ["shutil.make_archive"], model: makeArchive },
  { names: DOCUMENT_READERS, model: readDocument },
  { names: ["cv2.imwrite", ...membersOf("numpy", "save savez savetxt")], model: saveArray },

  // Folders and whole files
  { names: ["os.listdir"], model: listFolder },
  { names: ["os.scandir"], model: scanFolder },
  { names: ["os.walk"], model: walkFolder },
  { names: ["glob.glob", "glob.iglob"], model: glob },
  { names: membersOf("os", "remove unlink rmdir"), model: removeFile },
  { names: ["shutil.rmtree"], model: removeTree },
  { names: membersOf("shutil", "copy copy2 copyfile copytree move"), model: copyFile },
  { names: membersOf("os", "rename replace symlink"), model: copyFile },
  { names: membersOf("os", "makedirs mkdir chown"), model: touchFile },
  { names: ["shelve.open", /logging\.(?:handlers\.\w*)?FileHandler/], model: touchFile },
  { names: ["os.chmod"], model: changeMode },
];
