import { z } from "zod";
import type { Problem, ProblemCode } from "../../problems.ts";

export const ProblemDetails = z
  .object({
    type: z.string().describe("The page that explains this kind of error"),
    title: z.string(),
    status: z.int(),
    detail: z.string().describe("The cause and the fix"),
    message: z.string().describe("The same as `detail`"),
    error_code: z.string().describe("Stable; branch on this"),
    request_id: z.string(),
    file: z.string().optional(),
    line: z.int().optional(),
    fix: z.string().optional(),
    retry_after: z.int().optional().describe("Seconds"),
    errors: z.array(z.object({ field: z.string(), message: z.string() })).optional(),
  })
  .meta({ id: "Problem" });

export function problemPath(code: ProblemCode): string {
  return `/errors/${code.toLowerCase().replaceAll("_", "-")}`;
}

export function problemDetails(problem: Problem, origin: string, requestId: string): z.infer<typeof ProblemDetails> {
  return {
    type: origin + problemPath(problem.code),
    title: problem.title,
    status: problem.status,
    detail: problem.message,
    message: problem.message,
    error_code: problem.code,
    request_id: requestId,
    ...problem.facts,
  };
}

export function problemResponse(problem: Problem, origin: string, requestId: string): Response {
  return new Response(JSON.stringify(problemDetails(problem, origin, requestId)), {
    status: problem.status,
    headers: { "Content-Type": "application/problem+json" },
  });
}
