import { html } from "hono/html";
import { MAX_DESCRIPTION } from "../../../convert/loadable.ts";
import { abbreviate, oneLine } from "../../../convert/quote.ts";
import type { SkillCard } from "../../../registry/catalog/types.ts";

function skillElement(origin: string, { skill, version }: SkillCard): string {
  const description = abbreviate(oneLine(version.manifest.description.replace(/[\ufffe\uffff]/g, "")), MAX_DESCRIPTION);
  const location = `${origin}/v1/skills/${skill.id}/files/SKILL.md?version=${encodeURIComponent(version.number)}`;
  return String(html`<skill>
<name>${skill.name}</name>
<description>${description}</description>
<location>${location}</location>
</skill>
`);
}

/** The block that tells a model which skills it has and where to read each. No description can close a tag. */
export function availableSkills(origin: string, cards: SkillCard[]): string {
  return `<available_skills>\n${cards.map((card) => skillElement(origin, card)).join("")}</available_skills>\n`;
}
