/** One of the four things that the label says a skill can do. */
export type Ability = "network" | "filesystem" | "subprocess" | "env_vars";

export interface Observation {
  /** A host, a path, a program or a variable's name; `unknown` when it is decided at run time. */
  value: string;
  file: string;
  line: number;
  evidence: string;
}

/** From the least that a skill may do to the most. */
export const ABILITY_STATUSES = ["not_seen", "unknown", "used"] as const;
export type AbilityStatus = (typeof ABILITY_STATUSES)[number];

/** What something adds to the label. An ability that it leaves out stays as it is. */
export type Effects = Partial<Record<Ability, Ground["status"]>>;

/** One reason why an ability is used or unknown. */
export interface Ground {
  status: Exclude<AbilityStatus, "not_seen">;
  reason: string;
  /** Absent for a declaration. */
  file?: string;
  line?: number;
}

export interface AbilityLabel {
  status: AbilityStatus;
  reason: string;
  /** Null when the skill says nothing about it. */
  declared: boolean | null;
  /** The first hosts, paths, programs or variables that are known by name. */
  values: string[];
  /** The first reasons, strongest first. An `unknown` one beside a `used` one means that `values` may lack some. */
  grounds: Ground[];
}

/** What the frontmatter asks of the machine and the agent, in whichever convention. */
export interface Needs {
  programs: string[];
  /** One of these is enough. */
  any_programs: string[];
  env_vars: string[];
  /** `darwin`, `linux`, `windows` or another name. Empty for any. */
  os: string[];
  /** OpenClaw loads the skill even when what it requires is missing. */
  always: boolean;
  install: { kind: string; target: string }[];
  allowed_tools: string[];
  /** The author's own words. */
  compatibility: string | null;
}

/** What a skill can do: what it declares, together with what was observed. */
export interface Label extends Record<Ability, AbilityLabel> {
  /** The agent's own tools, MCP tools and MCP servers that it has the agent use. */
  tools: string[];
  /** Where it has the agent fetch further instructions, which were not scanned and can change. */
  outside_instructions: Observation[];
  needs: Needs;
}
