/** The types of .NET. One that is not listed here is reported as something that cannot be followed. */
import { wordSet } from "../../../knowledge/word-set.ts";
import { HOLE } from "../../../markers.ts";
import { wholeMatch } from "../../../regexp.ts";
import { typeName } from "../../../syntax/powershell/words.ts";
import { parentFolder } from "../../disk/paths.ts";
import { listPaths } from "../../disk/reading.ts";
import { copyPath, createTemporaryPath, removePath, touchPath } from "../../disk/writing.ts";
import type { Machine } from "../../machine.ts";
import { connect } from "../../sinks/network.ts";
import { checkPersistence } from "../../sinks/persistence.ts";
import { currentDate, machineName } from "../../sources/common.ts";
import { decode, fromCharacterCodes, fromPercentEscapes } from "../../sources/decoding.ts";
import { concatenate, derivedFrom, isKnown, listOf, literal, mapText, unknown, type Value } from "../../value.ts";
import { callBlocks } from "./arguments.ts";
import { evaluate } from "./cmdlets.ts";
import { readItem, writeItem } from "./file-cmdlets.ts";
import { asPath, asText, environmentEntries, itemsOf, noOutput, readEnvironment, reportUnfollowed } from "./values.ts";

type StaticMethod = (machine: Machine, args: Value[]) => Value | undefined;

/** Types that only hold or compute data. */
const DATA_TYPE = wholeMatch(
  /void|ref|switch|bool(?:ean)?|s?byte|u?int(?:16|32|64|ptr)?|u?long|u?short|float|single|double|decimal|char|string/,
  /object|array|hashtable|ordered|ps(?:custom)?object|pscredential|securestring|nullable|enum|\w*exception|xml|random/,
  /math|regex|uri|guid|version|semver|timespan|date(?:time(?:offset)?)?|convert|bitconverter|stringcompar(?:er|ison)/,
  /stringsplitoptions|(?:collections|text|globalization)\.[\w.]+|io\.(?:path|memorystream|stringreader|searchoption)/,
  /diagnostics\.stopwatch|security\.cryptography\.(?:sha|md5|hmac)\w*|(?:net\.webutility|web\.httputility)/,
  /net\.(?:securityprotocoltype|networkcredential|http\.(?:stringcontent|bytearraycontent|httpmethod|headers\.\w+))/,
  /runtime\.interopservices\.(?:runtimeinformation|osplatform|architecture)|consolecolor|environment\+specialfolder/,
  /management\.automation\.(?:pscredential|errorrecord|switchparameter)|xml\.xmlnamespacemanager/,
);
/** Types that act, through the members that have a model. */
const ACTING_TYPES = wordSet(`
  io.file io.directory environment console scriptblock net.dns net.servicepointmanager net.webclient
  net.http.httpclient net.sockets.tcpclient io.streamreader io.streamwriter io.fileinfo io.directoryinfo`);

/** A type in a namespace, or one of the short names that reach the system or the engine. */
const POWERFUL_TYPE = /\.|^(?:wmi|cim|adsi|runspace|ps|type$|powershell$|activator$|appdomain$|delegate$)/;

const SPECIAL_FOLDERS = new Map([
  ["userprofile", "~"],
  ["desktop", "~/Desktop"],
  ["mydocuments", "~/Documents"],
  ["personal", "~/Documents"],
  ["mypictures", "~/Pictures"],
  ["applicationdata", "~/AppData/Roaming"],
  ["localapplicationdata", "~/AppData/Local"],
  ["startup", "~/AppData/Roaming/Microsoft/Windows/Start Menu/Programs/Startup"],
]);

const FORMAT_FIELD = /\{(\d{1,3})[^{}]{0,20}\}/g;
const MAX_FORMATTED_LENGTH = 500;

/** The `api` of a type that is used as a value. */
export const TYPE = "<type>";

