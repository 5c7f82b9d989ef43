import { wordSet } from "../../../knowledge/word-set.ts";
import { argument, type Call } from "../../call.ts";
import type { Machine } from "../../machine.ts";
import type { Value } from "../../value.ts";
import { sendRequest } from "../common/network.ts";
import { COLLECTION_METHODS } from "./collections.ts";
import { PATH_METHODS } from "./paths.ts";
import { TEXT_METHODS } from "./text.ts";

const HTTP_METHODS = wordSet("get post put patch");

/** `x.get(URL)` or `x.any(URL, headers=…)` is a request by some HTTP client, unless `x` is known to be a dictionary. */
export const isHttpRequest = ({ receiver, method = "", args: [url], named }: Call): boolean =>
  (HTTP_METHODS.has(method) || named.has("headers")) && /^https?:\/\//.test(url?.text ?? "") && !receiver?.fields;

/** The analysis has no types, so methods of strings, collections and paths are recognised by their name alone. */
export function callMethod(machine: Machine, call: Call, receiver: Value): Value | undefined {
  const { method = "" } = call;
  if (isHttpRequest(call)) return sendRequest(machine, call, argument(call, 0), call.args.slice(1));
  const pathModel = machine.unit.language === "python" ? PATH_METHODS.get(method) : undefined;
  const model = pathModel ?? TEXT_METHODS.get(method) ?? COLLECTION_METHODS.get(method);
  return model?.(machine, call, receiver);
}
