import { isPartial, type SecondOpinion } from "../../vetting/opinion/opinion.ts";
import { cachedForAnonymous } from "../catalog/cache.ts";
import type { SkillView, VettingStatus } from "../catalog/types.ts";
import { fullName, statusOf } from "../catalog/visibility.ts";
import type { Registry } from "../context.ts";
import { currentSigner, sign } from "./keys.ts";

export type VerdictClaims = {
  iss: string;
  skill_id: string;
  skill: string;
  version: string;
  content_digest: string;
  /** Each package's digest, by format. */
  packages: Record<string, string>;
  verdict: VettingStatus;
  reviewed: boolean;
  withdrawn: boolean;
  scanner_version: string | null;
  second_opinion: { model: string; is_partial: boolean; finding_count: number } | null;
};

export interface Attestation {
  jws: string;
  kid: string;
  claims: VerdictClaims;
}

function opinionClaim(opinion: SecondOpinion | null): VerdictClaims["second_opinion"] {
  if (!opinion || (opinion.partsRead === 0 && opinion.findings.length === 0)) return null;
  return { model: opinion.model, is_partial: isPartial(opinion), finding_count: opinion.findings.length };
}

/** Signs what holds for a version now. It does not expire: its `iat` says when it was true. */
export function attest(registry: Registry, view: SkillView): Promise<Attestation> {
  const claims: VerdictClaims = {
    iss: registry.settings.PUBLIC_URL,
    skill_id: view.skill.id,
    skill: fullName(view),
    version: view.version.number,
    content_digest: view.version.digest,
    packages: Object.fromEntries(
      Object.entries(view.packages).map(([format, { sha256 }]) => [format, `sha256:${sha256}`]),
    ),
    verdict: statusOf(view),
    reviewed: view.version.reviewed,
    withdrawn: view.version.withdrawnAt !== null,
    scanner_version: view.report?.scanner_version ?? null,
    second_opinion: opinionClaim(view.opinion),
  };
  const load = async (): Promise<Attestation> => {
    const signer = await currentSigner(registry);
    return { jws: await sign(signer, "skillyard-verdict+jwt", claims), kid: signer.kid, claims };
  };
  return cachedForAnonymous(registry, `attestation ${JSON.stringify(claims)}`, load, { skillId: () => view.skill.id });
}
