import { z } from "zod";
import type { Registered } from "../../registry/accounts/register.ts";
import { Warning } from "./skill.ts";

export const Registration = z.object({
  status: z.literal("pending_verification"),
  owner_id: z.string(),
  username: z.string(),
  message: z.string(),
  warnings: z.array(Warning).optional().describe("Present if the username could be mistaken for another"),
});

export function presentRegistration({ accountId, username, warnings }: Registered): z.infer<typeof Registration> {
  const message = "We have mailed you a link. Open it to confirm the account and get its first API key.";
  return {
    status: "pending_verification",
    owner_id: accountId,
    username,
    message,
    ...(warnings.length > 0 && { warnings }),
  };
}
