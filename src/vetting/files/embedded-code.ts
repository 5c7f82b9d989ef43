import type { Machine } from "../flow/machine.ts";
import type { LexicalScope } from "../flow/scope.ts";
import type { Site } from "../source.ts";
import type { Language } from "../syntax/ir.ts";

/** Follows code that was extracted from a configuration file. Its offsets are lost, so all findings go to `site`. */
export function followEmbeddedCode(
  machine: Machine,
  site: Site,
  code: string,
  language: Language = "shell",
  scope?: LexicalScope,
): void {
  machine.runSnippet(site.source, { code, language, role: site.role, offset: site.at, pinned: true }, scope);
}
