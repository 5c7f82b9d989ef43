import { labelOfView } from "../../../registry/catalog/label.ts";
import { parseSkillRef } from "../../../registry/catalog/skill-ref.ts";
import { mayManage, statusOf } from "../../../registry/catalog/visibility.ts";
import { appeal, type Case, type Decision, moderationHistory } from "../../../registry/moderation/cases.ts";
import { requestRescan } from "../../../registry/vetting/rescan.ts";
import { checkedFacts, summaryOf } from "../../../vetting/checked.ts";
import { describeOpinion } from "../../../vetting/opinion/opinion.ts";
import type { Report } from "../../../vetting/types.ts";
import { INPUT } from "../form-input.ts";
import { withQuery } from "../links.ts";
import { action, page } from "../page.ts";
import { param } from "../request.ts";
import { redirect } from "../respond.tsx";
import { CaseList } from "../ui/cases.tsx";
import { Section } from "../ui/containers.tsx";
import { Field, Form } from "../ui/forms.tsx";
import { Copyable, Empty, Facts, Table, Time } from "../ui/parts.tsx";
import { TrustBadge } from "../ui/trust.tsx";
import { Findings } from "./findings.tsx";
import { skillPage } from "./frame.tsx";
import { Evidence, Grounds, hasAny, hasGains, TrustLabel } from "./label.tsx";
import { openRequestedSkill, type SkillPageView } from "./open.ts";

/** What a scan found, for installers, authors and reviewers alike. */
export function ScanResult({ view, context }: { view: SkillPageView; context?: Map<string, string[]> }) {
  const { report, gained } = view;
  if (!report) return <Empty title="Not scanned yet">Its findings will appear here.</Empty>;
  return (
    <>
      <Section title="Findings" id="findings">
        {report.findings.length > 0 ? (
          <Findings target={view} findings={report.findings} context={context} />
        ) : (
          <Empty title="No findings">A scan reads files without running them, so it cannot rule everything out.</Empty>
        )}
      </Section>
      {report.corrected_permissions && (
        <Section title="A declaration that would be true">
          <p>Put this block in the frontmatter, or remove the code that needs it, and publish a new version.</p>
          <Copyable text={report.corrected_permissions.trimEnd()} what="the permissions block" />
        </Section>
      )}
      {gained && hasGains(gained) && (
        <Section title={`Abilities gained since ${gained.since}`}>
          <Evidence target={view} {...gained} label="Gained since the version before" />
        </Section>
      )}
      <Section title="Why the label says so">
        <Grounds target={view} label={labelOfView(view)} />
      </Section>
      {hasAny(report.observed) && (
        <Section title="What it was seen to do">
          <Evidence target={view} abilities={report.observed} label="Observations" />
        </Section>
      )}
    </>
  );
}

export function ScanFacts({ view, report }: { view: SkillPageView; report: Report }) {
  const attestation = withQuery(`/v1/agent/skills/${view.skill.id}/attestation`, { version: view.version.number });
  const facts = {
    Summary: summaryOf(report),
    ...Object.fromEntries(report.checked ? checkedFacts(report.checked) : []),
    Scanner: report.scanner_version,
    "Second opinion": view.opinion && describeOpinion(view.opinion),
    Digest: <span class="mono">{view.version.digest}</span>,
    Proof: !view.skill.isPrivate && <a href={attestation}>The signed verdict</a>,
  };
  return (
    <Section title="The scan">
      <Facts facts={facts} />
    </Section>
  );
}

export function Decisions({ decisions }: { decisions: Decision[] }) {
  if (decisions.length === 0) return null;
  const rows = decisions.map(({ createdAt, status, reason }) => [
    <Time at={createdAt} />,
    <TrustBadge status={status} />,
    <span class="verbatim">{reason}</span>,
  ]);
  return (
    <Section title="Decisions">
      <Table label="Past decisions" columns={["Date", "Verdict", "Reason"]} rows={rows} />
    </Section>
  );
}

function AppealSection({ view, cases }: { view: SkillPageView; cases: Case[] }) {
  const values = { version: view.version.number };
  const isOpen = cases.some(({ kind, closedAt }) => kind === "appeal" && closedAt === null);
  return (
    <Section title="Contest the verdict" id="appeal" boxed>
      {cases.length > 0 && <CaseList cases={cases} />}
      {statusOf(view) !== "approved" && !isOpen && (
        <Form actionName="appeal" submit="Send the appeal" tone="primary" values={values}>
          <Field
            name="message"
            label="Why is the verdict wrong?"
            hint="An administrator reads it, and the owner gets the decision by mail."
            rows={4}
          />
        </Form>
      )}
      <Form actionName="rescan" submit="Scan it again" values={values} />
    </Section>
  );
}

export const vettingRoutes = page({
  path: "/skills/:id/vetting",
  access: "public",
  actionAccess: "publish",
  async show(request) {
    const view = await openRequestedSkill(request);
    const { decisions, cases } = await moderationHistory(request.registry, view);
    const body = (
      <div class="overview">
        <TrustLabel view={view} more={["How vetting works", "/guide/vetting"]} />
        <div class="stack">
          <ScanResult view={view} />
          <Decisions decisions={decisions} />
          {mayManage(request.registry.viewer, view.role) && <AppealSection view={view} cases={cases} />}
        </div>
        <div class="stack margin">{view.report && <ScanFacts view={view} report={view.report} />}</div>
      </div>
    );
    return skillPage(view, "Vetting", body);
  },
  actions: {
    appeal: action(
      { version: INPUT.version, message: INPUT.caseMessage },
      (request, { version, message }) =>
        appeal(request.registry, parseSkillRef(param(request, "id"), version), message),
      "Your appeal is in the review queue.",
    ),
    rescan: action({ version: INPUT.version }, async (request, { version }) =>
      redirect(`/portal/jobs/${await requestRescan(request.registry, parseSkillRef(param(request, "id"), version))}`),
    ),
  },
});
