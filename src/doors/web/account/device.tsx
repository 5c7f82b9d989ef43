import { Problem } from "../../../problems.ts";
import { approveDeviceLogin, denyDeviceLogin, findDeviceLogin } from "../../../registry/accounts/device-login.ts";
import type { Scope } from "../../../registry/accounts/identity.ts";
import { createKey, labelFromProgram } from "../../../registry/accounts/keys.ts";
import { requireIdentity } from "../../../registry/accounts/viewer.ts";
import { INPUT } from "../form-input.ts";
import { action, page } from "../page.ts";
import type { PageRequest } from "../request.ts";
import { usePageRequest } from "../request.ts";
import { redirect, respond } from "../respond.tsx";
import { NarrowPage } from "../ui/containers.tsx";
import { Field, FieldGroup, Form } from "../ui/forms.tsx";
import { Facts, Notice } from "../ui/parts.tsx";
import { SCOPE_MEANINGS } from "./scope-meanings.ts";

const TITLE = "Sign in a program";

function Grant({ label, scopes }: { label: string; scopes: Scope[] }) {
  const { username } = requireIdentity(usePageRequest().registry);
  return (
    <>
      <Facts facts={{ "Calls itself": label || "Nothing", "Acts as": username }} />
      <p>{scopes.length > 0 ? "Its key will have these scopes:" : "You hold none of the scopes that it asks for."}</p>
      <ul>
        {scopes.map((scope) => (
          <li>
            <strong>{scope}</strong>: {SCOPE_MEANINGS[scope]}
          </li>
        ))}
      </ul>
      {scopes.includes("account") && (
        <p>With the account scope it can also make private skills public and delete your account.</p>
      )}
      <Notice tone="warn">Go on only if you started this yourself, just now. If someone sent you here, refuse.</Notice>
    </>
  );
}

const CodeForm = () => (
  <NarrowPage title={TITLE}>
    <form class="form" action="/device">
      <FieldGroup id="device">
        <Field name="code" label="The code in your terminal" placeholder="BCDF-GHJK" isCode />
      </FieldGroup>
      <button type="submit" class="button primary">
        Continue
      </button>
    </form>
  </NarrowPage>
);

function finalPage(request: PageRequest, title: string, text: string): Response {
  return respond(request, { title, body: <NarrowPage title={title}>{text}</NarrowPage> });
}

const deviceLogin = page({
  path: "/device",
  access: "signed-in",
  async show(request) {
    const { registry, query } = request;
    if (!query.code) return { title: TITLE, body: <CodeForm /> };
    try {
      const { userCode, label, scopes } = await findDeviceLogin(registry, query.code);
      const body = (
        <NarrowPage title={TITLE}>
          <p>Check that your terminal shows this code.</p>
          <p class="device-code">{userCode}</p>
          <Grant label={label} scopes={scopes} />
          <div class="row">
            <Form actionName="approve" submit="Approve" tone="primary" values={{ code: userCode }} />
            <Form actionName="deny" submit="Refuse" values={{ code: userCode }} />
          </div>
        </NarrowPage>
      );
      return { title: TITLE, body };
    } catch (problem) {
      if (!(problem instanceof Problem) || problem.code !== "LINK_INVALID") throw problem;
      return respond({ ...request, formError: { problem, fields: {} } }, { title: TITLE, body: <CodeForm /> });
    }
  },
  actions: {
    approve: action({ code: INPUT.id }, async (request, { code }) => {
      await approveDeviceLogin(request.registry, code);
      return finalPage(
        request,
        "Approved",
        "Go back to your terminal. The new key is listed in the portal, where you can revoke it.",
      );
    }),
    deny: action({ code: INPUT.id }, async (request, { code }) => {
      await denyDeviceLogin(request.registry, code);
      return finalPage(request, "Refused", "The program gets no key.");
    }),
  },
});

/** The browser login of `clawhub` 0.20. The key goes only to a program on the person's own machine. */
function readBrowserLogin({ registry, query }: PageRequest): {
  callback: URL;
  state: string;
  label: string;
  scopes: Scope[];
} {
  const callback = URL.parse(query.redirect_uri ?? "");
  if (callback?.protocol !== "http:" || !["127.0.0.1", "localhost"].includes(callback.hostname) || !query.state) {
    throw new Problem("VALIDATION_FAILED", "This login needs a state, and a redirect_uri on 127.0.0.1 or localhost.", {
      fix: "Start it again from your terminal.",
    });
  }
  const givenLabel = Buffer.from(query.label_b64 ?? "", "base64url").toString();
  const label = labelFromProgram(givenLabel) || "Command line";
  const scopes = requireIdentity(registry).scopes.filter((scope) => scope === "read" || scope === "publish");
  return { callback, state: query.state, label, scopes };
}

const browserLogin = page({
  path: "/cli/auth",
  access: "account",
  show(request) {
    const { callback, label, scopes } = readBrowserLogin(request);
    const body = (
      <NarrowPage title={TITLE}>
        <p>
          A program on this computer, at <code>{callback.host}</code>, asks for a key.
        </p>
        <Grant label={label} scopes={scopes} />
        <div class="row">
          <Form actionName="approve" submit="Approve" tone="primary" />
          <a class="button" href="/portal">
            Refuse
          </a>
        </div>
      </NarrowPage>
    );
    return { title: TITLE, formTarget: callback.origin, body };
  },
  actions: {
    approve: action({}, async (request) => {
      const { callback, state, label, scopes } = readBrowserLogin(request);
      const { secret } = await createKey(request.registry, { label, scopes });
      callback.hash = new URLSearchParams({
        token: secret,
        registry: request.registry.settings.PUBLIC_URL,
        state,
      }).toString();
      return redirect(callback.href);
    }),
  },
});

export const deviceRoutes = [...deviceLogin, ...browserLogin];
