import { mostWanted } from "../../../registry/search/most-wanted.ts";
import { searchPath, withQuery } from "../links.ts";
import { page } from "../page.ts";
import { TitledPage } from "../ui/containers.tsx";
import type { Tab } from "../ui/navigation.tsx";
import { Tabs } from "../ui/navigation.tsx";
import { Empty, Pill, Table, Time } from "../ui/parts.tsx";

const PERIODS = [7, 30, 90];
const DEFAULT_PERIOD = 30;
const SEARCHES_SHOWN = 50;

export const wantedRoutes = page({
  path: "/most-wanted",
  access: "public",
  async show({ registry, query }) {
    const days = PERIODS.find((period) => period === Number(query.days)) ?? DEFAULT_PERIOD;
    const searches = await mostWanted(registry, { days, limit: SEARCHES_SHOWN });
    const tabs = PERIODS.map((period): Tab => [`${period} days`, `/most-wanted?days=${period}`, period === days]);
    const rows = searches.map(({ type, query: text, askers, lastSeen }) => [
      <div class="row">
        <a class="skill-name" rel="nofollow" href={searchPath({ [type === "capability" ? type : "q"]: text })}>
          {text}
        </a>
        {type === "capability" && <Pill>capability</Pill>}
      </div>,
      askers,
      <Time at={lastSeen} />,
      <a class="button small" href={withQuery("/portal/write", { name: text })}>
        Write it
      </a>,
    ]);
    const lead =
      "What people and agents searched for and no skill answers yet. " +
      "If you can write one of these, it has users waiting.";
    const body = (
      <TitledPage title="Most Wanted" lead={lead} tabs={<Tabs label="Period" tabs={tabs} />}>
        {rows.length > 0 ? (
          <Table label="Unanswered searches" columns={["Searched for", "Askers", "Last asked", "Start"]} rows={rows} />
        ) : (
          <Empty title="Nothing is wanted just now">
            A search appears here once several people have made it in vain.
          </Empty>
        )}
      </TitledPage>
    );
    return { title: "Most Wanted", description: lead, canonical: "/most-wanted", body };
  },
});
