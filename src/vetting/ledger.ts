import type { Ability } from "./abilities.ts";
import { Budget } from "./budget.ts";
import { Grounds, isTestFile } from "./label/grounds.ts";
import { realValue } from "./label/values.ts";
import { type RuleCode, rule } from "./rules.ts";
import { publishable, type Role, type Site } from "./source.ts";
import type { Finding, Observation, Severity } from "./types.ts";

interface ObservationFlags {
  /** The skill's permissions have to cover it. What an example does is on the label, but need not be declared. */
  needsDeclaration: boolean;
  /** The host, path or name was decoded from a literal, and not written out. */
  concealed: boolean;
}

export interface RecordedObservation extends Observation, ObservationFlags {}

/** Both limits are for one rule at one severity. Past the second, a repeat may be counted as omitted twice. */
const MAX_FINDINGS_PER_RULE = 10;
const MAX_LINES_REMEMBERED_PER_RULE = 1000;
const MAX_MESSAGE_LENGTH = 300;

const MAX_OBSERVATIONS_PER_ABILITY = 400;
/** Examples get half the room, so that they cannot crowd out what the code does. */
const MAX_EXAMPLE_OBSERVATIONS = MAX_OBSERVATIONS_PER_ABILITY / 2;
/** Observations that agree this far are the same one. */
const OBSERVATION_KEY_LENGTH = 200;
const MAX_OBSERVATION_LENGTH = 120;

const MESSAGE_PREFIXES: Partial<Record<Role, string>> = {
  warning: "Shown as something to avoid: ",
  discussion: "Shown in a passage about attacks: ",
};

function severityInRole(severity: Severity, role: Role): Severity {
  if (role === "discussion") return severity === "critical" ? "medium" : "info";
  return role === "warning" ? "info" : severity;
}

/** The running results of one scan: its findings and observations, without repeats and in bounded space. */
export class Ledger {
  readonly skillName: string;
  readonly budget = new Budget();
  readonly findings: Finding[] = [];
  readonly observations: Record<Ability, Map<string, RecordedObservation>> = {
    network: new Map(),
    filesystem: new Map(),
    subprocess: new Map(),
    env_vars: new Map(),
  };
  /** Why abilities are used or unknown. Call `grounds.doubt` for anything that could act and was not understood. */
  readonly grounds = new Grounds();
  /** How many entries did not fit in each list. */
  readonly omitted = { findings: 0, network: 0, filesystem: 0, subprocess: 0, env_vars: 0 };
  /** The paths of the files that were not read in full. */
  readonly unread = new Set<string>();
  /** The files with code that is there to be run, was only searched, and was not seen to name any effect. */
  readonly searched = new Set<string>();
  /** Is told of every observation while it is set, repeats included. */
  watcher: ((ability: Ability, value: string) => void) | undefined;
  readonly #reportedLines = new Set<string>();
  readonly #countsByRule = new Map<string, number>();

  constructor(skillName: string) {
    this.skillName = skillName;
  }

  /** Records a finding, once for each line. Its severity is lowered where the code is only being talked about. */
  report(code: RuleCode, site: Site, message: string, fullSeverity: Severity = rule(code).severity): void {
    const { source, at, role } = site;
    const severity = severityInRole(fullSeverity, role);
    const line = source.line(at);
    const ruleKey = `${code} ${severity}`;
    const lineKey = `${ruleKey} ${line} ${source.file}`;
    if (this.#reportedLines.has(lineKey)) return;
    const count = this.#countsByRule.get(ruleKey) ?? 0;
    if (count < MAX_LINES_REMEMBERED_PER_RULE) this.#reportedLines.add(lineKey);
    this.#countsByRule.set(ruleKey, count + 1);
    if (count >= MAX_FINDINGS_PER_RULE) {
      this.omitted.findings++;
      return;
    }
    this.findings.push({
      code,
      severity,
      file: source.file,
      line,
      message: publishable((MESSAGE_PREFIXES[role] ?? "") + message, MAX_MESSAGE_LENGTH),
      evidence: source.excerpt(at),
      remedy: rule(code).remedy,
    });
  }

  /** Records content that was not read. That rules out approval, so no role lowers the severity. */
  reportUnread(code: RuleCode, site: Site, message: string): void {
    this.unread.add(site.source.file);
    this.report(code, { ...site, role: "code" }, message);
  }

  /** Adds a value to the permission label. The first evidence is kept, unless it is a test's or a later sets a flag. */
  observe(ability: Ability, value: string, site: Site, { needsDeclaration, concealed }: ObservationFlags): void {
    const { source, at, role } = site;
    if (role !== "code" && role !== "instruction") return;
    this.watcher?.(ability, value);
    const observations = this.observations[ability];
    const key = realValue(ability, value.slice(0, OBSERVATION_KEY_LENGTH));
    const earlier = observations.get(key);
    if (earlier) {
      const setsFlag = (needsDeclaration && !earlier.needsDeclaration) || (concealed && !earlier.concealed);
      const replacesTest = isTestFile(earlier.file) && !isTestFile(source.file);
      if (!setsFlag && !replacesTest) return;
    } else if (observations.size >= (needsDeclaration ? MAX_OBSERVATIONS_PER_ABILITY : MAX_EXAMPLE_OBSERVATIONS)) {
      this.omitted[ability]++;
      return;
    }
    // A long variable name could be redacted as a secret, and would then no longer match its declaration.
    const isVariableName = ability === "env_vars" && /^\w+$/.test(key);
    observations.set(key, {
      value: isVariableName ? key : publishable(key, MAX_OBSERVATION_LENGTH),
      file: source.file,
      line: source.line(at),
      evidence: source.excerpt(at),
      needsDeclaration: needsDeclaration || earlier?.needsDeclaration === true,
      concealed: concealed || earlier?.concealed === true,
    });
  }
}
