import { DAY } from "../../../registry/time.ts";
import { formatDate, plural } from "../text/format.ts";

export const CHART_DAYS = 30;
const HEIGHT = 56;
const BAR_WIDTH = 8;
const BAR_GAP = 2;
const STEP = BAR_WIDTH + BAR_GAP;
const EMPTY_BAR_HEIGHT = 2;
const MIN_BAR_HEIGHT = 4;

function barHeight(downloads: number, peak: number): number {
  if (downloads === 0) return EMPTY_BAR_HEIGHT;
  return Math.round(MIN_BAR_HEIGHT + (downloads / peak) * (HEIGHT - MIN_BAR_HEIGHT));
}

export function DownloadsChart({ days }: { days: { day: number; downloads: number }[] }) {
  const counts = days.map(({ downloads }) => downloads);
  const peak = Math.max(...counts);
  const total = counts.reduce((sum, count) => sum + count, 0);
  if (total === 0) return <p class="quiet">None in the last {days.length} days.</p>;
  const summary = `${plural(total, "download")} in the last ${days.length} days, and at most ${peak} in a day`;
  return (
    <figure class="chart">
      <svg role="img" aria-label={summary} viewBox={`0 0 ${days.length * STEP - BAR_GAP} ${HEIGHT}`}>
        {days.map(({ day, downloads }, index) => {
          const height = barHeight(downloads, peak);
          return (
            <rect
              x={index * STEP}
              y={HEIGHT - height}
              width={BAR_WIDTH}
              height={height}
              rx="1"
              class={downloads ? "on" : "off"}
            >
              {downloads > 0 && <title>{`${formatDate(day * DAY)}: ${downloads}`}</title>}
            </rect>
          );
        })}
      </svg>
      <figcaption>
        <span>{days.length} days ago</span>
        <span>Today</span>
      </figcaption>
    </figure>
  );
}
