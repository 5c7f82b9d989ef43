import type { Ability } from "./abilities.ts";
import { Budget } from "./budget.ts";
import { type RuleCode, rule } from "./rules.ts";
import { displayable, type Role, type Site } from "./source.ts";
import type { Finding, Observation, Severity } from "./types.ts";

export const STRENGTH: Record<Severity, number> = { critical: 3, high: 2, medium: 1, info: 0 };

export interface RecordedObservation extends Observation {
  /** Whether a declaration has to cover it. What an example does is shown on the label and is not held against it. */
  binding: boolean;
  concealed: boolean;
}

const FINDINGS_PER_RULE = 10;
const REMEMBERED_PER_RULE = 1000;
const SIGHTINGS_PER_ABILITY = 400;

function softened(severity: Severity, role: Role): Severity {
  if (role === "discussion") return severity === "critical" ? "medium" : "info";
  return role === "warning" ? "info" : severity;
}

const PREFACES: Partial<Record<Role, string>> = {
  warning: "Shown as something to avoid: ",
  discussion: "Shown in a passage about attacks: ",
};

/** Collects findings and observations without repeats, in bounded space. */
export class Ledger {
  readonly budget = new Budget();
  readonly findings: Finding[] = [];
  readonly observations: Record<Ability, Map<string, RecordedObservation>> = {
    network: new Map(),
    filesystem: new Map(),
    subprocess: new Map(),
    env_vars: new Map(),
  };
  readonly omitted = { findings: 0, network: 0, filesystem: 0, subprocess: 0, env_vars: 0 };
  readonly unread = new Set<string>();
  #seen = new Set<string>();
  #counts = new Map<string, number>();

  report(code: RuleCode, site: Site, message: string, severity: Severity = rule(code).severity): void {
    const { source, at, role } = site;
    const strength = softened(severity, role);
    const kind = `${code} ${strength}`;
    const line = source.line(at);
    const place = `${kind} ${line} ${source.file}`;
    if (this.#seen.has(place)) return;
    const count = this.#counts.get(kind) ?? 0;
    if (count < REMEMBERED_PER_RULE) this.#seen.add(place);
    this.#counts.set(kind, count + 1);
    if (count >= FINDINGS_PER_RULE) {
      this.omitted.findings++;
      return;
    }
    this.findings.push({
      code,
      severity: strength,
      file: source.file,
      line,
      message: displayable((PREFACES[role] ?? "") + message, 300),
      evidence: source.excerpt(at),
      remedy: rule(code).remedy,
    });
  }

  /** Records content that was not read, which rules out approval. */
  reportUnread(code: RuleCode, site: Site, message: string): void {
    this.unread.add(site.source.file);
    this.report(code, { ...site, role: "code" }, message);
  }

  observe(ability: Ability, value: string, site: Site, binding: boolean, concealed = false): void {
    const { source, at, role } = site;
    if (role !== "code" && role !== "instruction") return;
    const observations = this.observations[ability];
    const key = value.slice(0, 200);
    const earlier = observations.get(key);
    if (earlier && (earlier.binding || !binding) && (earlier.concealed || !concealed)) return;
    // Examples get half the room, so that they cannot crowd out what the code does.
    if (!earlier && observations.size >= SIGHTINGS_PER_ABILITY / (binding ? 1 : 2)) {
      this.omitted[ability]++;
      return;
    }
    observations.set(key, {
      value: ability === "env_vars" && /^\w+$/.test(key) ? key : displayable(key, 120),
      file: source.file,
      line: source.line(at),
      evidence: source.excerpt(at),
      binding: binding || earlier?.binding === true,
      concealed,
    });
  }
}
