/** What the frontmatter of SKILL.md asks to have installed. */
import type { Json, JsonObject, Manifest } from "../../skill/types.ts";
import type { Configuration } from "../configuration/configuration.ts";
import { entriesOf, itemsOf, parseData, stringsIn, textOf, valueAt } from "../configuration/data.ts";
import { followEmbeddedCode } from "../files/embedded-code.ts";
import { checkDependency, checkRegistry, checkSource } from "../supply-chain.ts";
import { checkInstallStep } from "./commands.ts";
import { isWellKnown } from "./lookalikes.ts";

const TARGET_KEYS = ["package", "packages", "formula", "cask", "module", "crate", "url", "tap"];

function readInstallStep(frontmatter: Configuration, step: Json): void {
  const { ledger, machine } = frontmatter;
  const kind = textOf(valueAt(step, "kind") ?? "");
  for (const [key, value] of entriesOf(step)) {
    for (const text of stringsIn(value)) {
      const site = frontmatter.siteOf(text);
      if (TARGET_KEYS.includes(key)) checkInstallStep(ledger, site, kind, text);
      else if (/^(?:command|cmd|script|run|postinstall)$/i.test(key)) followEmbeddedCode(machine, site, text);
      else if (/registry|index/i.test(key)) checkRegistry(ledger, site, text);
      else if (/^(?:source|git|repo|args)/.test(key)) checkSource(ledger, site, text);
    }
  }
}

export function readRequestedPackages(frontmatter: Configuration, manifest: Manifest, written: JsonObject): void {
  for (const [group, requirements] of Object.entries(manifest.requirements)) {
    const ecosystem = /node|npm/.test(group) ? "npm" : "pypi";
    for (const requirement of [requirements].flat())
      if (typeof requirement === "string")
        checkDependency(frontmatter.ledger, frontmatter.siteOf(requirement), requirement, ecosystem);
  }
  const { metadata } = written;
  for (const requirement of stringsIn([written.dependencies ?? null, valueAt(metadata, "dependencies") ?? null])) {
    const ecosystem = isWellKnown(requirement.replace(/(?<=.)[@<>=~^ ].*/, ""), "npm") ? "npm" : "pypi";
    checkDependency(frontmatter.ledger, frontmatter.siteOf(requirement), requirement, ecosystem);
  }
  // OpenClaw has had several names, and also takes its metadata as a string of JSON.
  const agents = typeof metadata === "string" ? parseData(metadata, "json", frontmatter.ledger.budget) : metadata;
  for (const [, settings] of entriesOf(agents))
    for (const step of itemsOf(valueAt(settings, "install"))) readInstallStep(frontmatter, step);
}
