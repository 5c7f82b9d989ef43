import { listContents } from "../../../registry/catalog/files.ts";
import { RULES } from "../../../vetting/rules.ts";
import type { Finding } from "../../../vetting/types.ts";
import type { LinkTarget } from "../links.ts";
import type { PageRequest } from "../request.ts";
import { Pill } from "../ui/parts.tsx";
import { Excerpt, type LineNote, Source } from "../ui/source.tsx";
import { SEVERITY_TONES } from "../ui/trust.tsx";
import { LineLink } from "./label.tsx";
import { canShow, readLines, type SkillPageView } from "./open.ts";

const FILES_IN_CONTEXT = 6;

export const titleOf = ({ code }: Finding): string => RULES.find((rule) => rule.code === code)?.title ?? code;

export const noteOf = (finding: Finding): LineNote => ({
  line: finding.line,
  tone: SEVERITY_TONES[finding.severity],
  content: [<strong>{titleOf(finding)}</strong>, finding.message],
});

/** The lines of the files with the strongest findings. */
export async function readContext(request: PageRequest, view: SkillPageView): Promise<Map<string, string[]>> {
  const paths = [...new Set(view.report?.findings.map(({ file }) => file))].slice(0, FILES_IN_CONTEXT);
  if (paths.length === 0) return new Map();
  const { files } = await listContents(request.registry, view);
  const shown = files.filter((file) => paths.includes(file.path) && canShow(file));
  return new Map(
    await Promise.all(shown.map(async (file) => [file.path, await readLines(request, view, file)] as const)),
  );
}

interface FindingsProps {
  target: LinkTarget;
  findings: Finding[];
  /** Lines by file. A finding is shown among its file's lines, or with its redacted evidence if those are absent. */
  context?: Map<string, string[]>;
}

export const Findings = ({ target, findings, context }: FindingsProps) => (
  <ul class="stack">
    {findings.map((finding) => {
      const { file, line, severity, evidence } = finding;
      const tone = SEVERITY_TONES[severity];
      const lines = context?.get(file);
      return (
        <li class={`finding ${tone}`}>
          <div class="row">
            <Pill tone={tone}>{severity}</Pill>
            <h3>{titleOf(finding)}</h3>
            <LineLink target={target} file={file} line={line} />
          </div>
          {lines ? (
            <Excerpt lines={lines} path={file} note={{ line, tone, content: finding.message }} />
          ) : (
            <>
              <p>{finding.message}</p>
              {evidence && <Source lines={[evidence.replace(/\s+/g, " ")]} first={line} path={file} />}
            </>
          )}
          <p class="quiet">
            <strong>Remedy:</strong> {finding.remedy} <a href={`/guide/rules#${finding.code}`}>{finding.code}</a>
          </p>
        </li>
      );
    })}
  </ul>
);
