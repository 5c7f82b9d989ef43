import { z } from "zod";
import { Problem } from "../../../problems.ts";
import { openOwnSkill } from "../../../registry/catalog/resolve.ts";
import { parseSkillRef } from "../../../registry/catalog/skill-ref.ts";
import { fullName } from "../../../registry/catalog/visibility.ts";
import { ERASABLE_HOURS, erase } from "../../../registry/erasing/erase.ts";
import { Reason } from "../../contracts/parameters.ts";
import { INPUT } from "../form-input.ts";
import { type Action, action } from "../page.ts";
import { param } from "../request.ts";
import { redirect } from "../respond.tsx";
import { Setting } from "../ui/containers.tsx";
import { Field, Form } from "../ui/forms.tsx";
import type { SkillPageView } from "./open.ts";

/** In the menu of versions. A blank would also be what a form that lost the field sends. */
const ALL_VERSIONS = "all";

export function EraseFields({ view, numbers }: { view: SkillPageView; numbers: string[] }) {
  const options = numbers.map((number): [string, string] => [number, number]);
  return (
    <>
      <Field name="version" label="What to erase" options={[...options, [ALL_VERSIONS, "Every version"]]} />
      <Field name="confirm" label={`To confirm, type ${fullName(view)}`} />
    </>
  );
}

export const Erasing = (props: { view: SkillPageView; numbers: string[] }) => (
  <Setting
    title="Erase"
    about={
      `Erasing deletes the files for good, and the version number stays taken. After ${ERASABLE_HOURS} hours, ` +
      "a public version can be erased only if nobody else has downloaded it."
    }
  >
    <Form actionName="erase" submit="Erase for good" tone="danger">
      <EraseFields {...props} />
    </Form>
  </Setting>
);

/** The skill's own pages may be gone afterwards, so it leads to `destination`. */
export function eraseAction(destination: string): Action {
  const fields = { version: INPUT.version, confirm: z.string().default(""), reason: Reason.optional() };
  return action(fields, async (request, { version, confirm, reason }) => {
    const ref = parseSkillRef(param(request, "id"), version === ALL_VERSIONS ? undefined : version);
    const name = fullName(await openOwnSkill(request.registry, ref, "owner"));
    if (confirm.trim().toLowerCase() !== name) {
      throw new Problem("VALIDATION_FAILED", "Erasing cannot be undone.", { fix: `To go ahead, type ${name}.` });
    }
    await erase(request.registry, ref, reason);
    return redirect(destination);
  });
}
