import { z } from "zod";
import { deleteAccount } from "../../../registry/accounts/delete.ts";
import { requireIdentity } from "../../../registry/accounts/viewer.ts";
import { listRedirects, releaseRedirect } from "../../../registry/ownership/names.ts";
import { parseExactSkillName } from "../../../skill/names.ts";
import { INPUT } from "../form-input.ts";
import { action, page } from "../page.ts";
import { respond } from "../respond.tsx";
import { clearedCookie } from "../session.ts";
import { NarrowPage, Setting } from "../ui/containers.tsx";
import { Choice, Field, Form } from "../ui/forms.tsx";
import { Table } from "../ui/parts.tsx";
import { portalPage } from "./frame.tsx";

export const accountRoutes = page({
  path: "/portal/account",
  access: "account",
  async show({ registry }) {
    const { username } = requireIdentity(registry);
    const rows = (await listRedirects(registry)).map(({ name, skillId }) => [
      <a href={`/skills/${skillId}`}>{`${username}/${name}`}</a>,
      <Form actionName="release" submit="Free the name" tone="small" values={{ name }} />,
    ]);
    return portalPage(
      "Account",
      <>
        <Setting
          title="Former names"
          about="They lead to skills that you renamed or handed over. Free one to use it again."
        >
          {rows.length > 0 ? (
            <Table label="Redirects" columns={["Name", "Change"]} rows={rows} />
          ) : (
            <p>You have none.</p>
          )}
        </Setting>
        <Setting
          title="Delete the account"
          about={
            "This erases your email address, keys, reviews and collections. " +
            "Your username is retired, and your skills stay for those who depend on them."
          }
        >
          <Form actionName="delete" submit="Delete my account" tone="danger">
            <Field name="confirm" label={`Type ${username} to confirm`} />
            <Choice name="withdrawSkills">Also withdraw all my skills</Choice>
          </Form>
        </Setting>
      </>,
    );
  },
  actions: {
    release: action(
      { name: INPUT.name },
      ({ registry }, { name }) => releaseRedirect(registry, parseExactSkillName(name)),
      "The name is free.",
    ),
    delete: action(
      { confirm: INPUT.username, withdrawSkills: z.stringbool().default(false) },
      async (request, fields) => {
        await deleteAccount(request.registry, fields);
        const registry = { ...request.registry, viewer: { ...request.registry.viewer, identity: null } };
        const title = "Your account is deleted";
        const response = respond(
          { ...request, registry },
          {
            title,
            body: <NarrowPage title={title}>Its email address can register again, under another username.</NarrowPage>,
          },
        );
        response.headers.append("Set-Cookie", clearedCookie(registry, "session"));
        return response;
      },
    ),
  },
});
