import { formatBytes } from "../../../limits.ts";
import { Problem } from "../../../problems.ts";
import { cachedForAnonymous } from "../../../registry/catalog/cache.ts";
import { downloadsByDay } from "../../../registry/catalog/counts.ts";
import { listContents } from "../../../registry/catalog/files.ts";
import { labelOfView } from "../../../registry/catalog/label.ts";
import { parseSkillRef } from "../../../registry/catalog/skill-ref.ts";
import { successorOf } from "../../../registry/catalog/successor.ts";
import { needsKey } from "../../../registry/catalog/visibility.ts";
import { similarSkills } from "../../../registry/search/similar.ts";
import { expandPlatforms } from "../../../skill/platforms.ts";
import { outsideInstructionsText } from "../../../vetting/label/words.ts";
import { filePath, httpUrl, searchPath, skillPath } from "../links.ts";
import { page } from "../page.ts";
import type { PageRequest } from "../request.ts";
import { param, useOrigin, usePageRequest } from "../request.ts";
import { redirect } from "../respond.tsx";
import { formatCount, formatSkillRating, plural, SHOWN_LENGTH, shorten } from "../text/format.ts";
import type { Rendered } from "../text/markdown.ts";
import { ShortList } from "../ui/cards.tsx";
import { Section } from "../ui/containers.tsx";
import { Icon } from "../ui/icons.tsx";
import { ClientPicker } from "../ui/install.tsx";
import { Copyable, Facts, Figures, Notice, Time } from "../ui/parts.tsx";
import { PLATFORM_NAMES } from "../ui/platforms.ts";
import { SEVERITY_TONES } from "../ui/trust.tsx";
import { CallSchema } from "./call.tsx";
import { CHART_DAYS, DownloadsChart } from "./chart.tsx";
import { titleOf } from "./findings.tsx";
import { FilesWithheld, skillPage } from "./frame.tsx";
import { clientLines } from "./install.tsx";
import { hasGains, LineLink, TrustLabel } from "./label.tsx";
import { isInstallable, openRequestedSkill, type SkillPageView } from "./open.ts";
import { Prose, renderFile } from "./readme.tsx";

const MAX_FINDINGS_SHOWN = 3;
const MAX_CHIPS_SHOWN = 20;
const SIMILAR_SKILLS_SHOWN = 4;

function Concerns({ view }: { view: SkillPageView }) {
  const findings = view.report?.findings.filter(({ severity }) => severity !== "info") ?? [];
  const [strongest] = findings;
  const { gained } = view;
  const outside = outsideInstructionsText(labelOfView(view));
  return (
    <>
      {strongest && (
        <Notice tone={SEVERITY_TONES[strongest.severity]} title={`${plural(findings.length, "finding")} to check`}>
          {findings.slice(0, MAX_FINDINGS_SHOWN).map((finding) => (
            <p>
              {titleOf(finding)}, at <LineLink target={view} file={finding.file} line={finding.line} />
            </p>
          ))}
          {findings.length > MAX_FINDINGS_SHOWN && <a href={skillPath(view, "/vetting")}>See them all</a>}
        </Notice>
      )}
      {outside && (
        <Notice tone="plain" title="Its instructions come from outside">
          <p class="evidence">{outside}</p>
        </Notice>
      )}
      {gained && hasGains(gained) && (
        <Notice tone="warn">
          This version does things that {gained.since} did not.{" "}
          <a href={skillPath(view, "/diff", { from: gained.since, to: view.version.number })}>See what it gained.</a>
        </Notice>
      )}
    </>
  );
}

function QuickInstall({ view }: { view: SkillPageView }) {
  const lines = clientLines(usePageRequest().registry, view);
  const { platforms } = view.version.manifest;
  const download = (
    <a class="button small" href={skillPath(view, "/download")}>
      <Icon name="download" /> Download
    </a>
  );
  return (
    <Section title="Install" more={download} boxed>
      {lines.length > 0 && <ClientPicker lines={lines} />}
      <p class="row by-hand">
        <span class="quiet">By hand:</span>
        {expandPlatforms(platforms).map((platform) => (
          <a href={`${skillPath(view, "/install", { platform })}#platform`}>{PLATFORM_NAMES[platform]}</a>
        ))}
      </p>
    </Section>
  );
}

function outboundLink(href: string | null | undefined) {
  const url = httpUrl(href);
  if (!url) return href;
  return (
    <a href={url.href} rel="nofollow ugc noopener">
      {shorten(url.host + url.pathname.replace(/\/$/, ""), SHOWN_LENGTH.url)}
    </a>
  );
}

