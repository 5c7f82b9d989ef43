// Runs in the Worker's place, and keeps the statements that it sends to D1 outside batches until `/statements` is read.
import { intercept } from "../support/workers/intercept.js";
import worker from "./index.js";

const sent = [];
let wrapped;

function record({ service, method, statements }, run) {
  if (service === "d1" && method !== "batch") sent.push(...statements.map(({ text, values }) => ({ text, values })));
  return run();
}

export default {
  ...worker,
  fetch(request, env, execution) {
    if (new URL(request.url).pathname === "/statements") return Response.json(sent.splice(0));
    wrapped ??= intercept(env, record);
    return worker.fetch(request, wrapped, execution);
  },
};
