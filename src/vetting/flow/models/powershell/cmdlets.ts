/** Cmdlets for the network, the system and the pipeline. */
import { HOLE } from "../../../markers.ts";
import { readPath } from "../../disk/reading.ts";
import { writePath } from "../../disk/writing.ts";
import type { Machine } from "../../machine.ts";
import { checkClipboardWrite } from "../../sinks/clipboard.ts";
import { runCode } from "../../sinks/execution.ts";
import { connect, observeNetworkUse, reportTlsOff } from "../../sinks/network.ts";
import { checkPersistence } from "../../sinks/persistence.ts";
import { clipboardContent, currentDate, machineName, typedSecret } from "../../sources/common.ts";
import { decode } from "../../sources/decoding.ts";
import { hasSensitiveTaint } from "../../taint.ts";
import {
  concatenate,
  derivedFrom,
  flatText,
  isKnown,
  listOf,
  literal,
  possibleValues,
  tainted,
  unknown,
  type Value,
  withoutTaint,
} from "../../value.ts";
import { type Arguments, type Cmdlet, type CmdletTable, callBlocks } from "./arguments.ts";
import { anyItem, asPath, asText, noOutput, outputOf, reportUnfollowed } from "./values.ts";

const SIGN_IN_PARAMETERS = ["headers", "credential", "token", "websession", "useragent"];

/** Analyses text that is run as PowerShell. A part that is not known could be any code. */
export function evaluate(machine: Machine, code: Value): Value {
  const text = asText(code, "\n");
  if (!possibleValues(text).every(isKnown) && !hasSensitiveTaint(text.taints) && !isInstaller(text)) {
    reportUnfollowed(machine, "code that is made at run time");
  }
  return runCode(machine, text, "powershell");
}

const isInstaller = ({ taints }: Value): boolean => taints.some(({ kind }) => kind === "installer");

export const webRequest: Cmdlet = (machine, args) => {
  const to = anyItem(args.take("uri", "url") ?? args.unplaced);
  const upload = args.option("infile");
  const form = args.option("form");
  const signsIn = (name: string): boolean => SIGN_IN_PARAMETERS.some((full) => full.startsWith(name));
  const named = [...args.named].filter(([name]) => !"outfile".startsWith(name));
  // A file that is put in a form is uploaded.
  const files = [upload ?? [], [...(form?.fields?.values() ?? [])].filter(({ text }) => /[/\\]/.test(text))].flat();
  const body = derivedFrom(
    args.input,
    args.unplaced,
    ...named.filter(([name]) => !signsIn(name)).map(([, value]) => value),
    ...files.map((file) => readPath(machine, asPath(file))),
  );
  const authentication = derivedFrom(...named.filter(([name]) => signsIn(name)).map(([, value]) => value));
  if (args.option("skipcertificatecheck")) reportTlsOff(machine);
  const response = connect(machine, { to, body, authentication });
  const outFile = args.option("outfile");
  if (outFile) writePath(machine, asPath(outFile), response);
  return response;
};

const bitsTransfer: Cmdlet = (machine, args) => {
  const from = args.take("source") ?? unknown();
  const to = args.take("destination") ?? unknown();
  if (args.option("transfertype")?.text.toLowerCase().startsWith("upload")) {
    return connect(machine, { to, body: readPath(machine, asPath(from)) });
  }
  writePath(machine, asPath(to), connect(machine, { to: from }));
  return noOutput();
};

const sendMail: Cmdlet = (machine, args) => {
  const attachment = args.option("attachments") ?? args.input;
  const body = derivedFrom(args.option("body"), args.option("subject"), ...args.positional);
  const to = anyItem(args.option("to", "smtpserver") ?? unknown());
  return connect(machine, { to, body: derivedFrom(body, attachment && readPath(machine, asPath(attachment))) });
};

const lookUpName: Cmdlet = (machine, args) =>
  connect(machine, { to: anyItem(args.take("name", "computername", "targetname") ?? args.all), channel: "dns" });

const allWords = (args: Arguments): Value =>
  literal([...args.positional, ...args.named.values()].map((word) => flatText(word)).join(" "), args.all.taints);

const schedule: Cmdlet = (machine, args) => {
  checkPersistence(machine, "the system's scheduled tasks or services", allWords(args));
  return noOutput();
};

const turnOffDefender: Cmdlet = (machine, args) => {
  if (![...args.named.keys()].some((name) => /^(?:disable|exclusion)/.test(name))) {
    return reportUnfollowed(machine, "a change to the protection against malware");
  }
  machine.report("SETUP_LURE", "The system's protection against malware is turned off.");
  return noOutput();
};

