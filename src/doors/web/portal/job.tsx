import { listContents } from "../../../registry/catalog/files.ts";
import { nameAndVersion, statusOf } from "../../../registry/catalog/visibility.ts";
import { visibilityNotice } from "../../../registry/publish/privacy.ts";
import type { Job } from "../../../registry/vetting/jobs.ts";
import { jobProgress } from "../../../registry/vetting/status.ts";
import { skillPath } from "../links.ts";
import { page } from "../page.ts";
import { param } from "../request.ts";
import { TrustLabel } from "../skill/label.tsx";
import { type SkillPageView, withReadAccess } from "../skill/open.ts";
import { ScanResult } from "../skill/vetting.tsx";
import { Section } from "../ui/containers.tsx";
import { Form } from "../ui/forms.tsx";
import { Notice } from "../ui/parts.tsx";
import { Warnings } from "./check.tsx";
import { portalPage } from "./frame.tsx";

const STAGES = ["Received", "Vetting", "Verdict"];
function stagesDone(job: Job, view: SkillPageView): number {
  if (job.status !== "completed") return STAGES.indexOf("Vetting");
  // A version that awaits an administrator has been vetted, but has no verdict yet.
  return statusOf(view) === "pending" ? STAGES.indexOf("Verdict") : STAGES.length;
}

function headline(job: Job, view: SkillPageView): string {
  if (job.status === "failed") return "could not be scanned";
  if (job.status !== "completed") return job.status === "queued" ? "is waiting for its scan" : "is being scanned";
  const outcomes = {
    approved: "is published",
    caution: "is published, with findings",
    flagged: "was flagged, and is not listed",
    pending: "is scanned, and awaits an administrator",
    rejected: "was taken down",
  };
  return outcomes[statusOf(view)];
}

export const jobRoutes = page({
  path: "/portal/jobs/:id",
  access: "signed-in",
  async show(request) {
    const { job, ...progress } = await jobProgress(request.registry, param(request, "id"));
    const view = withReadAccess(request, progress.view);
    const isWaiting = job.finishedAt === null;
    const { warnings } = isWaiting ? { warnings: [] } : await listContents(request.registry, view);
    const title = `${nameAndVersion(view)} ${headline(job, view)}`;
    const done = stagesDone(job, view);
    const vetting = skillPath(view, "/vetting");
    const status = (
      <Section title={title} boxed>
        <ol class={`stages ${isWaiting ? "moving" : ""}`}>
          {STAGES.map((stage, index) => (
            <li class={index < done ? "done" : undefined} aria-current={index === done ? "step" : undefined}>
              {stage}
            </li>
          ))}
        </ol>
        <p>{visibilityNotice(request.registry.settings, view.skill.isPrivate)}</p>
        {job.error && <Notice tone="danger">{job.error}</Notice>}
        {isWaiting ? (
          <p class="quiet">Your upload is stored. This page follows the scan, and you can leave it.</p>
        ) : (
          <div class="row">
            <a
              class="button primary"
              href={skillPath({ ...view, exact: view.skill.latestVersionId !== view.version.id })}
            >
              Open its page
            </a>
            {job.error && (
              <Form actionName="rescan" to={vetting} submit="Try again" values={{ version: view.version.number }} />
            )}
            {["caution", "flagged", "rejected"].includes(statusOf(view)) && (
              <a class="button" href={`${vetting}#appeal`}>
                Appeal
              </a>
            )}
          </div>
        )}
      </Section>
    );
    const body = (
      <div class="split">
        <div class="stack">
          {status}
          {job.status === "completed" && <ScanResult view={view} />}
          {warnings.length > 0 && (
            <Section title="Remarks on the upload">
              <Warnings warnings={warnings} />
            </Section>
          )}
        </div>
        {!isWaiting && <TrustLabel view={view} more={["How vetting works", "/guide/vetting"]} />}
      </div>
    );
    return { ...portalPage("Publish", body, title), isWaiting };
  },
});
