// Runs in the Worker's place, and makes a race certain: just before a chosen call to D1 or R2, it serves other requests.
import { AsyncLocalStorage } from "node:async_hooks";
import worker from "./index.js";
import { intercept } from "./intercept.js";

/**
 * `requests` are served before the first call named `before` that `within` makes, which is a method and a path, or
 * "queue". Apart from that, every call named `failOn` fails.
 */
let plan = {};
let statuses = [];

const invocation = new AsyncLocalStorage();

async function call({ service, method }, real) {
  const name = `${service} ${method}`;
  if (name === plan.failOn) throw new Error("Injected fault");
  const { label, serve } = invocation.getStore() ?? {};
  if (plan.requests && label === plan.within && name === plan.before) {
    const { requests } = plan;
    plan = {};
    for (const { url, ...init } of requests) statuses.push((await serve(new Request(url, init))).status);
  }
  return real();
}

let wrapped;

function run(label, env, execution, work) {
  wrapped ??= intercept(env, call);
  const serve = (request) => worker.fetch(request, wrapped, execution);
  return invocation.run({ label, serve }, () => work(wrapped));
}

export default {
  async fetch(request, env, execution) {
    const { pathname } = new URL(request.url);
    if (pathname !== "/interleave") {
      return run(`${request.method} ${pathname}`, env, execution, (used) => worker.fetch(request, used, execution));
    }
    if (request.method === "POST") [plan, statuses] = [await request.json(), []];
    return Response.json(statuses);
  },
  queue: (batch, env, execution) => run("queue", env, execution, (used) => worker.queue(batch, used, execution)),
  scheduled: (event, env, execution) => run("cron", env, execution, (used) => worker.scheduled(event, used, execution)),
};
