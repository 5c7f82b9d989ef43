import { once } from "node:events";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";
import { onTestFinished } from "vitest";

/** A server on loopback. `respond` returns `{status, headers, body}`, a body alone, or nothing for 404. */
export async function startStandIn(respond) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const seen = { method: request.method, path: request.url, headers: request.headers, body: await buffer(request) };
    requests.push(seen);
    const given = (await respond(seen, response)) ?? { status: 404, body: "" };
    const { status, headers, body } = typeof given.status === "number" ? given : { status: 200, body: given };
    const isRaw = typeof body === "string" || body instanceof Uint8Array;
    if (!response.headersSent && !response.destroyed)
      response.writeHead(status, headers).end(isRaw ? body : JSON.stringify(body));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const close = () => server.close().closeAllConnections();
  return { url: `http://127.0.0.1:${server.address().port}`, requests, close };
}

/** A stand-in that lasts for one test. */
export async function standIn(respond) {
  const server = await startStandIn(respond);
  onTestFinished(server.close);
  return server;
}

/** Sends a request that a stand-in has received on to the real server. */
export async function forward({ method, path, headers, body }, target) {
  const passed = Object.entries(headers).filter(([name]) => ["authorization", "content-type"].includes(name));
  const real = await fetch(new URL(path, target), {
    method,
    headers: passed,
    body: body.length > 0 ? body : undefined,
  });
  return { status: real.status, body: Buffer.from(await real.arrayBuffer()) };
}

/** Stands between the command and a real marketplace. `link.meddle` may replace a response. */
export async function middleman(target) {
  const link = { meddle: undefined };
  const server = await standIn(async (request, response) => {
    const upstream = await forward(request, target);
    return (await link.meddle?.(request, upstream, response)) ?? upstream;
  });
  return Object.assign(link, server);
}