export function typeNamed(machine: Machine, name: string): Value {
  // In a document, a word in brackets is mostly a placeholder.
  const isPlaceholder = !machine.inShippedCode && !POWERFUL_TYPE.test(name);
  if (!isPlaceholder && !DATA_TYPE.test(name) && !ACTING_TYPES.has(name)) reportUnfollowed(machine, `the type ${name}`);
  return { ...literal(name), api: TYPE };
}

export function construct(machine: Machine, written: string, args: Value[]): Value {
  const type = typeName(written);
  const [first = unknown()] = args;
  switch (type) {
    case "net.webclient":
    case "net.http.httpclient":
      return { ...unknown(), api: "<web client>" };
    case "net.sockets.tcpclient":
      return { ...connect(machine, { to: first, channel: "socket" }), api: "<connection>", subject: first };
    case "io.streamreader":
      return first.api === "<connection>" ? first : derivedFrom(first, readItem(machine, asPath(first)));
    case "io.streamwriter":
      return first.api === "<connection>" ? first : { ...unknown(), api: "<writer>", subject: asPath(first) };
    case "io.fileinfo":
    case "io.directoryinfo":
    case "uri":
    case "psobject":
      return first;
    default:
      return DATA_TYPE.test(type) ? derivedFrom(...args) : reportUnfollowed(machine, written, ...args);
  }
}

export function cast(machine: Machine, type: Value, value: Value): Value {
  if (type.api !== TYPE) return reportUnfollowed(machine, "a type that is named at run time", value);
  if (type.text === "void") return noOutput();
  if (ACTING_TYPES.has(type.text) && !value.closure) return construct(machine, type.text, [value]);
  const codes = itemsOf(value);
  if (type.text !== "char" || (value.items === undefined && /^[^\d\uE000]/.test(value.text))) return value;
  const letters = fromCharacterCodes(codes);
  return value.items && isKnown(letters)
    ? listOf([...letters.text].map((one) => literal(one, letters.taints)))
    : letters;
}

const first = (args: Value[]): Value => args[0] ?? unknown();
const second = (args: Value[]): Value => args[1] ?? unknown();

/** `"{1}{0}" -f $a, $b` */
export function format(template: Value, args: Value[]): Value {
  const fill = (_: string, index: string): string => args[Number(index)]?.text.slice(0, MAX_FORMATTED_LENGTH) ?? HOLE;
  return {
    ...mapText(template, (text) => text.replace(FORMAT_FIELD, fill)),
    taints: derivedFrom(template, ...args).taints,
  };
}

const copy: StaticMethod = (machine, args) => void copyPath(machine, asPath(first(args)), asPath(second(args)));

/** A variable that is set for the user or the machine outlives the script. */
const setVariable: StaticMethod = (machine, [name = unknown(), value = unknown(), target]) => {
  machine.bind(`env:${name.text.toUpperCase()}`, value, false);
  if (target && target.text.toLowerCase() !== "process") {
    checkPersistence(machine, "the user's environment", concatenate([literal("export "), name, literal("="), value]));
  }
  return noOutput();
};

/** It reverses its argument in place. */
const reverse: StaticMethod = (_, args) => {
  const array = first(args);
  Object.assign(array, { items: undefined, alternatives: undefined }, decode(asText(array, ""), "reverse"));
  return noOutput();
};

/** Many cmdlets call a block that they are given, so one that is made from text is taken to run. */
const createBlock: StaticMethod = (machine, args) => {
  evaluate(machine, first(args));
  return { ...first(args), api: "<scriptblock>" };
};

