import type { CallToolResult } from "@modelcontextprotocol/server";
import { Problem } from "../../problems.ts";
import { signedInWith } from "../../registry/accounts/authenticate.ts";
import type { Registry } from "../../registry/context.ts";
import { countRequest } from "../../registry/rate-limit.ts";
import { validate, withoutBlanks } from "../http/body.ts";
import { problemDetails } from "../http/problem.ts";
import { asProblem, assertAccess } from "../http/serve.ts";
import { unknownFields, warnOfFields } from "../http/unknown-fields.ts";
import { ApiKey, type Tool } from "./tool.ts";

/** The request has been counted against its header's account or its IP address. A key in the arguments counts too. */
async function callerOf(registry: Registry, key: string | undefined): Promise<Registry> {
  if (!key) return registry;
  const caller = await signedInWith(registry, key);
  if (caller.viewer.identity?.accountId === registry.viewer.identity?.accountId) return caller;
  const allowance = await countRequest(caller);
  if (!allowance?.exceeded) return caller;
  throw new Problem("RATE_LIMITED", `This account has reached its limit of ${allowance.limit} requests a minute.`, {
    fix: `Wait ${allowance.resetSeconds} seconds.`,
    retry_after: allowance.resetSeconds,
  });
}

const asText = (value: unknown): CallToolResult["content"] => [{ type: "text", text: JSON.stringify(value) }];

export async function callTool(
  registry: Registry,
  tool: Tool,
  given: Record<string, unknown>,
): Promise<CallToolResult> {
  try {
    const args = withoutBlanks(given);
    const caller = await callerOf(registry, validate(ApiKey, args).api_key);
    assertAccess(caller, tool.access);
    const warnings = warnOfFields(unknownFields(tool.input, args), { writes: tool.effect !== undefined });
    const result = await tool.run(caller, args);
    // Beside the result, which must keep to the tool's output schema.
    const remarks = warnings.length > 0 ? asText({ request_warnings: warnings }) : [];
    return { content: [...asText(result), ...remarks], structuredContent: result };
  } catch (error) {
    const { settings, requestId } = registry;
    // Only as text: older clients hold any structured content to the tool's output schema, even an error's.
    const details = problemDetails(asProblem(error, requestId), settings.PUBLIC_URL, requestId);
    return { isError: true, content: asText(details) };
  }
}
