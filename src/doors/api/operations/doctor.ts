import { z } from "zod";
import { CHECKS, examine } from "../../../registry/operations/doctor.ts";
import { operation } from "../operation.ts";

const MAX_CURSOR_LENGTH = 200;

export const runCheck = operation({
  id: "runCheck",
  method: "POST",
  path: "/v1/admin/doctor",
  access: "admin",
  tag: "Administration",
  summary: "Check the next part of the stored data",
  description:
    "Runs one page of one of the checks behind `skillyard doctor`. Repeat with each `next_cursor` until it is " +
    "null.",
  body: z.object({
    check: z.enum(CHECKS),
    cursor: z.string().max(MAX_CURSOR_LENGTH).optional().describe("The last response's `next_cursor`"),
    repair: z.boolean().prefault(false).describe("Derive wrong counters and listings again"),
  }),
  response: z.object({
    checked: z.int(),
    faults: z.array(z.object({ subject: z.string(), message: z.string(), repaired: z.boolean() })),
    next_cursor: z.string().nullable(),
  }),
  async handle({ registry, body }) {
    const { cursor, ...found } = await examine(registry, body.check, { after: body.cursor ?? "", repair: body.repair });
    return { ...found, next_cursor: cursor };
  },
});
