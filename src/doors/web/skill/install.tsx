import { type InstallLine, installLines } from "../../../convert/install-lines.ts";
import { formatBytes } from "../../../limits.ts";
import { choosePackage } from "../../../registry/catalog/download.ts";
import { parseSkillRef } from "../../../registry/catalog/skill-ref.ts";
import { needsKey } from "../../../registry/catalog/visibility.ts";
import type { Registry } from "../../../registry/context.ts";
import { installGuide } from "../../../registry/install/guide.ts";
import { findPlatform, PLATFORMS } from "../../../skill/platforms.ts";
import type { Route } from "../../http/door.ts";
import { packageResponse } from "../../http/respond.ts";
import { skillPath } from "../links.ts";
import { page } from "../page.ts";
import { pageRequestOf } from "../request.ts";
import { Section } from "../ui/containers.tsx";
import type { Tab } from "../ui/navigation.tsx";
import { Tabs } from "../ui/navigation.tsx";
import { Copyable, Notice, Table } from "../ui/parts.tsx";
import { PLATFORM_NAMES } from "../ui/platforms.ts";
import { FilesWithheld, skillPage } from "./frame.tsx";
import { isInstallable, openRequestedSkill, type SkillPageView } from "./open.ts";

/** None for a version that clients are refused. */
export function clientLines({ settings }: Registry, view: SkillPageView): InstallLine[] {
  if (!isInstallable(view)) return [];
  const { owner, name, latestVersionId } = view.skill;
  const version = latestVersionId === view.version.id && !view.exact ? undefined : view.version.number;
  return installLines(
    settings.PUBLIC_URL,
    { kind: "skill", owner, name, version },
    { needsKey: needsKey(settings, view.skill) },
  );
}

function Packages({ view }: { view: SkillPageView }) {
  const names = { original: "As uploaded", "agent-skills": "Strict Agent Skills folder", ...PLATFORM_NAMES };
  const rows = Object.entries(names)
    .filter(([format]) => view.packages[format])
    .map(([format, label]) => {
      const { filename, size, sha256 } = choosePackage(view, format);
      return [
        label,
        <a href={skillPath(view, "/download", { format, version: view.version.number })}>{filename}</a>,
        formatBytes(size),
        <span class="evidence mono quiet">{sha256}</span>,
      ];
    });
  const blockers = view.version.manifest.isUsk ? view.version.conversionBlockers : [];
  return (
    <Section title="Packages" id="packages">
      <Table label="Package files" columns={["For", "File", "Size", "SHA-256"]} rows={rows} />
      {blockers.length > 0 && (
        <Notice tone="plain" title="Why it has no package for each platform">
          {blockers.join(" ")}
        </Notice>
      )}
    </Section>
  );
}

const installPage = page({
  path: "/skills/:id/install",
  access: "public",
  async show(request) {
    const { registry, query } = request;
    const view = await openRequestedSkill(request);
    if (!view.mayRead) return skillPage(view, "Install", <FilesWithheld view={view} />);
    const platform = findPlatform(query.platform ?? "") ?? PLATFORMS[0];
    const asked = { platform, acceptRisk: view.acceptRisk };
    const ref = parseSkillRef(view.skill.id, view.version.number);
    const guide = view.packages["agent-skills"] && (await installGuide(registry, ref, asked));
    const lines = clientLines(registry, view);
    const tabs = PLATFORMS.map(
      (name): Tab => [
        PLATFORM_NAMES[name],
        `${skillPath(view, "/install", { platform: name })}#platform`,
        name === platform,
      ],
    );
    const body = (
      <>
        {lines.length > 0 && (
          <Section title="With a client" more={<a href="/guide/clients">Set up a client</a>} boxed>
            <dl class="lines">
              {lines.map(({ label, line, file }) => (
                <div>
                  <dt>
                    {label} {file && <small>in {file}</small>}
                  </dt>
                  <dd>
                    <Copyable text={line} what={`the line for ${label}`} />
                  </dd>
                </div>
              ))}
            </dl>
          </Section>
        )}
        {guide && (
          <Section title="By hand, for a platform" id="platform" boxed>
            <Tabs label="Platform" tabs={tabs} />
            <ol class="steps">
              {guide.steps.map(({ description, command }, index) => (
                <li>
                  <p>{description}</p>
                  {command && <Copyable text={command} what={`step ${index + 1}`} />}
                </li>
              ))}
            </ol>
          </Section>
        )}
        <Packages view={view} />
      </>
    );
    return skillPage(view, "Install", body);
  },
});

/** The same as the API's download route, which does not accept a session cookie. */
const download: Route = {
  method: "GET",
  path: "/skills/:id/download",
  access: "public",
  async handle(c, registry) {
    const view = await openRequestedSkill(pageRequestOf(c, registry));
    return packageResponse(c, registry, view, choosePackage(view, c.req.query("format")), view);
  },
};

export const installRoutes = [...installPage, download];
