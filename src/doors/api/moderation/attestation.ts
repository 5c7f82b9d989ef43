import { z } from "zod";
import { openSkill } from "../../../registry/catalog/resolve.ts";
import { parseSkillRef } from "../../../registry/catalog/skill-ref.ts";
import { attest } from "../../../registry/signing/attest.ts";
import { publicKeys, rotateSigningKey } from "../../../registry/signing/keys.ts";
import { Reason, VersionParameter } from "../../contracts/parameters.ts";
import { SKILL_ERRORS } from "../../contracts/version.ts";
import { VettingStatus } from "../../contracts/vetting.ts";
import { operation } from "../operation.ts";

const VerdictClaims = z.object({
  iss: z.string(),
  skill_id: z.string(),
  skill: z.string().describe("owner/name"),
  version: z.string(),
  content_digest: z.string(),
  packages: z.record(z.string(), z.string()).describe("Each package's digest, by format"),
  verdict: VettingStatus,
  reviewed: z.boolean(),
  withdrawn: z.boolean(),
  scanner_version: z.string().nullable(),
  second_opinion: z.object({ model: z.string(), is_partial: z.boolean(), finding_count: z.int() }).nullable(),
});

export const getAttestation = operation({
  id: "getAttestation",
  method: "GET",
  path: "/v1/agent/skills/:id/attestation",
  access: "public",
  tag: "Trust",
  summary: "Get a version's verdict and digests, signed with Ed25519",
  description:
    "Gives a JWS that binds the verdict to the digests of the version's files and packages, for a client to " +
    "verify against `/.well-known/jwks.json`. It does not expire; `iat` says when it was true. `Accept: " +
    "application/jose` gives the compact JWS alone.",
  query: z.object({ version: VersionParameter }),
  response: z.object({
    jws: z.string().describe("Compact JWS; verify it with /.well-known/jwks.json"),
    kid: z.string(),
    claims: VerdictClaims.describe("A copy for reading. Rely only on the verified payload"),
  }),
  produces: ["application/jose"],
  errors: SKILL_ERRORS,
  async handle({ registry, params, query, c }) {
    const view = await openSkill(registry, parseSkillRef(params.id, query.version), { to: "describe" });
    const attestation = await attest(registry, view);
    if (!c.req.header("accept")?.includes("application/jose")) return attestation;
    return new Response(attestation.jws, { headers: { "Content-Type": "application/jose" } });
  },
});

export const getJwks = operation({
  id: "getSigningKeys",
  method: "GET",
  path: "/.well-known/jwks.json",
  access: "open",
  tag: "Trust",
  summary: "List every key that has signed verdicts, newest first",
  description:
    "A JSON Web Key Set for verifying attestations. Retired keys stay in it, so that old signatures stay valid. " +
    "A client that pinned a key can follow each `endorsement` to the current one.",
  response: z.object({
    keys: z.array(
      z.object({
        kty: z.string().optional(),
        crv: z.string().optional(),
        x: z.string().optional(),
        alg: z.string().optional(),
        use: z.string().optional(),
        kid: z.string().describe("The key's RFC 7638 thumbprint"),
        endorsement: z.string().optional().describe("A JWS by the key before, whose `successor` is this `kid`"),
      }),
    ),
  }),
  cache: true,
  handle: async ({ registry }) => ({ keys: await publicKeys(registry) }),
});

export const postSigningKey = operation({
  id: "rotateSigningKey",
  method: "POST",
  path: "/v1/admin/signing-keys",
  access: "admin",
  tag: "Administration",
  summary: "Start signing with a new key; old signatures stay valid",
  description:
    "The old private key is erased. It first signs an endorsement of the new key, which lets clients that " +
    "pinned it follow.",
  body: z.object({ reason: Reason }),
  response: z.object({ kid: z.string() }),
  status: 201,
  handle: async ({ registry, body }) => ({ kid: await rotateSigningKey(registry, body.reason) }),
});
