import type { Problem, ProblemCode } from "../../problems.ts";
import type { Registry } from "../../registry/context.ts";
import { problemDetails } from "./problem.ts";

export interface RpcError {
  code: number;
  message: string;
  data?: unknown;
}

const SERVER_ERROR = -32000;

const RPC_CODES: Partial<Record<ProblemCode, number>> = {
  MALFORMED_BODY: -32700,
  VALIDATION_FAILED: -32602,
  UNKNOWN_PLATFORM: -32602,
  INTERNAL_ERROR: -32603,
};

/** The RFC 7807 body, with its `error_code`, is the error's `data`. */
export function rpcError(problem: Problem, { settings, requestId }: Registry, otherwise = SERVER_ERROR): RpcError {
  const data = problemDetails(problem, settings.PUBLIC_URL, requestId);
  return { code: RPC_CODES[problem.code] ?? otherwise, message: problem.message, data };
}

export function rpcFailure(id: string | number | null, error: RpcError, status = 200): Response {
  return Response.json({ jsonrpc: "2.0", id, error }, { status });
}

export function invalidRequest(): Response {
  return rpcFailure(null, { code: -32600, message: "Send one JSON-RPC 2.0 message in each request." }, 400);
}

/** For a refusal that comes before the message is read. */
export function rpcProblemResponse(problem: Problem, _c: unknown, registry: Registry): Response {
  return rpcFailure(null, rpcError(problem, registry), problem.status);
}
