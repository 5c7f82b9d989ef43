import { z } from "zod";
import { deleteAccount } from "../../../registry/accounts/delete.ts";
import { operation } from "../operation.ts";

export const deleteMe = operation({
  id: "deleteAccount",
  method: "DELETE",
  path: "/v1/me",
  access: "account",
  tag: "Accounts",
  summary: "Delete your account",
  description: "The username is retired and its skills stay. The email address can register again under another name.",
  body: z.object({
    confirm: z.string().describe("Your username"),
    withdraw_skills: z.boolean().default(false).describe("Also unlist your skills"),
  }),
  errors: ["LAST_ADMINISTRATOR"],
  handle: ({ registry, body }) =>
    deleteAccount(registry, { confirm: body.confirm, withdrawSkills: body.withdraw_skills }),
});
