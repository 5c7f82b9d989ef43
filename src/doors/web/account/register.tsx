import { signedInWith } from "../../../registry/accounts/authenticate.ts";
import { inspectLink, requestLink } from "../../../registry/accounts/links.ts";
import {
  EmailAddress,
  NewUsername,
  register,
  registrationPolicy,
  verifyAccount,
} from "../../../registry/accounts/register.ts";
import { signInAccount } from "../../../registry/accounts/sessions.ts";
import { action, page } from "../page.ts";
import type { PageRequest } from "../request.ts";
import { respond } from "../respond.tsx";
import { clearedCookie, localPath, readCookie, sessionCookie } from "../session.ts";
import { NarrowPage } from "../ui/containers.tsx";
import { Field, Form } from "../ui/forms.tsx";
import { Notice } from "../ui/parts.tsx";
import { EmailField, mailSent, NewKey } from "./parts.tsx";

function Restriction({ request }: { request: PageRequest }) {
  const policy = registrationPolicy(request.registry);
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
  show: (request) => ({
    title: "Create an account",
    body: (
      <NarrowPage title="Create an account">
        <p class="quiet">There is no password. We mail you a link, and you get an API key.</p>
        <Restriction request={request} />
        <Form actionName="register" submit="Create the account" tone="primary">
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
      </NarrowPage>
    ),
  }),
  actions: {
    register: action({ username: NewUsername, email: EmailAddress }, async (request, fields) => {
      const { warnings } = await register(request.registry, fields);
      return mailSent(request, fields.email, warnings);
    }),
  },
});

const resending = page({
  path: "/resend-verify",
  access: "open",
  show: () => ({
    title: "Get a new link",
    body: (
      <NarrowPage title="Get a new link">
        <p class="quiet">
          An account that is not confirmed gets a link to confirm it. Any other gets a link to sign in.
        </p>
        <Form actionName="resend" submit="Send the link" tone="primary">
          <EmailField />
        </Form>
      </NarrowPage>
    ),
  }),
  actions: {
    resend: action({ email: EmailAddress }, async (request, { email }) => {
      await requestLink(request.registry, email);
      return mailSent(request, email);
    }),
  },
});

const verification = page({
  path: "/verify",
  access: "open",
  async show({ registry, query }) {
    const { username } = await inspectLink(registry, "verify", query.token ?? "");
    const body = (
      <NarrowPage title="Confirm your account">
        <p>
          This creates the account <strong>{username}</strong>, signs you in and shows your first API key.
        </p>
        <Form actionName="confirm" submit="Confirm" tone="primary" values={{ token: query.token ?? "" }} />
      </NarrowPage>
    );
    return { title: "Confirm your account", body };
  },
  actions: {
    confirm: {
      async run(request, fields) {
        const { account, key } = await verifyAccount(request.registry, fields.token ?? request.query.token ?? "");
        const session = await signInAccount(request.registry, account);
        const registry = await signedInWith(request.registry, session.secret);
        const next = localPath(readCookie(request.c, "next"));
        const body = (
          <NarrowPage title={`Welcome, ${account.username}`}>
            <NewKey secret={key.secret} />
            <a class="button primary" href={next ?? "/portal/upload"}>
              {next ? "Carry on" : "Publish your first skill"}
            </a>
          </NarrowPage>
        );
        const response = respond({ ...request, registry }, { title: "Your first key", body });
        response.headers.append("Set-Cookie", sessionCookie(registry, session));
        response.headers.append("Set-Cookie", clearedCookie(registry, "next"));
        return response;
      },
    },
  },
});

export const registerRoutes = [...registration, ...resending, ...verification];
