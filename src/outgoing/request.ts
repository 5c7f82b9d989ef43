// Every request that a marketplace sends to another host goes through here.

export interface OutgoingRequest {
  url: string;
  headers: Record<string, string>;
  body: string;
  /** For the whole exchange, the response's body included. */
  timeoutMs: number;
  maxResponseBytes: number;
}

export interface OutgoingResponse {
  status: number;
  text: string;
}

/** No whole response came. The message names the cause, and holds neither the URL nor a key. */
export class OutgoingFailure extends Error {}

/** `fetch`, or something in its place that knows of proxies. */
export type Transport = (url: string, init: RequestInit) => Promise<Response>;

async function readText(response: Response, maxBytes: number): Promise<string> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of response.body ?? []) {
    size += chunk.length;
    if (size > maxBytes) throw new OutgoingFailure(`The response is longer than ${maxBytes} bytes.`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}

/** A redirect is returned like any other status: following it could take the key and the body to another host. */
export async function post(request: OutgoingRequest, transport: Transport = fetch): Promise<OutgoingResponse> {
  const { url, headers, body, timeoutMs, maxResponseBytes } = request;
  const signal = AbortSignal.timeout(timeoutMs);
  try {
    const response = await transport(url, { method: "POST", headers, body, redirect: "manual", signal });
    return { status: response.status, text: await readText(response, maxResponseBytes) };
  } catch (error) {
    if (error instanceof OutgoingFailure) throw error;
    throw new OutgoingFailure(signal.aborted ? `No response came in ${timeoutMs / 1000} s.` : "The connection failed.");
  }
}
