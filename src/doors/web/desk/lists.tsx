import type { Child } from "hono/jsx";
import { nameAndVersion, statusOf } from "../../../registry/catalog/visibility.ts";
import type { AuditEntry } from "../../../registry/moderation/audit.ts";
import { listAudit } from "../../../registry/moderation/audit.ts";
import { listCases } from "../../../registry/moderation/cases.ts";
import { listErasedReports } from "../../../registry/moderation/erased-reports.ts";
import { type ModerationItem, moderationQueue } from "../../../registry/moderation/queue.ts";
import { type QueueStatus, queueStatus } from "../../../registry/operations/status.ts";
import { isoTime } from "../../../registry/time.ts";
import { deskPath } from "../links.ts";
import { page } from "../page.ts";
import { pagingOf } from "../paging.ts";
import { formatCount, plural, SHOWN_LENGTH, shorten } from "../text/format.ts";
import { CaseList } from "../ui/cases.tsx";
import { Section } from "../ui/containers.tsx";
import { Pager } from "../ui/navigation.tsx";
import { Empty, Figures, Notice, Pill, Table, Time } from "../ui/parts.tsx";
import { TrustBadge } from "../ui/trust.tsx";
import { DismissForm, dismiss } from "./dismiss.tsx";
import { ErasedReports, takedown } from "./erased-reports.tsx";
import { deskPage } from "./frame.tsx";

const PAGE_SIZE = 50;

function Jobs({ status: { queued, running, failed, oldestJob, failedJobs } }: { status: QueueStatus }) {
  const waited = oldestJob && (
    <a href={`/portal/jobs/${oldestJob.id}`}>{formatCount(Math.round((Date.now() - oldestJob.createdAt) / 1000))} s</a>
  );
  const figures = {
    "Scans waiting": formatCount(queued),
    Running: formatCount(running),
    Failed: formatCount(failed),
    "Oldest job": waited ?? "None",
  };
  return (
    <div class="panel stack">
      <Figures figures={figures} />
      {failedJobs.length > 0 && (
        <Notice tone="danger" title="These scans failed">
          {failedJobs.map((job) => (
            <p>
              <a href={`/portal/jobs/${job.id}`}>{`${job.fullName} ${job.versionNumber}`}</a>
            </p>
          ))}
        </Notice>
      )}
    </div>
  );
}

const rowOf = (item: ModerationItem) => [
  <a class="skill-name" href={deskPath(item.skill.id, item.version.number)}>
    {nameAndVersion(item)}
  </a>,
  <TrustBadge status={statusOf(item)} />,
  <div class="row">
    {item.openAppeals > 0 && <Pill tone="warn">{plural(item.openAppeals, "appeal")}</Pill>}
    {item.openReports > 0 && <Pill tone="danger">{plural(item.openReports, "report")}</Pill>}
    {item.notes?.length ? <Pill>{plural(item.notes.length, "note")}</Pill> : null}
    {shorten(item.summary ?? "Not scanned yet.", SHOWN_LENGTH.scanSummary)}
  </div>,
  <Time at={item.version.createdAt} />,
];

const queue = page({
  path: "/desk",
  access: "admin",
  async show(request) {
    const [items, erased, status] = await Promise.all([
      moderationQueue(request.registry, pagingOf(request, PAGE_SIZE)),
      listErasedReports(request.registry, pagingOf(request, PAGE_SIZE)),
      queueStatus(request.registry),
    ]);
    return deskPage(
      "Queue",
      <>
        <Jobs status={status} />
        {erased.length > 0 && <ErasedReports reports={erased} />}
        <Section title="Awaiting review, riskiest first">
          {items.length > 0 ? (
            <Table label="The queue" columns={["Version", "Verdict", "Why", "Uploaded"]} rows={items.map(rowOf)} />
          ) : (
            <Empty title="The queue is clear" />
          )}
          <Pager hasMore={items.length === PAGE_SIZE || erased.length === PAGE_SIZE} />
        </Section>
      </>,
    );
  },
  actions: { dismiss, takedown },
});

const cases = page({
  path: "/desk/cases",
  access: "admin",
  async show(request) {
    const state = request.query.state === "closed" ? "closed" : "open";
    const found = await listCases(request.registry, { ...pagingOf(request, PAGE_SIZE), state });
    const other = state === "open" ? "closed" : "open";
    return deskPage(
      "Appeals and reports",
      <Section
        title={state === "open" ? "Open cases" : "Closed cases"}
        more={<a href={`/desk/cases?state=${other}`}>See the {other} ones</a>}
      >
        {found.length > 0 ? (
          <div class="panel">
            <CaseList
              cases={found}
              linkOf={(item) => deskPath(item.skillId, item.versionNumber)}
              whileOpen={DismissForm}
            />
          </div>
        ) : (
          <Empty title={`No ${state} cases`} />
        )}
        <Pager hasMore={found.length === PAGE_SIZE} />
      </Section>,
    );
  },
  actions: { dismiss },
});

/** An id that is a safe integer. */
const ENTRY_ID = /^\d{1,15}$/;

function auditRow(entry: AuditEntry): Child[] {
  const { skill_id: _, ...details } = entry.details;
  const time = isoTime(entry.createdAt);
  return [
    <time datetime={time}>{time.slice(0, "YYYY-MM-DDThh:mm".length).replace("T", " ")}</time>,
    entry.actor,
    <Pill>{entry.action.replaceAll("_", " ")}</Pill>,
    entry.subject,
    [
      <span class="verbatim">{entry.reason}</span>,
      <small>{Object.entries(details).map(([name, value]) => `${name}: ${JSON.stringify(value)} `)}</small>,
    ],
  ];
}

const audit = page({
  path: "/desk/audit",
  access: "admin",
  async show({ registry, query }) {
    const entries = await listAudit(registry, {
      limit: PAGE_SIZE,
      before: Number(ENTRY_ID.exec(query.before ?? "")?.[0]) || undefined,
    });
    const rows = entries.map(auditRow);
    return deskPage(
      "Audit log",
      <>
        {rows.length > 0 ? (
          <Table label="Entries, newest first" columns={["Time (UTC)", "Who", "Did", "To", "Why"]} rows={rows} />
        ) : (
          <Empty title="Nothing is on the record yet" />
        )}
        {rows.length === PAGE_SIZE && (
          <p class="pager">
            <a class="button" href={`/desk/audit?before=${entries.at(-1)?.id}`}>
              Older →
            </a>
          </p>
        )}
      </>,
    );
  },
});

export const deskListRoutes = [...queue, ...cases, ...audit];
