// Measures Skillyard beside Verdaccio and the platform's floor. docs/performance.md explains each row.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Skill } from "../../src/skill/types.ts";
import { type Query, readBenchmark } from "../relevance/benchmark.ts";
import { relevanceOfBounds } from "./bounded.ts";
import { type Catalog, distinctNames, prepareCatalogs, readSources, UPLOADED, uploadedSources } from "./catalogs.ts";
import { CONNECTIONS, compare, load, median, type Probe, type Sample, type Target } from "./load.ts";
import { downloads, READS, schemas } from "./reads.ts";
import { benchCommand, cacheFolder, serveCatalog, serveCopy } from "./setting.ts";
import { awaitVerdicts, medianArchive, uploadSteadily, uploadToSearchable } from "./uploads.ts";
import { startVerdaccio, tarballPath } from "./verdaccio.ts";

const command = benchCommand("bench")
  .option("--only <parts>", "some of peer, floor, uploads, scale, with commas between", "peer,floor,uploads,scale")
  .option("--seconds <number>", "length of each load", Number, 2)
  .option("--repeats <number>", "loads of each target", Number, 3)
  .parse();
const flags = command.opts<{ cache?: string; only: string; seconds: number; repeats: number }>();
const folder: string = command.processedArgs[0];
const cache = cacheFolder(folder, flags.cache);
const HOT_SKILLS = 50;
const UNCACHED = { environment: { SKILLYARD_CACHE: "off" } };
const WITH_FLOOR = { ...UNCACHED, wrapper: readFileSync(join(import.meta.dirname, "floor-worker.js"), "utf8") };

const figure = (value: number): string =>
  value >= 100 ? Math.round(value).toLocaleString("en") : value.toPrecision(3);

function report(
  work: string,
  unit: string,
  [ours, other]: number[],
  goal: { atLeast: number } | { atMost: number },
): void {
  const ratio = Number(ours) / Number(other);
  const [target, met] =
    "atLeast" in goal ? [`≥ ${goal.atLeast}`, ratio >= goal.atLeast] : [`≤ ${goal.atMost}`, ratio <= goal.atMost];
  const cells = [
    work,
    `${figure(Number(ours))} ${unit}`,
    `${figure(Number(other))} ${unit}`,
    ratio.toFixed(2),
    target,
    met ? "met" : "missed",
  ];
  console.log(`| ${cells.join(" | ")} |`);
}

const heading = (ours: string, other: string): void =>
  console.log(`\n| Work | ${ours} | ${other} | Ratio | Target | |\n|---|---|---|---|---|---|`);
const rates = async (targets: Target[]): Promise<number[]> =>
  (await compare(targets, flags)).map(({ perSecond }) => perSecond);
const searches = (texts: string[]): Probe[] =>
  texts.map((text) => ({ path: `/v1/agent/search?q=${encodeURIComponent(text)}`, expect: "skill_id" }));
const spread = <Item>(items: Item[], count: number): Item[] =>
  items.filter((_, index) => index % Math.floor(items.length / count) === 0);

async function besideThePeer(catalog: Catalog, skills: [string, Skill][]): Promise<void> {
  await using peer = await startVerdaccio(join(cache, "verdaccio"), skills);
  await using cached = await serveCopy(catalog, "cached", {});
  await using uncached = await serveCopy(catalog, "uncached", UNCACHED);
  const hot = spread(catalog.entries, HOT_SKILLS);
  const ofPeer = (
    path: (name: string) => string,
    expect: (name: string) => string,
    names = hot.map(({ name }) => name),
  ): Target => ({
    url: peer.url,
    probes: names.map((name) => ({ path: path(name), expect: expect(name) })),
  });
  const keywords = hot.map(({ name }) => name.split("-").reduce((a, b) => (b.length > a.length ? b : a)));
  heading("Skillyard", "Verdaccio");
  report(
    "Hot schema",
    "/s",
    await rates([{ url: cached.url, probes: schemas(hot) }, ofPeer((name) => `/${name}`, tarballPath)]),
    { atLeast: 1.2 },
  );
  // As text, a gzip stream shows only its first byte.
  report(
    "Hot download",
    "/s",
    await rates([{ url: cached.url, probes: downloads(hot) }, ofPeer(tarballPath, () => "\u001f")]),
    { atLeast: 1.2 },
  );
  const peerSearch = ofPeer(
    (word) => `/-/v1/search?size=20&text=${word}`,
    () => '"package"',
    keywords,
  );
  const searched = await rates([
    { url: uncached.url, probes: searches(keywords) },
    { ...peerSearch, amount: 2 * CONNECTIONS },
  ]);
  report("Uncached keyword search", "/s", searched, { atLeast: 50 });
}

