import type { Scope } from "../../../registry/accounts/identity.ts";

export const SCOPE_MEANINGS: Record<Scope, string> = {
  read: "see your private skills and collections",
  publish: "upload, withdraw and review",
  account: "manage keys, people and ownership, and erase skills",
  admin: "use the review desk",
};
