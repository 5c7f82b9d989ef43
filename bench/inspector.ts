import { once } from "node:events";
import type { Server, ServerOptions } from "../src/server/server.ts";

export interface Inspector extends AsyncDisposable {
  /** One call of the DevTools protocol. */
  send<Result>(method: string, params?: object): Promise<Result>;
  /** The heap, buffers and WebAssembly memory that survive a full collection. */
  liveBytes(): Promise<number>;
}

// workerd's inspector neither collects garbage on request nor counts WebAssembly memory, so the Worker does both.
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
  socket.addEventListener("message", ({ data }) => {
    const { id, result } = JSON.parse(String(data));
    waiting.get(id)?.(result);
    waiting.delete(id);
  });
  let calls = 0;
  const send = <Result>(method: string, params: object = {}): Promise<Result> =>
    new Promise((resolve) => {
      waiting.set(++calls, resolve as (result: unknown) => void);
      socket.send(JSON.stringify({ id: calls, method, params }));
    });
  return {
    send,
    async liveBytes() {
      const webAssemblyBytes = Number(await (await fetch(`${url}/collect-garbage`)).text());
      const usage = await send<{ usedSize: number; backingStorageSize: number }>("Runtime.getHeapUsage");
      return usage.usedSize + usage.backingStorageSize + webAssemblyBytes;
    },
    [Symbol.asyncDispose]: async () => socket.close(),
  };
}
