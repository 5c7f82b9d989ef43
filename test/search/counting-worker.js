// Runs in the Worker's place, and keeps the statements that it sends to D1 outside batches until `/statements` is read.
import worker from "./index.js";

let sent = [];
let wrapped;

function statement(real, text, values = []) {
  const methods = ["all", "raw", "run", "first"].map((method) => [
    method,
    (...options) => {
      sent.push({ text, values });
      return real[method](...options);
    },
  ]);
  return { real, bind: (...bound) => statement(real.bind(...bound), text, bound), ...Object.fromEntries(methods) };
}

const database = (real) => ({
  prepare: (text) => statement(real.prepare(text), text),
  batch: (statements) => real.batch(statements.map((each) => each.real)),
  withSession: (constraint) => database(real.withSession(constraint)),
});

export default {
  ...worker,
  fetch(request, env, execution) {
    wrapped ??= { ...env, DB: database(env.DB) };
    if (new URL(request.url).pathname !== "/statements") return worker.fetch(request, wrapped, execution);
    const answer = Response.json(sent);
    sent = [];
    return answer;
  },
};
