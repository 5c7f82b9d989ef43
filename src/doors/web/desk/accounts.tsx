import { z } from "zod";
import { setRole, setSuspended } from "../../../registry/accounts/administration.ts";
import { parseSkillRef } from "../../../registry/catalog/skill-ref.ts";
import { awardBareName } from "../../../registry/ownership/names.ts";
import { reassign } from "../../../registry/ownership/transfer.ts";
import { parseUsername } from "../../../skill/usernames.ts";
import { Reason } from "../../contracts/parameters.ts";
import { INPUT } from "../form-input.ts";
import { action, page } from "../page.ts";
import { Setting } from "../ui/containers.tsx";
import { Field, Form } from "../ui/forms.tsx";
import { deskPage, ReasonField } from "./frame.tsx";

const CHANGES = {
  suspend: "Suspend it",
  reinstate: "Reinstate it",
  admin: "Make it an administrator",
  user: "Make it an ordinary user",
};

const SUCCESS_MESSAGE = "It is done, and on the record.";

export const deskAccountRoutes = page({
  path: "/desk/accounts",
  access: "admin",
  show: () =>
    deskPage(
      "Accounts and names",
      <>
        <Setting
          title="An account"
          about="While an account is suspended, its keys are refused and its skills are not served."
        >
          <Form actionName="standing" submit="Change the account">
            <Field name="username" label="Username" />
            <Field name="change" label="Change" options={Object.entries(CHANGES)} />
            <ReasonField />
          </Form>
        </Setting>
        <Setting title="A disputed name" about="From then on, the skill's name without its owner leads to this skill.">
          <Form actionName="award" submit="Give it the bare name">
            <Field name="skill" label="Skill" placeholder="owner/name" />
            <ReasonField />
          </Form>
        </Setting>
        <Setting
          title="A skill's owner"
          about="Moves a skill without an offer, to settle a dispute or to house an orphan."
        >
          <Form actionName="reassign" submit="Move the skill" tone="danger">
            <Field name="skill" label="Skill to move" placeholder="owner/name" />
            <Field name="to" label="New owner" />
            <ReasonField />
          </Form>
        </Setting>
        <Setting
          title="A new member"
          about="As an administrator you can register anyone, even while sign-ups are closed."
        >
          <a href="/register">Register an account</a>
        </Setting>
      </>,
    ),
  actions: {
    standing: action(
      { username: INPUT.username, change: z.enum(["suspend", "reinstate", "admin", "user"]), reason: Reason },
      ({ registry }, { username, change, reason }) =>
        change === "admin" || change === "user"
          ? setRole(registry, parseUsername(username), change, reason)
          : setSuspended(registry, parseUsername(username), change === "suspend", reason),
      SUCCESS_MESSAGE,
    ),
    award: action(
      { skill: INPUT.name, reason: Reason },
      ({ registry }, { skill, reason }) => awardBareName(registry, parseSkillRef(skill), reason),
      SUCCESS_MESSAGE,
    ),
    reassign: action(
      { skill: INPUT.name, to: INPUT.username, reason: Reason },
      ({ registry }, { skill, to, reason }) =>
        reassign(registry, parseSkillRef(skill), { to: parseUsername(to), reason }),
      SUCCESS_MESSAGE,
    ),
  },
});
