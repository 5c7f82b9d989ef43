import { presentRegistration } from "../../contracts/registration.ts";
import { EXAMPLE_TIME, EXAMPLE_USERNAME } from "./marketplace.ts";

const OWNER_ID = "7a5a9167-38fa-47c5-9e6e-9ef8ffcc6cb6";

/** As long as a real secret, and plainly not one. */
const SECRET = "0".repeat(64);

const KEY = {
  key_id: "key_9cf8f4125671e213882aec21",
  prefix: "sk_000000",
  label: "CI",
  scopes: ["read", "publish"],
  created_at: EXAMPLE_TIME,
};

export const REGISTER_EXAMPLES = {
  request: { username: EXAMPLE_USERNAME, email: "docs@example.com" },
  response: presentRegistration({ accountId: OWNER_ID, username: EXAMPLE_USERNAME, warnings: [] }),
};

export const VERIFY_EXAMPLES = {
  request: { token: `lnk_${SECRET}` },
  response: { status: "success", owner_id: OWNER_ID, username: EXAMPLE_USERNAME, api_key: `sk_${SECRET}` },
};

export const NEW_KEY_EXAMPLES = {
  request: { label: KEY.label, scopes: KEY.scopes },
  response: { ...KEY, api_key: `sk_${SECRET}` },
};

export const KEY_LIST_EXAMPLES = { response: { keys: [KEY] } };
