import { z } from "zod";
import { SCOPES } from "../../../registry/accounts/identity.ts";
import type { IssuedKey } from "../../../registry/accounts/keys.ts";
import { createKey, listKeys, revokeKey, rotateKey } from "../../../registry/accounts/keys.ts";
import { requireIdentity } from "../../../registry/accounts/viewer.ts";
import { NewKey } from "../account/parts.tsx";
import { SCOPE_MEANINGS } from "../account/scope-meanings.ts";
import { INPUT } from "../form-input.ts";
import { action, page } from "../page.ts";
import type { PageRequest } from "../request.ts";
import { respond } from "../respond.tsx";
import { Section, Setting } from "../ui/containers.tsx";
import { Choice, Choices, Field, Form } from "../ui/forms.tsx";
import { Empty, Table, Time } from "../ui/parts.tsx";
import { portalPage } from "./frame.tsx";

const Scopes = z
  .string("Choose at least one")
  .transform((text) => text.split(" "))
  .pipe(z.array(z.enum(SCOPES)));

function showKey(request: PageRequest, { secret }: IssuedKey): Response {
  const content = (
    <Section title="Your new key" more={<a href="/portal/keys">Back to your keys</a>} boxed>
      <NewKey secret={secret} />
    </Section>
  );
  return respond(request, portalPage("Keys", content));
}

export const keyRoutes = page({
  path: "/portal/keys",
  access: "account",
  async show({ registry }) {
    const rows = (await listKeys(registry)).map(({ id, label, prefix, scopes, createdAt }) => [
      label || "No label",
      <code>{prefix}…</code>,
      scopes.join(", "),
      <Time at={createdAt} />,
      <div class="row">
        <Form actionName="rotate" submit="Rotate" tone="small" values={{ key: id }} />
        <Form actionName="revoke" submit="Revoke" tone="small" values={{ key: id }} />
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
          <Form actionName="create" submit="Make the key" tone="primary">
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
    create: action({ label: INPUT.keyLabel, scopes: Scopes }, async (request, fields) =>
      showKey(request, await createKey(request.registry, fields)),
    ),
    rotate: action({ key: INPUT.id }, async (request, { key }) =>
      showKey(request, await rotateKey(request.registry, key)),
    ),
    revoke: action({ key: INPUT.id }, ({ registry }, { key }) => revokeKey(registry, key), "The key is revoked."),
  },
});
