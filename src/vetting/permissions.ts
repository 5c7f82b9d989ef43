import type { DeclaredPermissions, Manifest, SkillDocument } from "../skill/types.ts";
import type { Ability } from "./abilities.ts";
import type { Ledger, RecordedObservation } from "./ledger.ts";
import { type RuleCode, rule } from "./rules.ts";
import type { Site, SourceFile } from "./source.ts";

type Switch = Exclude<Ability, "env_vars">;

const SWITCHES: readonly (readonly [Switch, RuleCode, verb: string, tools: RegExp])[] = [
  ["network", "UNDECLARED_NETWORK", "connects to", /\bWeb(?:Fetch|Search)\b/],
  ["filesystem", "UNDECLARED_FILESYSTEM", "touches", /\b(?:Write|Edit|MultiEdit|NotebookEdit)\b/],
  ["subprocess", "UNDECLARED_SUBPROCESS", "starts", /\bBash\b(?!\([^*])/],
];
const NOTHING_DECLARED: DeclaredPermissions = { network: false, filesystem: false, subprocess: false, env_vars: [] };
const VARIABLES_BYTES = 8000;

function keySite(source: SourceFile, key: string): Site {
  return { source, at: Math.max(0, source.text.indexOf(`${key}:`)), role: "code" };
}

function reportUndeclared(ledger: Ledger, code: RuleCode, sighting: RecordedObservation, message: string): void {
  const { file, line, evidence, concealed } = sighting;
  const { severity, remedy } = rule(code);
  ledger.findings.push({ code, severity: concealed ? "critical" : severity, file, line, message, evidence, remedy });
}

function permissionsBlock({ network, filesystem, subprocess, env_vars }: DeclaredPermissions): string {
  let left = VARIABLES_BYTES;
  const names = env_vars
    .map((name) => (/^[A-Z][A-Z\d]*_\w+$/.test(name) ? name : JSON.stringify(name)))
    .filter((name) => {
      left -= Buffer.byteLength(JSON.stringify(name));
      return left >= 0;
    });
  const switches = Object.entries({ network, filesystem, subprocess }).map(([key, value]) => `  ${key}: ${value}\n`);
  return `permissions:\n${switches.join("")}  env_vars: [${names.join(", ")}]\n`;
}

/** Holds a USK skill to its declaration. Returns the block that would make it true, or null when it is. */
export function comparePermissions(
  ledger: Ledger,
  manifest: Manifest,
  document: SkillDocument,
  source: SourceFile,
): string | null {
  if (!manifest.isUsk) return null;
  const declared = manifest.permissions ?? NOTHING_DECLARED;
  const needed = { ...declared, env_vars: [...declared.env_vars] };
  const binding = (ability: Ability): RecordedObservation[] =>
    [...ledger.observations[ability].values()].filter((seen) => seen.binding);
  const allowedTools = JSON.stringify(document.frontmatter["allowed-tools"] ?? "");
  let understated = false;

  for (const [ability, code, verb, tools] of SWITCHES) {
    const uses = binding(ability);
    const use = uses.find(({ concealed }) => concealed) ?? uses[0];
    const granted = tools.exec(allowedTools)?.[0];
    const claim = `The skill declares ${ability}: ${declared[ability]}`;
    if (declared[ability]) {
      if (!granted && ledger.observations[ability].size === 0)
        ledger.report("UNUSED_PERMISSION", keySite(source, ability), `${claim}, and no such use was seen.`);
      continue;
    }
    if (use) {
      const target = use.value === "unknown" ? "something chosen at run time" : use.value;
      reportUndeclared(ledger, code, use, `${claim}, but it ${verb} ${target}.`);
    } else if (granted) {
      ledger.report(code, keySite(source, "allowed-tools"), `${claim}, but allowed-tools grants ${granted}.`);
    } else continue;
    needed[ability] = true;
    understated = true;
  }

  const listed = new Set(declared.env_vars);
  for (const use of binding("env_vars")) {
    // A name chosen at run time may well be one of the listed ones.
    if (listed.has(use.value) || (use.value === "unknown" && listed.size > 0)) continue;
    const name = use.value === "unknown" ? "variables that it chooses at run time" : use.value;
    reportUndeclared(ledger, "UNDECLARED_ENV_VAR", use, `The skill reads ${name}, which env_vars does not list.`);
    if (use.value === "unknown") continue;
    needed.env_vars.push(use.value);
    understated = true;
  }
  return understated ? permissionsBlock(needed) : null;
}
