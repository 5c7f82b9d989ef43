import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingHttpHeaders, type IncomingMessage, type ServerResponse } from "node:http";
import { type AddressInfo, Socket } from "node:net";
import { PassThrough, pipeline, type Writable } from "node:stream";
import { createGzip } from "node:zlib";
import { type Dispatcher, Pool } from "undici";
import { problemDetails } from "../doors/http/problem.ts";
import { Problem } from "../problems.ts";

export interface Gateway {
  port: number;
  /** Until this is called, every request gets 503. */
  forwardTo(worker: URL): void;
  close(): Promise<void>;
}

/** Headers that describe one connection, or that miniflare would trust from any client. */
const NOT_FORWARDED = /^(mf-|cf-|connection$|keep-alive$|transfer-encoding$|expect$|upgrade$|accept-encoding$)/;
const MAX_HEADER_BYTES = 128 * 1024;
/** Shorter than workerd's own idle timeout, so that no request is sent on a socket that is closing. */
const WORKER_KEEP_ALIVE_MS = 3000;
/** Longer than the 60 seconds for which proxies usually keep an idle connection. */
const CLIENT_KEEP_ALIVE_MS = 65_000;
/** How long a closing connection waits for more of a refused body. */
const LINGER_MS = 5000;
/** `gzip` in Accept-Encoding, unless its weight is zero. */
const ACCEPTS_GZIP = /\bgzip\b(?!;q=0(\.0*)?(,|$))/;
const COMPRESSIBLE = /^(text\/(html|css|javascript)|application\/(xml|yaml)|image\/svg)/;

/**
 * workerd hangs up as soon as it has refused a body. An ordinary socket would fail on its next write
 * and lose the refusal unread; this one leaves it to the reading side to report a broken connection.
 */
class ReadToEndSocket extends Socket {
  override _write(chunk: unknown, encoding: BufferEncoding, done: () => void): void {
    super._write(chunk, encoding, () => done());
  }

  override _writev(chunks: { chunk: unknown; encoding: BufferEncoding }[], done: () => void): void {
    super._writev?.(chunks, () => done());
  }
}

function problemBody(problem: Problem): string {
  return JSON.stringify(problemDetails(problem, "", randomUUID()));
}

/**
 * Ends a response. If that also closes the connection, the rest of the request is first read and discarded:
 * a client that reads only once it has sent everything would get a broken pipe in place of the refusal.
 */
function endResponse(outgoing: ServerResponse, sink: Writable): void {
  const incoming = outgoing.req;
  if (outgoing.shouldKeepAlive || incoming.complete) return void sink.end();
  const end = (): void => {
    clearTimeout(silence);
    if (!sink.writableEnded) sink.end();
  };
  const silence = setTimeout(end, LINGER_MS).unref();
  incoming
    .unpipe()
    .on("data", () => silence.refresh())
    .once("end", end)
    .once("close", end)
    .resume();
}

function respondUnavailable(outgoing: ServerResponse): void {
  const problem = new Problem("SERVER_BUSY", "The marketplace is starting or stopping.", {
    fix: "Try again in a moment.",
    retry_after: 1,
  });
  outgoing
    .writeHead(503, { "Content-Type": "application/problem+json", "Retry-After": "1" })
    .write(problemBody(problem));
  endResponse(outgoing, outgoing);
}

/** Sends the status and headers, and returns the stream to write the body to. */
function beginResponse(
  incoming: IncomingMessage,
  outgoing: ServerResponse,
  status: number,
  workerHeaders: IncomingHttpHeaders,
): Writable {
  const { connection: _, "keep-alive": __, ...headers } = workerHeaders;
  const compress =
    incoming.method !== "HEAD" &&
    status !== 304 &&
    COMPRESSIBLE.test(headers["content-type"] ?? "") &&
    ACCEPTS_GZIP.test(incoming.headers["accept-encoding"] ?? "");
  if (!compress) return outgoing.writeHead(status, headers);
  delete headers["content-length"];
  const vary = [headers.vary, "Accept-Encoding"].filter(Boolean).join(", ");
  const gzip = createGzip();
  pipeline(gzip, outgoing.writeHead(status, { ...headers, "content-encoding": "gzip", vary }), () => {});
  return gzip;
}

