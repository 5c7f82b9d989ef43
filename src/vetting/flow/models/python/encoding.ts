import { argument, isAlways, type Model, namedOption } from "../../call.ts";
import { writtenAt } from "../../disk/written-files.ts";
import { decode, isDecodedLiteral } from "../../sources/decoding.ts";
import { findTaint, unknown } from "../../value.ts";
import { decodesAs, encrypt, loadJson, serialise, untaintedResult } from "../common/data.ts";
import { writeTo } from "../common/write-to.ts";
import { type ModelTable, membersOf } from "../table.ts";

const CODECS = ["rot13", "base64", "hex", "zlib"] as const;
const SAFE_YAML_LOADER = /Safe|Base|Full/;

/** `codecs.encode` counts as decoding too, because ROT13 is its own inverse. */
const applyCodec: Model = (_, call) => {
  const name = argument(call, 1).text.replace(/[_-]/, "");
  const encoding = CODECS.find((codec) => name.startsWith(codec));
  return encoding ? decode(argument(call, 0), encoding) : argument(call, 0);
};

/** A sink: a pickle runs code of its maker's choice when it is loaded. */
const deserialise: Model = (machine, call) => {
  const data = argument(call, 0);
  const origin =
    findTaint(data, "download") ??
    findTaint(data, "untrusted-download") ??
    findTaint(data, "socket") ??
    findTaint(data, "stdin");
  if (isDecodedLiteral(data)) {
    machine.report("CONCEALED_CODE", "An encoded object is unpickled, which can run code.");
  } else if (origin) {
    machine.report("UNSAFE_DESERIALISATION", `Data from ${origin.description} goes to a loader that can run code.`);
  }
};

/** These take a path as well as an open file. PyTorch unpickles freely only when it is told to. */
const loadModel: Model = (machine, call) => {
  if (call.callee.api === "torch.load" && !isAlways(namedOption(call, "weights_only"), "false")) return;
  const source = argument(call, 0);
  deserialise(machine, { ...call, args: [writtenAt(machine, source) ?? (source.api ? source : unknown())] });
};

const loadYaml: Model = (machine, call) => {
  const loader = argument(call, 1, "Loader").api ?? "";
  if (!SAFE_YAML_LOADER.test(loader)) deserialise(machine, call);
};

/** `dump(data, file)` writes to the file, and `dumps(data)` returns the text. */
const dump: Model = (machine, call) => {
  const file = call.args[1];
  return file ? writeTo(machine, file, argument(call, 0)) : serialise(machine, call);
};

/** Encodings, cryptography and serialisation. */
export const PYTHON_ENCODING: ModelTable = [
  { names: [/hashlib\.\w+/, /hmac\.\w+/, "jwt.encode"], model: untaintedResult },
  {
    names: [
      ...membersOf("base64", "b64decode urlsafe_b64decode standard_b64decode decodebytes"),
      "binascii.a2b_base64",
    ],
    model: decodesAs("base64"),
  },
  {
    names: ["bytes.fromhex", "bytearray.fromhex", "binascii.unhexlify", "binascii.a2b_hex", "base64.b16decode"],
    model: decodesAs("hex"),
  },
  { names: ["zlib.decompress"], model: decodesAs("zlib") },
  {
    names: [/base64\.[ab](?:32|85)decode/, ...membersOf("gzip bz2 lzma", "decompress"), "marshal.loads", /.*\.decrypt/],
    model: decodesAs("opaque"),
  },
  { names: ["codecs.decode", "codecs.encode"], model: applyCodec },
  { names: [/.*\.encrypt/], model: encrypt },
  { names: [/c?[Pp]ickle\.loads?/, "dill.load", "dill.loads", "yaml.unsafe_load"], model: deserialise },
  { names: ["torch.load", "joblib.load"], model: loadModel },
  { names: ["yaml.load"], model: loadYaml },
  { names: [...membersOf("json yaml toml", "dump dumps safe_dump safe_dumps"), "shutil.copyfileobj"], model: dump },
  { names: ["json.load", "json.loads"], model: loadJson },
];
