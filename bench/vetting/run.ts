// Measures the scanner: its verdicts and times on real skills, and its times on generated bundles.
import { Option } from "commander";
import { LIMITS } from "../../src/limits.ts";
import { loadScanner } from "../../src/server/scanner.ts";
import type { Skill } from "../../src/skill/types.ts";
import type { Report } from "../../src/vetting/types.ts";
import { corpusCommand } from "../command.ts";
import { findSkills, loadSkills } from "../corpus/skills.ts";
import { median, p95 } from "../statistics.ts";
import { AWKWARD, buildBundle, type Filler, ORDINARY } from "./bundles.ts";

interface Timed {
  report: Report;
  cpu: number;
  wall: number;
}

interface Scan extends Timed {
  id: string;
  repository: string;
}

const MB = 1024 * 1024;
/** These sizes are read in full, so the scanner's budget does not flatten the curve. */
const GROWTH = { megabytes: [0.25, 0.5, 1, 2, 3], files: 21 };

const command = corpusCommand("bench:vetting")
  .addOption(new Option("--only <part>", "one part alone").choices(["corpus", "growth", "largest"]))
  .parse();
const scanner = await loadScanner();

/** In milliseconds. CPU time covers every thread, so it includes the compiler's and the collector's. */
function timed(skill: Skill): Timed {
  const usage = process.cpuUsage();
  const start = performance.now();
  const report = scanner.scan(skill);
  const { user, system } = process.cpuUsage(usage);
  return { report, cpu: (user + system) / 1000, wall: performance.now() - start };
}

function printVerdicts(scans: Scan[]): void {
  const rates = ["flagged", "caution"].map((verdict) => {
    const count = scans.filter(({ report }) => report.verdict === verdict).length;
    return `${count} ${verdict} (${((100 * count) / scans.length).toFixed(2)}%)`;
  });
  const repositories = new Set(scans.map(({ repository }) => repository));
  console.log(`${scans.length} skills in ${repositories.size} repositories, ${rates.join(", ")}`);
}

function printTimes(clock: "cpu" | "wall", scans: Scan[]): void {
  const times = scans.map((scan) => scan[clock]);
  const [middle, high, slowest] = [median(times), p95(times), Math.max(...times)].map((time) => time.toFixed(1));
  console.log(`${clock} ms: median ${middle}, 95th percentile ${high}, slowest ${slowest}`);
}

function printSkillsByFinding(scans: Scan[]): void {
  const hits = scans.flatMap(({ report, id }) => {
    const codes = new Set(report.findings.filter(({ severity }) => severity !== "info").map(({ code }) => code));
    return [...codes].map((code) => ({ code, skill: `${report.verdict} ${id}` }));
  });
  for (const [code, skills] of Map.groupBy(hits, (hit) => hit.code)) {
    console.log(`${code}: ${skills.length}`);
    for (const { skill } of skills) console.log(`  ${skill}`);
  }
}

function measureCorpus(folder: string): void {
  const found = findSkills(folder);
  const scans: Scan[] = [];
  // With a slug given, a skill counts even if none can be made of its own name.
  for (const { id, repository, skill } of loadSkills(found, { slug: "measured" })) {
    scans.push({ id, repository, ...timed(skill) });
  }
  console.log(`${scans.length} of ${found.length} skills are accepted for upload.`);

  printVerdicts(scans);
  printTimes("cpu", scans);
  printTimes("wall", scans);
  printSkillsByFinding(scans);
}

function measureBundle(name: string, bundle: Skill): void {
  const { report, cpu, wall } = timed(bundle);
  const column = (time: number): string => `${time.toFixed(0).padStart(6)} ms`;
  console.log(`${name.padEnd(40)} cpu ${column(cpu)}  wall ${column(wall)}  ${report.coverage.unread} files unread`);
}

function measureLargest(): void {
  const largest = (fillers: Filler[]): Skill => buildBundle(fillers, LIMITS.unpackedBytes, LIMITS.files);
  measureBundle("32 MB of mixed", largest(Object.values(ORDINARY)));
  for (const [name, filler] of Object.entries({ ...ORDINARY, ...AWKWARD })) {
    measureBundle(`32 MB of ${name}`, largest([filler]));
  }
}

function measureGrowth(): void {
  const mixed = (megabytes: number): Skill => buildBundle(Object.values(ORDINARY), megabytes * MB, GROWTH.files);
  // The first scan warms the compiler up.
  scanner.scan(mixed(0.5));
  for (const megabytes of GROWTH.megabytes) measureBundle(`${megabytes} MB, mixed`, mixed(megabytes));
}

const { only } = command.opts<{ only?: string }>();
if (!only || only === "corpus") measureCorpus(command.processedArgs[0]);
if (!only || only === "growth") measureGrowth();
if (!only || only === "largest") measureLargest();