async function besideTheFloor(catalog: Catalog, archive: Uint8Array): Promise<void> {
  await using market = await serveCopy(catalog, "floor", WITH_FLOOR);
  const { url } = market;
  await fetch(`${url}/floor/setup`);
  heading("Skillyard", "Floor");
  for (const [route, probes] of [
    ["schema", schemas(catalog.entries)],
    ["download", downloads(catalog.entries)],
  ] as const) {
    const floor = probes.map(({ expect }, index) => ({
      path: `/floor/${route}/${catalog.entries[index]?.skillId}`,
      expect,
    }));
    report(
      `Uncached ${route}`,
      "/s",
      await rates([
        { url, probes },
        { url, probes: floor },
      ]),
      { atLeast: 0.7 },
    );
  }
  report("Upload to searchable", "ms", await uploadToSearchable(market, archive, 15 * flags.repeats), { atMost: 5 });
}

async function whileUploadsArrive(catalog: Catalog, archive: Uint8Array): Promise<void> {
  heading("With 20 uploads a second", "Idle");
  for (const [work, options, entries] of [
    ["Uncached", UNCACHED, catalog.entries],
    ["Hot", {}, spread(catalog.entries, HOT_SKILLS)],
  ] as const) {
    await using market = await serveCopy(catalog, "uploads", options);
    const target = { url: market.url, probes: schemas(entries) };
    const seconds = flags.seconds * 2;
    await awaitVerdicts(market, (await Promise.all([uploadSteadily(market, archive, 10, 3), load(target, 3)]))[0]);
    const [busy, idle]: [Sample[], Sample[]] = [[], []];
    for (let repeat = 0; repeat < flags.repeats; repeat++) {
      idle.push(await load(target, seconds));
      const [sample, jobs] = await Promise.all([load(target, seconds), uploadSteadily(market, archive, 20, seconds)]);
      busy.push(sample);
      await awaitVerdicts(market, jobs);
    }
    report(
      `${work} schema, p95`,
      "ms",
      [busy, idle].map((samples) => median(samples.map(({ p95 }) => p95))),
      { atMost: 3 },
    );
  }
}

async function asTheCatalogGrows(smaller: Catalog, larger: Catalog, queries: Query[]): Promise<void> {
  const sentences = queries.filter(({ kind }) => kind === "sentences");
  heading("100,000 skills", "10,000 skills");
  {
    await using large = await serveCatalog(larger, UNCACHED);
    await using small = await serveCatalog(smaller, UNCACHED);
    const both = (probes: Probe[]): Target[] => [large, small].map(({ url }) => ({ url, probes }));
    const searched = await compare(both(searches(sentences.map(({ text }) => text))), {
      ...flags,
      seconds: flags.seconds * 2,
    });
    report(
      "Sentence search, p95",
      "ms",
      searched.map(({ p95 }) => p95),
      { atMost: 3 },
    );
    const uploaded = spread(
      smaller.entries.filter((entry) => entry.uploaded),
      100,
    );
    for (const [work, probes] of Object.entries(READS)) {
      const samples = await compare(both(probes(uploaded)), { ...flags, seconds: flags.seconds / 2 });
      report(
        work,
        "ms",
        samples.map(({ perSecond }) => 1000 / perSecond),
        { atMost: 1.3 },
      );
    }
  }
  const [bounded, unbounded] = await relevanceOfBounds(larger, sentences);
  const outcome =
    unbounded === 0
      ? "The labelled skills are not in this folder."
      : Math.abs(unbounded - bounded) <= 0.01 || bounded > unbounded
        ? "Met."
        : "Missed.";
  console.log(`\nnDCG@10 of the sentences at 100,000 skills: ${bounded} as served, ${unbounded} unbounded. ${outcome}`);
}

const parts = flags.only.split(",");
const sources = readSources(folder);
const [base, smaller, larger] = await prepareCatalogs(
  sources,
  parts.includes("scale") ? [UPLOADED, 10_000, 100_000] : [UPLOADED],
  cache,
);
const bundles = uploadedSources(sources);
const archive = await medianArchive(sources.map(({ skill }) => skill));
if (base && parts.includes("peer"))
  await besideThePeer(
    base,
    distinctNames(bundles).map((name, index) => [name, bundles[index]?.skill as Skill]),
  );
if (base && parts.includes("floor")) await besideTheFloor(base, archive);
if (base && parts.includes("uploads")) await whileUploadsArrive(base, archive);
if (smaller && larger) await asTheCatalogGrows(smaller, larger, readBenchmark(folder).queries);