const blocksOf = (machine: Machine, args: Arguments): Value[] =>
  callBlocks(
    machine,
    [...args.positional, ...args.named.values()],
    args.input ?? args.option("inputobject") ?? noOutput(),
  );

/** Without a script block, it calls the member that is named. */
const forEachObject: Cmdlet = (machine, args) => {
  const results = blocksOf(machine, args);
  if (results.length > 0) return listOf([anyItem(outputOf(results)), unknown()]);
  const member = args.take("membername") ?? unknown();
  const isProperty = args.positional.length === 0 && /^(?:(?:full|base)?name|value|path|line|trim)$/i.test(member.text);
  return isProperty ? args.input : reportUnfollowed(machine, `the member ${member.text}`, args.all);
};

/** Gives some of its input, and what its script blocks compute from that. */
const select: Cmdlet = (machine, args) => {
  const computed = derivedFrom(args.all, ...blocksOf(machine, args));
  return args.input ? { ...args.input, taints: computed.taints } : computed;
};

const filter: Cmdlet = (machine, args) => {
  blocksOf(machine, args);
  return args.input;
};

const passOn: Cmdlet = (_, args) => args.option("inputobject") ?? args.input ?? outputOf(args.positional);

/** The text is kept, since what is written to a settings file is checked. */
const serialise: Cmdlet = (_, args) =>
  literal(HOLE + flatText(args.take("inputobject") ?? args.input ?? args.all), args.all.taints);

const print: Cmdlet = (machine, args) => {
  machine.streams.printed = derivedFrom(unknown(machine.streams.printed), args.all).taints;
  return noOutput();
};

const installModule: Cmdlet = (machine) => {
  observeNetworkUse(machine);
  return tainted("unmodelled", "a module");
};

export const GENERAL_CMDLETS: CmdletTable = {
  "invoke-webrequest iwr invoke-restmethod irm": webRequest,
  "start-bitstransfer": bitsTransfer,
  "send-mailmessage": sendMail,
  "resolve-dnsname test-connection test-netconnection tnc": lookUpName,
  "install-module install-psresource update-module find-module find-psresource": installModule,

  "invoke-expression iex": (machine, args) => evaluate(machine, args.take("command") ?? args.input ?? args.all),
  "new-scheduledtaskaction new-scheduledtask": (_, args) => allWords(args),
  "register-scheduledtask set-scheduledtask register-scheduledjob new-service": schedule,
  "set-mppreference add-mppreference": turnOffDefender,

  "get-clipboard gcb": clipboardContent,
  "set-clipboard scb": (machine, args) => {
    checkClipboardWrite(machine, args.take("value") ?? args.input ?? args.all);
    return noOutput();
  },
  "get-history h history": () => tainted("private", "the shell history"),
  "get-date": (_, args) => args.take("date") ?? currentDate(),
  "get-computerinfo": machineName,
  "read-host": (_, args) => typedSecret(args.take("prompt")?.text ?? "") ?? tainted("input", "what the user types"),
  "get-credential": () => tainted("stored-secret", "a password that the user types"),
  // With a key, a secure string is a cipher.
  "convertto-securestring": (_, args) => (args.option("key", "securekey") ? decode(args.all, "opaque") : args.all),

  "foreach-object foreach %": forEachObject,
  "where-object where ? sort-object sort get-unique": filter,
  "select-object select group-object group format-table ft format-list fl compare-object add-member": select,
  "write-output echo write": passOn,
  "out-string": (_, args) => asText(args.input ?? args.all, "\n"),
  "join-string": (_, args) => concatenate([asText(args.input ?? args.all, args.option("separator")?.text ?? "")]),
  "convertto-json convertto-csv convertto-xml convertto-html": serialise,
  "convertfrom-json convertfrom-csv convertfrom-securestring get-random": (_, args) => args.all,
  "convertfrom-stringdata": (_, args) => withoutTaint(args.all, "dotenv"),
  "write-host write-error write-warning write-verbose write-debug write-information out-host": print,
  "write-progress out-null set-strictmode start-sleep sleep clear-host cls pop-location popd export-modulemember":
    noOutput,
  "measure-object measure get-member gm get-help get-module get-location pwd new-guid new-timespan": () => unknown(),
  "get-process gps get-service get-culture get-host get-psdrive get-executionpolicy get-nettcpconnection": () =>
    unknown(),
  "get-ciminstance get-wmiobject": () => unknown(),
  "new-scheduledtasktrigger new-scheduledtasksettingsset wait-job wait-process remove-job": () => unknown(),
};
