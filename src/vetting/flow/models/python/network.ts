import { wordSet } from "../../../knowledge/word-set.ts";
import { argument, type Model, makeHandle, namedOption } from "../../call.ts";
import { writePath } from "../../disk/writing.ts";
import { connect, observeNetworkUse, reportTlsOff } from "../../sinks/network.ts";
import { derivedFrom, listOf, unknown } from "../../value.ts";
import { firstArgument } from "../common/data.ts";
import {
  callServiceSdk,
  createHttpClient,
  createSocket,
  openClient,
  openSocket,
  requestWithMethod,
  requestWithUrl,
  resolveHost,
  visitUrl,
} from "../common/network.ts";
import { writeTo } from "../common/write-to.ts";
import { type ModelTable, membersOf } from "../table.ts";

/** Client libraries of services and databases. Calling any of their functions counts as using the network. */
const SERVICE_SDKS = wordSet(`
  anthropic arxiv boto3 cohere duckduckgo_search feedparser github google.genai google.generativeai googleapiclient
  groq huggingface_hub litellm openai paramiko psycopg psycopg2 pymongo redis slack_sdk stripe supabase tavily twilio
  wikipedia yfinance`);

const anyMemberOf = (module: string): RegExp => new RegExp(`${module.replaceAll(".", "\\.")}(?:\\.\\w+)+`);

/** Keeps the parts apart as fields, so that `urlopen` can tell the headers from the content. */
const buildRequest: Model = (_, call) => {
  const url = argument(call, 0, "url");
  const content = derivedFrom(url, argument(call, 1, "data"));
  const fields = new Map([
    ["url", url],
    ["data", content],
    ["headers", argument(call, 2, "headers")],
  ]);
  return { ...content, fields };
};

/** Returns `(path, headers)`. Without a path, the download goes to a temporary file. */
const downloadToFile: Model = (machine, call) => {
  const path = call.args[1] ?? namedOption(call, "filename") ?? machine.temporaryPath();
  writePath(machine, path, connect(machine, { to: argument(call, 0, "url") }));
  return listOf([path, unknown()]);
};

/** A constructor that connects to the host that is its first argument. */
function connectsAs(handle: "<client>" | "<response>"): Model {
  return (machine, call) => {
    const host = argument(call, 0, "host");
    return makeHandle(handle, host, connect(machine, { to: host }));
  };
}

/** `storbinary(command, file)`. */
const uploadByFtp: Model = (machine, call) => writeTo(machine, call.receiver ?? unknown(), argument(call, 1));

/** The peer is a `(host, port)` pair, a host or a URL. */
const createConnection: Model = (machine, call) => {
  const peer = argument(call, 0);
  return openSocket(machine, peer.items?.[0] ?? peer);
};

export const PYTHON_NETWORK: ModelTable = [
  // HTTP
  {
    names: membersOf("requests httpx curl_cffi.requests", "get post put patch delete head options"),
    model: requestWithUrl,
  },
  { names: membersOf("urllib.request urllib2", "urlopen"), model: requestWithUrl },
  { names: membersOf("requests httpx aiohttp urllib3", "request stream"), model: requestWithMethod },
  { names: ["requests.Session", "requests.session", "httpx.Client", "httpx.AsyncClient"], model: createHttpClient },
  { names: ["aiohttp.ClientSession", "urllib3.PoolManager", "urllib.request.build_opener"], model: createHttpClient },
  { names: membersOf("urllib.request urllib2", "Request"), model: buildRequest },
  { names: ["urllib.request.urlretrieve", "wget.download"], model: downloadToFile },
  { names: membersOf("http.client", "HTTPConnection HTTPSConnection"), model: connectsAs("<client>") },
  { names: [/webbrowser\.open\w*/, /playwright\..*\.goto/, /selenium\..*\(\)\.get/], model: visitUrl },

  // Other protocols
  {
    names: [/smtplib\.SMTP(?:_SSL)?/, /ftplib\.FTP(?:_TLS)?/, /imaplib\.IMAP4(?:_SSL)?/],
    model: connectsAs("<response>"),
  },
  { names: membersOf("<response>", "storbinary storlines"), model: uploadByFtp },
  { names: ["xmlrpc.client.ServerProxy", "grpc.secure_channel", "grpc.insecure_channel"], model: openClient },
  { names: membersOf("socket", "gethostbyname gethostbyname_ex getaddrinfo"), model: resolveHost },
  { names: membersOf("dns.resolver", "resolve query"), model: resolveHost },

  // Sockets
  { names: ["socket.socket"], model: createSocket },
  { names: ["socket.create_connection", "asyncio.open_connection", "telnetlib.Telnet"], model: createConnection },
  { names: membersOf("websocket websockets", "connect create_connection"), model: createConnection },
  { names: [/ssl\..*wrap_socket/], model: firstArgument },
  { names: ["ssl._create_unverified_context"], model: reportTlsOff },

  // Servers
  { names: ["<socket>.bind", "<socket>.listen", "flask.Flask().run", "uvicorn.run"], model: observeNetworkUse },
  { names: [/(?:http\.server|socketserver)\.\w*(?:HTTP|TCP|UDP)Server/], model: observeNetworkUse },

  { names: [...SERVICE_SDKS].map(anyMemberOf), model: callServiceSdk },
];
