import { Problem } from "../../problems.ts";
import { isPrivateMarketplace, type Settings } from "../../settings.ts";
import { privacyKey, privateInnerSkill } from "../../skill/privacy.ts";
import { privacyTypo } from "../../skill/privacy-typos.ts";
import type { Skill, Warning } from "../../skill/types.ts";
import { quote } from "../../skill/values.ts";
import { readerIdentity } from "../accounts/viewer.ts";
import { maintains } from "../catalog/visibility.ts";
import type { Registry } from "../context.ts";
import type { Plan } from "./plan.ts";
import type { PrivateOrigin } from "./private-origin.ts";
import { howToOverrule, type PublishRequest } from "./request.ts";

export interface Privacy {
  isPrivate: boolean;
  warnings: Warning[];
}

/** Why an upload that did not say so itself is taken for private work. */
interface Sign {
  cause: string;
  /** What the uploader may have meant instead. */
  advice: string;
}

/** Who can see a skill, as the end of a sentence. */
export function audienceOf(settings: Settings, isPrivate: boolean): string {
  if (isPrivate) return "only its owner, its members and the administrators";
  return isPrivateMarketplace(settings) ? "everyone with an account here" : "everyone";
}

export function visibilityNotice(settings: Settings, isPrivate: boolean, dryRun = false): string {
  const [is, can] = dryRun ? ["would be", "could"] : ["is", "can"];
  return `It ${is} ${isPrivate ? "private" : "public"}: ${audienceOf(settings, isPrivate)} ${can} see it.`;
}

function signOfCopy({ viewer }: Registry, { owner, name, role, shares }: PrivateOrigin): Sign {
  if (!maintains(role)) {
    // A reader's key may lack the scope to learn the name.
    const origin = readerIdentity(viewer) ? `the private skill ${owner}/${name}` : "a private skill shared with you";
    return { cause: `it has the ${shares} of ${origin}`, advice: "" };
  }
  return {
    cause: `it has the ${shares} of the private skill ${owner}/${name}`,
    advice: `To add a version to that skill, upload with owner=${owner} and slug=${name} (--owner, --slug). `,
  };
}

function signOfPrivateWork(registry: Registry, skill: Skill, plan: Plan, request: PublishRequest): Sign | null {
  // A client that sends false for every flag has asked for nothing.
  if (request.isPublic === false && request.isPrivate === undefined) {
    return { cause: "the upload says public=false", advice: "" };
  }
  const key = privacyKey(skill.document.frontmatter);
  if (key) return { cause: `its frontmatter sets \`${key}\``, advice: "" };
  const typo = privacyTypo(skill.document.frontmatter);
  if (typo) return { cause: `its frontmatter has ${quote(typo.key)}, which looks like \`${typo.meant}\``, advice: "" };
  const inner = privateInnerSkill(skill.files);
  if (inner) {
    return {
      cause: `its ${quote(inner.path)} is marked private`,
      advice: "To publish the rest, leave that folder out. ",
    };
  }
  return plan.privateOrigin && signOfCopy(registry, plan.privateOrigin);
}

/**
 * Whether the skill is private after this upload. An upload never makes a private skill public, and never shows what
 * looks like private work unless it says `public`. Nor does it hide a skill that others may use: then it is refused.
 */
export function choosePrivacy(registry: Registry, skill: Skill, plan: Plan, request: PublishRequest): Privacy {
  const name = `${plan.owner}/${plan.name}`;
  const inSettings = (flag: string): string => `in its settings, or with \`skillyard share ${name} ${flag}\``;
  const sayPublic = howToOverrule(request, "public");
  const sayNothing = (isPrivate: boolean): Privacy => ({ isPrivate, warnings: [] });
  if (request.isPrivate && request.isPublic) {
    throw new Problem("VALIDATION_FAILED", "An upload cannot be both private and public.", { fix: "Choose one." });
  }
  if (plan.isPrivate) {
    if (!request.isPublic) return sayNothing(true);
    const message = `${name} is private, and an upload does not change that. Its owner can, ${inSettings("--public")}.`;
    return { isPrivate: true, warnings: [{ code: "KEPT_PRIVATE", message }] };
  }
  if (request.isPublic) return sayNothing(false);

  const wouldBePublic = `${name} is public, so this version would be too`;
  if (request.isPrivate) {
    if (!plan.hasVersions) return sayNothing(true);
    throw new Problem("STATE_CONFLICT", `${wouldBePublic}.`, {
      fix: `Make the skill private first, ${inSettings("--private")}. Or publish under another slug.`,
    });
  }
  const sign = signOfPrivateWork(registry, skill, plan, request);
  if (!sign) return sayNothing(false);
  if (plan.hasVersions) {
    throw new Problem("STATE_CONFLICT", `${wouldBePublic}, but ${sign.cause}.`, {
      fix:
        `${sign.advice}Make ${name} private first, ${inSettings("--private")}. ` +
        `Or if everyone may see this version, ${sayPublic}.`,
    });
  }
  const message =
    `${name} ${request.dryRun ? "would be" : "is"} kept private, since ${sign.cause}. ${sign.advice}` +
    `If everyone may see it, ${request.dryRun ? sayPublic : `make it public ${inSettings("--public")}`}.`;
  return { isPrivate: true, warnings: [{ code: "KEPT_PRIVATE", message }] };
}
