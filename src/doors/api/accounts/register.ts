import { z } from "zod";
import { requestLink } from "../../../registry/accounts/links.ts";
import { EmailAddress, NewUsername, register, verifyAccount } from "../../../registry/accounts/register.ts";
import { setUpAdministrator } from "../../../registry/accounts/setup.ts";
import { MAX_LENGTH } from "../../contracts/field-limits.ts";
import { presentRegistration, Registration } from "../../contracts/registration.ts";
import { REGISTER_EXAMPLES, VERIFY_EXAMPLES } from "../examples/accounts.ts";
import { operation } from "../operation.ts";

export const registerOwner = operation({
  id: "registerOwner",
  method: "POST",
  path: "/v1/owners/register",
  access: "open",
  tag: "Accounts",
  summary: "Register, and get a confirmation link by mail",
  description:
    "Creates an account and mails a link whose token `POST /v1/owners/verify` trades for the first API key. An " +
    "unconfirmed registration lapses after a day. With an administrator's key this invites someone, even when " +
    "registration is closed.",
  body: z.object({ username: NewUsername, email: EmailAddress }),
  response: Registration,
  status: 201,
  errors: ["REGISTRATION_CLOSED", "EMAIL_DOMAIN_NOT_ALLOWED", "USERNAME_TAKEN", "QUOTA_EXCEEDED", "MAIL_NOT_SENT"],
  examples: REGISTER_EXAMPLES,
  handle: async ({ registry, body }) => presentRegistration(await register(registry, body)),
});

export const resendVerification = operation({
  id: "resendVerification",
  method: "POST",
  path: "/v1/owners/resend-verify",
  access: "open",
  tag: "Accounts",
  summary: "Mail a new link: to confirm the account, or to sign in if it is confirmed",
  description: "The response is the same whether or not the email address has an account.",
  body: z.object({ email: EmailAddress }),
  response: z.object({ status: z.literal("accepted"), message: z.string() }),
  status: 202,
  errors: ["QUOTA_EXCEEDED", "MAIL_NOT_SENT"],
  async handle({ registry, body }) {
    await requestLink(registry, body.email);
    return { status: "accepted" as const, message: "If that email address has an account, a link is on its way." };
  },
});

export const verifyOwner = operation({
  id: "verifyOwner",
  method: "POST",
  path: "/v1/owners/verify",
  access: "open",
  tag: "Accounts",
  summary: "Use up a mailed link's token, and get the first API key",
  description:
    "Send the `token` parameter of the mailed link. It works once, and the key is shown only in this response.",
  body: z.object({ token: z.string().trim().max(MAX_LENGTH.linkToken) }),
  response: z.object({ status: z.literal("success"), owner_id: z.string(), username: z.string(), api_key: z.string() }),
  errors: ["LINK_INVALID"],
  examples: VERIFY_EXAMPLES,
  async handle({ registry, body }) {
    const { account, key } = await verifyAccount(registry, body.token);
    return { status: "success" as const, owner_id: account.id, username: account.username, api_key: key.secret };
  },
});

export const setUp = operation({
  id: "setUpAdministrator",
  method: "POST",
  path: "/v1/setup",
  access: "open",
  tag: "Administration",
  summary: "Give the account `admin` a key",
  description: "The launcher and the deploy command call this, with a token that only SKILLYARD_SECRET can sign.",
  body: z.object({ token: z.string().max(MAX_LENGTH.setupToken) }),
  response: z.object({ created: z.boolean().describe("The account did not exist before") }),
  errors: ["CREDENTIAL_INVALID"],
  handle: ({ registry, body }) => setUpAdministrator(registry, body.token),
});
