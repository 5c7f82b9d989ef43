import type { SkillView } from "../../../registry/catalog/types.ts";
import { statusOf } from "../../../registry/catalog/visibility.ts";
import type { ObservedPermissions } from "../../../vetting/types.ts";
import { linePath, type Place } from "../links.ts";
import { shorten } from "../text/format.ts";
import { Icon, type IconName } from "../ui/icons.tsx";
import { Table } from "../ui/parts.tsx";
import { ABILITIES, type Ability, STANDINGS } from "../ui/trust.tsx";

const NAMED = 4;

const Name = ({ value }: { value: string }) =>
  value === "unknown" ? <em>decided at run time</em> : <code>{value}</code>;

export const hasAny = (abilities: ObservedPermissions): boolean =>
  ABILITIES.some(([ability]) => abilities[ability].length > 0);

/** Undefined when the skill says nothing about it. */
function declarationOf({ version: { manifest } }: SkillView, ability: Ability): boolean | string[] | undefined {
  const isUnstated = manifest.unstatedPermissions?.some((name) => name === ability);
  return isUnstated ? undefined : manifest.permissions?.[ability];
}

function Permission({
  view,
  ability,
  label,
  icon,
}: {
  view: SkillView;
  ability: Ability;
  label: string;
  icon: IconName;
}) {
  const declared = declarationOf(view, ability);
  const observed = view.report?.observed[ability] ?? [];
  const listed = Array.isArray(declared) ? declared : [];
  const isGranted = declared === true || listed.length > 0;
  const exceeds = declared !== undefined && !isGranted && observed.length > 0 && view.report?.corrected_permissions;
  const names = [...new Set([...observed.map(({ value }) => value), ...listed])];
  return (
    <>
      <tr>
        <th scope="row">
          <Icon name={icon} /> {label}
        </th>
        {declared === undefined ? <td class="quiet">Not stated</td> : <td>{isGranted ? "Yes" : "No"}</td>}
        {observed.length > 0 ? (
          <td class={exceeds ? "exceeds" : undefined}>{exceeds ? "Undeclared" : "Yes"}</td>
        ) : (
          <td class="quiet">{view.report ? "None" : "Not scanned"}</td>
        )}
      </tr>
      {names.length > 0 && (
        <tr class="names">
          <td colspan={3}>
            {names.slice(0, NAMED).map((name) => [<Name value={shorten(name, 40)} />, " "])}
            {names.length > NAMED && <span class="quiet">and {names.length - NAMED} more</span>}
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
    return STANDINGS[status].meaning;
  }
  return scanned === status
    ? `${STANDINGS[status].meaning} An administrator has confirmed this.`
    : `An administrator reviewed it and gave this verdict in place of the scanner's, which was ${STANDINGS[scanned].word}.`;
}

/** The verdict, what it means, and the permissions that the skill declares beside those that vetting saw. */
export function TrustLabel({ view, more }: { view: SkillView; more: [text: string, href: string] }) {
  const { word, tone, icon } = STANDINGS[statusOf(view)];
  return (
    <section class={`label ${tone}`}>
      <div>
        <h2>
          <Icon name={icon} />
          {word}
        </h2>
        <p>{meaningOf(view)}</p>
      </div>
      <table>
        <thead>
          <tr>
            <th scope="col">Permission</th>
            <th scope="col">Declared</th>
            <th scope="col">Observed</th>
          </tr>
        </thead>
        <tbody>
          {ABILITIES.map(([ability, label, abilityIcon]) => (
            <Permission view={view} ability={ability} label={label} icon={abilityIcon} />
          ))}
        </tbody>
      </table>
      <a href={more[1]}>{more[0]}</a>
    </section>
  );
}

export const LineLink = ({ place, file, line }: { place: Place; file: string; line: number }) => (
  <a class="mono" href={linePath(place, file, line)}>{`${file}:${line}`}</a>
);

/** Each observation with the line that shows it. */
export function Evidence({ place, abilities, label }: { place: Place; abilities: ObservedPermissions; label: string }) {
  const rows = ABILITIES.flatMap(([ability, kind]) =>
    abilities[ability].map((seen) => [
      kind,
      <span class="evidence">
        <Name value={seen.value} />
      </span>,
      <span class="evidence">
        <LineLink place={place} file={seen.file} line={seen.line} />
        <br />
        <span class="mono quiet">{seen.evidence}</span>
      </span>,
    ]),
  );
  return <Table label={label} columns={["Kind", "What", "Evidence"]} rows={rows} />;
}
