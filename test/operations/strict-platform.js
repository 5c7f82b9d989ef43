// Runs in the Worker's place, and holds it to those of Cloudflare's limits that the simulator lets pass.
import { AsyncLocalStorage } from "node:async_hooks";
import { intercept } from "../support/workers/intercept.js";
import worker from "./index.js";

const LIMITS = {
  queries: 1000,
  subrequests: 10_000,
  valueBytes: 2_000_000,
  resultBytes: 50_000_000,
  functionArguments: 32,
  likePatternBytes: 50,
  queueBatchBytes: 256_000,
  sameKeyWrites: 1,
  outgoingFetches: 0,
  uncontrolledResponses: 0,
};

/** The most seen of each since the last report, and where. */
let peaks = {};
const writtenAt = new Map();
const invocation = new AsyncLocalStorage();

/** What a test can change: `aheadBy` moves the clock, and `hold` keeps queue messages from being delivered. */
let knobs = {};
const realNow = Date.now;
Date.now = () => realNow() + (knobs.aheadBy ?? 0);

function observe(what, amount) {
  if (amount > (peaks[what]?.amount ?? 0)) peaks[what] = { amount, where: invocation.getStore()?.name };
}

function spend(what) {
  const counts = invocation.getStore();
  counts[what] = (counts[what] ?? 0) + 1;
  observe(what, counts[what]);
}

function inspect(text, values) {
  for (const value of values) if (typeof value === "string") observe("valueBytes", Buffer.byteLength(value));
  const bare = text.replace(/'[^']*'/g, "''");
  for (const { index } of bare.matchAll(/\b(like|glob) \?/gi)) {
    observe("likePatternBytes", Buffer.byteLength(String(values[bare.slice(0, index).split("?").length - 1])));
  }
  const open = [];
  for (const [token] of bare.matchAll(/\w*\(|[,)]/g)) {
    if (token.endsWith("(")) open.push({ isCall: token !== "(", count: 1 });
    else if (token === "," && open.length > 0) open.at(-1).count++;
    else if (token === ")" && open.at(-1).isCall) observe("functionArguments", open.pop().count);
    else if (token === ")") open.pop();
  }
}

async function watch({ service, method, values, statements }, run) {
  spend("subrequests");
  if (service === "queue") {
    observe("queueBatchBytes", Buffer.byteLength(JSON.stringify(values[0])));
    if (knobs.hold) return undefined;
  }
  if (service === "r2" && method === "put") {
    observe("sameKeyWrites", realNow() - (writtenAt.get(values[0]) ?? 0) < 1000 ? 2 : 1);
    writtenAt.set(values[0], realNow());
  }
  if (service !== "d1") return run();
  spend("queries");
  for (const statement of statements) inspect(statement.text, statement.values);
  const result = await run();
  observe("resultBytes", Buffer.byteLength(JSON.stringify(result) ?? ""));
  return result;
}

let wrapped;

function wrap(env) {
  wrapped ??= intercept(env, watch);
  return wrapped;
}

globalThis.fetch = async () => spend("outgoingFetches");

/** Passes every limit, to show that each is watched. */
async function misbehave({ DB, BUCKET, VETTING }) {
  for (let call = 0; call < 10_000; call++) await watch({ service: "d1", statements: [] }, () => null);
  await DB.prepare(`select length(?), '' like ?, max(${Array(33).fill(1)})`)
    .bind("x".repeat(2_000_001), "%".repeat(51))
    .all()
    .catch(() => {});
  await watch({ service: "d1", statements: [] }, () => "x".repeat(50_000_000));
  await Promise.all([BUCKET.put("twice", ""), BUCKET.put("twice", "")]);
  await BUCKET.delete("twice");
  await VETTING.sendBatch(Array(3).fill({ body: { jobId: "x".repeat(90_000) } }));
  await fetch("https://nowhere.invalid/");
  return new Response();
}

function report() {
  const passed = Object.keys(LIMITS).filter((what) => peaks[what]?.amount > LIMITS[what]);
  const reading = { peaks, passed };
  peaks = {};
  return reading;
}

export default {
  async fetch(request, env, execution) {
    const { pathname } = new URL(request.url);
    if (pathname === "/platform/knobs") {
      knobs = await request.json();
      return new Response();
    }
    if (pathname === "/platform/keys") return Response.json((await env.BUCKET.list()).objects.map(({ key }) => key));
    if (pathname === "/platform/report") return Response.json(report());
    return invocation.run({ name: `${request.method} ${pathname}` }, async () => {
      const response = await (pathname === "/platform/misbehave"
        ? misbehave(wrap(env))
        : worker.fetch(request, wrap(env), execution));
      if (!response.headers.has("Cache-Control")) spend("uncontrolledResponses");
      return response;
    });
  },
  queue: (batch, env, execution) => invocation.run({ name: "queue" }, () => worker.queue(batch, wrap(env), execution)),
  scheduled: (event, env, execution) =>
    invocation.run({ name: "scheduled" }, () => worker.scheduled(event, wrap(env), execution)),
};
