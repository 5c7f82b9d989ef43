import { z } from "zod";
import { ABILITY_STATUSES } from "../../vetting/label/types.ts";

export const Observations = z.array(
  z.object({ value: z.string(), file: z.string(), line: z.int(), evidence: z.string() }).meta({ id: "Observation" }),
);

const Names = z.array(z.string());

const Ground = z.object({
  status: z.enum(["used", "unknown"]),
  reason: z.string(),
  file: z.string().optional().describe("Absent for a declaration"),
  line: z.int().optional(),
});

const AbilityLabel = z
  .object({
    status: z
      .enum(ABILITY_STATUSES)
      .describe("`unknown`: something that the scan could not follow may have this ability"),
    reason: z.string(),
    declared: z.boolean().nullable().describe("Null when the skill says nothing about it"),
    values: Names.describe("The first hosts, paths, programs or variables that are known by name"),
    grounds: z.array(Ground).describe("The first reasons. Beside an `unknown` one, `values` may lack some"),
  })
  .meta({ id: "AbilityLabel" });

const Needs = z.object({
  programs: Names,
  any_programs: Names.describe("One of these is enough"),
  env_vars: Names,
  os: Names.describe("darwin, linux or windows; empty for any"),
  always: z.boolean().describe("OpenClaw loads it even when what it requires is missing"),
  install: z.array(z.object({ kind: z.string(), target: z.string() })),
  allowed_tools: Names,
  compatibility: z.string().nullable().describe("The author's own words"),
});

export const Label = z
  .object({
    network: AbilityLabel,
    filesystem: AbilityLabel,
    subprocess: AbilityLabel,
    env_vars: AbilityLabel,
    tools: Names.describe("The agent's tools and the MCP tools and servers that it has the agent use"),
    outside_instructions: Observations.describe("Where it takes further instructions, which can change unscanned"),
    needs: Needs.describe("What its frontmatter asks for, in any convention"),
  })
  .meta({ id: "Label" });

export const Checked = z
  .object({
    traced: z.int().describe("Files whose code was parsed and followed"),
    matched: z.int().describe("Files whose text was only matched against known wordings; their code blocks are traced"),
    not_read: z.int().describe("Files that could not be read, and images, PDFs and the like"),
    not_read_files: Names.describe("The first of those"),
  })
  .meta({ id: "Checked" });
