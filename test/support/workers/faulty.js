// Runs in the Worker's place. It passes every D1, R2 and queue call to the real binding, unless told to fail it.
import { AsyncLocalStorage } from "node:async_hooks";
import worker from "./index.js";
import { intercept } from "./intercept.js";

/** `failAt` is the number of the call that fails, or `failOn` the name of all that do; with `late`, after taking effect.
 * `within` limits this to one path or one job. */
let plan = {};
let calls = [];
let held = [];

const invocation = new AsyncLocalStorage();

async function call({ service, method, values }, real) {
  const run = service === "queue" && plan.hold ? () => held.push(...values[0]) : real;
  if (plan.within && plan.within !== invocation.getStore()) return run();
  const name = `${service} ${method}`;
  calls.push(name);
  const fails = calls.length === plan.failAt || name === plan.failOn;
  if (fails && !plan.late) throw new Error("Injected fault");
  const result = await run();
  if (fails) throw new Error("Injected fault");
  return result;
}

let wrapped;

function wrap(env) {
  wrapped ??= intercept(env, call);
  return wrapped;
}

async function control(action, input, env, execution) {
  if (action === "plan") [plan, calls, held] = [input, [], []];
  if (action === "send") await env.VETTING.sendBatch(input.map((jobId) => ({ body: { jobId } })));
  if (action === "race") {
    // The simulator runs one consumer at a time; Cloudflare runs several.
    const batch = (jobId) => ({ queue: "race", messages: [{ body: { jobId }, attempts: 1, ack() {}, retry() {} }] });
    await Promise.all(input.map((jobId) => worker.queue(batch(jobId), wrap(env), execution)));
  }
  return Response.json({ calls, held: held.map(({ body }) => body.jobId) });
}

export default {
  async fetch(request, env, execution) {
    const { pathname } = new URL(request.url);
    const [, prefix, action] = pathname.split("/");
    if (prefix === "faults") return control(action, await request.json(), env, execution);
    return invocation.run(pathname, () => worker.fetch(request, wrap(env), execution));
  },
  queue(batch, env, execution) {
    const undelayed = batch.messages.map((message) => ({
      body: message.body,
      attempts: message.attempts,
      ack: () => message.ack(),
      retry: () => message.retry(),
    }));
    const consume = () => worker.queue({ queue: batch.queue, messages: undelayed }, wrap(env), execution);
    return invocation.run(undelayed[0].body.jobId, consume);
  },
  scheduled: (event, env, execution) => worker.scheduled(event, wrap(env), execution),
};
