// Measures the Worker's memory while uploads just under the limits are read, vetted and converted.
import { setTimeout as sleep } from "node:timers/promises";
import { LIMITS } from "../src/limits.ts";
import { largestArchive, streamOf } from "../test/support/large.ts";
import { plainSkill } from "../test/support/skills.ts";
import { formWith } from "../test/support/unzip.ts";
import { infoZip } from "../test/support/zip.ts";
import { withFreshMarketplace } from "./fresh-marketplace.ts";
import { connectInspector, inspectable } from "./inspector.ts";
import { publishAndWait } from "./marketplace.ts";

const MB = 1024 * 1024;

function codeArchive(name: string): Uint8Array {
  const script = (file: number): string =>
    Array.from({ length: 640 }, (_, line) => `def step_${file}_${line}(value):\n    return value + ${line}\n`).join("");
  const files = Array.from({ length: LIMITS.files - 1 }, (_, file) => [`scripts/part_${file}.py`, script(file)]);
  return infoZip({ "SKILL.md": plainSkill(name).skill_md, ...Object.fromEntries(files) });
}

function largestJson(name: string): Blob {
  const skill = plainSkill(name, {}, { "table.csv": "1,2;".repeat(LIMITS.jsonUploadBytes / 4 - 100) });
  return new Blob([JSON.stringify(skill)], { type: "application/json" });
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
    await publishAndWait(
      market,
      new Blob([JSON.stringify(plainSkill("warm", {}, { "a.py": "print(1)" }))], { type: "application/json" }),
    );
    const idle = await inspector.liveBytes();
    let peak = idle;
    let outcomes: string[] | undefined;
    const uploads = Promise.all(bodies.map((body) => publishAndWait(market, body))).then((ended) => {
      outcomes = ended.map((job) => job.job_status);
    });
    for (; !outcomes; await sleep(25)) peak = Math.max(peak, await inspector.liveBytes());
    await uploads;
    return { idle, peak, outcomes };
  }, inspectable());
}

console.log("| Upload | At once | Idle MB | Peak MB | Outcome |\n|---|---|---|---|---|");
for (const [label, make] of Object.entries(CASES)) {
  for (const names of [["one"], ["one", "two", "three"]]) {
    const { idle, peak, outcomes } = await measure(names.map(make));
    console.log(
      `| ${label} | ${names.length} | ${Math.round(idle / MB)} | ${Math.round(peak / MB)} | ${outcomes.join(", ")} |`,
    );
    if (peak > 128 * MB) process.exitCode = 1;
  }
}
