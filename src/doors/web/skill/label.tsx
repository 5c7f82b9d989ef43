import type { SkillView } from "../../../registry/catalog/types.ts";
import { statusOf } from "../../../registry/catalog/visibility.ts";
import type { Observation, ObservedPermissions } from "../../../vetting/types.ts";
import { linePath, type Place } from "../links.ts";
import { shorten } from "../text/format.ts";
import { Icon } from "../ui/icons.tsx";
import { Table } from "../ui/parts.tsx";
import { ABILITIES, type Ability, STANDINGS } from "../ui/trust.tsx";

const NAMED = 3;

const nameOf = ({ value }: Observation): string => (value === "unknown" ? "decided at run time" : value);

export const hasAny = (abilities: ObservedPermissions): boolean =>
  ABILITIES.some(([ability]) => abilities[ability].length > 0);

/** Undefined when the skill says nothing about it. */
function declarationOf({ version: { manifest } }: SkillView, ability: Ability): boolean | string[] | undefined {
  const isUnstated = manifest.unstatedPermissions?.some((name) => name === ability);
  return isUnstated ? undefined : manifest.permissions?.[ability];
}

function Names({ names }: { names: string[] }) {
  return (
    <>
      {names.slice(0, NAMED).map((name) => (
        <code>{shorten(name, 40)}</code>
      ))}
      {names.length > NAMED && <small>and {names.length - NAMED} more</small>}
    </>
  );
}

function Permission({ view, ability }: { view: SkillView; ability: Ability }) {
  const declared = declarationOf(view, ability);
  const observed = view.report?.observed[ability] ?? [];
  const isDenied = declared === false || (Array.isArray(declared) && declared.length === 0);
  const exceeds = isDenied && observed.length > 0 && view.report?.corrected_permissions;
  let declaration = <span class="quiet">Not stated</span>;
  if (declared !== undefined) declaration = <span>{isDenied ? "No" : "Yes"}</span>;
  if (Array.isArray(declared) && !isDenied) declaration = <Names names={declared} />;
  return (
    <>
      <td>{declaration}</td>
      <td class={exceeds ? "exceeds" : undefined}>
        {exceeds && <strong>Not declared</strong>}
        {observed.length > 0 ? (
          <Names names={[...new Set(observed.map(nameOf))]} />
        ) : (
          <span class="quiet">{view.report ? "None" : "Not scanned"}</span>
        )}
      </td>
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
            <tr>
              <th scope="row">
                <Icon name={abilityIcon} /> {label}
              </th>
              <Permission view={view} ability={ability} />
            </tr>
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
      <code>{nameOf(seen)}</code>,
      <LineLink place={place} file={seen.file} line={seen.line} />,
      <span class="mono quiet">{seen.evidence}</span>,
    ]),
  );
  return <Table label={label} columns={["Kind", "What", "Where", "Evidence"]} rows={rows} />;
}
