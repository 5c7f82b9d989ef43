import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "vitest";
import { expectToMatchContract } from "./contract.ts";
import { plainSkill } from "./skills.ts";

/** Retries a check until it stops throwing. */
export async function eventually(check, seconds = 60) {
  const deadline = Date.now() + seconds * 1000;
  for (let pause = 10; ; pause = Math.min(pause * 1.5, 250)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(pause);
    }
  }
}

const isRawBody = (body) =>
  typeof body === "string" ||
  [Uint8Array, FormData, URLSearchParams, ReadableStream].some((type) => body instanceof type);

/** Calls the marketplace over HTTP, with a key if it has one. API responses are checked against the contract. */
export function createClient(origin, key = undefined, username = undefined) {
  async function request(method, path, body = undefined, headers = {}) {
    const isJson = body !== undefined && !isRawBody(body);
    const url = new URL(path, origin);
    const response = await fetch(url, {
      method,
      redirect: "manual",
      duplex: "half",
      body: isJson ? JSON.stringify(body) : body,
      headers: { ...(key && { "X-API-KEY": key }), ...(isJson && { "Content-Type": "application/json" }), ...headers },
    });
    const bytes = new Uint8Array(await response.arrayBuffer());
    const type = response.headers.get("content-type")?.split(";")[0];
    const text = () => Buffer.from(bytes).toString();
    const json = type?.endsWith("json") && bytes.length > 0 ? JSON.parse(text()) : undefined;
    expectToMatchContract(method, url.pathname, response.status, type, json);
    return { status: response.status, headers: response.headers, body: json, bytes, text };
  }

  const client = {
    key,
    username,
    request,
    get: (path, headers = {}) => request("GET", path, undefined, headers),
    post: (path, body = undefined, headers = {}) => request("POST", path, body, headers),
    put: (path, body = undefined) => request("PUT", path, body),
    patch: (path, body) => request("PATCH", path, body),
    delete: (path, body = undefined) => request("DELETE", path, body),
    upload: (body, query = "", headers = {}) => request("POST", `/v1/skills/upload${query}`, body, headers),

    /** Polls an upload's job to its end. */
    verdictOf: (upload) =>
      eventually(async () => {
        const { body } = await client.get(upload.poll_url);
        expect(body.is_done, JSON.stringify(body)).toBe(true);
        return body;
      }),

    /** Uploads a body, or a plain skill of that name, and waits. Returns the upload's response with `job`. */
    async publish(skill, query = "", headers = {}) {
      const { status, body } = await client.upload(
        typeof skill === "string" ? plainSkill(skill) : skill,
        query,
        headers,
      );
      expect(status, JSON.stringify(body)).toBe(200);
      return { ...body, job: await client.verdictOf(body) };
    },
  };
  return client;
}

export function expectProblem(response, status, code) {
  expect([response.status, response.body?.error_code], response.text().slice(0, 500)).toEqual([status, code]);
  expect(response.headers.get("content-type")).toBe("application/problem+json");
  return response.body;
}

/** The body of a response that must be a success. */
export async function accepted(request) {
  const response = await request;
  expect(response.status, response.text()).toBeLessThan(300);
  return response.body;
}

/** Waits until no vetting job is queued or running. */
export function untilQueueIsEmpty(admin, seconds = undefined) {
  return eventually(async () => expect((await accepted(admin.get("/v1/admin/status"))).queue_depth).toBe(0), seconds);
}
