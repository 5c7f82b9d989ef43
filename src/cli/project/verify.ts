import { calculateJwkThumbprint, compactVerify, decodeProtectedHeader } from "jose";
import { z } from "zod";
import { agentPath } from "../api.ts";
import type { Client } from "../client.ts";
import { CliError, EXIT } from "../errors.ts";
import { warn } from "../output.ts";
import { SigningKey } from "./formats.ts";

const MAX_PUBLISHED_KEYS = 1000;

const KeySet = z.object({
  keys: z.array(z.looseObject({ endorsement: z.string().optional() })).max(MAX_PUBLISHED_KEYS),
});

const Claims = z.object({
  skill_id: z.string(),
  skill: z.string(),
  version: z.string(),
  content_digest: z.string(),
  packages: z.record(z.string(), z.string()),
  verdict: z.string(),
  withdrawn: z.boolean(),
});
export type Claims = z.infer<typeof Claims>;

interface PublishedKey {
  key: SigningKey;
  /** The key's thumbprint. It is computed here, because a `kid` sent by the registry could be forged. */
  kid: string;
  endorsement?: string;
}

/** The payload, or undefined unless this key signed it as this type. */
async function verifiedPayload(
  key: SigningKey,
  type: string,
  jws: string,
): Promise<Record<string, unknown> | undefined> {
  try {
    const { payload, protectedHeader } = await compactVerify(jws, { ...key }, { algorithms: ["EdDSA"] });
    return protectedHeader.typ === type ? JSON.parse(new TextDecoder().decode(payload)) : undefined;
  } catch {
    return undefined;
  }
}

function kidOf(jws: string): string | undefined {
  try {
    return decodeProtectedHeader(jws).kid;
  } catch {
    return undefined;
  }
}

export function verificationError(cause: string): CliError {
  const fix = "Nothing was changed. Try again, and tell the registry's operator if it persists.";
  return new CliError("VERIFICATION_FAILED", `${cause} ${fix}`, EXIT.integrity);
}

/** Checks one registry's signed verdicts against the lockfile's key, following the rotations that this key endorsed. */
export class Verifier {
  readonly client: Client;
  /** The key to pin from now on. */
  key: SigningKey | undefined;
  readonly #pinned: SigningKey | undefined;
  readonly #trustNewKey: boolean;
  #published: Promise<PublishedKey[]> | undefined;

  constructor(client: Client, pinned: SigningKey | undefined, trustNewKey = false) {
    this.client = client;
    this.key = pinned;
    this.#pinned = pinned;
    this.#trustNewKey = trustNewKey;
  }

  async #fetchKeys(): Promise<PublishedKey[]> {
    const listed = KeySet.safeParse(await this.client.get("/.well-known/jwks.json")).data?.keys ?? [];
    const usable = listed.flatMap(({ endorsement, ...jwk }) => {
      const key = SigningKey.safeParse(jwk).data;
      return key ? [{ key, endorsement }] : [];
    });
    return Promise.all(usable.map(async (entry) => ({ ...entry, kid: await calculateJwkThumbprint(entry.key) })));
  }

  async #isEndorsedByPinnedKey(signer: PublishedKey, keys: PublishedKey[]): Promise<boolean> {
    let current = signer;
    // A chain cannot be longer than the list of keys, so the bound ends any loop of endorsements.
    for (let hops = 0; hops < keys.length; hops++) {
      if (current.key.x === this.#pinned?.x) return true;
      const { endorsement = "", kid } = current;
      const endorser = keys.find((candidate) => candidate.kid === kidOf(endorsement));
      const claims = endorser && (await verifiedPayload(endorser.key, "skillyard-key+jwt", endorsement));
      if (!endorser || claims?.successor !== kid) return false;
      current = endorser;
    }
    return false;
  }

  async #acceptSigner(signer: PublishedKey, keys: PublishedKey[]): Promise<void> {
    const { origin } = this.client;
    if (this.#pinned && signer.key.x !== this.key?.x && !(await this.#isEndorsedByPinnedKey(signer, keys))) {
      const cause = `${origin} signs with the key ${signer.kid}, which the lockfile's key has not endorsed.`;
      const fix =
        "Another server may be posing as it. If its operator confirms that key, run `skillyard sync --trust-new-key`.";
      if (!this.#trustNewKey) throw new CliError("SIGNING_KEY_CHANGED", `${cause} ${fix}`, EXIT.integrity);
      // Several downloads may get here at once, and only the first should warn.
      if (signer.key.x !== this.key?.x) warn(`${cause} It is trusted from now on.`);
    }
    this.key = signer.key;
  }

  /** What the registry has signed about exactly this version. */
  async verdictOn(label: string, skillId: string, version: string): Promise<Claims> {
    const { jws } = await this.client.get<{ jws: string }>(`${agentPath(skillId)}/attestation`, { version });
    this.#published ??= this.#fetchKeys();
    const keys = await this.#published;
    const signer = keys.find(({ kid }) => kid === kidOf(jws));
    const claims = signer && Claims.safeParse(await verifiedPayload(signer.key, "skillyard-verdict+jwt", jws)).data;
    if (!signer || !claims) throw verificationError(`The signature on the verdict for ${label} is not valid.`);
    await this.#acceptSigner(signer, keys);
    if (claims.skill_id !== skillId || claims.version !== version)
      throw verificationError(`The verdict sent for ${label} is about another skill or version.`);
    return claims;
  }
}