function About({ view }: { view: SkillPageView }) {
  const { version } = view;
  const { category, capabilities, tags, license, author, homepage, isUsk } = version.manifest;
  const chips = (names: string[], field: string) =>
    names.length > 0 && (
      <span class="chips">
        {names.slice(0, MAX_CHIPS_SHOWN).map((name) => (
          <a href={searchPath({ [field]: name })}>{name}</a>
        ))}
      </span>
    );
  const facts = {
    Published: <Time at={version.createdAt} />,
    Format: isUsk ? "USK 1.0" : "Plain SKILL.md",
    Size: `${plural(version.fileCount, "file")}, ${formatBytes(version.unpackedSize)}`,
    Context: `about ${plural(version.tokenEstimate, "token")}`,
    Licence: shorten(license ?? version.source?.license ?? "Not stated", SHOWN_LENGTH.license),
    Author: author,
    Homepage: outboundLink(homepage),
    Source: outboundLink(version.source?.url),
    Category: chips(category ? [category] : [], "category"),
    Capabilities: chips(capabilities, isUsk ? "capability" : "q"),
    Tags: chips(tags, "tag"),
  };
  return (
    <Section title="About">
      <Facts facts={facts} />
    </Section>
  );
}

function ReadmeBadge({ view }: { view: SkillPageView }) {
  const href = `${useOrigin()}/skills/${view.skill.id}`;
  return (
    <details class="stack tight">
      <summary>A badge for your README</summary>
      <img src={`/skills/${view.skill.id}/badge.svg`} alt="The badge" height="20" loading="lazy" />
      <Copyable what="the badge's Markdown" text={`[![On Skillyard](${href}/badge.svg)](${href})`} />
    </details>
  );
}

async function loadReadme(request: PageRequest, view: SkillPageView): Promise<Rendered | undefined> {
  if (!view.mayRead) return undefined;
  const { files } = await listContents(request.registry, view);
  const manifest = files.find(({ path }) => path === "SKILL.md");
  return manifest && renderFile(request, view, manifest, files);
}

const overview = page({
  path: "/skills/:id",
  access: "public",
  async show(request) {
    const { registry } = request;
    const view = await openRequestedSkill(request);
    const { skill, version } = view;
    const loadDays = () => downloadsByDay(registry, view, CHART_DAYS);
    const [readme, days, similar] = await Promise.all([
      loadReadme(request, view),
      cachedForAnonymous(registry, `chart ${skill.id}`, loadDays, { skillId: () => skill.id }),
      similarSkills(registry, view, { limit: SIMILAR_SKILLS_SHOWN }),
    ]);
    const source = filePath(view, "SKILL.md");
    const rating = skill.ratingCount > 0 && `${formatSkillRating(skill)} ★`;
    const body = (
      <div class="overview">
        <TrustLabel view={view} more={["See the evidence", skillPath(view, "/vetting")]} />
        <div class="stack">
          <Concerns view={view} />
          {view.mayRead ? <QuickInstall view={view} /> : <FilesWithheld view={view} />}
          {readme && (
            <article class="document">
              <header>
                <span class="mono">SKILL.md</span>
                <a href={source}>View source</a>
              </header>
              <Prose rendered={readme} source={source} />
            </article>
          )}
          <CallSchema manifest={version.manifest} />
        </div>
        <div class="stack margin">
          <Section title="Downloads">
            <Figures
              figures={{
                "In all": formatCount(skill.downloadCount),
                "This week": formatCount(skill.downloads7d),
                Rating: rating,
              }}
            />
            <DownloadsChart days={days} />
          </Section>
          <About view={view} />
          {similar.length > 0 && (
            <Section title="Similar skills">
              <ShortList cards={similar} />
            </Section>
          )}
          <div class="stack tight">
            {!needsKey(registry.settings, skill) && <ReadmeBadge view={view} />}
            {isInstallable(view) && (
              <a href={`/portal/collections?add=${skill.id}`} rel="nofollow">
                Add to a collection
              </a>
            )}
            <a href={skillPath(view, "/report")} rel="nofollow">
              Report this skill
            </a>
          </div>
        </div>
      </div>
    );
    return skillPage(view, "Overview", body);
  },
});

const successor = page({
  path: "/skills/:id/successor",
  access: "public",
  async show(request) {
    const card = await successorOf(request.registry, await openRequestedSkill(request));
    if (card) return redirect(skillPath(card));
    throw new Problem("SKILL_NOT_FOUND", "This skill has no successor that is listed.", { fix: "Search for another." });
  },
});

export const overviewRoutes = [...overview, ...successor];

/** Redirects `/skills/owner/name`. It must be registered after the tabs, whose paths have the same shape. */
export const fullNameRoutes = page({
  path: "/skills/:owner/:name",
  access: "public",
  async show(request) {
    const ref = `${param(request, "owner")}/${param(request, "name")}`;
    return redirect(skillPath(await openRequestedSkill(request, parseSkillRef(ref, request.query.version))));
  },
});
