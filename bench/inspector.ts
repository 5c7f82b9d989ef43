import { once } from "node:events";
import type { Server, ServerOptions } from "../src/server/server.ts";

export interface Inspector extends AsyncDisposable {
  /** The heap, buffers and WebAssembly memory that survive a full collection. */
  liveBytes(): Promise<number>;
}

// workerd's inspector neither collects garbage on request nor counts WebAssembly memory, so the Worker does both.
// It then pauses, or other requests would make new garbage before the reading is taken.
const COLLECTING_WORKER = `import worker from "./index.js";
const memories = [];
WebAssembly.Memory = new Proxy(WebAssembly.Memory, {
  construct(Memory, values) {
    const memory = new Memory(...values);
    memories.push(memory);
    return memory;
  },
});
export default {
  ...worker,
  fetch(request, env, execution) {
    if (!request.url.endsWith("/collect-garbage")) return worker.fetch(request, env, execution);
    gc();
    gc();
    debugger;
    return Response.json(memories.reduce((bytes, memory) => bytes + memory.buffer.byteLength, 0));
  },
};`;

/** Far above what a reading takes. If the inspector's messages stop, the Worker would stay paused for good. */
const READING_TIMEOUT_MS = 120_000;

async function withTimeout(reading: Promise<number>): Promise<number> {
  const { promise: timedOut, reject } = Promise.withResolvers<never>();
  const timer = setTimeout(() => reject(new Error("The inspector stopped responding. Run again.")), READING_TIMEOUT_MS);
  try {
    return await Promise.race([reading, timedOut]);
  } finally {
    clearTimeout(timer);
  }
}

export function inspectable(): Partial<ServerOptions> {
  process.env.MINIFLARE_WORKERD_V8_FLAGS = "--expose-gc";
  return { inspectorPort: 0, wrapper: COLLECTING_WORKER };
}

/** Attaches to the marketplace's isolate. The server must have been started with `inspectable()`. */
export async function connectInspector({ runtime, url }: Server): Promise<Inspector> {
  const socket = new WebSocket(new URL("/core:user:skillyard", await runtime.getInspectorURL()).href);
  await once(socket, "open");
  const waiting = new Map<number, (result: unknown) => void>();
  let onPause = (): void => {};
  socket.addEventListener("message", ({ data }) => {
    const { id, result, method } = JSON.parse(String(data));
    if (method === "Debugger.paused") onPause();
    waiting.get(id)?.(result);
    waiting.delete(id);
  });
  let calls = 0;
  const send = <Result>(method: string, params: object = {}): Promise<Result> =>
    new Promise((resolve) => {
      calls++;
      waiting.set(calls, resolve as (result: unknown) => void);
      socket.send(JSON.stringify({ id: calls, method, params }));
    });
  await send("Debugger.enable");

  async function readLiveBytes(): Promise<number> {
    const paused = new Promise<void>((resolve) => {
      onPause = resolve;
    });
    const collected = fetch(`${url}/collect-garbage`);
    await paused;
    const usage = await send<{ usedSize: number; backingStorageSize: number }>("Runtime.getHeapUsage");
    await send("Debugger.resume");
    const webAssemblyBytes = Number(await (await collected).text());
    return usage.usedSize + usage.backingStorageSize + webAssemblyBytes;
  }

  return {
    liveBytes: () => withTimeout(readLiveBytes()),
    [Symbol.asyncDispose]: async () => socket.close(),
  };
}
