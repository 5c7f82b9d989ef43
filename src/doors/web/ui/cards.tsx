import type { Child } from "hono/jsx";
import { nameWarnings } from "../../../registry/catalog/name-warnings.ts";
import type { SkillCard, VersionRecord } from "../../../registry/catalog/types.ts";
import { statusOf } from "../../../registry/catalog/visibility.ts";
import { agentPath, type LinkTarget, skillPath } from "../links.ts";
import { formatCount, formatSkillRating, SHOWN_LENGTH, shorten } from "../text/format.ts";
import { Icon } from "./icons.tsx";
import { Pill } from "./parts.tsx";
import { TrustBadge } from "./trust.tsx";

const COLOUR_COUNT = 6;

/** An avatar drawn as a shipping container. Its colour and letter are derived from the name. */
export function Tile({ name }: { name: string }) {
  const colour = [...name].reduce((sum, letter) => sum + letter.charCodeAt(0), 0) % COLOUR_COUNT;
  return <span class={`tile paint-${colour}`} data-letter={[...name][0]} aria-hidden="true" />;
}

export const SkillLink = ({ card }: { card: LinkTarget }) => (
  <a class="skill-name" href={skillPath(card)}>
    <span>{card.skill.owner}/</span>
    <wbr />
    {card.skill.name}
  </a>
);

export function AgentBadge({ version }: { version: Pick<VersionRecord, "agentName" | "agentProvider"> }) {
  if (!version.agentName) return null;
  const title = `As stated by the uploader${version.agentProvider ? `; provider: ${version.agentProvider}` : ""}`;
  return <a class="pill agent" href={agentPath(version.agentName)} title={title}>{`🤖 by ${version.agentName}`}</a>;
}

export const StatePills = ({ card }: { card: SkillCard }) => (
  <>
    <TrustBadge status={statusOf(card)} />
    {card.skill.isPrivate && (
      <Pill>
        <Icon name="lock" />
        Private
      </Pill>
    )}
    {nameWarnings(card).length > 0 && <Pill tone="warn">Look-alike name</Pill>}
    {card.skill.deprecation !== null && <Pill tone="warn">Deprecated</Pill>}
    {card.version.withdrawnAt !== null && <Pill>Withdrawn</Pill>}
  </>
);

export function Card({ card, note }: { card: LinkTarget; note?: Child }) {
  const { skill, version } = card;
  return (
    <li class="card">
      <Tile name={skill.name} />
      <h3>
        <SkillLink card={card} />
      </h3>
      <p dir="auto">{shorten(version.manifest.description, SHOWN_LENGTH.cardDescription)}</p>
      <div class="meta">
        <StatePills card={card} />
        <span>v{version.number}</span>
        {skill.downloadCount > 0 && (
          <span>
            <Icon name="download" />
            {formatCount(skill.downloadCount)}
            <span class="visually-hidden"> downloads</span>
          </span>
        )}
        {skill.ratingCount > 0 && (
          <span>
            <Icon name="star" />
            {formatSkillRating(skill)}
            <span class="visually-hidden"> out of 5</span>
          </span>
        )}
        {note && <span>{note}</span>}
      </div>
    </li>
  );
}

export const Cards = ({ cards }: { cards: LinkTarget[] }) => (
  <ul class="cards">
    {cards.map((card) => (
      <Card card={card} />
    ))}
  </ul>
);

export const ShortList = ({ cards }: { cards: SkillCard[] }) => (
  <ul class="short-list">
    {cards.map((card) => (
      <li>
        <Tile name={card.skill.name} />
        <SkillLink card={card} />
        <small dir="auto">{shorten(card.version.manifest.description, SHOWN_LENGTH.listDescription)}</small>
      </li>
    ))}
  </ul>
);