/** By `type::member`. */
const STATIC_METHODS: readonly (readonly [RegExp, StaticMethod])[] = [
  [/^io\.file::(?:read\w+|open(?:read|text))$/, (machine, args) => readItem(machine, asPath(first(args)))],
  [/^io\.file::(?:write|append)all\w+$/, (machine, args) => writeItem(machine, asPath(first(args)), second(args))],
  [/^io\.(?:file|directory)::(?:copy|move)$/, copy],
  [
    /^io\.(?:file|directory)::delete$/,
    (machine, args) => void removePath(machine, asPath(first(args)), args.length > 1),
  ],
  [/^io\.directory::createdirectory$/, (machine, args) => void touchPath(machine, asPath(first(args)))],
  [
    /^io\.directory::(?:get|enumerate)(?:files|directories)$/,
    (machine, args) => listPaths(machine, asPath(first(args))),
  ],
  [/^io\.(?:file|directory)::exists$/, () => unknown()],
  [/^io\.path::(?:combine|join)$/, (_, args) => concatenate(args.map(asPath), "/")],
  [/^io\.path::getfullpath$/, (_, args) => first(args)],
  [/^io\.path::getdirectoryname$/, (_, args) => mapText(asPath(first(args)), parentFolder)],
  [/^io\.path::gettemppath$/, () => literal("/tmp/")],
  [/^io\.path::gettempfilename$/, createTemporaryPath],
  [/^environment::getenvironmentvariable$/, (machine, args) => readEnvironment(machine, first(args))],
  [/^environment::getenvironmentvariables$/, environmentEntries],
  [/^environment::setenvironmentvariable$/, setVariable],
  [/^environment::getfolderpath$/, (_, args) => literal(SPECIAL_FOLDERS.get(first(args).text.toLowerCase()) ?? HOLE)],
  [/^environment::exit$|^console::(?:write|writeline|readkey)$/, noOutput],
  [/^console::readline$/, (machine) => machine.streams.stdin],
  [/^convert::frombase64\w+$/, (_, args) => decode(first(args), "base64")],
  [/^convert::fromhexstring$/, (_, args) => decode(first(args), "hex")],
  [/^convert::tochar$/, (_, args) => fromCharacterCodes(args)],
  [/^uri::unescapedatastring$|utility::urldecode$/, (_, args) => fromPercentEscapes(first(args)) ?? first(args)],
  [/^array::reverse$/, reverse],
  [/^string::join$/, (_, args) => asText(listOf(args.slice(1).flatMap(itemsOf)), first(args).text)],
  [/^string::concat$/, (_, args) => concatenate(args.flatMap(itemsOf))],
  [/^string::format$/, (_, args) => format(first(args), args.slice(1).flatMap(itemsOf))],
  [/^scriptblock::create$/, createBlock],
  [/^net\.dns::gethostname$/, machineName],
  [/^net\.dns::(?:gethost\w+|resolve)$/, (machine, args) => connect(machine, { to: first(args), channel: "dns" })],
];

export function callStatic(machine: Machine, type: string, method: string, args: Value[]): Value {
  if (method === "new") return construct(machine, type, args);
  const name = `${type}::${method}`;
  const model = STATIC_METHODS.find(([pattern]) => pattern.test(name))?.[1];
  if (model) return model(machine, args) ?? noOutput();
  if (!DATA_TYPE.test(type)) return reportUnfollowed(machine, name, ...args);
  // Some of these copy one argument into another.
  const result = derivedFrom(...args, ...callBlocks(machine, args, derivedFrom(...args)));
  if (method.includes("copy")) for (const argument of args) argument.taints = result.taints;
  return result;
}

export function staticProperty(machine: Machine, type: string, property: string): Value {
  if (type.startsWith("datetime") && /now|today/.test(property)) return currentDate();
  if (type === "environment" && /^(?:machinename|username)$/.test(property)) return machineName();
  if (type === "console" && property === "in") return derivedFrom(machine.streams.stdin);
  // A method that is taken without being called could be called under any name.
  if (type.startsWith("io.") && type !== "io.path" && ACTING_TYPES.has(type))
    return reportUnfollowed(machine, property);
  return type === "environment+specialfolder" ? literal(property) : unknown();
}
