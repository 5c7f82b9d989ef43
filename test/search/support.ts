import { expect } from "vitest";
import { plainSkill } from "../support/skills.ts";

export const described = (name, description, body = "", more = {}) =>
  plainSkill(name, { description, ...more }, {}, body);

/** The response of `GET /v1/agent/search`; text alone stands for `q`. */
export async function search(client, parameters, headers = {}) {
  const query = new URLSearchParams(typeof parameters === "string" ? { q: parameters } : parameters);
  const { status, body } = await client.get(`/v1/agent/search?${query}`, headers);
  expect(status, JSON.stringify(body)).toBe(200);
  return body;
}

export const names = async (client, parameters) => (await search(client, parameters)).skills.map(({ name }) => name);

export const fullNames = async (client, parameters) =>
  (await search(client, parameters)).skills.map((skill) => skill.full_name);

/** Uploads in the order given, and then waits for them all. */
export async function publishAll(client, skills) {
  const uploads = [];
  for (const skill of skills) uploads.push((await client.upload(skill)).body);
  for (const upload of uploads) await client.verdictOf(upload);
  return uploads;
}

/** Follows an administrator's paged walk over the index to its end, and returns the faults. */
export async function walkIndex(admin, action, afterEachStep = async () => {}) {
  const faults = [];
  for (let cursor = ""; cursor !== null; ) {
    const path = `/v1/admin/search/${action}?${new URLSearchParams({ cursor })}`;
    const { status, body } = await (action === "check" ? admin.get(path) : admin.post(path));
    expect(status, JSON.stringify(body)).toBe(200);
    faults.push(...body.faults);
    cursor = body.next_cursor;
    await afterEachStep();
  }
  return faults;
}
