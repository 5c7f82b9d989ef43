// Counts the rows, bytes and calls of a search, a download and an upload, and prices them.
import { setTimeout as sleep } from "node:timers/promises";
import { wrapperFrom } from "../../test/support/workers/bundle.ts";
import { sendUpload } from "../marketplace.ts";
import { type Query, readQueries } from "../relevance/benchmark.ts";
import { printHeading, printRow } from "../table.ts";
import { CATALOG_SIZES, type Catalog, prepareCatalogs, readSources, UPLOADED } from "./catalogs.ts";
import { openDatabase } from "./database.ts";
import { downloads, schemas, searchPath } from "./reads.ts";
import { catalogCommand, defaultCacheFolder, serveCatalog, serveCopy } from "./serve.ts";
import { medianArchive } from "./uploads.ts";

type Meter = Record<"roundTrips" | "rowsRead" | "rowsWritten" | "gets" | "puts" | "messages", number> & {
  statements: { duration: number }[];
};

/** Dollars for a million of each, on Workers Paid, beyond what the plan includes. */
const PRICES = { requests: 0.3, rowsRead: 0.001, rowsWritten: 1, puts: 4.5, gets: 0.36, messages: 1.2 };
const METERED = { environment: { SKILLYARD_CACHE: "off" }, wrapper: wrapperFrom("test/support/workers/metered.js") };
const READS_PRICED = 200;
const UPLOADS_PRICED = 20;
/** Long enough for the queue and the download counter to finish. */
const SETTLE_MS = 3000;

/** What was counted since the last reading. */
async function readMeter(url: string): Promise<Meter> {
  return (await (await fetch(`${url}/meter`)).json()) as Meter;
}

/** What a million times the metered work would cost, without CPU time. */
function dollarsPerMillion(meter: Meter, times: number): number {
  // The delivery of a queue message is billed as a request too.
  let dollars = PRICES.requests * (times + meter.messages);
  for (const item of ["rowsRead", "rowsWritten", "puts", "gets", "messages"] as const) {
    dollars += meter[item] * PRICES[item];
  }
  return dollars / times;
}

async function price(label: string, url: string, times: number, work: (turn: number) => unknown): Promise<void> {
  await readMeter(url);
  for (let turn = 0; turn < times; turn++) await work(turn);
  await sleep(SETTLE_MS);
  const meter = await readMeter(url);
  const sqlMs = meter.statements.reduce((sum, { duration }) => sum + duration, 0);
  const totals = [meter.roundTrips, meter.rowsRead, meter.rowsWritten, sqlMs, meter.gets, meter.puts, meter.messages];
  const means = totals.map((total) => Number((total / times).toFixed(1)));
  printRow([label, ...means, `$${dollarsPerMillion(meter, times).toFixed(2)}`]);
}

function priceReads(label: string, url: string, allPaths: string[]): Promise<void> {
  const paths = allPaths.slice(0, READS_PRICED);
  return price(label, url, paths.length, async (turn) => (await fetch(url + paths[turn])).arrayBuffer());
}

async function priceSearchesAndSchemas(catalog: Catalog, queries: Query[]): Promise<void> {
  await using market = await serveCatalog(catalog, METERED);
  for (const kind of ["keywords", "sentences"]) {
    const paths = queries.filter((query) => query.kind === kind).map(({ text }) => searchPath(text));
    await priceReads(`Search by ${kind}`, market.url, paths);
  }
  const paths = schemas(catalog.entries).map(({ path }) => path);
  await priceReads("Schema", market.url, paths);
}

async function priceDownloadsAndUploads(catalog: Catalog, archive: Uint8Array): Promise<void> {
  await using market = await serveCopy(catalog, "cost", METERED);
  const paths = downloads(catalog.entries).map(({ path }) => path);
  await priceReads("Download, each by a new client", market.url, paths);
  const upload = (turn: number) => sendUpload(market, archive, `?slug=priced-${turn}`);
  await price("Upload and vetting", market.url, UPLOADS_PRICED, upload);
}

function printStorage({ size, dataFolder }: Catalog): void {
  using database = openDatabase(dataFolder);
  const perSkill = (query: string): string => {
    const bytes = Number(database.prepare(query).get()?.bytes);
    return `${(bytes / size / 1024).toFixed(1)} KB`;
  };
  const d1 = perSkill(`select (page_count - freelist_count) * page_size as bytes
    from pragma_page_count, pragma_freelist_count, pragma_page_size`);
  const r2 = perSkill("select total(size) as bytes from (select distinct version_id, sha256, size from packages)");
  // Seeded skills have no packages in R2.
  console.log(`${size} skills: ${d1} of D1 each${size === UPLOADED ? `, and ${r2} of R2` : ""}`);
}

const command = catalogCommand("bench:cost").parse();
const folder: string = command.processedArgs[0];
const sources = readSources(folder);
const catalogs = await prepareCatalogs(sources, CATALOG_SIZES, command.opts().cache ?? defaultCacheFolder(sources));
const [uploaded, , largest] = catalogs as [Catalog, Catalog, Catalog];

printHeading([
  "Work",
  "D1 trips",
  "Rows read",
  "Rows written",
  "SQL ms",
  "R2 gets",
  "R2 puts",
  "Messages",
  "Per million, without CPU",
]);
await priceSearchesAndSchemas(largest, readQueries(folder));
await priceDownloadsAndUploads(uploaded, await medianArchive(sources.map(({ skill }) => skill)));
for (const catalog of catalogs) printStorage(catalog);
