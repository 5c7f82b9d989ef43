import { z } from "zod";
import type { Registry } from "../../registry/context.ts";
import { validate } from "../http/body.ts";
import type { Access } from "../http/door.ts";

/** What a tool promises. The tool list and the discovery documents are generated from these. */
interface ToolContract {
  name: string;
  title: string;
  description: string;
  /** As for a route. It is checked before the arguments are. */
  access: Access;
  /** Absent for a tool that only reads. */
  effect?: "adds" | "replaces";
}

export interface Tool extends ToolContract {
  input: z.ZodObject;
  output: z.ZodObject;
  run(registry: Registry, args: Record<string, unknown>): Promise<Record<string, unknown>>;
}

export const SkillId = z.string().describe("A skill_id, owner/name, or a bare name");

export const ApiKey = z.object({ api_key: z.string().optional().describe("Unless the connection sends a key") });

export function tool<Input extends z.ZodObject, Output extends z.ZodObject>(
  definition: ToolContract & {
    input: Input;
    output: Output;
    handle(registry: Registry, args: z.output<Input>): NoInfer<z.input<Output> | Promise<z.input<Output>>>;
  },
): Tool {
  const { handle, input, ...contract } = definition;
  return {
    ...contract,
    input: input.extend(ApiKey.shape),
    run: async (registry, args) => (await handle(registry, validate(input, args))) as Record<string, unknown>,
  };
}
