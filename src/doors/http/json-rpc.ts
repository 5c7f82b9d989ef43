import type { Problem, ProblemCode } from "../../problems.ts";
import type { Registry } from "../../registry/context.ts";
import { problemDetails } from "./problem.ts";

export interface RpcError {
  code: number;
  message: string;
  data?: unknown;
}

/** The error codes that JSON-RPC 2.0 defines. */
export const RPC_ERRORS = {
  parseError: -32700,
  invalidRequest: -32600,
  methodNotFound: -32601,
  invalidParams: -32602,
  internalError: -32603,
  serverError: -32000,
};

const RPC_CODES: Partial<Record<ProblemCode, number>> = {
  MALFORMED_BODY: RPC_ERRORS.parseError,
  VALIDATION_FAILED: RPC_ERRORS.invalidParams,
  UNKNOWN_PLATFORM: RPC_ERRORS.invalidParams,
  INTERNAL_ERROR: RPC_ERRORS.internalError,
};

/** The RFC 7807 body, with its `error_code`, is the error's `data`. */
export function rpcError(
  problem: Problem,
  { settings, requestId }: Registry,
  otherwise = RPC_ERRORS.serverError,
): RpcError {
  const data = problemDetails(problem, settings.PUBLIC_URL, requestId);
  return { code: RPC_CODES[problem.code] ?? otherwise, message: problem.message, data };
}

export function rpcFailure(id: string | number | null, error: RpcError, status = 200): Response {
  return Response.json({ jsonrpc: "2.0", id, error }, { status });
}

export function invalidRequest(): Response {
  return rpcFailure(
    null,
    { code: RPC_ERRORS.invalidRequest, message: "Send one JSON-RPC 2.0 message in each request." },
    400,
  );
}

/** For a refusal that comes before the message is read. */
export function rpcProblemResponse(problem: Problem, _c: unknown, registry: Registry): Response {
  return rpcFailure(null, rpcError(problem, registry), problem.status);
}
