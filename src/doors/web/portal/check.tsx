import type { Problem } from "../../../problems.ts";
import type { Publication } from "../../../registry/publish/publish.ts";
import { decodeText } from "../../../skill/text.ts";
import type { SkillFile, Warning } from "../../../skill/types.ts";
import { SHOWN_BYTES } from "../skill/open.ts";
import { plural, SHOWN_LENGTH, shorten, splitLines } from "../text/format.ts";
import { Facts, InlineCode, Notice, type Tone } from "../ui/parts.tsx";
import { Excerpt } from "../ui/source.tsx";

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

export function Checked({ publication, lines }: { publication: Publication; lines?: string[] }) {
  const { skill, owner, name, versionNumber, warnings, conversionBlockers, isPrivate } = publication;
  const names = (paths: string[]): string => shorten(paths.join(", "), SHOWN_LENGTH.fileList);
  const reasons = skill.manifest.isUsk ? conversionBlockers.join(" ") : "";
  const facts = {
    Becomes: `${owner}/${name} ${versionNumber}, ${isPrivate ? "private" : "public"}`,
    Files: names(skill.files.map(({ path }) => path)),
    "Left out": names(skill.dropped),
    Packages: conversionBlockers.length === 0 ? "One for each platform" : `A plain skill folder. ${reasons}`,
  };
  return (
    <div class="panel stack">
      <h2>Ready to publish{warnings.length > 0 && `, with ${plural(warnings.length, "warning")}`}</h2>
      <Facts facts={facts} />
      <Warnings warnings={warnings} lines={lines} />
      <p class="quiet">Nothing is stored yet. Vetting runs when you publish.</p>
    </div>
  );
}
