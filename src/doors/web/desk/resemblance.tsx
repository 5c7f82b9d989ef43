import { nameWarnings } from "../../../registry/catalog/name-warnings.ts";
import { parseSkillRef } from "../../../registry/catalog/skill-ref.ts";
import type { SkillCard } from "../../../registry/catalog/types.ts";
import { clearResemblance } from "../../../registry/moderation/resemblance.ts";
import { Reason } from "../../contracts/parameters.ts";
import { action } from "../page.ts";
import { param } from "../request.ts";
import { Section } from "../ui/containers.tsx";
import { Field, Form } from "../ui/forms.tsx";

export function ResemblanceForm({ card }: { card: SkillCard }) {
  const warnings = nameWarnings(card);
  if (warnings.length === 0) return null;
  return (
    <Section title="Look-alike name" boxed>
      <p class="quiet">{warnings.join(" ")}</p>
      <Form actionName="clear" submit="Remove the mark">
        <Field name="reason" label="Why the name is honest" hint="For the audit log." />
      </Form>
    </Section>
  );
}

export const clearMark = action(
  { reason: Reason },
  (request, { reason }) => clearResemblance(request.registry, parseSkillRef(param(request, "id")), reason),
  "The mark is removed.",
);
