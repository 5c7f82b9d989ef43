import type { Warning } from "../../../skill/types.ts";
import type { PageRequest } from "../request.ts";
import { respond } from "../respond.tsx";
import { NarrowPage } from "../ui/containers.tsx";
import { Field } from "../ui/forms.tsx";
import { Copyable, Notice } from "../ui/parts.tsx";

export const EmailField = () => <Field name="email" label="Mail address" type="email" autocomplete="email" />;

/** It reads the same whether or not the email address has an account. */
export function mailSent(request: PageRequest, email: string, warnings: Warning[] = []): Response {
  const isLocal = /^https?:\/\/(localhost|127\.0\.0\.1|\[::1\])(:|$)/.test(request.registry.settings.PUBLIC_URL);
  const body = (
    <NarrowPage title="Check your mail">
      <p>
        If <strong>{email}</strong> can be used here, a link is on its way to it. You can close this page.
      </p>
      {warnings.map(({ message }) => (
        <Notice tone="warn">{message}</Notice>
      ))}
      {isLocal && (
        <Notice tone="plain">
          A marketplace on your own machine writes its mail to <code>outbox/</code> in its data folder.
        </Notice>
      )}
      <p class="quiet">
        Nothing after a few minutes? Look in your spam folder, or <a href="/resend-verify">ask for another link</a>.
      </p>
    </NarrowPage>
  );
  return respond(request, { title: "Check your mail", body });
}

export const NewKey = ({ secret }: { secret: string }) => (
  <>
    <p>
      Copy this API key now. Only its hash is stored, so <strong>it cannot be shown again</strong>.
    </p>
    <Copyable text={secret} what="the key" />
  </>
);
