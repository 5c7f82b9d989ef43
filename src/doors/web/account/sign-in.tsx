import { signOut } from "../../../registry/accounts/keys.ts";
import { inspectLink, requestLink } from "../../../registry/accounts/links.ts";
import { EmailAddress } from "../../../registry/accounts/register.ts";
import { type Session, signInWithKey, signInWithLink } from "../../../registry/accounts/sessions.ts";
import { action, filledText, page, submission, type Visit } from "../page.ts";
import { redirect } from "../respond.tsx";
import { clearedCookie, localPath, nextCookie, readCookie, sessionCookie } from "../session.ts";
import { Field, Form } from "../ui/forms.tsx";
import { Slip } from "../ui/parts.tsx";
import { EmailField, mailSent } from "./register.tsx";

function enter({ registry }: Visit, session: Session, next: string | undefined): Response {
  return redirect(localPath(next) ?? "/portal", sessionCookie(registry, session), clearedCookie(registry, "next"));
}

const signIn = page({
  path: "/sign-in",
  access: "open",
  show({ registry }) {
    const body = (
      <Slip title="Sign in">
        {registry.settings.ACCESS === "private" && <p class="quiet">This marketplace is open only to its members.</p>}
        <Form does="link" submit="Mail me a link" tone="primary">
          <EmailField />
        </Form>
        <p class="divider">or</p>
        <Form does="key" submit="Sign in with the key">
          <Field
            name="key"
            label="API key"
            type="password"
            hint="The sign-in has the key's scopes, and ends with it."
          />
        </Form>
        <p>
          New here? <a href="/register">Create an account</a>
        </p>
      </Slip>
    );
    return { title: "Sign in", body };
  },
  actions: {
    link: action({ email: EmailAddress }, async (visit, { email }) => {
      await requestLink(visit.registry, email);
      const response = mailSent(visit, email);
      const next = localPath(visit.query.next);
      if (next) response.headers.append("Set-Cookie", nextCookie(visit.registry, next));
      return response;
    }),
    key: action({ key: filledText(2000) }, async (visit, { key }) =>
      enter(visit, await signInWithKey(visit.registry, key), visit.query.next),
    ),
  },
});

const mailedLink = page({
  path: "/sign-in/link",
  access: "open",
  async show({ registry, query }) {
    const { username } = await inspectLink(registry, "sign_in", query.token ?? "");
    const body = (
      <Slip title="Sign in">
        <p>
          This signs you in as <strong>{username}</strong> in this browser, for two weeks.
        </p>
        <Form does="enter" submit={`Sign in as ${username}`} tone="primary" values={{ token: query.token ?? "" }} />
      </Slip>
    );
    return { title: "Sign in", body };
  },
  actions: {
    enter: {
      async run(visit, fields) {
        const session = await signInWithLink(visit.registry, fields.token ?? visit.query.token ?? "");
        return enter(visit, session, readCookie(visit.c, "next"));
      },
    },
  },
});

const leaving = submission("/sign-out", "open", async ({ registry }) => {
  if (registry.viewer.identity?.via === "session") await signOut(registry);
  return redirect("/", clearedCookie(registry, "session"));
});

export const signInRoutes = [...signIn, ...mailedLink, leaving];
