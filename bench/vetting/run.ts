// Usage: npm run bench:vetting -- [--list corpus.tsv --root FOLDER] [--only corpus|largest|growth]
import { parseArgs } from "node:util";
import { LIMITS } from "../../src/limits.ts";
import { loadScanner } from "../../src/server/scanner.ts";
import type { Skill } from "../../src/skill/types.ts";
import type { Report } from "../../src/vetting/types.ts";
import { AWKWARD, buildBundle, ORDINARY } from "./bundles.ts";
import { listCorpus, loadSkill } from "./corpus.ts";

interface Timed {
  report: Report;
  cpu: number;
  wall: number;
}

const MB = 1024 * 1024;
const { values } = parseArgs({
  options: { list: { type: "string" }, root: { type: "string" }, only: { type: "string" } },
});
const scanner = await loadScanner();

/** In milliseconds. CPU time covers every thread, so it includes the compiler's and the collector's. */
function timed(skill: Skill): Timed {
  const [usage, start] = [process.cpuUsage(), performance.now()];
  const report = scanner.scan(skill);
  const { user, system } = process.cpuUsage(usage);
  return { report, cpu: (user + system) / 1000, wall: performance.now() - start };
}

function quantile(numbers: number[], share: number): string {
  return (numbers.toSorted((a, b) => a - b)[Math.floor((numbers.length - 1) * share)] ?? 0).toFixed(1);
}

function measureCorpus(list: string, root: string): void {
  const entries = listCorpus(list);
  const scans = entries.flatMap((entry) => {
    const skill = loadSkill(root, entry);
    return skill ? [{ ...entry, ...timed(skill) }] : [];
  });
  console.log(`${scans.length} of ${entries.length} folders are skills.`);
  const parts = {
    tuning: scans.filter(({ heldBack }) => !heldBack),
    "held back": scans.filter(({ heldBack }) => heldBack),
    all: scans,
  };
  for (const [name, part] of Object.entries(parts)) {
    const rates = ["flagged", "caution"].map((verdict) => {
      const count = part.filter(({ report }) => report.verdict === verdict).length;
      return `${count} ${verdict} (${((100 * count) / part.length).toFixed(2)}%)`;
    });
    console.log(
      `${name}: ${part.length} skills in ${new Set(part.map(({ repository }) => repository)).size} repositories, ${rates.join(", ")}`,
    );
  }
  for (const clock of ["cpu", "wall"] as const) {
    const times = scans.map((scan) => scan[clock]);
    console.log(
      `${clock} ms: median ${quantile(times, 0.5)}, 95th percentile ${quantile(times, 0.95)}, slowest ${quantile(times, 1)}`,
    );
  }
  const hits = scans.flatMap(({ report, repository, folder }) => {
    const codes = new Set(report.findings.filter(({ severity }) => severity !== "info").map(({ code }) => code));
    return [...codes].map((code) => ({ code, skill: `${report.verdict} ${repository}/${folder}` }));
  });
  for (const [code, skills] of Map.groupBy(hits, (hit) => hit.code))
    console.log(`${code}: ${skills.length}\n  ${skills.map(({ skill }) => skill).join("\n  ")}`);
}

function printBundle(name: string, { report, cpu, wall }: Timed): void {
  console.log(
    `${name.padEnd(40)} cpu ${cpu.toFixed(0).padStart(6)} ms  wall ${wall.toFixed(0).padStart(6)} ms  ${report.coverage.unread} files unread`,
  );
}

function measureLargest(): void {
  const bundles = [
    ["mixed", Object.values(ORDINARY)] as const,
    ...Object.entries({ ...ORDINARY, ...AWKWARD }).map(([name, filler]) => [name, [filler]] as const),
  ];
  for (const [name, fillers] of bundles)
    printBundle(`32 MB of ${name}`, timed(buildBundle([...fillers], LIMITS.unpackedBytes, LIMITS.files)));
}

/** These sizes are read in full, so the budget does not flatten the curve. */
function measureGrowth(): void {
  const bundle = (megabytes: number): Skill => buildBundle(Object.values(ORDINARY), megabytes * MB, 21);
  timed(bundle(0.5));
  for (const megabytes of [0.25, 0.5, 1, 2, 3]) printBundle(`${megabytes} MB, mixed`, timed(bundle(megabytes)));
}

const wanted = (part: string): boolean => (values.only ?? part) === part;
if (wanted("corpus")) {
  if (values.list && values.root) measureCorpus(values.list, values.root);
  else
    console.log(
      "No corpus: pass --list (repository, commit, folder) and --root (one owner__name folder a repository).",
    );
}
if (wanted("growth")) measureGrowth();
if (wanted("largest")) measureLargest();
