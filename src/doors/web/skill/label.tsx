import { labelOfView } from "../../../registry/catalog/label.ts";
import type { SkillView, VettingStatus } from "../../../registry/catalog/types.ts";
import { statusOf } from "../../../registry/catalog/visibility.ts";
import { ABILITIES, ABILITY_WORDS } from "../../../vetting/abilities.ts";
import { isAddedTextFile } from "../../../vetting/added-text-file.ts";
import type { Ability, AbilityLabel, Label } from "../../../vetting/label/types.ts";
import { labelFacts, STATUS_WORDS } from "../../../vetting/label/words.ts";
import type { ObservedPermissions } from "../../../vetting/types.ts";
import { type LinkTarget, linePath } from "../links.ts";
import { SHOWN_LENGTH, shorten } from "../text/format.ts";
import { Icon } from "../ui/icons.tsx";
import { Table } from "../ui/parts.tsx";
import { ABILITY_ICONS, STATUS_DISPLAY } from "../ui/trust.tsx";

const MAX_NAMES_SHOWN = 4;

const Name = ({ value }: { value: string }) =>
  value === "unknown" ? <em>not known by name</em> : <code>{value}</code>;

export const hasAny = (abilities: ObservedPermissions): boolean =>
  ABILITIES.some((ability) => abilities[ability].length > 0);

export const hasGains = (gained: { abilities: ObservedPermissions; other?: string[] }): boolean =>
  hasAny(gained.abilities) || Boolean(gained.other?.length);

function DeclaredCell({ declared }: AbilityLabel) {
  if (declared === null) return <td class="quiet">Not stated</td>;
  return <td>{declared ? "Yes" : "No"}</td>;
}

function StatusCell({ status, declared }: AbilityLabel) {
  if (status === "used" && declared === false) return <td class="exceeds">{STATUS_WORDS.used}</td>;
  return <td class={status === "not_seen" ? "quiet" : undefined}>{STATUS_WORDS[status]}</td>;
}

function AbilityRows({ ability, entry }: { ability: Ability; entry: AbilityLabel }) {
  const { status, values, reason, grounds } = entry;
  const isCut = values.length > MAX_NAMES_SHOWN;
  const mayLackSome = values.length > 0 && grounds.some((ground) => ground.status === "unknown");
  return (
    <>
      <tr>
        <th scope="row">
          <Icon name={ABILITY_ICONS[ability]} /> {ABILITY_WORDS[ability]}
        </th>
        <StatusCell {...entry} />
        <DeclaredCell {...entry} />
      </tr>
      {status !== "not_seen" && (
        <tr class="names">
          <td colspan={3}>
            {values.slice(0, MAX_NAMES_SHOWN).map((name) => [<Name value={shorten(name, SHOWN_LENGTH.term)} />, " "])}
            {(isCut || mayLackSome) && <span class="quiet">{isCut ? "and more" : "and perhaps more"}</span>}
            {values.length === 0 && <p class="quiet">{reason}</p>}
          </td>
        </tr>
      )}
    </>
  );
}

function meaningOf(view: SkillView): string {
  const status = statusOf(view);
  const scanned = view.report?.verdict;
  if (!view.version.reviewed || !scanned || status === "rejected" || status === "pending") {
    return STATUS_DISPLAY[status].meaning;
  }
  if (scanned === status) return `${STATUS_DISPLAY[status].meaning} An administrator has confirmed this.`;
  const { word } = STATUS_DISPLAY[scanned];
  return `An administrator reviewed it and gave this verdict in place of the scanner's, which was “${word}”.`;
}

interface LabelCardProps {
  status: VettingStatus;
  meaning: string;
  label: Label;
  more: [text: string, href: string];
}

/** The verdict, what it means, and what the skill can do. */
export function LabelCard({ status, meaning, label, more }: LabelCardProps) {
  const { word, tone, icon } = STATUS_DISPLAY[status];
  const facts = labelFacts(label);
  return (
    <section class={`label ${tone}`}>
      <div>
        <h2>
          <Icon name={icon} />
          {word}
        </h2>
        <p>{meaning}</p>
      </div>
      <table>
        <thead>
          <tr>
            <th scope="col">Ability</th>
            <th scope="col">Use</th>
            <th scope="col">Declared</th>
          </tr>
        </thead>
        <tbody>
          {ABILITIES.map((ability) => (
            <AbilityRows ability={ability} entry={label[ability]} />
          ))}
        </tbody>
      </table>
      {facts.length > 0 && <dl>{facts.map(([title, text]) => [<dt>{title}</dt>, <dd dir="auto">{text}</dd>])}</dl>}
      <a href={more[1]}>{more[0]}</a>
    </section>
  );
}

export const TrustLabel = ({ view, more }: { view: SkillView; more: LabelCardProps["more"] }) => (
  <LabelCard status={statusOf(view)} meaning={meaningOf(view)} label={labelOfView(view)} more={more} />
);

export const LineLink = ({ target, file, line }: { target: LinkTarget; file: string; line: number }) =>
  isAddedTextFile(file) ? (
    <span class="mono">{file}</span>
  ) : (
    <a class="mono" href={linePath(target, file, line)}>{`${file}:${line}`}</a>
  );

/** Why each ability is used or unknown. */
export function Grounds({ target, label }: { target: LinkTarget; label: Label }) {
  const rows = ABILITIES.flatMap((ability) =>
    label[ability].grounds.map(({ status, reason, file, line = 1 }) => [
      ABILITY_WORDS[ability],
      STATUS_WORDS[status],
      <span class="evidence">
        {reason} {file && <LineLink target={target} file={file} line={line} />}
      </span>,
    ]),
  );
  if (rows.length === 0) return <p>{label.network.reason}</p>;
  return <Table label="Grounds for the label" columns={["Ability", "Use", "Why"]} rows={rows} />;
}

interface EvidenceProps {
  target: LinkTarget;
  abilities: ObservedPermissions;
  label: string;
  /** What else there is to say, which no line shows. */
  other?: string[];
}

/** Each observation with the line that shows it. */
export function Evidence({ target, abilities, label, other = [] }: EvidenceProps) {
  const rows = ABILITIES.flatMap((ability) =>
    abilities[ability].map((seen) => [
      ABILITY_WORDS[ability],
      <span class="evidence">
        <Name value={seen.value} />
      </span>,
      <span class="evidence">
        <LineLink target={target} file={seen.file} line={seen.line} />
        <br />
        <span class="mono quiet">{seen.evidence}</span>
      </span>,
    ]),
  );
  return (
    <>
      {other.map((sentence) => (
        <p class="evidence">{sentence}</p>
      ))}
      {rows.length > 0 && <Table label={label} columns={["Kind", "What", "Evidence"]} rows={rows} />}
    </>
  );
}
