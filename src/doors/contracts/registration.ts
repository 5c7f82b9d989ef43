import { z } from "zod";

export const Registration = z.object({
  status: z.literal("pending_verification"),
  owner_id: z.string(),
  username: z.string(),
  message: z.string(),
});

export function presentRegistration(ownerId: string, username: string): z.infer<typeof Registration> {
  const message = "We have mailed you a link. Open it to confirm the account and get its first API key.";
  return { status: "pending_verification", owner_id: ownerId, username, message };
}
