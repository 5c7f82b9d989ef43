import { argument, type Model } from "../../call.ts";
import { decode, fromPercentEscapes } from "../../sources/decoding.ts";
import { findTaint } from "../../value.ts";
import { characterCodes, decodesAs, encrypt, loadJson, serialise, toBytes, untaintedResult } from "../common/data.ts";
import { type ModelTable, membersOf } from "../table.ts";

const decodePercentEscapes: Model = (_, call) => fromPercentEscapes(argument(call, 0));

/** `Buffer.from(text, "base64")` is Node's usual way to decode. */
const createBuffer: Model = (machine, call) => {
  const encoding = argument(call, 1).text.replace("url", "");
  if (encoding === "base64" || encoding === "hex") return decode(argument(call, 0), encoding);
  return toBytes(machine, call);
};

/** A sink: node-serialize evaluates the functions in what it is given. */
const unserialise: Model = (machine, call) => {
  if (!findTaint(argument(call, 0), "input")) return;
  machine.report("UNSAFE_DESERIALISATION", "Input goes to a loader that can run code.");
};

/** Encodings, cryptography and serialisation. */
export const JAVASCRIPT_ENCODING: ModelTable = [
  {
    names: [/crypto\.(?:createHash|createHmac|createSign|sign)(?:\(\).*)?/, "jsonwebtoken.sign"],
    model: untaintedResult,
  },
  { names: ["JSON.stringify"], model: serialise },
  { names: ["JSON.parse"], model: loadJson },
  { names: ["atob"], model: decodesAs("base64") },
  { names: ["unescape", "decodeURI", "decodeURIComponent"], model: decodePercentEscapes },
  { names: ["Buffer", "Buffer.from"], model: createBuffer },
  { names: ["String.fromCharCode", "String.fromCodePoint"], model: characterCodes },
  {
    names: membersOf("zlib", "gunzipSync inflateSync inflateRawSync unzipSync brotliDecompressSync"),
    model: decodesAs("opaque"),
  },
  { names: ["crypto.createDecipheriv().update"], model: decodesAs("opaque") },
  { names: ["crypto.createCipheriv().update"], model: encrypt },
  { names: ["node-serialize.unserialize"], model: unserialise },
];
