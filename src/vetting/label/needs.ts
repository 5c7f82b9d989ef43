/** Reads what the frontmatter asks for, in USK's, OpenClaw's and the Agent Skills format's words. */
import { openClawBlocks } from "../../skill/openclaw.ts";
import type { Json, JsonObject, Manifest } from "../../skill/types.ts";
import { field, isObject, itemsOf, textOf } from "../../skill/values.ts";
import { publishable } from "../source.ts";
import type { Needs } from "./types.ts";

const MAX_ITEMS_READ = 200;
const MAX_ITEM_LENGTH = 128;
const MAX_COMPATIBILITY_LENGTH = 500;
/** A tool's name, with what it is limited to: `Read`, `Bash(git add:*)`. */
const TOOL_ENTRY = /[^\s,;()[\]"']+(?:\([^)]{0,400}\))?/g;
const VARIABLE_NAME = /^[A-Za-z_]\w{0,127}$/;
const EVERY_SYSTEM = /^(?:any|all|\*)$/;

/** One name for each operating system, however it is spelt. */
export function systemOf(name: string): string {
  if (/^(mac|os ?x)/i.test(name)) return "darwin";
  return /^win/i.test(name) ? "windows" : name.toLowerCase();
}

const distinct = (items: string[]): string[] => [...new Set(items)].slice(0, MAX_ITEMS_READ);
const shown = (items: string[]): string[] => distinct(items).map((item) => publishable(item, MAX_ITEM_LENGTH));

/** A list of names, or of maps that each have a `name`. */
function namesIn(value: Json | undefined): string[] {
  if (isObject(value)) return Object.keys(value);
  return itemsOf(Array.isArray(value) ? value.map((item) => field(item, "name") ?? item) : value);
}

function installStep(step: Json): Needs["install"][number] {
  const kind = textOf(field(step, "kind", "type")) ?? "install";
  const target = textOf(
    field(step, "formula", "cask", "package", "module", "crate", "url", "command", "label") ?? step,
  );
  return { kind: publishable(kind, MAX_ITEM_LENGTH), target: publishable(target ?? "", MAX_ITEM_LENGTH) };
}

function compatibilityText(value: Json | undefined): string | null {
  if (value === undefined) return null;
  const text = typeof value === "object" ? JSON.stringify(value).replace(/["{}[\]]/g, " ") : String(value);
  return publishable(text, MAX_COMPATIBILITY_LENGTH) || null;
}

export function readNeeds({ permissions, requirements }: Manifest, frontmatter: JsonObject): Needs {
  const blocks = openClawBlocks(frontmatter);
  const inBlocks = (key: string): string[] => blocks.flatMap((block) => namesIn(field(block, key)));
  const required = (key: string): string[] => blocks.flatMap((block) => namesIn(field(field(block, "requires"), key)));
  const variables = [...required("env"), ...inBlocks("primaryEnv"), ...inBlocks("envVars")];
  const systems = [...itemsOf(requirements.os).flatMap(itemsOf), ...inBlocks("os")].map(systemOf);
  const steps = blocks.flatMap((block) => field(block, "install") ?? []).slice(0, MAX_ITEMS_READ);
  const tools = [field(frontmatter, "allowed-tools")].flat().flatMap((item) => textOf(item)?.match(TOOL_ENTRY) ?? []);
  return {
    programs: shown([...namesIn(requirements.bins), ...required("bins")]),
    any_programs: shown(required("anyBins")),
    env_vars: distinct([...(permissions?.env_vars ?? []), ...variables.filter((name) => VARIABLE_NAME.test(name))]),
    os: systems.some((name) => EVERY_SYSTEM.test(name)) ? [] : shown(systems),
    always: blocks.some((block) => textOf(field(block, "always")) === "true"),
    install: steps.map(installStep),
    allowed_tools: shown(tools),
    compatibility: compatibilityText(field(frontmatter, "compatibility")),
  };
}
