import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { Agent, createServer, type IncomingMessage, request, type ServerResponse } from "node:http";
import { type AddressInfo, Socket, type TcpNetConnectOpts } from "node:net";
import { pipeline } from "node:stream";
import { createGzip } from "node:zlib";
import { problemDetails } from "../doors/http/problem.ts";
import { Problem } from "../problems.ts";

export interface Gateway {
  port: number;
  /** Until this is called, every request is told to come back. */
  forwardTo(worker: URL): void;
  close(): Promise<void>;
}

/** Headers that describe one connection, or that the simulator would believe from any client. */
const NOT_FORWARDED = /^(mf-|cf-|connection$|keep-alive$|expect$|upgrade$|accept-encoding$)/;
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

function answerUnavailable(outgoing: ServerResponse): void {
  if (outgoing.headersSent) return;
  const problem = new Problem("SERVER_BUSY", "The marketplace is starting or stopping.", {
    fix: "Try again in a moment.",
    retry_after: 1,
  });
  outgoing.writeHead(503, { "Content-Type": "application/problem+json", "Retry-After": "1" }).end(problemBody(problem));
}

function relay(incoming: IncomingMessage, answer: IncomingMessage, outgoing: ServerResponse): void {
  const { connection: _, "keep-alive": __, ...headers } = answer.headers;
  const compress =
    incoming.method !== "HEAD" &&
    answer.statusCode !== 304 &&
    COMPRESSIBLE.test(headers["content-type"] ?? "") &&
    /\bgzip\b(?!;q=0(\.0*)?(,|$))/.test(incoming.headers["accept-encoding"] ?? "");
  if (compress) {
    delete headers["content-length"];
    headers["content-encoding"] = "gzip";
    headers.vary = [headers.vary, "Accept-Encoding"].filter(Boolean).join(", ");
  }
  outgoing.writeHead(answer.statusCode ?? 502, headers);
  if (compress) pipeline(answer, createGzip(), outgoing, () => {});
  else answer.on("error", () => outgoing.destroy()).pipe(outgoing);
}

function forward(worker: URL, agent: Agent, incoming: IncomingMessage, outgoing: ServerResponse): void {
  const headers: IncomingMessage["headers"] = { "cf-connecting-ip": incoming.socket.remoteAddress };
  for (const name in incoming.headers) if (!NOT_FORWARDED.test(name)) headers[name] = incoming.headers[name];
  const target = { host: worker.hostname, port: worker.port, method: incoming.method, path: incoming.url };
  const upstream = request({ ...target, agent, headers }, (answer) => relay(incoming, answer, outgoing));
  upstream.on("error", () => answerUnavailable(outgoing));
  outgoing.on("close", () => {
    if (outgoing.writableFinished && upstream.writableEnded) return;
    // Refused early, or the client left. Discarding the rest of its body lets it read the refusal.
    incoming.unpipe(upstream).resume();
    upstream.destroy();
  });
  incoming.pipe(upstream);
}

/**
 * The public socket. It does for a laptop what Cloudflare's edge does: names the client's true
 * address, drops the headers that only the platform may set, and compresses pages.
 */
export async function openGateway(host: string, port: number): Promise<Gateway> {
  let worker: URL | undefined;
  // Shorter than workerd's own idle timeout, so that no request meets a socket as it closes.
  const agent = new Agent({ keepAlive: true, timeout: 3000 });
  agent.createConnection = (options) => new ReadToEndSocket().setNoDelay().connect(options as TcpNetConnectOpts);
  const server = createServer({ maxHeaderSize: 128 * 1024, keepAliveTimeout: 65_000 }, (incoming, outgoing) => {
    if (worker) forward(worker, agent, incoming, outgoing);
    else answerUnavailable(outgoing);
  });
  server.on("clientError", (_error, socket) => {
    const body = problemBody(
      new Problem("MALFORMED_BODY", "The request is not valid HTTP, or its address and headers pass 128 KB.", {
        fix: "Percent-encode the address, and send long text in a body.",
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
      worker = url;
    },
    async close() {
      server.close().closeAllConnections();
      agent.destroy();
      await once(server, "close");
    },
  };
}
