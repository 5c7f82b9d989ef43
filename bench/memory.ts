// Measures the Worker's memory while uploads just under the limits are read, vetted and converted.
import { setTimeout as sleep } from "node:timers/promises";
import { LIMITS } from "../src/limits.ts";
import { largestArchive, streamOf } from "../test/support/large.ts";
import { plainSkill } from "../test/support/skills.ts";
import { formWith } from "../test/support/unzip.ts";
import { infoZip } from "../test/support/zip.ts";
import { connectInspector, inspectable } from "./inspector.ts";
import { jsonBody, publishAndWait, withFreshMarketplace } from "./marketplace.ts";
import { printHeading, printRow } from "./table.ts";

const MB = 1024 * 1024;
const WORKER_MEMORY_LIMIT = 128 * MB;
const SAMPLE_EVERY_MS = 25;
/** With the most files allowed, this many in each comes to 30 MB. */
const FUNCTIONS_PER_FILE = 640;

function pythonFile(file: number): string {
  const step = (index: number): string => `def step_${file}_${index}(value):\n    return value + ${index}\n`;
  return Array.from({ length: FUNCTIONS_PER_FILE }, (_, index) => step(index)).join("");
}

function codeArchive(name: string): Uint8Array {
  const files = Array.from({ length: LIMITS.files - 1 }, (_, file) => [`scripts/part_${file}.py`, pythonFile(file)]);
  return infoZip({ "SKILL.md": plainSkill(name).skill_md, ...Object.fromEntries(files) });
}

function largestJson(name: string): Blob {
  const row = "1,2;";
  const roomForTheRest = 400;
  const table = row.repeat((LIMITS.jsonUploadBytes - roomForTheRest) / row.length);
  return jsonBody(plainSkill(name, {}, { "table.csv": table }));
}

const CASES: Record<string, (name: string) => unknown> = {
  "20 MB ZIP, 32 MB unpacked, in a form; 8 packages": (name) => formWith(largestArchive(name, {})),
  "The same as a raw body with no Content-Length": (name) => streamOf(largestArchive(name, {})),
  "1,000 Python files, 30 MB unpacked": (name) => formWith(codeArchive(name)),
  "5 MB of JSON": largestJson,
};

function measure(bodies: unknown[]): Promise<{ idle: number; peak: number; outcomes: string[] }> {
  return withFreshMarketplace(async (market) => {
    await using inspector = await connectInspector(market);
    // The first scan loads the scanner, which belongs to the idle figure.
    await publishAndWait(market, jsonBody(plainSkill("warm", {}, { "a.py": "print(1)" })));
    const idle = await inspector.liveBytes();
    let peak = idle;
    let running = true;
    const uploads = Promise.all(bodies.map((body) => publishAndWait(market, body))).finally(() => {
      running = false;
    });
    while (running) {
      peak = Math.max(peak, await inspector.liveBytes());
      await sleep(SAMPLE_EVERY_MS);
    }
    return { idle, peak, outcomes: (await uploads).map((job) => job.job_status) };
  }, inspectable());
}

printHeading(["Upload", "At once", "Idle MB", "Peak MB", "Outcome"]);
for (const [label, make] of Object.entries(CASES)) {
  for (const names of [["one"], ["one", "two", "three"]]) {
    const { idle, peak, outcomes } = await measure(names.map(make));
    printRow([label, names.length, Math.round(idle / MB), Math.round(peak / MB), outcomes.join(", ")]);
    if (peak > WORKER_MEMORY_LIMIT) process.exitCode = 1;
  }
}
