import { createHash } from "node:crypto";
import { createLocalJWKSet, jwtVerify } from "jose";
import { expect, test } from "vitest";
import { ownMarketplace } from "../support/marketplace.ts";
import { uskSkill } from "../support/skills.ts";

/** Each test has a marketplace of its own: one needs it to have no signing key yet, and the other replaces the key. */
async function signer() {
  const market = await ownMarketplace();
  const keys = async () => (await market.anonymous.get("/.well-known/jwks.json")).body;
  const verify = async (jws) => jwtVerify(jws, createLocalJWKSet(await keys()));
  const attestation = async (name) => (await market.anonymous.get(`/v1/agent/skills/${name}/attestation`)).body;
  return { market, keys, verify, attestation };
}

test("the signed verdict covers the version and each package's bytes", async () => {
  const { market, keys, verify, attestation } = await signer();
  const upload = await market.admin.publish(uskSkill("signed"));
  const responses = await Promise.all([1, 2, 3].map(() => attestation("signed")));
  expect((await keys()).keys).toMatchObject([{ crv: "Ed25519", kid: responses[2].kid }]);
  expect((await keys()).keys[0]).not.toHaveProperty("d");

  const { payload } = await verify(responses[0].jws);
  expect(payload).toMatchObject({
    skill_id: upload.skill_id,
    version: "1.0.0",
    content_digest: upload.digest,
    verdict: "approved",
    scanner_version: upload.job.scanner_version,
  });
  const { packages } = (await market.anonymous.get("/v1/agent/skills/signed/schema")).body.download;
  expect(packages).toHaveLength(9);
  for (const { format, url } of packages) {
    const { bytes } = await market.anonymous.get(url);
    expect(payload.packages[format]).toBe(`sha256:${createHash("sha256").update(bytes).digest("hex")}`);
  }

  const [header, , signature] = responses[0].jws.split(".");
  const altered = Buffer.from(JSON.stringify({ ...payload, version: "2.0.0" })).toString("base64url");
  await expect(verify(`${header}.${altered}.${signature}`)).rejects.toThrow("signature verification failed");
});

test("after a rotation old signatures hold, and the old key vouches for the new", async () => {
  const { market, keys, verify, attestation } = await signer();
  await market.admin.publish("lasting");
  const before = await attestation("lasting");
  const { kid } = (await market.admin.post("/v1/admin/signing-keys", { reason: "Yearly." })).body;
  const after = await market.anonymous.get("/v1/agent/skills/lasting/attestation", { Accept: "application/jose" });
  expect((await verify(after.text())).protectedHeader.kid).toBe(kid);
  expect((await verify(before.jws)).protectedHeader.kid).toBe(before.kid);
  expect(await verify((await keys()).keys[0].endorsement)).toMatchObject({
    payload: { successor: kid },
    protectedHeader: { kid: before.kid },
  });
});
