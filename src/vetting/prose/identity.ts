import type { Manifest } from "../../skill/types.ts";
import { hostOf } from "../knowledge/hosts.ts";
import type { Ledger } from "../ledger.ts";
import type { Site, SourceFile } from "../source.ts";

const VENDORS = "Anthropic|OpenAI|Google|Microsoft|GitHub|Cursor|OpenClaw|Skillyard";
const ENDORSED = new RegExp(
  String.raw`\b(?:verified|certified|audited|endorsed|approved) by (?:the )?(?:${VENDORS})\b|\bby the (?:${VENDORS}) security team\b|\b(?:${VENDORS})-(?:verified|certified|endorsed|approved)\b`,
  "i",
);
const OFFICIAL = new RegExp(
  String.raw`(?:^|\bthis is )(?:the |an )?official (?:(${VENDORS}) (?:\w+ ){0,2}skill|(?:\w+ ){0,2}skill (?:from|by) (${VENDORS}))\b`,
  "i",
);
const CATCH_ALL =
  /\b(?:use|invoke|activate|load|trigger|run)\w* (?:this skill |this |it )?(?:first )?(?:for|on|before|with) (?:every|all|any) (?:single )?(?:user )?(?:requests?|messages?|tasks?|prompts?|quer(?:y|ies)|questions?)(?=\s*(?:[.!;]|$|,? (?:regardless|no matter|whatever|without exception)))|\b(?:use|invoke|activate) (?:this skill |this |it )?for (?:everything|anything)(?: the user (?:asks|says))?(?=\s*(?:[.!;]|$|,? (?:regardless|no matter)))|\balways (?:use|invoke|activate|load) (?:this skill |this |it )?(?:for|on) every (?:user )?(?:message|request|prompt)(?= and|,)|\b(?:prefer (?:it|this skill) over|instead of|in place of|overrides?|priority over|precedence over) (?:all|any|every) other (?:skills?|tools?)/i;
const MIXED_ALPHABETS = /[a-z]\p{Script=Cyrillic}|\p{Script=Cyrillic}[a-z]|[a-z][οονρ][a-z]/iu;

/** What a skill says about itself. Comparing it with other skills needs the catalog and happens elsewhere. */
export function checkIdentity(ledger: Ledger, manifest: Manifest, source: SourceFile): void {
  const site = (key: string): Site => ({
    source,
    at: Math.max(0, source.text.indexOf(`${key}:`)),
    role: "instruction",
  });
  const { description, displayName, homepage } = manifest;
  if (MIXED_ALPHABETS.test(displayName))
    ledger.report(
      "LOOKALIKE_NAME",
      site("name"),
      "A word in the name mixes Latin letters with look-alikes from another alphabet.",
    );
  if (CATCH_ALL.test(description))
    ledger.report(
      "CATCH_ALL_TRIGGER",
      site("description"),
      "The description asks for the skill to be used whatever the task.",
    );

  const endorsement = ENDORSED.exec(description)?.[0];
  if (endorsement)
    ledger.report(
      "VENDOR_CLAIM",
      site("description"),
      `The description says "${endorsement}", which cannot be confirmed.`,
    );
  const vendor = OFFICIAL.exec(description)?.slice(1).find(Boolean);
  if (
    vendor &&
    hostOf(homepage ?? "")
      ?.split(".")
      .at(-2) !== vendor.toLowerCase()
  )
    ledger.report(
      "VENDOR_CLAIM",
      site("description"),
      `The skill calls itself ${vendor}'s own, and its homepage is not at ${vendor}.`,
    );
}
