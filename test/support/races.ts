import { expect } from "vitest";
import { eventually } from "./client.ts";
import { wrapperFrom } from "./workers/bundle.ts";

export const INTERLEAVING = wrapperFrom("test/support/workers/interleave.js");

/**
 * Runs `work`, and serves `rivals` in the middle of it: after its checks and before its write, unless `before` names
 * another call. A rival is `[client, method, path, body]`, and must succeed. The marketplace needs `INTERLEAVING`.
 */
export async function overtaken(market, { within, before = "d1 batch", rivals }, work) {
  const requests = rivals.map(([{ key }, method, path, body = {}]) => ({
    url: market.url + path,
    method,
    headers: { "X-API-KEY": key, "Content-Type": "application/json" },
    body: JSON.stringify(body),
  }));
  await market.anonymous.post("/interleave", { within, before, requests });
  const result = await work();
  const statuses = await eventually(async () => {
    const { body } = await market.anonymous.get("/interleave");
    expect(body, "The rivals have run").toHaveLength(rivals.length);
    return body;
  }, 20);
  expect(statuses.filter((status) => status >= 300)).toEqual([]);
  return result;
}

/** `overtaken` for one request, which is written as a rival is. */
export function losingRace(market, [client, method, path, body = {}], ...rivals) {
  const within = `${method} ${path.split("?")[0]}`;
  return overtaken(market, { within, rivals }, () => client.request(method, path, body));
}
