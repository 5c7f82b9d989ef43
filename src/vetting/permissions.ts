import type { DeclaredPermissions, Manifest, SkillDocument } from "../skill/types.ts";
import type { Ability } from "./abilities.ts";
import type { Ledger, RecordedObservation } from "./ledger.ts";
import { type RuleCode, rule } from "./rules.ts";
import { frontmatterSite, type SourceFile } from "./source.ts";

/** A permission that is declared as true or false. */
interface BooleanPermission {
  ability: Exclude<Ability, "env_vars">;
  undeclaredCode: RuleCode;
  verb: string;
  /** The entries of `allowed-tools` that give the agent the same ability. */
  tools: RegExp;
}

const BOOLEAN_PERMISSIONS: readonly BooleanPermission[] = [
  { ability: "network", undeclaredCode: "UNDECLARED_NETWORK", verb: "connects to", tools: /\bWeb(?:Fetch|Search)\b/ },
  {
    ability: "filesystem",
    undeclaredCode: "UNDECLARED_FILESYSTEM",
    verb: "touches",
    tools: /\b(?:Write|Edit|MultiEdit|NotebookEdit)\b/,
  },
  // `Bash(git status)` allows one command and does not count. `Bash` and `Bash(*)` allow any.
  { ability: "subprocess", undeclaredCode: "UNDECLARED_SUBPROCESS", verb: "starts", tools: /\bBash\b(?!\([^*])/ },
];

const NOTHING_DECLARED: DeclaredPermissions = { network: false, filesystem: false, subprocess: false, env_vars: [] };
const MAX_VARIABLES_BYTES = 8000;
/** A name with an underscore cannot be mistaken by YAML for a boolean, a number or null. */
const SAFE_WITHOUT_QUOTES = /^[A-Z][A-Z\d]*_\w+$/;

function usesToDeclare(ledger: Ledger, ability: Ability): RecordedObservation[] {
  return [...ledger.observations[ability].values()].filter(({ needsDeclaration }) => needsDeclaration);
}

/** A use that is both undeclared and concealed is taken to be hostile. */
function reportUndeclared(ledger: Ledger, code: RuleCode, use: RecordedObservation, message: string): void {
  const { file, line, evidence, concealed } = use;
  const { severity, remedy } = rule(code);
  ledger.findings.push({ code, severity: concealed ? "critical" : severity, file, line, message, evidence, remedy });
}

/** Reports a permission that is declared and unused, or used and undeclared. Returns true for the latter. */
function checkPermission(
  ledger: Ledger,
  source: SourceFile,
  { ability, undeclaredCode, verb, tools }: BooleanPermission,
  isDeclared: boolean,
  allowedTools: string,
): boolean {
  const grantingTool = tools.exec(allowedTools)?.[0];
  const claim = `The skill declares ${ability}: ${isDeclared}`;
  if (isDeclared) {
    if (!grantingTool && ledger.observations[ability].size === 0)
      ledger.report("UNUSED_PERMISSION", frontmatterSite(source, ability), `${claim}, and no such use was seen.`);
    return false;
  }
  const uses = usesToDeclare(ledger, ability);
  const use = uses.find(({ concealed }) => concealed) ?? uses[0];
  if (use) {
    const target = use.value === "unknown" ? "something chosen at run time" : use.value;
    reportUndeclared(ledger, undeclaredCode, use, `${claim}, but it ${verb} ${target}.`);
    return true;
  }
  if (!grantingTool) return false;
  const site = frontmatterSite(source, "allowed-tools");
  ledger.report(undeclaredCode, site, `${claim}, but allowed-tools grants ${grantingTool}.`);
  return true;
}

/** Reports the variables that are read and not listed. Returns those of them whose names are known. */
function checkVariables(ledger: Ledger, listed: ReadonlySet<string>): string[] {
  const missing: string[] = [];
  for (const use of usesToDeclare(ledger, "env_vars")) {
    const isUnknown = use.value === "unknown";
    // A name chosen at run time may well be one of the listed ones.
    if (listed.has(use.value) || (isUnknown && listed.size > 0)) continue;
    const name = isUnknown ? "variables that it chooses at run time" : use.value;
    reportUndeclared(ledger, "UNDECLARED_ENV_VAR", use, `The skill reads ${name}, which env_vars does not list.`);
    if (!isUnknown) missing.push(use.value);
  }
  return missing;
}

function permissionsBlock(permissions: DeclaredPermissions): string {
  let bytes = 0;
  const names = permissions.env_vars
    .map((name) => (SAFE_WITHOUT_QUOTES.test(name) ? name : JSON.stringify(name)))
    .filter((name) => {
      bytes += Buffer.byteLength(JSON.stringify(name));
      return bytes <= MAX_VARIABLES_BYTES;
    });
  const booleans = BOOLEAN_PERMISSIONS.map(({ ability }) => `  ${ability}: ${permissions[ability]}\n`);
  return `permissions:\n${booleans.join("")}  env_vars: [${names.join(", ")}]\n`;
}

/** Compares what a USK skill declares with what it does. Returns a corrected block, or null when none is needed. */
export function comparePermissions(
  ledger: Ledger,
  manifest: Manifest,
  document: SkillDocument,
  source: SourceFile,
): string | null {
  if (!manifest.isUsk) return null;
  const declared = manifest.permissions ?? NOTHING_DECLARED;
  const allowedTools = JSON.stringify(document.frontmatter["allowed-tools"] ?? "");
  const undeclared = BOOLEAN_PERMISSIONS.filter((permission) =>
    checkPermission(ledger, source, permission, declared[permission.ability], allowedTools),
  );
  const unlisted = checkVariables(ledger, new Set(declared.env_vars));
  if (undeclared.length === 0 && unlisted.length === 0) return null;

  const corrected = { ...declared, env_vars: [...declared.env_vars, ...unlisted] };
  for (const { ability } of undeclared) corrected[ability] = true;
  return permissionsBlock(corrected);
}
