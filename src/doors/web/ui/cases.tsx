import type { Child } from "hono/jsx";
import type { Case } from "../../../registry/moderation/cases.ts";
import { Pill, Time } from "./parts.tsx";

interface CaseListProps {
  cases: Case[];
  /** Where the case's version is to be seen, on a page that lists several. */
  linkOf?(item: Case): string;
  whileOpen?(item: Case): Child;
}

export const CaseList = ({ cases, linkOf, whileOpen }: CaseListProps) => (
  <ul class="entries">
    {cases.map((item) => (
      <li>
        <div class="meta">
          <Pill tone={item.closedAt === null ? "warn" : "plain"}>
            {item.closedAt === null ? "Open" : "Closed"} {item.kind}
          </Pill>
          {linkOf && <a class="skill-name" href={linkOf(item)}>{`${item.fullName} ${item.versionNumber}`}</a>}
          <span>by {item.author ?? "a visitor"}</span>
          <Time at={item.createdAt} />
        </div>
        <p class="verbatim">{item.message}</p>
        {item.resolution && (
          <p class="verbatim quiet">
            <strong>Answer:</strong> {item.resolution}
          </p>
        )}
        {item.closedAt === null && whileOpen?.(item)}
      </li>
    ))}
  </ul>
);
