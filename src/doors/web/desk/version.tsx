import { z } from "zod";
import { compareVersions } from "../../../registry/catalog/compare-versions.ts";
import { listVersions } from "../../../registry/catalog/versions.ts";
import { fullName } from "../../../registry/catalog/visibility.ts";
import { reviewHistory } from "../../../registry/moderation/cases.ts";
import { decide, liftTakedown, type Ruling, takeDown } from "../../../registry/moderation/decide.ts";
import { reviewItem } from "../../../registry/moderation/queue.ts";
import { Reason } from "../../contracts/parameters.ts";
import { skillPath } from "../links.ts";
import { action, filledText, page, param, type Visit } from "../page.ts";
import { FileChanges } from "../skill/diff.tsx";
import { readContext } from "../skill/findings.tsx";
import { TrustLabel } from "../skill/label.tsx";
import { type OpenSkill, openVisited } from "../skill/open.ts";
import { Decisions, ScanFacts, ScanResult } from "../skill/vetting.tsx";
import { shorten } from "../text/format.ts";
import { CaseList } from "../ui/cases.tsx";
import { Choice, Choices, Form } from "../ui/forms.tsx";
import { Notice, Section } from "../ui/parts.tsx";
import { STANDINGS } from "../ui/trust.tsx";
import { deskPage, ReasonField } from "./frame.tsx";
import { DismissForm, dismiss } from "./lists.tsx";

const VERDICTS = ["approved", "caution", "flagged"] as const;
const Outcome = z.enum(["confirm", ...VERDICTS, "reject", "take-down", "lift"], "Choose a decision");

function DecisionForm({ view, isBlocked }: { view: OpenSkill; isBlocked: boolean }) {
  const scanned = view.report?.verdict;
  const overrulings = VERDICTS.filter((verdict) => verdict !== scanned).map((verdict) => [
    verdict,
    `Overrule it: ${STANDINGS[verdict].word}`,
  ]);
  const outcomes = isBlocked
    ? [["lift", "Lift the takedown of these files"]]
    : [
        ...(scanned ? [["confirm", `Confirm the scan: ${STANDINGS[scanned].word}`], ...overrulings] : []),
        ["reject", "Reject this version"],
        ["take-down", "Take these files down under every name"],
      ];
  return (
    <Section title="Decide" boxed>
      <Form
        does="decide"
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

/** Reading what was flagged is what the desk is for, so it asks no one to accept a warning. */
const asReviewer = (visit: Visit): Visit => ({ ...visit, query: { ...visit.query, accept_risk: "true" } });

async function changesSinceApproval(visit: Visit, view: OpenSkill) {
  const versions = await listVersions(visit.registry, view);
  const earlier = versions.slice(versions.findIndex(({ id }) => id === view.version.id) + 1);
  const approved = earlier.find(({ status }) => status === "approved");
  if (!approved) return <Notice tone="plain">No earlier version was approved, so all of its files are new.</Notice>;
  const from = await openVisited(visit, { ref: view.skill.id, version: approved.number });
  const { changes } = await compareVersions(visit.registry, from, view, { acceptRisk: true });
  return <FileChanges from={from} to={view} changes={changes} />;
}

export const deskVersionRoutes = page({
  path: "/desk/skills/:id",
  access: "admin",
  async show(asked) {
    const visit = asReviewer(asked);
    const view = { ...(await openVisited(visit)), exact: true };
    const [item, { decisions, cases }, context, changes] = await Promise.all([
      reviewItem(visit.registry, view.version.id),
      reviewHistory(visit.registry, view),
      readContext(visit, view),
      changesSinceApproval(visit, view),
    ]);
    const title = `${fullName(view)} ${view.version.number}`;
    const body = (
      <div class="split">
        <div class="stack">
          <Section title={title} more={<a href={skillPath(view, "/files")}>Browse its files</a>}>
            <p dir="auto">{shorten(view.version.manifest.description, 600)}</p>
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
        </div>
      </div>
    );
    return deskPage("Queue", body, title);
  },
  actions: {
    dismiss,
    decide: action(
      { version: filledText(128), digest: z.string().regex(/^sha256:[0-9a-f]{64}$/), outcome: Outcome, reason: Reason },
      (visit, { version, digest, outcome, reason }) => {
        if (outcome === "take-down") return takeDown(visit.registry, { digest, reason });
        if (outcome === "lift") return liftTakedown(visit.registry, { digest, reason });
        const ruling: Pick<Ruling, "action" | "verdict"> =
          outcome === "confirm" || outcome === "reject"
            ? { action: outcome }
            : { action: "overrule", verdict: outcome };
        return decide(visit.registry, { ref: param(visit, "id"), version }, { ...ruling, digest, reason });
      },
      "The decision is recorded, and the owner was told by mail.",
    ),
  },
});
