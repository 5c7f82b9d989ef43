import { z } from "zod";
import type { Registry } from "../../registry/context.ts";
import type { A2aDescription } from "../contracts/descriptions.ts";
import { A2A_PATH } from "../contracts/links.ts";
import { readJson } from "../http/body.ts";
import type { Door, HttpContext } from "../http/door.ts";
import {
  invalidRequest,
  RPC_ERRORS,
  type RpcError,
  rpcError,
  rpcFailure,
  rpcProblemResponse,
} from "../http/json-rpc.ts";
import { asProblem } from "../http/serve.ts";
import { A2A_VERSIONS, agentCard, earlierAgentCard } from "./card.ts";
import { reply } from "./search.ts";

const Call = z.object({
  jsonrpc: z.literal("2.0"),
  id: z.union([z.string(), z.number()]).nullable().default(null),
  method: z.string(),
  params: z.unknown().optional(),
});

/** The error codes that A2A adds to JSON-RPC's. */
const A2A_ERRORS = {
  taskNotFound: -32001,
  pushNotSupported: -32003,
  unsupportedOperation: -32004,
  versionNotSupported: -32009,
};

async function sendMessage(registry: Registry, params: unknown): Promise<object> {
  const { text, data, ...ids } = await reply(registry, params);
  return { message: { ...ids, role: "ROLE_AGENT", parts: [{ text }, { data, mediaType: "application/json" }] } };
}

/** The same reply, in the shape of protocol 0.3. */
async function sendEarlierMessage(registry: Registry, params: unknown): Promise<object> {
  const { text, data, ...ids } = await reply(registry, params);
  const parts = [
    { kind: "text", text },
    { kind: "data", data },
  ];
  return { kind: "message", ...ids, role: "agent", parts };
}

/** Every reply is a message, so there are never any tasks. */
async function listTasks(): Promise<object> {
  return { tasks: [], nextPageToken: "", pageSize: 0, totalSize: 0 };
}

/** A method's name tells its protocol version. */
const METHODS = new Map([
  ["SendMessage", sendMessage],
  ["message/send", sendEarlierMessage],
  ["ListTasks", listTasks],
]);

const REFUSALS: [methods: RegExp, error: RpcError][] = [
  [
    /^(GetTask|CancelTask|tasks\/(get|cancel))$/,
    { code: A2A_ERRORS.taskNotFound, message: "This agent keeps no tasks." },
  ],
  [
    /PushNotificationConfig/i,
    { code: A2A_ERRORS.pushNotSupported, message: "This agent sends no push notifications." },
  ],
  [
    /^(SendStreamingMessage|SubscribeToTask|message\/stream|tasks\/resubscribe)$/,
    { code: A2A_ERRORS.unsupportedOperation, message: "This agent does not stream. Send a plain message." },
  ],
  [
    /^(GetExtendedAgentCard|agent\/getAuthenticatedExtendedCard)$/,
    { code: A2A_ERRORS.unsupportedOperation, message: "This agent has only its public card." },
  ],
];

const UNKNOWN_METHOD: RpcError = {
  code: RPC_ERRORS.methodNotFound,
  message: "No such method. Use SendMessage, or message/send.",
};

function refusalOf(method: string): RpcError {
  const [, error] = REFUSALS.find(([methods]) => methods.test(method)) ?? [];
  return error ?? UNKNOWN_METHOD;
}

async function handle(c: HttpContext, registry: Registry): Promise<Response> {
  const call = Call.safeParse(await readJson(c));
  if (!call.success) return invalidRequest();
  const { id, method, params } = call.data;
  const version = c.req.header("a2a-version")?.split(".", 2).join(".");
  if (version && !A2A_VERSIONS.includes(version)) {
    return rpcFailure(id, {
      code: A2A_ERRORS.versionNotSupported,
      message: `This agent speaks A2A ${A2A_VERSIONS.join(" and ")}.`,
    });
  }
  const run = METHODS.get(method);
  if (!run) return rpcFailure(id, refusalOf(method));
  try {
    return Response.json({ jsonrpc: "2.0", id, result: await run(registry, params) });
  } catch (error) {
    return rpcFailure(id, rpcError(asProblem(error, registry.requestId), registry));
  }
}

export const a2aDoor: Door = {
  name: "a2a",
  routes: [{ method: "POST", path: A2A_PATH, access: "public", handle }],
  cors: true,
  renderProblem: rpcProblemResponse,
  claims: (c) => c.req.path === A2A_PATH,
};

export const a2aDescription: A2aDescription = { agentCard, earlierAgentCard };
