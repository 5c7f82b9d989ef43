import autocannon from "autocannon";
import { median, p95 } from "../statistics.ts";

export interface Probe {
  path: string;
  /** Text that a correct response holds. */
  expect: string;
}

export interface Target {
  url: string;
  /** Asked for in turn, over and over. */
  probes: Probe[];
  /** For a target too slow to time by the second: how many requests to make instead. */
  amount?: number;
}

export interface Sample {
  perSecond: number;
  /** Milliseconds. */
  p95: number;
}

export const CONNECTIONS = 8;

/** Loads a target for some seconds. One wrong response voids the run. */
export async function load(
  { url, probes, amount }: Target,
  seconds: number,
  connections: number = CONNECTIONS,
): Promise<Sample> {
  let turn = 0;
  let wrong: string | undefined;
  const times: number[] = [];
  const request = {
    setupRequest(settings: object, context: { probe?: Probe }) {
      context.probe = probes[turn++ % probes.length];
      return { ...settings, path: context.probe?.path };
    },
    onResponse(status: number, body: string, { probe }: { probe: Probe }) {
      if (status !== 200 || !body.includes(probe.expect)) wrong ??= `${probe.path}: ${status} ${body.slice(0, 200)}`;
    },
  };
  const run = autocannon({
    url,
    connections,
    ...(amount ? { amount } : { duration: seconds }),
    sampleInt: 100,
    timeout: 60,
    requests: [request],
  });
  run.on("response", (_client: unknown, _status: number, _bytes: number, time: number) => times.push(time));
  const { errors, duration } = await run;
  if (wrong || errors > 0 || times.length === 0) {
    throw new Error(`${url} gave a wrong response or none. ${wrong ?? `${errors} errors`}`);
  }
  // Requests that were cut off are still being worked on, and would slow the next target.
  await (await fetch(url + probes[0]?.path)).arrayBuffer();
  return { perSecond: times.length / duration, p95: p95(times) };
}

/** Warms each target, then loads them in turn `repeats` times, so that a slow moment hits all alike. Gives medians. */
export async function compare(
  targets: Target[],
  { seconds, repeats, connections }: { seconds: number; repeats: number; connections?: number },
): Promise<Sample[]> {
  const samples = targets.map((): Sample[] => []);
  for (const target of targets) await load(target, seconds / 2, connections);
  for (let repeat = 0; repeat < repeats; repeat++) {
    for (const [index, target] of targets.entries()) samples[index]?.push(await load(target, seconds, connections));
  }
  return samples.map((runs) => ({
    perSecond: median(runs.map((run) => run.perSecond)),
    p95: median(runs.map((run) => run.p95)),
  }));
}
