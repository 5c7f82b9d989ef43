// Counts the rows, bytes and calls of a search, a download and an upload, and prices them.
import { setTimeout as sleep } from "node:timers/promises";
import { wrapperFrom } from "../../test/support/workers/bundle.ts";
import { sendUpload } from "../marketplace.ts";
import { readBenchmark } from "../relevance/benchmark.ts";
import { type Catalog, prepareCatalogs, readSources, UPLOADED } from "./catalogs.ts";
import { openDatabase } from "./database.ts";
import { downloads, schemas } from "./reads.ts";
import { benchCommand, cacheFolder, serveCatalog, serveCopy } from "./setting.ts";
import { medianArchive } from "./uploads.ts";

type Meter = Record<"roundTrips" | "rowsRead" | "rowsWritten" | "gets" | "puts" | "messages", number> & {
  statements: { duration: number }[];
};

/** Dollars for a million of each, on Workers Paid, beyond what the plan includes. */
const PRICES = { requests: 0.3, cpuMs: 0.02, rowsRead: 0.001, rowsWritten: 1, puts: 4.5, gets: 0.36, messages: 1.2 };

const command = benchCommand("bench:cost").parse();
const folder: string = command.processedArgs[0];
const sources = readSources(folder);
const catalogs = await prepareCatalogs(sources, [UPLOADED, 10_000, 100_000], cacheFolder(folder, command.opts().cache));
const [real, , largest] = catalogs as [Catalog, Catalog, Catalog];
const METERED = { environment: { SKILLYARD_CACHE: "off" }, wrapper: wrapperFrom("test/support/workers/metered.js") };

async function price(
  label: string,
  url: string,
  times: number,
  work: (turn: number) => Promise<unknown>,
): Promise<void> {
  const read = async (): Promise<Meter> => (await fetch(`${url}/meter`)).json() as Promise<Meter>;
  await read();
  for (let turn = 0; turn < times; turn++) await work(turn);
  // Lets the queue and the download counter finish.
  await sleep(3000);
  const meter = await read();
  const each = (total: number): number => total / times;
  const counted = (["rowsRead", "rowsWritten", "puts", "gets", "messages"] as const).map(
    (what) => each(meter[what]) * PRICES[what],
  );
  const dollars = counted.reduce((sum, part) => sum + part, PRICES.requests * (1 + each(meter.messages)));
  const sqlMs = meter.statements.reduce((sum, { duration }) => sum + duration, 0);
  const cells = [meter.roundTrips, meter.rowsRead, meter.rowsWritten, sqlMs, meter.gets, meter.puts, meter.messages];
  console.log(
    `| ${label} | ${cells.map((total) => Number(each(total).toFixed(1))).join(" | ")} | $${dollars.toFixed(2)} |`,
  );
}

console.log(
  "| Work | D1 trips | Rows read | Rows written | SQL ms | R2 gets | R2 puts | Messages | Per million, without CPU |",
);
console.log("|---|---|---|---|---|---|---|---|---|");
{
  await using market = await serveCatalog(largest, METERED);
  const get = async (path: string | undefined): Promise<unknown> => (await fetch(market.url + path)).arrayBuffer();
  const { queries } = readBenchmark(folder);
  for (const kind of ["keywords", "sentences"]) {
    const texts = queries.filter((query) => query.kind === kind).map(({ text }) => encodeURIComponent(text));
    await price(`Search by ${kind}`, market.url, texts.length, (turn) => get(`/v1/agent/search?q=${texts[turn]}`));
  }
  await price("Schema", market.url, 200, (turn) => get(schemas(largest.entries)[turn]?.path));
}
{
  await using market = await serveCopy(real, "cost", METERED);
  const get = async (path: string | undefined): Promise<unknown> => (await fetch(market.url + path)).arrayBuffer();
  await price("Download, each by a new client", market.url, 200, (turn) => get(downloads(real.entries)[turn]?.path));
  const archive = await medianArchive(sources.map(({ skill }) => skill));
  await price("Upload and vetting", market.url, 20, (turn) => sendUpload(market, archive, `?slug=priced-${turn}`));
}

for (const { size, dataFolder } of catalogs) {
  using database = openDatabase(dataFolder);
  const used = database
    .prepare(`select (select (page_count - freelist_count) * page_size from pragma_page_count, pragma_freelist_count, pragma_page_size) as d1,
      (select total(size) from (select distinct version_id, sha256, size from packages)) as r2`)
    .get();
  const perSkill = (bytes: unknown): string => `${(Number(bytes) / size / 1024).toFixed(1)} KB`;
  console.log(
    `${size} skills: ${perSkill(used?.d1)} of D1 each${size === UPLOADED ? `, and ${perSkill(used?.r2)} of R2` : ""}`,
  );
}
