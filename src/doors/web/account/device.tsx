import { Problem } from "../../../problems.ts";
import { approveDeviceLogin, denyDeviceLogin, findDeviceLogin } from "../../../registry/accounts/device-login.ts";
import { createKey } from "../../../registry/accounts/keys.ts";
import { requireIdentity, type Scope } from "../../../registry/accounts/viewer.ts";
import { action, filledText, page, type Visit } from "../page.ts";
import { redirect, respond } from "../respond.tsx";
import { Field, Form, Refilled } from "../ui/forms.tsx";
import { Facts, Notice, Slip } from "../ui/parts.tsx";
import { useVisit } from "../ui/visit.ts";

const TITLE = "Sign in a program";

function Grant({ label, scopes }: { label: string; scopes: Scope[] }) {
  const { username } = requireIdentity(useVisit().registry);
  return (
    <>
      <Facts facts={{ "Calls itself": label || "Nothing", "Acts as": username, May: scopes.join(" and ") }} />
      <Notice tone="warn">Go on only if you started this yourself, just now. If someone sent you here, refuse.</Notice>
    </>
  );
}

const CodeForm = () => (
  <Slip title={TITLE}>
    <form class="form" action="/device">
      <Refilled id="device">
        <Field name="code" label="The code in your terminal" placeholder="BCDF-GHJK" isCode />
      </Refilled>
      <button type="submit" class="button primary">
        Continue
      </button>
    </form>
  </Slip>
);

function ending(visit: Visit, title: string, text: string): Response {
  return respond(visit, { title, body: <Slip title={title}>{text}</Slip> });
}

const deviceLogin = page({
  path: "/device",
  access: "signed-in",
  async show(visit) {
    const { registry, query } = visit;
    if (!query.code) return { title: TITLE, body: <CodeForm /> };
    try {
      const { userCode, label, scopes } = await findDeviceLogin(registry, query.code);
      const body = (
        <Slip title={TITLE}>
          <p>Check that your terminal shows this code.</p>
          <p class="device-code">{userCode}</p>
          <Grant label={label} scopes={scopes} />
          <div class="row">
            <Form does="approve" submit="Approve" tone="primary" values={{ code: userCode }} />
            <Form does="deny" submit="Refuse" values={{ code: userCode }} />
          </div>
        </Slip>
      );
      return { title: TITLE, body };
    } catch (problem) {
      if (!(problem instanceof Problem) || problem.code !== "LINK_INVALID") throw problem;
      return respond({ ...visit, refusal: { problem, fields: {} } }, { title: TITLE, body: <CodeForm /> });
    }
  },
  actions: {
    approve: action({ code: filledText(64) }, async (visit, { code }) => {
      await approveDeviceLogin(visit.registry, code);
      return ending(
        visit,
        "Approved",
        "Go back to your terminal. The new key is listed in the portal, where you can revoke it.",
      );
    }),
    deny: action({ code: filledText(64) }, async (visit, { code }) => {
      await denyDeviceLogin(visit.registry, code);
      return ending(visit, "Refused", "The program gets no key.");
    }),
  },
});

/** What `clawhub` 0.20 asks for. The key goes only to a program on the person's own machine. */
function readHandoff({ registry, query }: Visit): { callback: URL; state: string; label: string; scopes: Scope[] } {
  const callback = URL.parse(query.redirect_uri ?? "");
  if (callback?.protocol !== "http:" || !["127.0.0.1", "localhost"].includes(callback.hostname) || !query.state) {
    throw new Problem("VALIDATION_FAILED", "This login needs a state, and a redirect_uri on 127.0.0.1 or localhost.", {
      fix: "Start it again from your terminal.",
    });
  }
  const named = Buffer.from(query.label_b64 ?? "", "base64url").toString();
  const label = named.replace(/[\p{Cc}\p{Cf}]/gu, "").slice(0, 100) || "Command line";
  const scopes = requireIdentity(registry).scopes.filter((scope) => scope === "read" || scope === "publish");
  return { callback, state: query.state, label, scopes };
}

const browserLogin = page({
  path: "/cli/auth",
  access: "account",
  show(visit) {
    const { callback, label, scopes } = readHandoff(visit);
    const body = (
      <Slip title={TITLE}>
        <p>
          A program on this computer, at <code>{callback.host}</code>, asks for a key.
        </p>
        <Grant label={label} scopes={scopes} />
        <div class="row">
          <Form does="approve" submit="Approve" tone="primary" />
          <a class="button" href="/portal">
            Refuse
          </a>
        </div>
      </Slip>
    );
    return { title: TITLE, formTarget: callback.origin, body };
  },
  actions: {
    approve: action({}, async (visit) => {
      const { callback, state, label, scopes } = readHandoff(visit);
      const { secret } = await createKey(visit.registry, { label, scopes });
      callback.hash = new URLSearchParams({
        token: secret,
        registry: visit.registry.settings.PUBLIC_URL,
        state,
      }).toString();
      return redirect(callback.href);
    }),
  },
});

export const deviceRoutes = [...deviceLogin, ...browserLogin];
