import type { Problem } from "../../../problems.ts";
import type { Publication } from "../../../registry/publish/publish.ts";
import { decodeText } from "../../../skill/text.ts";
import type { SkillFile, Warning } from "../../../skill/types.ts";
import { checkedFacts } from "../../../vetting/checked.ts";
import { labelOf } from "../../../vetting/label/join.ts";
import type { Report } from "../../../vetting/types.ts";
import { LabelCard } from "../skill/label.tsx";
import { SHOWN_BYTES } from "../skill/open.ts";
import { plural, SHOWN_LENGTH, shorten, splitLines } from "../text/format.ts";
import { Copyable, Facts, InlineCode, Notice, type Tone } from "../ui/parts.tsx";
import { Excerpt } from "../ui/source.tsx";
import { SEVERITY_TONES } from "../ui/trust.tsx";

const WARNINGS_SHOWN = 30;

/** The lines of an upload's SKILL.md, wherever in it that is. Lines are only ever cited in that file. */
export function manifestLines(files: SkillFile[]): string[] | undefined {
  const [file] = files
    .filter(({ path, size }) => /(^|[/\\])skills?\.md$/i.test(path) && size <= SHOWN_BYTES)
    .sort((a, b) => a.path.length - b.path.length);
  return file && splitLines(decodeText(file.read()).text);
}

interface RemarkProps {
  remark: Omit<Warning, "code">;
  tone: Tone;
  lines?: string[];
}

function Remark({ remark: { message, file, line }, tone, lines }: RemarkProps) {
  const place = file && `${file}${line ? `, line ${line}` : ""}`;
  const text = (
    <p class="verbatim">
      <InlineCode text={message} />
    </p>
  );
  if (!lines || !line || file !== "SKILL.md") {
    return (
      <Notice tone={tone} title={place}>
        {text}
      </Notice>
    );
  }
  return <Excerpt lines={lines} path={file} note={{ line, tone, content: [<strong>{place}</strong>, text] }} />;
}

export const Warnings = ({ warnings, lines }: { warnings: Warning[]; lines?: string[] }) => (
  <>
    {warnings.slice(0, WARNINGS_SHOWN).map((warning) => (
      <Remark remark={warning} tone="warn" lines={lines} />
    ))}
  </>
);

export const Refused = ({ problem, lines }: { problem: Problem; lines?: string[] }) => (
  <div class="panel stack">
    <h2>{problem.title}</h2>
    <Remark remark={{ ...problem.facts, message: problem.message }} tone="danger" lines={lines} />
    <p class="quiet">Nothing was published.</p>
  </div>
);

interface CheckedProps {
  publication: Publication;
  report: Report;
  lines?: string[];
}

function TrialScan({ publication, report, lines }: CheckedProps) {
  const { verdict, findings, checked, corrected_permissions } = report;
  const label = labelOf(publication.skill.manifest, report);
  const more: [string, string] = ["How vetting works", "/guide/vetting"];
  return (
    <>
      <LabelCard status={verdict} meaning={report.summary} label={label} more={more} />
      {findings.slice(0, WARNINGS_SHOWN).map(({ file, line, severity, code, message, remedy }) => (
        <Remark
          remark={{ file, line, message: `${message} ${remedy} (${code})` }}
          tone={SEVERITY_TONES[severity]}
          lines={lines}
        />
      ))}
      {findings.length > WARNINGS_SHOWN && <p>And {plural(findings.length - WARNINGS_SHOWN, "more finding")}.</p>}
      {corrected_permissions && <Copyable text={corrected_permissions.trimEnd()} what="the permissions block" />}
      {checked && <Facts facts={Object.fromEntries(checkedFacts(checked))} />}
    </>
  );
}

function headingOf({ warnings }: Publication, { verdict }: Report): string {
  if (verdict === "flagged") return "It would not be listed";
  const state = verdict === "caution" ? "It would be listed with its findings" : "Ready to publish";
  return warnings.length > 0 ? `${state}, with ${plural(warnings.length, "warning")}` : state;
}

export function Checked({ publication, report, lines }: CheckedProps) {
  const { skill, owner, name, versionNumber, warnings, conversionBlockers, isPrivate } = publication;
  const names = (paths: string[]): string => shorten(paths.join(", "), SHOWN_LENGTH.fileList);
  const reasons = skill.manifest.isUsk ? conversionBlockers.join(" ") : "";
  const facts = {
    Becomes: `${owner}/${name} ${versionNumber}, ${isPrivate ? "private" : "public"}`,
    Visibility: publication.visibility,
    Files: names(skill.files.map(({ path }) => path)),
    "Left out": names(skill.dropped),
    Packages: conversionBlockers.length === 0 ? "One for each platform" : `A plain skill folder. ${reasons}`,
  };
  return (
    <div class="panel stack">
      <h2>{headingOf(publication, report)}</h2>
      <Facts facts={facts} />
      <Warnings warnings={warnings} lines={lines} />
      <TrialScan publication={publication} report={report} lines={lines} />
      <p class="quiet">Nothing is stored yet. It is scanned again when you publish.</p>
    </div>
  );
}
