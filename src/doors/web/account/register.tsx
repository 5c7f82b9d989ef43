import { signedInWith } from "../../../registry/accounts/authenticate.ts";
import { inspectLink, requestLink } from "../../../registry/accounts/links.ts";
import {
  EmailAddress,
  register,
  registrationPolicy,
  Username,
  verifyAccount,
} from "../../../registry/accounts/register.ts";
import { signInAccount } from "../../../registry/accounts/sessions.ts";
import { action, page, type Visit } from "../page.ts";
import { respond } from "../respond.tsx";
import { clearedCookie, localPath, readCookie, sessionCookie } from "../session.ts";
import { Field, Form } from "../ui/forms.tsx";
import { Copyable, Notice, Slip } from "../ui/parts.tsx";

export const EmailField = () => <Field name="email" label="Mail address" type="email" autocomplete="email" />;

/** It reads the same whether or not the address has an account. */
export function mailSent(visit: Visit, email: string): Response {
  const isLocal = /^https?:\/\/(localhost|127\.0\.0\.1|\[::1\])(:|$)/.test(visit.registry.settings.PUBLIC_URL);
  const body = (
    <Slip title="Check your mail">
      <p>
        If <strong>{email}</strong> can be used here, a link is on its way to it. You can close this page.
      </p>
      {isLocal && (
        <Notice tone="plain">
          A marketplace on your own machine writes its mail to <code>outbox/</code> in its data folder.
        </Notice>
      )}
      <p class="quiet">
        Nothing after a few minutes? Look in your spam folder, or <a href="/resend-verify">ask for another link</a>.
      </p>
    </Slip>
  );
  return respond(visit, { title: "Check your mail", body });
}

function Restriction({ visit }: { visit: Visit }) {
  const policy = registrationPolicy(visit.registry);
  if (policy === "open") return null;
  const who =
    policy === "closed"
      ? "This marketplace takes no sign-ups."
      : `Only addresses at ${policy.join(", ")} can register.`;
  return <Notice tone="plain">{who} An administrator can invite you.</Notice>;
}

const registration = page({
  path: "/register",
  access: "open",
  show: (visit) => ({
    title: "Create an account",
    body: (
      <Slip title="Create an account">
        <p class="quiet">There is no password. We mail you a link, and you get an API key.</p>
        <Restriction visit={visit} />
        <Form does="register" submit="Create the account" tone="primary">
          <Field
            name="username"
            label="Username"
            autocomplete="username"
            hint="3 to 39 letters and digits. Your skills will be called username/skill."
          />
          <EmailField />
        </Form>
        <p>
          Have one already? <a href="/sign-in">Sign in</a>
        </p>
      </Slip>
    ),
  }),
  actions: {
    register: action({ username: Username, email: EmailAddress }, async (visit, request) => {
      await register(visit.registry, request);
      return mailSent(visit, request.email);
    }),
  },
});

const resending = page({
  path: "/resend-verify",
  access: "open",
  show: () => ({
    title: "Get a new link",
    body: (
      <Slip title="Get a new link">
        <p class="quiet">
          An account that is not confirmed gets a link to confirm it. Any other gets a link to sign in.
        </p>
        <Form does="resend" submit="Send the link" tone="primary">
          <EmailField />
        </Form>
      </Slip>
    ),
  }),
  actions: {
    resend: action({ email: EmailAddress }, async (visit, { email }) => {
      await requestLink(visit.registry, email);
      return mailSent(visit, email);
    }),
  },
});

export const NewKey = ({ secret }: { secret: string }) => (
  <>
    <p>
      Copy this API key now. Only its hash is stored, so <strong>it cannot be shown again</strong>.
    </p>
    <Copyable text={secret} what="the key" />
  </>
);

const verification = page({
  path: "/verify",
  access: "open",
  async show({ registry, query }) {
    const { username } = await inspectLink(registry, "verify", query.token ?? "");
    const body = (
      <Slip title="Confirm your account">
        <p>
          This creates the account <strong>{username}</strong>, signs you in and shows your first API key.
        </p>
        <Form does="confirm" submit="Confirm" tone="primary" values={{ token: query.token ?? "" }} />
      </Slip>
    );
    return { title: "Confirm your account", body };
  },
  actions: {
    confirm: {
      async run(visit, fields) {
        const { account, key } = await verifyAccount(visit.registry, fields.token ?? visit.query.token ?? "");
        const session = await signInAccount(visit.registry, account);
        const registry = await signedInWith(visit.registry, session.secret);
        const next = localPath(readCookie(visit.c, "next"));
        const body = (
          <Slip title={`Welcome, ${account.username}`}>
            <NewKey secret={key.secret} />
            <a class="button primary" href={next ?? "/portal/upload"}>
              {next ? "Carry on" : "Publish your first skill"}
            </a>
          </Slip>
        );
        const response = respond({ ...visit, registry }, { title: "Your first key", body });
        response.headers.append("Set-Cookie", sessionCookie(registry, session));
        response.headers.append("Set-Cookie", clearedCookie(registry, "next"));
        return response;
      },
    },
  },
});

export const registerRoutes = [...registration, ...resending, ...verification];
