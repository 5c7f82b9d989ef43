// Runs in the Worker's place, and counts the calls and rows of everything that it does.
import worker from "./index.js";
import { intercept } from "./intercept.js";

const blank = () => ({
  roundTrips: 0,
  rowsRead: 0,
  rowsWritten: 0,
  gets: 0,
  puts: 0,
  messages: 0,
  statements: [],
});
let meter = blank();
let wrapped;

async function query({ method, statements }, run) {
  const [{ real, text }] = statements;
  let result;
  let measured;
  if (method === "batch" || method === "all" || method === "run") {
    result = await run();
    measured = [result].flat();
  } else {
    // `raw` reports no counts. A read is repeated for them, and a write is run once in the form that does.
    measured = [await real.all()];
    result = /^\s*(select|with)\b/i.test(text) ? await run() : measured[0].results.map(Object.values);
  }
  meter.roundTrips++;
  for (const { meta } of measured) {
    meter.rowsRead += meta.rows_read;
    meter.rowsWritten += meta.rows_written;
  }
  meter.statements.push(
    ...statements.map((statement, index) => ({
      text: statement.text,
      values: statement.values,
      ...measured[index].meta,
    })),
  );
  return result;
}

function count(call, run) {
  if (call.service === "d1") return query(call, run);
  if (call.service === "queue") meter.messages += call.values[0].length;
  if (call.service === "r2" && call.method === "get") meter.gets++;
  if (call.service === "r2" && call.method === "put") meter.puts++;
  return run();
}

function wrap(env) {
  wrapped ??= intercept(env, count);
  return wrapped;
}

export default {
  fetch(request, env, execution) {
    if (!request.url.endsWith("/meter")) return worker.fetch(request, wrap(env), execution);
    const reading = meter;
    meter = blank();
    return Response.json(reading);
  },
  queue: (batch, env, execution) => worker.queue(batch, wrap(env), execution),
  // The minute's timer would otherwise fall into some reading.
  scheduled: (event, env, execution) => worker.scheduled(event, event.cron === "metered" ? wrap(env) : env, execution),
};
