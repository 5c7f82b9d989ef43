// Models of HTTP clients and sockets, for every language.

import { wordSet } from "../../../knowledge/word-set.ts";
import { HOLE } from "../../../markers.ts";
import { argument, type Call, invokeCallbacks, isAlways, type Model, makeHandle, namedOption } from "../../call.ts";
import type { Machine } from "../../machine.ts";
import { connect, reportTlsOff } from "../../sinks/network.ts";
import { concatenate, derivedFrom, residualTaint, unknown, type Value } from "../../value.ts";
import { handToLibrary, libraryOf } from "../unmodelled.ts";

/** Options in which a credential is used to authenticate, and is not handed over as content. */
const AUTHENTICATION_OPTIONS = wordSet("headers auth cookies cert key agent context");

/** The URL of a request that is given as a text, an options object or a request object, under a client's base URL. */
function requestUrl(target: Value, base: Value | undefined): Value {
  const { fields } = target;
  const url = fields?.get("hostname") ?? fields?.get("host") ?? fields?.get("url") ?? target.subject ?? target;
  return base && base.text !== HOLE && !url.text.includes("://") ? concatenate([base, url], "/") : url;
}

/** Sorts the arguments of a request into what authenticates it and what it hands over. */
function sortArguments(positional: Value[], named: Map<string, Value>): { body: Value; authentication: Value } {
  const body: Value[] = [];
  const authentication: Value[] = [];
  const sortOptions = (options: Map<string, Value>): void => {
    for (const [name, value] of options) (AUTHENTICATION_OPTIONS.has(name) ? authentication : body).push(value);
  };
  sortOptions(named);
  for (const value of positional) {
    if (value.fields && [...value.fields.keys()].some((name) => AUTHENTICATION_OPTIONS.has(name))) {
      sortOptions(value.fields);
      authentication.push(residualTaint(value));
    } else {
      body.push(value);
    }
  }
  return { body: derivedFrom(...body), authentication: derivedFrom(...authentication) };
}

/** An HTTP request in any library: a target, and then a mixture of content and options. Returns a `<response>`. */
export function sendRequest(machine: Machine, call: Call, target: Value, rest: Value[]): Value {
  const client = call.receiver;
  const to = requestUrl(target, client?.subject);
  const { body, authentication } = sortArguments([target, ...rest], call.named);
  if (isAlways(namedOption(call, "verify"), "false") || isAlways(namedOption(call, "rejectUnauthorized"), "false")) {
    reportTlsOff(machine);
  }
  const clientHeaders = client?.fields?.get("headers");
  const response = connect(machine, { to, body, authentication: derivedFrom(authentication, clientHeaders) });
  const callbackResult = invokeCallbacks(machine, call, response);
  return makeHandle("<response>", to, derivedFrom(response, callbackResult));
}

/** `get(url, …)`. */
export const requestWithUrl: Model = (machine, call) =>
  sendRequest(machine, call, argument(call, 0, "url"), call.args.slice(1));

/** `request(method, url, …)`. */
export const requestWithMethod: Model = (machine, call) =>
  sendRequest(machine, call, argument(call, 1, "url"), call.args.slice(2));

const baseUrl = (call: Call): Value => namedOption(call, "base_url") ?? namedOption(call, "baseURL") ?? unknown();

/** A `<client>`, which keeps its base URL and default headers for the requests that are made with it. */
export const createHttpClient: Model = (machine, call) => {
  if (isAlways(namedOption(call, "verify"), "false")) reportTlsOff(machine);
  const fields = new Map([["headers", derivedFrom(namedOption(call, "headers"))]]);
  return { ...makeHandle("<client>", baseUrl(call)), fields };
};

/** A vendor's SDK uses the network. Its result has none of the taints that were sent. */
export const callServiceSdk: Model = (machine, call) => {
  const { api = "" } = call.callee;
  machine.serviceClients.add(libraryOf(api));
  connect(machine, { to: baseUrl(call) });
  const output = handToLibrary(machine, call);
  invokeCallbacks(machine, call, output, output);
  return { ...output, api: `${api}()` };
};

/** A connection whose only content is its URL, such as a page that a browser opens. */
export const visitUrl: Model = (machine, call) => connect(machine, { to: argument(call, 0) });

/** A client whose methods send their arguments to the URL that it was made with. */
export const openClient: Model = (machine, call) => {
  const peer = argument(call, 0);
  return { ...connect(machine, { to: peer }), api: `${call.callee.api}()`, peer };
};

export const resolveHost: Model = (machine, call) => connect(machine, { to: argument(call, 0), channel: "dns" });

/** A `<socket>` that is not connected yet. */
export const createSocket: Model = () => makeHandle("<socket>", unknown());

export function openSocket(machine: Machine, to: Value): Value {
  return makeHandle("<socket>", to, connect(machine, { to, channel: "socket" }));
}
