import type { Child } from "hono/jsx";
import type { Page } from "../page-content.ts";
import { TitledPage } from "../ui/containers.tsx";
import { Field } from "../ui/forms.tsx";
import type { Tab } from "../ui/navigation.tsx";
import { Tabs } from "../ui/navigation.tsx";

const TABS = {
  Queue: "/desk",
  "Appeals and reports": "/desk/cases",
  "Accounts and names": "/desk/accounts",
  "Audit log": "/desk/audit",
};

type TabName = keyof typeof TABS;

export function deskPage(tab: TabName, content: Child, title: string = tab): Page {
  const tabs = Object.entries(TABS).map(([name, href]): Tab => [name, href, name === tab]);
  const body = (
    <TitledPage title="Review desk" tabs={<Tabs label="Desk" tabs={tabs} />}>
      {content}
    </TitledPage>
  );
  return { title: `${title} · Desk`, body };
}

export const ReasonField = () => (
  <Field name="reason" label="Reason" hint="It goes into the audit log, and is mailed to those it affects." rows={2} />
);
