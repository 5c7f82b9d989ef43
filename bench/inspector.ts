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
  construct: (Memory, values) => memories[memories.push(new Memory(...values)) - 1],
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

export function inspectable(): Partial<ServerOptions> {
  process.env.MINIFLARE_WORKERD_V8_FLAGS = "--expose-gc";
  return { inspectorPort: 0, wrapper: COLLECTING_WORKER };
}

/** Attaches to the marketplace's isolate. The server must have been started with `inspectable()`. */
export async function connectInspector({ runtime, url }: Server): Promise<Inspector> {
  const socket = new WebSocket(new URL("/core:user:skillyard", await runtime.getInspectorURL()));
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
      waiting.set(++calls, resolve as (result: unknown) => void);
      socket.send(JSON.stringify({ id: calls, method, params }));
    });
  await send("Debugger.enable");
  return {
    async liveBytes() {
      const paused = new Promise<void>((resolve) => {
        onPause = resolve;
      });
      const collected = fetch(`${url}/collect-garbage`);
      await paused;
      const usage = await send<{ usedSize: number; backingStorageSize: number }>("Runtime.getHeapUsage");
      await send("Debugger.resume");
      return usage.usedSize + usage.backingStorageSize + Number(await (await collected).text());
    },
    [Symbol.asyncDispose]: async () => socket.close(),
  };
}
