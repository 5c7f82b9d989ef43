import { z } from "zod";
import { compareVersions } from "../../../registry/catalog/compare-versions.ts";
import { parseSkillRef } from "../../../registry/catalog/skill-ref.ts";
import { listVersions } from "../../../registry/catalog/versions.ts";
import { nameAndVersion } from "../../../registry/catalog/visibility.ts";
import { moderationHistory } from "../../../registry/moderation/cases.ts";
import { decide, liftTakedown, type Ruling, takeDown } from "../../../registry/moderation/decide.ts";
import { moderationItem } from "../../../registry/moderation/queue.ts";
import type { Verdict } from "../../../vetting/types.ts";
import { VERDICTS } from "../../../vetting/verdicts.ts";
import { Reason } from "../../contracts/parameters.ts";
import { INPUT } from "../form-input.ts";
import { skillPath } from "../links.ts";
import { action, page } from "../page.ts";
import type { PageRequest } from "../request.ts";
import { param } from "../request.ts";
import { FileChanges } from "../skill/diff.tsx";
import { EraseFields, eraseAction } from "../skill/erase.tsx";
import { readContext } from "../skill/findings.tsx";
import { TrustLabel } from "../skill/label.tsx";
import { openRequestedSkill, type SkillPageView } from "../skill/open.ts";
import { Decisions, ScanFacts, ScanResult } from "../skill/vetting.tsx";
import { SHOWN_LENGTH, shorten } from "../text/format.ts";
import { CaseList } from "../ui/cases.tsx";
import { Section } from "../ui/containers.tsx";
import { Choice, Choices, Field, Form } from "../ui/forms.tsx";
import { Notice } from "../ui/parts.tsx";
import { STATUS_DISPLAY } from "../ui/trust.tsx";
import { DismissForm, dismiss } from "./dismiss.tsx";
import { deskPage, ReasonField } from "./frame.tsx";
import { clearMark, ResemblanceForm } from "./resemblance.tsx";

const Outcome = z.enum(["confirm", ...VERDICTS, "reject", "take-down", "lift"], "Choose a decision");

function decisionChoices(scanned: Verdict | undefined, isBlocked: boolean): [value: string, label: string][] {
  if (isBlocked) return [["lift", "Lift the takedown of these files"]];
  const choices: [string, string][] = [];
  if (scanned) {
    choices.push(["confirm", `Confirm the scan: ${STATUS_DISPLAY[scanned].word}`]);
    for (const verdict of VERDICTS) {
      if (verdict !== scanned) choices.push([verdict, `Overrule it: ${STATUS_DISPLAY[verdict].word}`]);
    }
  }
  return [...choices, ["reject", "Reject this version"], ["take-down", "Take these files down under every name"]];
}

function DecisionForm({ view, isBlocked }: { view: SkillPageView; isBlocked: boolean }) {
  const outcomes = decisionChoices(view.report?.verdict, isBlocked);
  return (
    <Section title="Decide" boxed>
      <Form
        actionName="decide"
        submit="Record the decision"
        tone="primary"
        values={{ version: view.version.number, digest: view.version.digest }}
      >
        <Choices legend="What should happen?">
          {outcomes.map(([value, label]) => (
            <Choice type="radio" name="outcome" value={value}>
              {label}
            </Choice>
          ))}
        </Choices>
        <ReasonField />
      </Form>
    </Section>
  );
}

const ErasureForm = ({ view }: { view: SkillPageView }) => (
  <Section title="Erase" boxed>
    <p class="quiet">For what must not be kept at all. To stop it coming back, take its files down first.</p>
    <Form actionName="erase" submit="Erase for good" tone="danger">
      <EraseFields view={view} numbers={[view.version.number]} />
      <Field name="reason" label="Why it is erased" hint="For the audit log, and mailed to the owner." />
    </Form>
  </Section>
);

/** Reading what was flagged is what the desk is for, so it asks no one to accept a warning. */
const withRiskAccepted = (request: PageRequest): PageRequest => ({
  ...request,
  query: { ...request.query, accept_risk: "true" },
});

async function changesSinceApproval(request: PageRequest, view: SkillPageView) {
  const versions = await listVersions(request.registry, view);
  const earlier = versions.slice(versions.findIndex(({ id }) => id === view.version.id) + 1);
  const approved = earlier.find(({ status }) => status === "approved");
  if (!approved) return <Notice tone="plain">No earlier version was approved, so all of its files are new.</Notice>;
  const from = await openRequestedSkill(request, parseSkillRef(view.skill.id, approved.number));
  const { changes } = await compareVersions(request.registry, from, view, { acceptRisk: true });
  return <FileChanges from={from} to={view} changes={changes} />;
}

export const deskVersionRoutes = page({
  path: "/desk/skills/:id",
  access: "admin",
  async show(asked) {
    const request = withRiskAccepted(asked);
    const view = { ...(await openRequestedSkill(request)), exact: true };
    const [item, { decisions, cases }, context, changes] = await Promise.all([
      moderationItem(request.registry, view.version.id),
      moderationHistory(request.registry, view),
      readContext(request, view),
      changesSinceApproval(request, view),
    ]);
    const title = nameAndVersion(view);
    const body = (
      <div class="split">
        <div class="stack">
          <Section title={title} more={<a href={skillPath(view, "/files")}>Browse its files</a>}>
            <p dir="auto">{shorten(view.version.manifest.description, SHOWN_LENGTH.moderationDescription)}</p>
            {item?.notes?.map(({ message, skill_id }) => (
              <Notice tone="warn">
                {message} <a href={`/skills/${skill_id}`}>Open the other skill.</a>
              </Notice>
            ))}
            {cases.length > 0 && (
              <div class="panel">
                <CaseList cases={cases} whileOpen={DismissForm} />
              </div>
            )}
          </Section>
          <ScanResult view={view} context={context} />
          {changes}
          <Decisions decisions={decisions} />
        </div>
        <div class="stack margin">
          <TrustLabel view={view} more={["Open its page", skillPath(view)]} />
          <DecisionForm view={view} isBlocked={item?.takenDownByDigest ?? false} />
          {view.report && <ScanFacts view={view} report={view.report} />}
          <ResemblanceForm card={view} />
          <ErasureForm view={view} />
        </div>
      </div>
    );
    return deskPage("Queue", body, title);
  },
  actions: {
    dismiss,
    clear: clearMark,
    erase: eraseAction("/desk/audit"),
    decide: action(
      { version: INPUT.version, digest: INPUT.digest, outcome: Outcome, reason: Reason },
      (request, { version, digest, outcome, reason }) => {
        if (outcome === "take-down") return takeDown(request.registry, { digest, reason });
        if (outcome === "lift") return liftTakedown(request.registry, { digest, reason });
        const ruling: Pick<Ruling, "action" | "verdict"> =
          outcome === "confirm" || outcome === "reject"
            ? { action: outcome }
            : { action: "overrule", verdict: outcome };
        return decide(request.registry, parseSkillRef(param(request, "id"), version), { ...ruling, digest, reason });
      },
      "The decision is recorded, and the owner was told by mail.",
    ),
  },
});
