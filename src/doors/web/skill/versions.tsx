import { compareVersions } from "../../../registry/catalog/compare-versions.ts";
import { parseSkillRef } from "../../../registry/catalog/skill-ref.ts";
import { listVersions, type VersionSummary } from "../../../registry/catalog/versions.ts";
import { ratingsByVersion } from "../../../registry/ratings/list.ts";
import { skillPath } from "../links.ts";
import { page } from "../page.ts";
import { pagingOf } from "../paging.ts";
import { param } from "../request.ts";
import { formatRating, plural } from "../text/format.ts";
import { AgentBadge } from "../ui/cards.tsx";
import { Field, FieldGroup } from "../ui/forms.tsx";
import { Pager } from "../ui/navigation.tsx";
import { Pill, Time } from "../ui/parts.tsx";
import { TrustBadge } from "../ui/trust.tsx";
import { Diff } from "./diff.tsx";
import { FilesWithheld, skillPage } from "./frame.tsx";
import { openRequestedSkill, type SkillPageView } from "./open.ts";

const PAGE_SIZE = 100;

function CompareForm(props: { view: SkillPageView; versions: VersionSummary[]; from?: string; to?: string }) {
  const { view, versions, from = versions[1]?.number, to = versions[0]?.number } = props;
  if (!from || !to) return null;
  const numbers = new Set([...versions.map(({ number }) => number), from, to]);
  const options = [...numbers].map((number): [string, string] => [number, number]);
  return (
    <form class="form inline" action={`/skills/${view.skill.id}/diff`}>
      <FieldGroup id="compare">
        <Field name="from" label="From" options={options} value={from} />
        <Field name="to" label="To" options={options} value={to} />
      </FieldGroup>
      <button type="submit" class="button">
        Compare
      </button>
    </form>
  );
}

const versionList = page({
  path: "/skills/:id/versions",
  access: "public",
  async show(request) {
    const view = await openRequestedSkill(request);
    // One more than is shown, for the last row to be compared with.
    const paging = { ...pagingOf(request, PAGE_SIZE), limit: PAGE_SIZE + 1 };
    const [versions, ratings] = await Promise.all([
      listVersions(request.registry, view, paging),
      ratingsByVersion(request.registry, view),
    ]);
    const entries = versions.slice(0, PAGE_SIZE).map((version, index) => {
      const { number } = version;
      const earlier = versions[index + 1]?.number;
      const rating = ratings.find((rated) => rated.version === number);
      return (
        <li>
          <div class="meta">
            <h2>
              <a href={skillPath(view, "", { version: number, accept_risk: null })}>{number}</a>
            </h2>
            <TrustBadge status={version.status} />
            {version.id === view.skill.latestVersionId && <Pill>latest</Pill>}
            {version.withdrawnAt !== null && <Pill tone="warn">Withdrawn</Pill>}
            <AgentBadge version={version} />
            <Time at={version.createdAt} />
            <span>{plural(version.downloadCount, "download")}</span>
            {rating && <span>{`${formatRating(rating.average)} ★ from ${plural(rating.count, "review")}`}</span>}
            {earlier && (
              <a class="end" href={skillPath(view, "/diff", { version: null, from: earlier, to: number })}>
                Changes since {earlier}
              </a>
            )}
          </div>
          {version.changelog && <p class="verbatim">{version.changelog}</p>}
        </li>
      );
    });
    const body = (
      <>
        <CompareForm view={view} versions={versions} />
        <ul class="entries panel">{entries}</ul>
        <Pager hasMore={versions.length > PAGE_SIZE} />
      </>
    );
    return skillPage(view, "Versions", body);
  },
});

const versionDiff = page({
  path: "/skills/:id/diff",
  access: "public",
  async show(request) {
    const { registry, query } = request;
    const ref = param(request, "id");
    const to = { ...(await openRequestedSkill(request, parseSkillRef(ref, query.to))), exact: true };
    const versions = await listVersions(registry, to);
    const earlier = versions[versions.findIndex(({ id }) => id === to.version.id) + 1] ?? to.version;
    const from = await openRequestedSkill(request, parseSkillRef(ref, query.from ?? earlier.number));
    const withheld = [to, from].find(({ mayRead }) => !mayRead);
    const options = { acceptRisk: to.acceptRisk, only: query.file };
    const body = (
      <>
        <CompareForm view={to} versions={versions} from={from.version.number} to={to.version.number} />
        {withheld ? (
          <FilesWithheld view={withheld} />
        ) : (
          <Diff from={from} to={to} comparison={await compareVersions(registry, from, to, options)} />
        )}
      </>
    );
    return skillPage(to, "Versions", body, `${from.version.number} to ${to.version.number}`);
  },
});

export const versionRoutes = [...versionList, ...versionDiff];
