import type { Model } from "../../call.ts";
import { clipboardContent, currentDate, machineName, screenshot, wholeEnvironment } from "../../sources/common.ts";
import { derivedFrom } from "../../value.ts";
import { untaintedResult } from "../common/data.ts";
import { printArguments, readKeychain, setUserId, writeClipboard } from "../common/system.ts";
import { type ModelTable, membersOf } from "../table.ts";

/** Without arguments a date is the present. Any other keeps its argument, so that a comparison with it is seen. */
const date: Model = (_, call) => call.args[0] ?? currentDate();

const readLines: Model = (machine) => derivedFrom(machine.streams.stdin);

/** The standard streams, the clock and the user's desktop. */
export const JAVASCRIPT_SYSTEM: ModelTable = [
  { names: ["console.log"], model: printArguments },
  { names: ["process.report.getReport"], model: wholeEnvironment },
  { names: ["readline.createInterface"], model: readLines },
  { names: ["Date", ...membersOf("Date", "now parse UTC")], model: date },
  { names: ["os.hostname", "os.userInfo"], model: machineName },
  { names: membersOf("clipboardy", "read readSync"), model: clipboardContent },
  { names: membersOf("navigator.clipboard", "read readText"), model: clipboardContent },
  { names: ["clipboardy.write", "clipboardy.writeSync", "navigator.clipboard.writeText"], model: writeClipboard },
  { names: ["screenshot-desktop"], model: screenshot },
  { names: membersOf("keytar", "getPassword findPassword findCredentials"), model: readKeychain },
  // Only a page's storage as a whole is a source, and not one item of it.
  { names: [/(?:local|session)Storage\.\w+/], model: untaintedResult },
  { names: ["process.setuid", "process.seteuid"], model: setUserId },
];
