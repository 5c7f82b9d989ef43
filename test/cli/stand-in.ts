import { once } from "node:events";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";
import { onTestFinished } from "vitest";

/** A server on loopback for one test. `answer` returns `{status, headers, body}`, a body alone, or nothing for 404. */
export async function standIn(answer) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const seen = { method: request.method, path: request.url, headers: request.headers, body: await buffer(request) };
    requests.push(seen);
    const given = (await answer(seen, response)) ?? { status: 404, body: "" };
    const { status, headers, body } = typeof given.status === "number" ? given : { status: 200, body: given };
    const isRaw = typeof body === "string" || body instanceof Uint8Array;
    if (!response.headersSent) response.writeHead(status, headers).end(isRaw ? body : JSON.stringify(body));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.close().closeAllConnections();
  });
  return { url: `http://127.0.0.1:${server.address().port}`, requests };
}

/** Stands between the command and a real marketplace. `link.meddle` may replace an answer, and `link.target` may change. */
export async function middleman(target) {
  const link = { target, meddle: undefined };
  const server = await standIn(async (request, response) => {
    const { method, path, headers, body } = request;
    const passed = Object.entries(headers).filter(([name]) => ["authorization", "content-type"].includes(name));
    const real = await fetch(link.target + path, { method, headers: passed, body: body.length > 0 ? body : undefined });
    const answer = { status: real.status, body: Buffer.from(await real.arrayBuffer()) };
    return (await link.meddle?.(request, answer, response)) ?? answer;
  });
  return Object.assign(link, server);
}