function forward(worker: Pool, incoming: IncomingMessage, outgoing: ServerResponse): void {
  const headers: IncomingHttpHeaders = { "cf-connecting-ip": incoming.socket.remoteAddress };
  for (const name in incoming.headers) if (!NOT_FORWARDED.test(name)) headers[name] = incoming.headers[name];
  const hasBody = "transfer-encoding" in incoming.headers || Number(incoming.headers["content-length"]) > 0;
  const body = hasBody ? incoming.pipe(new PassThrough().on("error", () => {})) : null;
  let exchange: Dispatcher.DispatchController | undefined;
  let sink: Writable = outgoing;
  outgoing.on("close", () => {
    if (!outgoing.writableFinished) exchange?.abort(new Error("The client left"));
    // After an early refusal, discarding the rest of the body lets the client read it.
    if (body) incoming.unpipe(body).resume();
  });
  worker.dispatch(
    { path: incoming.url ?? "/", method: incoming.method ?? "GET", headers, body },
    {
      onRequestStart(controller) {
        exchange = controller;
      },
      onResponseStart(_controller, status, responseHeaders) {
        if (status >= 200) sink = beginResponse(incoming, outgoing, status, responseHeaders);
      },
      onResponseData(controller, chunk) {
        if (sink.write(chunk)) return;
        controller.pause();
        sink.once("drain", () => controller.resume());
      },
      onResponseEnd: () => endResponse(outgoing, sink),
      onResponseError: () => (outgoing.headersSent ? outgoing.destroy() : respondUnavailable(outgoing)),
    },
  );
}

function connectTo({ origin, hostname, port }: URL): Pool {
  return new Pool(origin, {
    keepAliveTimeout: WORKER_KEEP_ALIVE_MS,
    maxHeaderSize: MAX_HEADER_BYTES,
    connect(_options, connected) {
      const socket = new ReadToEndSocket().setNoDelay();
      const failed = (error: Error): void => connected(error, null);
      socket.once("error", failed).connect(Number(port), hostname, () => connected(null, socket.off("error", failed)));
    },
  });
}

/**
 * The public socket. It does for a laptop what Cloudflare's edge does: passes on the client's true
 * IP address, drops the headers that only the platform may set, and compresses pages.
 */
export async function openGateway(host: string, port: number): Promise<Gateway> {
  let worker: Pool | undefined;
  const serverOptions = { maxHeaderSize: MAX_HEADER_BYTES, keepAliveTimeout: CLIENT_KEEP_ALIVE_MS };
  const server = createServer(serverOptions, (incoming, outgoing) => {
    if (worker) forward(worker, incoming, outgoing);
    else respondUnavailable(outgoing);
  });
  server.on("clientError", (_error, socket) => {
    const body = problemBody(
      new Problem("MALFORMED_BODY", "The request is not valid HTTP, or its URL and headers pass 128 KB.", {
        fix: "Percent-encode the URL, and send long text in a body.",
      }),
    );
    const head = `Content-Type: application/problem+json\r\nContent-Length: ${body.length}\r\nConnection: close`;
    if (socket.writable) socket.end(`HTTP/1.1 400 Bad Request\r\n${head}\r\n\r\n${body}`);
    else socket.destroy();
  });
  await once(server.listen(port, host), "listening");
  return {
    port: (server.address() as AddressInfo).port,
    forwardTo(url) {
      void worker?.destroy();
      worker = connectTo(url);
    },
    async close() {
      server.close().closeAllConnections();
      await Promise.all([once(server, "close"), worker?.destroy()]);
    },
  };
}
