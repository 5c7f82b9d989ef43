import type { Manifest, SkillDocument } from "../../skill/types.ts";
import { readAgentFrontmatter } from "../configuration/agents.ts";
import { Configuration } from "../configuration/configuration.ts";
import { readRequestedPackages } from "../dependencies/frontmatter.ts";
import { callerStreams } from "../flow/machine.ts";
import type { Runner } from "../flow/runner.ts";
import { checkIdentity } from "../prose/identity.ts";
import type { Language } from "../syntax/ir.ts";

const RUNTIMES: readonly (readonly [runtime: RegExp, language: Language])[] = [
  [/^python/, "python"],
  [/^(?:node|bun|deno)/, "javascript"],
  [/^(?:pwsh|powershell)/, "powershell"],
  [/^(?:ba)?sh/, "shell"],
];

function followEntryPoint(runner: Runner, { interface: declared }: Manifest): void {
  const entry = declared && runner.bundle.resolve(declared.entry_point, "SKILL.md");
  if (!entry || entry === "SKILL.md") return;
  runner.bundle.invoked.add(entry);
  const language = RUNTIMES.find(([runtime]) => runtime.test(declared.runtime ?? ""))?.[1];
  runner.runFile(entry, language, callerStreams());
}

/** Checks what the frontmatter of SKILL.md says, and follows what it causes to be run or installed. */
export function readFrontmatter(runner: Runner, manifest: Manifest, document: SkillDocument): void {
  const { bundle, ledger } = runner;
  const source = bundle.source("SKILL.md");
  checkIdentity(ledger, manifest, source);
  const frontmatter = new Configuration(runner, { source, at: 0, role: "code" });
  readAgentFrontmatter(frontmatter, document.frontmatter);
  readRequestedPackages(frontmatter, manifest, document.frontmatter);
  followEntryPoint(runner, manifest);
}
