import type { Child, PropsWithChildren } from "hono/jsx";
import { requireIdentity } from "../../../registry/accounts/viewer.ts";
import { ownerPath } from "../links.ts";
import type { Page } from "../page-content.ts";
import { usePageRequest } from "../request.ts";
import { TitledPage } from "../ui/containers.tsx";
import { Form } from "../ui/forms.tsx";
import type { Tab } from "../ui/navigation.tsx";
import { Tabs } from "../ui/navigation.tsx";

const TABS = {
  "My skills": "/portal",
  Publish: "/portal/upload",
  Collections: "/portal/collections",
  Appeals: "/portal/appeals",
  Keys: "/portal/keys",
  Account: "/portal/account",
};

type TabName = keyof typeof TABS;

function Portal({ tab, children }: PropsWithChildren<{ tab: TabName }>) {
  const { username } = requireIdentity(usePageRequest().registry);
  const tabs = Object.entries(TABS).map(([name, href]): Tab => [name, href, name === tab]);
  return (
    <TitledPage
      title="Developer portal"
      lead={["Signed in as ", <a href={ownerPath(username)}>{username}</a>]}
      aside={<Form actionName="sign-out" to="/sign-out" submit="Sign out" />}
      tabs={<Tabs label="Portal" tabs={tabs} />}
    >
      {children}
    </TitledPage>
  );
}

export const portalPage = (tab: TabName, content: Child, title: string = tab): Page => ({
  title,
  body: <Portal tab={tab}>{content}</Portal>,
});
