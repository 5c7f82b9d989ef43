import { signOut } from "../../../registry/accounts/keys.ts";
import { inspectLink, requestLink } from "../../../registry/accounts/links.ts";
import { EmailAddress } from "../../../registry/accounts/register.ts";
import { type Session, signInWithKey, signInWithLink } from "../../../registry/accounts/sessions.ts";
import { isPrivateMarketplace } from "../../../settings.ts";
import { INPUT } from "../form-input.ts";
import { action, page, postRoute } from "../page.ts";
import type { PageRequest } from "../request.ts";
import { redirect } from "../respond.tsx";
import { clearedCookie, localPath, nextCookie, readCookie, sessionCookie } from "../session.ts";
import { NarrowPage } from "../ui/containers.tsx";
import { Field, Form } from "../ui/forms.tsx";
import { EmailField, mailSent } from "./parts.tsx";

function startSession({ registry }: PageRequest, session: Session, next: string | undefined): Response {
  return redirect(localPath(next) ?? "/portal", sessionCookie(registry, session), clearedCookie(registry, "next"));
}

const signIn = page({
  path: "/sign-in",
  access: "open",
  show({ registry }) {
    const body = (
      <NarrowPage title="Sign in">
        {isPrivateMarketplace(registry.settings) && <p class="quiet">This marketplace is open only to its members.</p>}
        <Form actionName="link" submit="Mail me a link" tone="primary">
          <EmailField />
        </Form>
        <p class="divider">or</p>
        <Form actionName="key" submit="Sign in with the key">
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
      </NarrowPage>
    );
    return { title: "Sign in", body };
  },
  actions: {
    link: action({ email: EmailAddress }, async (request, { email }) => {
      await requestLink(request.registry, email);
      const response = mailSent(request, email);
      const next = localPath(request.query.next);
      if (next) response.headers.append("Set-Cookie", nextCookie(request.registry, next));
      return response;
    }),
    key: action({ key: INPUT.apiKey }, async (request, { key }) =>
      startSession(request, await signInWithKey(request.registry, key), request.query.next),
    ),
  },
});

const mailedLink = page({
  path: "/sign-in/link",
  access: "open",
  async show({ registry, query }) {
    const { username } = await inspectLink(registry, "sign_in", query.token ?? "");
    const body = (
      <NarrowPage title="Sign in">
        <p>
          This signs you in as <strong>{username}</strong> in this browser, for two weeks.
        </p>
        <Form
          actionName="enter"
          submit={`Sign in as ${username}`}
          tone="primary"
          values={{ token: query.token ?? "" }}
        />
      </NarrowPage>
    );
    return { title: "Sign in", body };
  },
  actions: {
    enter: {
      async run(request, fields) {
        const session = await signInWithLink(request.registry, fields.token ?? request.query.token ?? "");
        return startSession(request, session, readCookie(request.c, "next"));
      },
    },
  },
});

const signOutRoute = postRoute("/sign-out", "open", async ({ registry }) => {
  if (registry.viewer.identity?.via === "session") await signOut(registry);
  return redirect("/", clearedCookie(registry, "session"));
});

export const signInRoutes = [...signIn, ...mailedLink, signOutRoute];
