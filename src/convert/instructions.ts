import type { Json, JsonObject } from "../skill/types.ts";
import { commandLine, interpreter } from "./command.ts";
import { documentedInput } from "./example.ts";
import { abbreviate, markdownCode, markdownJson, markdownText, shellWord } from "./quote.ts";
import { type SchemaRow, schemaRows } from "./schema.ts";
import { type PackageSource, stringsIn } from "./source.ts";

/** Where the skill's files are: a placeholder that the platform fills in, or words for the agent to follow. */
export type SkillFolder = { placeholder: string } | { words: string };

export const BESIDE_THIS_FILE: SkillFolder = { words: "the folder that holds this SKILL.md" };

// Through `$ref`, one long description can be repeated in every row.
const MAX_CELL = 2000;

const jsonSpan = (value: Json): string => markdownCode(abbreviate(markdownJson(value), MAX_CELL));

function fieldLine(row: SchemaRow): string {
  const notes = [
    markdownText(abbreviate(row.description, MAX_CELL)),
    ...Object.entries(row.constraints).map(([keyword, value]) => `(${keyword}: ${jsonSpan(value)})`),
    row.default === undefined ? "" : `(default: ${jsonSpan(row.default)})`,
  ];
  const cells = [
    markdownCode(abbreviate(row.name, MAX_CELL)),
    markdownText(abbreviate(row.type, MAX_CELL)),
    row.required ? "yes" : "no",
    notes.filter(Boolean).join(" "),
  ];
  return `| ${cells.join(" | ")} |`;
}

function fieldTable(schema: JsonObject): string {
  const rows = schemaRows(schema);
  if (rows.length > 0) {
    return ["| Field | Type | Required | Description |", "|-|-|-|-|", ...rows.map(fieldLine)].join("\n");
  }
  if (Object.keys(schema).length === 0) return "The skill declares no fields.";
  return `The skill declares it as ${jsonSpan(schema)}.`;
}

const installHint = (installer: string, packages: string[]): string =>
  markdownCode(`${installer} -- ${packages.map(shellWord).join(" ")}`);

function requirementLine(key: string, value: Json): string {
  const words = typeof value === "number" ? [String(value)] : stringsIn(value);
  const complete = words.length === (Array.isArray(value) ? value.length : 1);
  if (!complete) return `Also required: ${jsonSpan({ [key]: value })}`;
  const list = words.map(markdownCode).join(", ");
  switch (key) {
    case "min_python":
      return `Python ${list} or newer.`;
    case "min_node":
      return `Node.js ${list} or newer.`;
    case "python_packages":
      return `Python packages, installed with ${installHint("python3 -m pip install", words)}.`;
    case "node_packages":
      return `Node.js packages, installed in the skill's folder with ${installHint("npm install", words)}.`;
    case "bins":
      return `${list} on the PATH.`;
    default:
      return `Also required, ${markdownText(key)}: ${list}.`;
  }
}

function requirementLines({ manifest, files }: PackageSource): string[] {
  const [program] = interpreter(manifest);
  const has = (path: string): boolean => files.some((file) => file.path === path && file.size > 0);
  const variables = manifest.permissions?.env_vars ?? [];
  return [
    program ? `\`${program}\` on the PATH.` : "",
    ...Object.entries(manifest.requirements)
      .filter(([, value]) => value !== null && value !== "" && !(Array.isArray(value) && value.length === 0))
      .map(([key, value]) => requirementLine(key, value)),
    has("requirements.txt") ? "The packages in `requirements.txt`: `python3 -m pip install -r requirements.txt`." : "",
    has("package.json") ? "Any dependencies in `package.json`: `npm install` in the skill's folder." : "",
    variables.length > 0
      ? `Environment variables: ${variables.map(markdownCode).join(", ")}. ` +
        "If one is unset, ask the user to set it. Never print its value."
      : "",
    manifest.permissions?.network ? "Network access." : "",
    manifest.permissions?.subprocess ? "Permission to start other programs." : "",
  ].filter(Boolean);
}

/** How to call the skill, written from its schemas. The first fenced block is always the example call. */
export function callInstructions(source: PackageSource, folder: SkillFolder): string {
  const { manifest } = source;
  const placeholder = "placeholder" in folder ? folder.placeholder : undefined;
  const where = "words" in folder ? ` from ${folder.words}` : "";
  const requirements = requirementLines(source);
  const call = [`${commandLine(manifest, placeholder)} <<'JSON'`, markdownJson(documentedInput(source), 2), "JSON"];
  const sections = [
    `# Calling ${manifest.name}`,
    "This skill is a program that reads JSON on standard input and prints JSON on standard output. " +
      `Run this${where}, with the example input replaced by your own:`,
    ["```sh", ...call, "```"].join("\n"),
    "Exit status 0 means success. " +
      "On any other status, read what it printed, then correct the input or report the error.",
    "## Input",
    fieldTable(manifest.inputSchema),
    "## Output",
    fieldTable(manifest.outputSchema),
    ...(requirements.length > 0 ? ["## Requirements", requirements.map((line) => `- ${line}`).join("\n")] : []),
  ];
  return `${sections.join("\n\n")}\n`;
}

/** The call comes first, where an unclosed fence or comment in the author's text cannot swallow it. */
export function bodyWithCall(source: PackageSource, folder: SkillFolder): string {
  return `\n${callInstructions(source, folder)}\n${source.document.body.replace(/^\n+/, "")}`;
}
