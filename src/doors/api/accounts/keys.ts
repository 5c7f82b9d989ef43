import { z } from "zod";
import { issueAccessToken } from "../../../registry/accounts/authenticate.ts";
import { SCOPES } from "../../../registry/accounts/identity.ts";
import {
  createKey,
  type IssuedKey,
  type KeyInfo,
  listKeys,
  revokeKey,
  rotateKey,
} from "../../../registry/accounts/keys.ts";
import { requireIdentity } from "../../../registry/accounts/viewer.ts";
import { isoTime } from "../../../registry/time.ts";
import { MAX_LENGTH } from "../../contracts/field-limits.ts";
import { Time } from "../../contracts/skill.ts";
import { KEY_LIST_EXAMPLES, NEW_KEY_EXAMPLES } from "../examples/accounts.ts";
import { operation } from "../operation.ts";

const Scopes = z.array(z.enum(SCOPES)).min(1);

const Key = z
  .object({ key_id: z.string(), prefix: z.string(), label: z.string(), scopes: Scopes, created_at: Time })
  .meta({ id: "Key" });

const NewKey = z.object({ ...Key.shape, api_key: z.string().describe("Shown only this once") }).meta({ id: "NewKey" });

function presentKey({ id, prefix, label, scopes, createdAt }: KeyInfo): z.infer<typeof Key> {
  return { key_id: id, prefix, label, scopes, created_at: isoTime(createdAt) };
}

const presentNewKey = (key: IssuedKey): z.infer<typeof NewKey> => ({ ...presentKey(key), api_key: key.secret });

export const getMe = operation({
  id: "getMe",
  method: "GET",
  path: "/v1/me",
  access: "signed-in",
  tag: "Accounts",
  summary: "Read whose key this is",
  description:
    "Gives the account, its role and the scopes of the credential in use. A client can call it to check that a " +
    "key works.",
  response: z.object({
    owner_id: z.string(),
    username: z.string(),
    role: z.enum(["user", "admin"]),
    key_id: z.string(),
    scopes: Scopes,
  }),
  handle({ registry }) {
    const { accountId, username, role, credentialId, scopes } = requireIdentity(registry);
    return { owner_id: accountId, username, role, key_id: credentialId, scopes };
  },
});

export const getKeys = operation({
  id: "listKeys",
  method: "GET",
  path: "/v1/me/keys",
  access: "account",
  tag: "Accounts",
  summary: "List your API keys",
  description:
    "Gives the keys that are not revoked, newest first. Keys are stored hashed, so only a prefix of each is " +
    "shown.",
  response: z.object({ keys: z.array(Key) }),
  examples: KEY_LIST_EXAMPLES,
  handle: async ({ registry }) => ({ keys: (await listKeys(registry)).map(presentKey) }),
});

export const postKey = operation({
  id: "createKey",
  issuesCredential: true,
  method: "POST",
  path: "/v1/me/keys",
  access: "account",
  tag: "Accounts",
  summary: "Create an API key, with at most the scopes of the one in use",
  description:
    "Keep `api_key`: it is stored hashed and cannot be shown again. Send it as `X-API-KEY` or as a Bearer token.",
  body: z.object({
    label: z.string().trim().max(MAX_LENGTH.keyLabel).default(""),
    scopes: Scopes.default(["read", "publish"]),
  }),
  response: NewKey,
  status: 201,
  errors: ["FORBIDDEN", "QUOTA_EXCEEDED"],
  examples: NEW_KEY_EXAMPLES,
  handle: async ({ registry, body }) => presentNewKey(await createKey(registry, body)),
});

export const postKeyRotation = operation({
  id: "rotateKey",
  issuesCredential: true,
  method: "POST",
  path: "/v1/me/keys/:key_id/rotate",
  access: "account",
  tag: "Accounts",
  summary: "Replace an API key with a new one",
  description:
    "Revokes the key and creates one with the same label and scopes, in one step. The key in use must hold all " +
    "of those scopes.",
  response: NewKey,
  errors: ["KEY_NOT_FOUND", "FORBIDDEN", "QUOTA_EXCEEDED"],
  handle: async ({ registry, params }) => presentNewKey(await rotateKey(registry, params.key_id)),
});

export const deleteKey = operation({
  id: "revokeKey",
  method: "DELETE",
  path: "/v1/me/keys/:key_id",
  access: "account",
  tag: "Accounts",
  summary: "Revoke an API key, and every token and sign-in made from it",
  description:
    "This cannot be undone, and a key can revoke itself. If none is left, sign in through a mailed link to " +
    "create another.",
  errors: ["KEY_NOT_FOUND"],
  handle: ({ registry, params }) => revokeKey(registry, params.key_id),
});

export const postToken = operation({
  id: "createToken",
  issuesCredential: true,
  method: "POST",
  path: "/v1/auth/token",
  access: "signed-in",
  tag: "Accounts",
  summary: "Trade an API key for a JWT that lasts 15 minutes",
  description:
    "Send the token as a Bearer token. It has at most the scopes of the key, and stops working when the key is " +
    "revoked.",
  body: z.object({ scopes: Scopes.optional().describe("By default, all of the key's") }),
  response: z.object({
    access_token: z.string(),
    token_type: z.literal("Bearer"),
    expires_in: z.int(),
    scope: z.string(),
  }),
  errors: ["FORBIDDEN", "SCOPE_MISSING"],
  async handle({ registry, body }) {
    const { token, seconds, scopes } = await issueAccessToken(registry, body.scopes);
    return { access_token: token, token_type: "Bearer" as const, expires_in: seconds, scope: scopes.join(" ") };
  },
});
