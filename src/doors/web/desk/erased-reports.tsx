import { takeDown } from "../../../registry/moderation/decide.ts";
import type { ErasedReport } from "../../../registry/moderation/erased-reports.ts";
import { Reason } from "../../contracts/parameters.ts";
import { INPUT } from "../form-input.ts";
import { action } from "../page.ts";
import { Section } from "../ui/containers.tsx";
import { Field, Form } from "../ui/forms.tsx";
import { Time } from "../ui/parts.tsx";
import { DismissForm } from "./dismiss.tsx";

export const ErasedReports = ({ reports }: { reports: ErasedReport[] }) => (
  <Section title="Reports on erased versions" more={<a href="/desk/accounts">Suspend an account</a>}>
    <div class="panel">
      <ul class="entries">
        {reports.map((report) => (
          <li>
            <div class="meta">
              <span class="skill-name">{`${report.fullName} ${report.versionNumber}`}</span>
              <span>by {report.author ?? "a visitor"}</span>
              <Time at={report.createdAt} />
            </div>
            <p class="verbatim">{report.message}</p>
            <p class="verbatim quiet">{report.digest}</p>
            <Form actionName="takedown" submit="Take down" values={{ digest: report.digest }} inline>
              <Field name="reason" label="Reason to refuse these files under every name" />
            </Form>
            <DismissForm id={report.id} />
          </li>
        ))}
      </ul>
    </div>
  </Section>
);

export const takedown = action(
  { digest: INPUT.digest, reason: Reason },
  ({ registry }, fields) => takeDown(registry, fields),
  "These files are taken down.",
);
