import { wordSet } from "../../../knowledge/word-set.ts";
import { argument, invokeCallbacks, isAlways, type Model, makeHandle, namedOption } from "../../call.ts";
import { connect, observeNetworkUse, reportTlsOff } from "../../sinks/network.ts";
import { socketData } from "../../sources/common.ts";
import { tainted, unknown } from "../../value.ts";
import {
  callServiceSdk,
  createHttpClient,
  createSocket,
  openClient,
  openSocket,
  requestWithUrl,
  resolveHost,
  visitUrl,
} from "../common/network.ts";
import { type ModelTable, membersOf } from "../table.ts";

/** Each of these can be called itself, and has a function for each HTTP method. */
const HTTP_LIBRARIES = "axios got ky superagent needle";

/** Client libraries of services and databases. Calling any of their functions counts as using the network. */
const SERVICE_SDKS = wordSet(`
  mongodb nodemailer openai pg redis stripe twilio
  @anthropic-ai @aws-sdk @google @notionhq @octokit @slack @supabase`);

const moduleOrMember = (module: string): RegExp => new RegExp(`${module}(?:\\.[\\w-]+)*`);

const createAgent: Model = (machine, call) => {
  if (isAlways(namedOption(call, "rejectUnauthorized"), "false")) reportTlsOff(machine);
};

const createXmlHttpRequest: Model = () => makeHandle("<response>", unknown());

/** `open(method, url)` changes the request in place, so that a later `send` knows where its body goes. */
const openXmlHttpRequest: Model = (machine, call) => {
  const url = argument(call, 1);
  const opened = makeHandle("<response>", url, connect(machine, { to: url }));
  if (call.receiver) Object.assign(call.receiver, opened);
};

/** `connect({ host })` or `connect(port, host)`. */
const connectSocket: Model = (machine, call) => openSocket(machine, namedOption(call, "host") ?? argument(call, 1));

const connectWebSocket: Model = (machine, call) => openSocket(machine, namedOption(call, "host") ?? argument(call, 0));

/** The handler is called with a request, which is input from outside, and a response. */
const createHttpServer: Model = (machine, call) => {
  invokeCallbacks(machine, call, tainted("input", "a request"), unknown());
};

/** The handler is called with a connected socket. Running what arrives on it is a bind shell. */
const createSocketServer: Model = (machine, call) => {
  observeNetworkUse(machine);
  invokeCallbacks(machine, call, makeHandle("<socket>", unknown(), socketData()));
};

const listen: Model = (machine, call) => {
  observeNetworkUse(machine);
  invokeCallbacks(machine, call);
};

export const JAVASCRIPT_NETWORK: ModelTable = [
  // HTTP
  { names: ["fetch", "node-fetch", "undici.fetch", "undici.request", "navigator.sendBeacon"], model: requestWithUrl },
  { names: membersOf("http https", "get request"), model: requestWithUrl },
  {
    names: [...wordSet(HTTP_LIBRARIES), ...membersOf(HTTP_LIBRARIES, "get post put patch delete head request")],
    model: requestWithUrl,
  },
  { names: ["axios.create", "ky.create", "got.extend"], model: createHttpClient },
  { names: ["https.Agent", "undici.Agent"], model: createAgent },
  { names: ["XMLHttpRequest"], model: createXmlHttpRequest },
  { names: ["<response>.open"], model: openXmlHttpRequest },
  { names: ["http2.connect"], model: openClient },
  { names: [/(?:puppeteer|playwright).*\.goto/], model: visitUrl },

  // Sockets and DNS
  { names: ["net.Socket", "dgram.createSocket"], model: createSocket },
  { names: membersOf("net tls", "connect createConnection"), model: connectSocket },
  { names: ["WebSocket", "ws", "ws.WebSocket"], model: connectWebSocket },
  { names: [/dns(?:\.promises)?(?:\.Resolver\(\))?\.(?:lookup|resolve\w*)/], model: resolveHost },

  // Servers
  { names: ["http.createServer", "https.createServer"], model: createHttpServer },
  { names: ["net.createServer"], model: createSocketServer },
  { names: [/(?:https?|http2)\.create\w*Server\(\)\.listen/, "express().listen", "fastify().listen"], model: listen },

  { names: [...SERVICE_SDKS].map(moduleOrMember), model: callServiceSdk },
];
