import { pluginName } from "../../convert/index.ts";
import { BUNDLE_PLUGIN, indexPath, marketplaceName } from "../../convert/install-lines.ts";
import { oneLine } from "../../convert/quote.ts";
import { cautionsFor } from "../../registry/catalog/visibility.ts";
import { sha256Hex } from "../../skill/digest.ts";
import { bundleSource, pluginSource } from "./npm.ts";
import type { SkillSet } from "./skill-sets.ts";
import { SHORT_DIGEST_LENGTH } from "./well-known.ts";

/** A Claude Code marketplace: a plugin for each skill, and for several skills one more that installs them all. */
export function marketplaceOf(origin: string, { target, title, cards, next }: SkillSet): object {
  const plugins = cards.map((card) => ({
    name: pluginName(card.skill.name),
    version: card.version.number,
    description: oneLine([...cautionsFor(card), card.version.manifest.description].join(" ")),
    homepage: `${origin}/skills/${card.skill.id}`,
    source: pluginSource(origin, card),
  }));
  const dependencies = plugins.map(({ name }) => name);
  const bundle = {
    name: BUNDLE_PLUGIN,
    // Claude Code looks at a plugin again only when its version changes.
    version: `1.0.0-set${sha256Hex(dependencies.join()).slice(0, SHORT_DIGEST_LENGTH)}`,
    description: "Installs every skill of this marketplace.",
    dependencies,
    source: bundleSource(origin),
  };
  const more = next ? `. More are at ${origin}${indexPath(next)}/marketplace.json` : "";
  return {
    name: marketplaceName(target),
    owner: { name: target.owner },
    description: oneLine(title) + more,
    plugins: target.kind === "skill" ? plugins : [bundle, ...plugins],
  };
}
