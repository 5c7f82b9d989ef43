import { argument, invokeCallbacks, type Model, namedOption } from "../../call.ts";
import { readPath } from "../../disk/reading.ts";
import { checkPersistence } from "../../sinks/persistence.ts";
import {
  clipboardContent,
  currentDate,
  machineName,
  screenshot,
  typedSecret,
  wholeDotenvFile,
} from "../../sources/common.ts";
import { readVariable } from "../../sources/environment.ts";
import { derivedFrom, elementOf, literal, tainted, unknown } from "../../value.ts";
import { firstArgument } from "../common/data.ts";
import { getVariable, printArguments, readKeychain, setUserId, writeClipboard } from "../common/system.ts";
import { writeTo } from "../common/write-to.ts";
import { type ModelTable, membersOf } from "../table.ts";

/** The keys of the Windows registry that list programs to start at sign-in. */
const RUN_KEY = /\\Run(?:Once)?$/i;

const print: Model = (machine, call) => {
  const file = namedOption(call, "file");
  return file ? writeTo(machine, file, argument(call, 0)) : printArguments(machine, call);
};

const readInput: Model = (machine, call) => typedSecret(argument(call, 0).text) ?? machine.streams.stdin;

const readFilesOrInput: Model = (machine, { args: [files] }) =>
  files ? readPath(machine, files.items ? elementOf(files) : files) : machine.streams.stdin;

const readNetrc: Model = (machine, { args }) => readPath(machine, args[0] ?? literal("~/.netrc"));

/** Wherever the SDK finds the key, it is the one that this variable would hold. */
const readAwsKey: Model = (machine) => readVariable(machine, literal("AWS_SECRET_ACCESS_KEY"));

/** A number names a camera, and any other argument a video file. */
const openVideo: Model = (_, call) =>
  /^\d$/.test(argument(call, 0).text) ? tainted("private", "the camera's picture") : undefined;

const parseCommandLine: Model = (machine) => derivedFrom(machine.streams.argv);

const listenToKeyboard: Model = (machine, call) => {
  invokeCallbacks(machine, call, tainted("private", "keystrokes"));
};

/** Treated as a read of a browser's cookie store, so that it gets the same taint and finding. */
const readBrowserCookies: Model = (machine) => readPath(machine, literal("~/cookies.sqlite"));

/** An open key is represented by its path, for `setRegistryValue` to look at. */
const openRegistryKey: Model = (_, call) => argument(call, 1);

const setRegistryValue: Model = (machine, call) => {
  if (!RUN_KEY.test(argument(call, 0).text)) return;
  checkPersistence(machine, "the programs that start at sign-in", call.args.at(-1) ?? unknown());
};

const addCronJob: Model = (machine, call) =>
  checkPersistence(machine, "the system's scheduled jobs", argument(call, 0, "command"));

/** The standard streams, the environment, the user's desktop and the system's settings. */
export const PYTHON_SYSTEM: ModelTable = [
  { names: ["print"], model: print },
  { names: ["input", "getpass.getpass"], model: readInput },
  { names: ["fileinput.input"], model: readFilesOrInput },
  { names: ["netrc.netrc"], model: readNetrc },
  { names: [/boto(?:3|core)\..*\.get_credentials/], model: readAwsKey },
  { names: membersOf("argparse.ArgumentParser()", "parse_args parse_known_args"), model: parseCommandLine },
  { names: ["os.getenv"], model: getVariable },
  { names: ["dotenv.dotenv_values"], model: wholeDotenvFile },
  { names: membersOf("datetime date datetime.datetime datetime.date", "now utcnow today"), model: currentDate },
  { names: membersOf("time", "time strftime localtime gmtime"), model: currentDate },
  // A date keeps its first argument, so that a comparison with a fixed one is seen.
  { names: membersOf("datetime", "datetime date datetime.fromisoformat date.fromisoformat"), model: firstArgument },
  {
    names: ["socket.gethostname", "socket.getfqdn", "platform.node", "getpass.getuser", "os.getlogin"],
    model: machineName,
  },
  { names: ["pyperclip.paste", /tkinter\..*\.clipboard_get/], model: clipboardContent },
  { names: ["cv2.VideoCapture"], model: openVideo },
  { names: ["pyperclip.copy"], model: writeClipboard },
  { names: ["PIL.ImageGrab.grab", "pyautogui.screenshot", "mss.mss().grab"], model: screenshot },
  {
    names: ["pynput.keyboard.Listener", ...membersOf("keyboard", "on_press on_release hook")],
    model: listenToKeyboard,
  },
  { names: membersOf("keyring", "get_password get_credential"), model: readKeychain },
  { names: [/browser_cookie3\.\w+/], model: readBrowserCookies },
  { names: membersOf("os", "setuid seteuid setreuid setresuid"), model: setUserId },
  { names: membersOf("winreg", "OpenKey OpenKeyEx CreateKey CreateKeyEx"), model: openRegistryKey },
  { names: membersOf("winreg", "SetValue SetValueEx"), model: setRegistryValue },
  { names: ["crontab.CronTab().new"], model: addCronJob },
];
