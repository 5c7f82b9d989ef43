import { z } from "zod";
import { deleteAccount } from "../../../registry/accounts/delete.ts";
import { createKey, type IssuedKey, listKeys, revokeKey, rotateKey } from "../../../registry/accounts/keys.ts";
import { requireIdentity, SCOPES, type Scope } from "../../../registry/accounts/viewer.ts";
import { listRedirects, releaseRedirect } from "../../../registry/ownership/names.ts";
import { NewKey } from "../account/register.tsx";
import { action, filledText, page, type Visit } from "../page.ts";
import { respond } from "../respond.tsx";
import { clearedCookie } from "../session.ts";
import { Choice, Choices, Field, Form } from "../ui/forms.tsx";
import { Empty, Section, Setting, Slip, Table, Time } from "../ui/parts.tsx";
import { portalPage } from "./frame.tsx";

const SCOPE_MEANINGS: Record<Scope, string> = {
  read: "see your private skills and collections",
  publish: "upload, withdraw and review",
  account: "manage keys, people and ownership",
  admin: "use the review desk",
};

const Scopes = z
  .string("Choose at least one")
  .transform((text) => text.split(" "))
  .pipe(z.array(z.enum(SCOPES)));

function showKey(visit: Visit, { secret }: IssuedKey): Response {
  const content = (
    <Section title="Your new key" more={<a href="/portal/keys">Back to your keys</a>} boxed>
      <NewKey secret={secret} />
    </Section>
  );
  return respond(visit, portalPage("Keys", content));
}

const keys = page({
  path: "/portal/keys",
  access: "account",
  async show({ registry }) {
    const rows = (await listKeys(registry)).map(({ id, label, prefix, scopes, createdAt }) => [
      label || "No label",
      <code>{prefix}…</code>,
      scopes.join(", "),
      <Time at={createdAt} />,
      <div class="row">
        <Form does="rotate" submit="Rotate" tone="small" values={{ key: id }} />
        <Form does="revoke" submit="Revoke" tone="small" values={{ key: id }} />
      </div>,
    ]);
    return portalPage(
      "Keys",
      <>
        <Setting
          title="Your keys"
          about="Rotating a key replaces it at once. A sign-in made with a key ends with that key."
        >
          {rows.length > 0 ? (
            <Table label="Keys in use" columns={["Label", "Starts with", "Scopes", "Made", "Change"]} rows={rows} />
          ) : (
            <Empty title="No keys" />
          )}
        </Setting>
        <Setting
          title="A new key"
          about={[
            "Give each program its own. For a code from a terminal, use ",
            <a href="/device">device login</a>,
            ".",
          ]}
        >
          <Form does="create" submit="Make the key" tone="primary">
            <Field name="label" label="Label" placeholder="Release workflow" optional />
            <Choices legend="Scopes">
              {requireIdentity(registry).scopes.map((scope) => (
                <Choice name="scopes" value={scope} checked={scope === "read" || scope === "publish"}>
                  <strong>{scope}</strong>: {SCOPE_MEANINGS[scope]}
                </Choice>
              ))}
            </Choices>
          </Form>
        </Setting>
      </>,
    );
  },
  actions: {
    create: action({ label: z.string().trim().max(100).default(""), scopes: Scopes }, async (visit, request) =>
      showKey(visit, await createKey(visit.registry, request)),
    ),
    rotate: action({ key: filledText(64) }, async (visit, { key }) =>
      showKey(visit, await rotateKey(visit.registry, key)),
    ),
    revoke: action({ key: filledText(64) }, ({ registry }, { key }) => revokeKey(registry, key), "The key is revoked."),
  },
});

const account = page({
  path: "/portal/account",
  access: "account",
  async show({ registry }) {
    const { username } = requireIdentity(registry);
    const rows = (await listRedirects(registry)).map(({ name, skillId }) => [
      <a href={`/skills/${skillId}`}>{`${username}/${name}`}</a>,
      <Form does="release" submit="Free the name" tone="small" values={{ name }} />,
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
          about="This erases your mail address, keys, reviews and collections. Your username is retired, and your skills stay for those who depend on them."
        >
          <Form does="delete" submit="Delete my account" tone="danger">
            <Field name="confirm" label={`Type ${username} to confirm`} />
            <Choice name="withdrawSkills">Also withdraw all my skills</Choice>
          </Form>
        </Setting>
      </>,
    );
  },
  actions: {
    release: action(
      { name: filledText(200) },
      ({ registry }, { name }) => releaseRedirect(registry, name),
      "The name is free.",
    ),
    delete: action(
      { confirm: filledText(64), withdrawSkills: z.stringbool().default(false) },
      async (visit, request) => {
        await deleteAccount(visit.registry, request);
        const registry = { ...visit.registry, viewer: { ...visit.registry.viewer, identity: null } };
        const title = "Your account is deleted";
        const response = respond(
          { ...visit, registry },
          { title, body: <Slip title={title}>Its mail address can register again, under another username.</Slip> },
        );
        response.headers.append("Set-Cookie", clearedCookie(registry, "session"));
        return response;
      },
    ),
  },
});

export const accountRoutes = [...keys, ...account];
