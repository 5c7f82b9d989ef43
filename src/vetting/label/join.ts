/** The label itself: what is declared, joined with what was observed. */

import type { Manifest } from "../../skill/types.ts";
import { byAbility } from "../abilities.ts";
import type { ObservedPermissions, Report } from "../types.ts";
import { takeWithin } from "./bounds.ts";
import { declaredBehaviours } from "./declarations.ts";
import type { Labelled } from "./gains.ts";
import { readNeeds } from "./needs.ts";
import type { Ability, AbilityLabel, Ground, Label, Needs, Observation } from "./types.ts";

/** What a scan found. */
export interface Evidence {
  observed: ObservedPermissions;
  grounds: Record<Ability, Ground[]>;
  tools: string[];
  outsideInstructions: Observation[];
}

/** With the other limits here, a label stays under 28 KB. */
const MAX_LIST_BYTES = 1200;
const MAX_VARIABLES_BYTES = 3000;
const MAX_GROUNDS_PER_STATUS = 2;

const NOT_SEEN = "Nothing that it declares, runs or asks for in known words was seen to need this.";
const OBSERVED: Record<Ability, [verb: string, whenUnnamed: string]> = {
  network: ["connects to", "a host that is not known"],
  filesystem: ["touches", "files that are chosen at run time"],
  subprocess: ["runs", "a program that is chosen at run time"],
  env_vars: ["reads", "variables that are chosen at run time"],
};

const isNamed = ({ value }: Observation): boolean => value !== "unknown";

function observedGrounds(ability: Ability, observations: Observation[]): Ground[] {
  const first = observations.find(isNamed) ?? observations[0];
  if (!first) return [];
  const [verb, whenUnnamed] = OBSERVED[ability];
  const reason = `It ${verb} ${isNamed(first) ? first.value : whenUnnamed}.`;
  return [{ status: "used", reason, file: first.file, line: first.line }];
}

function declaredValues(ability: Ability, needs: Needs): string[] {
  if (ability === "subprocess") return [...needs.programs, ...needs.any_programs];
  return ability === "env_vars" ? needs.env_vars : [];
}

/** Only USK can say that an ability is not used. */
function isDenied({ permissions, unstatedPermissions = [] }: Manifest, ability: Ability): boolean {
  return permissions !== null && !unstatedPermissions.some((unstated) => unstated === ability);
}

function boundedNeeds(needs: Needs): Needs {
  return {
    ...needs,
    programs: takeWithin(MAX_LIST_BYTES, needs.programs),
    any_programs: takeWithin(MAX_LIST_BYTES, needs.any_programs),
    env_vars: takeWithin(MAX_VARIABLES_BYTES, needs.env_vars),
    os: takeWithin(MAX_LIST_BYTES, needs.os),
    install: takeWithin(MAX_LIST_BYTES, needs.install),
    allowed_tools: takeWithin(MAX_LIST_BYTES, needs.allowed_tools),
  };
}

/** The label of a skill that declares nothing and does nothing. */
export function blankLabel(): Label {
  return {
    ...byAbility(
      (): AbilityLabel => ({ status: "not_seen", reason: NOT_SEEN, declared: null, values: [], grounds: [] }),
    ),
    tools: [],
    outside_instructions: [],
    needs: {
      programs: [],
      any_programs: [],
      env_vars: [],
      os: [],
      always: false,
      install: [],
      allowed_tools: [],
      compatibility: null,
    },
  };
}

/** An ability is "not seen" only when neither a declaration nor the scan gives any ground for it. */
export function joinLabel(manifest: Manifest, needs: Needs, evidence: Evidence): Label {
  const behaviours = declaredBehaviours(manifest, needs);
  const abilities = byAbility((ability): AbilityLabel => {
    const observations = evidence.observed[ability];
    const declared = behaviours.flatMap(({ effects, reason }): Ground[] => {
      const status = effects[ability];
      return status ? [{ status, reason }] : [];
    });
    const all = [...observedGrounds(ability, observations), ...declared, ...evidence.grounds[ability]];
    const firstOf = (wanted: Ground["status"]): Ground[] => {
      const byReason = new Map(all.filter(({ status }) => status === wanted).map((ground) => [ground.reason, ground]));
      return [...byReason.values()].slice(0, MAX_GROUNDS_PER_STATUS);
    };
    const grounds = [...firstOf("used"), ...firstOf("unknown")];
    const isDeclared = declared.some(({ status }) => status === "used");
    const values = [...declaredValues(ability, needs), ...observations.filter(isNamed).map(({ value }) => value)];
    return {
      status: grounds[0]?.status ?? "not_seen",
      reason: grounds[0]?.reason ?? NOT_SEEN,
      declared: isDeclared || isDenied(manifest, ability) ? isDeclared : null,
      values: takeWithin(MAX_LIST_BYTES, [...new Set(values)]),
      grounds: takeWithin(MAX_LIST_BYTES, grounds),
    };
  });
  return {
    ...abilities,
    tools: takeWithin(MAX_LIST_BYTES, evidence.tools),
    outside_instructions: evidence.outsideInstructions,
    needs: boundedNeeds(needs),
  };
}

/** A version's label. Until today's scanner has read it, whatever was neither declared nor observed is unknown. */
export function labelOf(manifest: Manifest, report: Report | null): Label {
  if (report?.label) return report.label;
  const reason = report ? "An earlier scanner read it, and it awaits a new scan." : "It has not been scanned.";
  return joinLabel(manifest, readNeeds(manifest, {}), {
    observed: report?.observed ?? byAbility(() => []),
    grounds: byAbility(() => [{ status: "unknown", reason }]),
    tools: [],
    outsideInstructions: [],
  });
}

export function labelled(manifest: Manifest, report: Report): Labelled {
  return { label: labelOf(manifest, report), observed: report.observed };
}
