import type { Case } from "../../../registry/moderation/cases.ts";
import { dismissCase } from "../../../registry/moderation/cases.ts";
import { Reason } from "../../contracts/parameters.ts";
import { INPUT } from "../form-input.ts";
import { action } from "../page.ts";
import { Field, Form } from "../ui/forms.tsx";

export const DismissForm = ({ id }: Pick<Case, "id">) => (
  <Form actionName="dismiss" submit="Dismiss" values={{ case: id }} inline>
    <Field name="reason" label="Reason to dismiss it" />
  </Form>
);

export const dismiss = action(
  { case: INPUT.id, reason: Reason },
  ({ registry }, fields) => dismissCase(registry, fields.case, fields.reason),
  "The case is closed.",
);
