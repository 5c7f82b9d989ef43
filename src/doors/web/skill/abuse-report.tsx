import { parseSkillRef } from "../../../registry/catalog/skill-ref.ts";
import { reportAbuse } from "../../../registry/moderation/cases.ts";
import { INPUT } from "../form-input.ts";
import { action, page } from "../page.ts";
import { param } from "../request.ts";
import { Section } from "../ui/containers.tsx";
import { Field, Form } from "../ui/forms.tsx";
import { skillPage } from "./frame.tsx";
import { openRequestedSkill } from "./open.ts";

export const abuseReportRoutes = page({
  path: "/skills/:id/report",
  access: "public",
  async show(request) {
    const view = await openRequestedSkill(request);
    const body = (
      <div class="split">
        <Section title={`Report version ${view.version.number}`} boxed>
          <p>
            Tell the administrators if it does harm, deceives, or is someone else's work. Its maintainers do not see
            reports.
          </p>
          <Form actionName="report" submit="Send the report" tone="primary" values={{ version: view.version.number }}>
            <Field name="message" label="What is wrong?" hint="Name the file and line if you can." rows={6} />
          </Form>
        </Section>
      </div>
    );
    return skillPage(view, "Vetting", body, "Report");
  },
  actions: {
    report: action(
      { version: INPUT.version, message: INPUT.caseMessage },
      (request, { version, message }) =>
        reportAbuse(request.registry, parseSkillRef(param(request, "id"), version), message),
      "Thank you. An administrator will read your report.",
    ),
  },
});
