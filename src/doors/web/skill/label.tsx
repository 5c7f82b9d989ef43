import type { SkillView } from "../../../registry/catalog/types.ts";
import { statusOf } from "../../../registry/catalog/visibility.ts";
import type { Ability } from "../../../vetting/abilities.ts";
import type { ObservedPermissions } from "../../../vetting/types.ts";
import { type LinkTarget, linePath } from "../links.ts";
import { SHOWN_LENGTH, shorten } from "../text/format.ts";
import { Icon, type IconName } from "../ui/icons.tsx";
import { Table } from "../ui/parts.tsx";
import { ABILITY_DISPLAY, STATUS_DISPLAY } from "../ui/trust.tsx";

const MAX_NAMES_SHOWN = 4;

const Name = ({ value }: { value: string }) =>
  value === "unknown" ? <em>decided at run time</em> : <code>{value}</code>;

export const hasAny = (abilities: ObservedPermissions): boolean =>
  ABILITY_DISPLAY.some(([ability]) => abilities[ability].length > 0);

/** Undefined when the skill says nothing about it. */
function declarationOf({ version: { manifest } }: SkillView, ability: Ability): boolean | string[] | undefined {
  const isUnstated = manifest.unstatedPermissions?.some((name) => name === ability);
  return isUnstated ? undefined : manifest.permissions?.[ability];
}

function DeclaredCell({ isStated, isGranted }: { isStated: boolean; isGranted: boolean }) {
  if (!isStated) return <td class="quiet">Not stated</td>;
  return <td>{isGranted ? "Yes" : "No"}</td>;
}

function ObservedCell({ isScanned, isObserved, exceeds }: Record<"isScanned" | "isObserved" | "exceeds", boolean>) {
  if (!isScanned) return <td class="quiet">Not scanned</td>;
  if (!isObserved) return <td class="quiet">None</td>;
  return exceeds ? <td class="exceeds">Undeclared</td> : <td>Yes</td>;
}

interface PermissionProps {
  view: SkillView;
  ability: Ability;
  label: string;
  icon: IconName;
}

function Permission({ view, ability, label, icon }: PermissionProps) {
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
        <DeclaredCell isStated={declared !== undefined} isGranted={isGranted} />
        <ObservedCell isScanned={Boolean(view.report)} isObserved={observed.length > 0} exceeds={Boolean(exceeds)} />
      </tr>
      {names.length > 0 && (
        <tr class="names">
          <td colspan={3}>
            {names.slice(0, MAX_NAMES_SHOWN).map((name) => [<Name value={shorten(name, SHOWN_LENGTH.term)} />, " "])}
            {names.length > MAX_NAMES_SHOWN && <span class="quiet">and {names.length - MAX_NAMES_SHOWN} more</span>}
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
  return `An administrator reviewed it and gave this verdict in place of the scanner's, which was ${word}.`;
}

/** The verdict, what it means, and the permissions that the skill declares beside those that vetting saw. */
export function TrustLabel({ view, more }: { view: SkillView; more: [text: string, href: string] }) {
  const { word, tone, icon } = STATUS_DISPLAY[statusOf(view)];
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
          {ABILITY_DISPLAY.map(([ability, label, abilityIcon]) => (
            <Permission view={view} ability={ability} label={label} icon={abilityIcon} />
          ))}
        </tbody>
      </table>
      <a href={more[1]}>{more[0]}</a>
    </section>
  );
}

export const LineLink = ({ target, file, line }: { target: LinkTarget; file: string; line: number }) => (
  <a class="mono" href={linePath(target, file, line)}>{`${file}:${line}`}</a>
);

/** Each observation with the line that shows it. */
export function Evidence({
  target,
  abilities,
  label,
}: {
  target: LinkTarget;
  abilities: ObservedPermissions;
  label: string;
}) {
  const rows = ABILITY_DISPLAY.flatMap(([ability, kind]) =>
    abilities[ability].map((seen) => [
      kind,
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
  return <Table label={label} columns={["Kind", "What", "Evidence"]} rows={rows} />;
}
