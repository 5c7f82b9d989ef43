import type { Child } from "hono/jsx";
import { isAdmin } from "../../../registry/accounts/viewer.ts";
import { nameWarnings } from "../../../registry/catalog/name-warnings.ts";
import { fullName, maintains, statusOf } from "../../../registry/catalog/visibility.ts";
import { deskPath, ownerPath, skillPath, withQuery } from "../links.ts";
import type { Page } from "../page-content.ts";
import { usePageRequest } from "../request.ts";
import { SHOWN_LENGTH, shorten } from "../text/format.ts";
import { AgentBadge, StatePills, Tile } from "../ui/cards.tsx";
import type { Tab } from "../ui/navigation.tsx";
import { Tabs } from "../ui/navigation.tsx";
import { Notice } from "../ui/parts.tsx";
import { STATUS_DISPLAY } from "../ui/trust.tsx";
import { isInstallable, type SkillPageView } from "./open.ts";

const TABS = {
  Overview: "",
  Install: "/install",
  Vetting: "/vetting",
  Files: "/files",
  Versions: "/versions",
  Reviews: "/reviews",
  Settings: "/settings",
};

type TabName = keyof typeof TABS;

function SkillTabs({ view, current }: { view: SkillPageView; current: TabName }) {
  const admin = isAdmin(usePageRequest().registry.viewer);
  const counts: Partial<Record<TabName, number>> = {
    Vetting: view.report?.findings.length,
    Files: view.version.fileCount,
    Reviews: view.skill.ratingCount,
  };
  const tabs = (Object.keys(TABS) as TabName[])
    .filter((name) => name !== "Settings" || admin || view.role !== null)
    .map(
      (name): Tab => [
        counts[name] ? [name, " ", <small>{counts[name]}</small>] : name,
        skillPath(view, TABS[name]),
        name === current,
      ],
    );
  if (admin) tabs.push(["Desk", deskPath(view.skill.id, view.version.number), false]);
  return <Tabs label="This skill" tabs={tabs} />;
}

function Warnings({ view }: { view: SkillPageView }) {
  const { skill, version } = view;
  const status = statusOf(view);
  return (
    <>
      {status === "flagged" && view.acceptRisk && (
        <Notice tone="danger" title="You are reading a flagged version">
          Do not run its files or give its text to an agent. <a href={skillPath(view, "/vetting")}>See the findings.</a>
        </Notice>
      )}
      {(status === "pending" || status === "rejected") && (
        <Notice tone={STATUS_DISPLAY[status].tone} title={STATUS_DISPLAY[status].word}>
          {STATUS_DISPLAY[status].meaning}{" "}
          {maintains(view.role) && <a href={skillPath(view, "/vetting")}>See where it stands.</a>}
        </Notice>
      )}
      {nameWarnings(view).map((warning) => (
        <Notice tone="warn" title="Check the name">
          {warning}
        </Notice>
      ))}
      {version.withdrawnAt !== null && (
        <Notice tone="warn" title="Withdrawn">
          Its maintainers have withdrawn this version. It installs only when asked for by number.
        </Notice>
      )}
      {skill.deprecation !== null && (
        <Notice tone="warn" title="Deprecated">
          {skill.deprecation} {skill.successorId && <a href={`/skills/${skill.id}/successor`}>Go to its successor.</a>}
        </Notice>
      )}
      {skill.latestVersionId !== null && skill.latestVersionId !== version.id && (
        <Notice tone="plain">
          This is version {version.number}, which is not the one that installs by default.{" "}
          <a href={`/skills/${skill.id}`}>Go to the latest.</a>
        </Notice>
      )}
    </>
  );
}

/** Shown in place of a version's files when the viewer may not read them. */
export function FilesWithheld({ view }: { view: SkillPageView }) {
  const { c, query } = usePageRequest();
  if (statusOf(view) !== "flagged") return <Notice tone="plain">The files of this version are not served.</Notice>;
  return (
    <div class="gate stack">
      <h2>Version {view.version.number} was flagged as likely to do harm</h2>
      <p>
        Its files may try to steal from you, damage your machine or take over an agent that reads them. Looking at them
        here runs nothing. Do not run them, follow their instructions or give them to an agent.
      </p>
      <div class="row">
        <a class="button" href={skillPath(view, "/vetting")}>
          Read the findings
        </a>
        <a
          class="button danger"
          rel="nofollow"
          href={withQuery(new URL(c.req.url).pathname, { ...query, accept_risk: "true" })}
        >
          I accept the risk: show the files
        </a>
      </div>
    </div>
  );
}

/** A page under the skill's heading and tabs. */
export function skillPage(view: SkillPageView, tab: TabName, content: Child, subject?: string): Page {
  const { skill, version } = view;
  const { description, displayName } = version.manifest;
  const isListed = !skill.isPrivate && isInstallable(view);
  const descriptionLength = tab === "Overview" ? SHOWN_LENGTH.overviewDescription : SHOWN_LENGTH.briefDescription;
  const body = (
    <>
      <div class="band">
        <div class="wrap">
          <div class="skill-head">
            <Tile name={skill.name} />
            <h1>
              <a href={ownerPath(skill.owner)}>{skill.owner}</a>
              <span>/</span>
              <wbr />
              {skill.name}
            </h1>
            <div class="meta">
              <StatePills card={view} />
              <AgentBadge version={version} />
              <span>v{version.number}</span>
              {displayName !== skill.name && <bdi>{displayName}</bdi>}
            </div>
            <p dir="auto">{shorten(description, descriptionLength)}</p>
          </div>
          <SkillTabs view={view} current={tab} />
        </div>
      </div>
      <div class="wrap stack sheet">
        <Warnings view={view} />
        {content}
      </div>
    </>
  );
  return {
    title: tab === "Overview" ? fullName(view) : `${subject ?? tab} · ${fullName(view)}`,
    description,
    canonical: isListed && !subject && tab !== "Settings" ? `/skills/${skill.id}${TABS[tab]}` : undefined,
    body,
  };
}
