import { randomUUID } from "node:crypto";
import { Message } from "@a2a-js/sdk";
import { ClientFactory, DefaultAgentCardResolver, JsonRpcTransportFactory } from "@a2a-js/sdk/client";
import { Client, StreamableHTTPClientTransport } from "@modelcontextprotocol/client";
import { SkillsClient } from "@modelcontextprotocol/client/ext/skills";
import { expect } from "vitest";

const keyHeader = (key) => (key ? { Authorization: `Bearer ${key}` } : {});

/** The official MCP client. It holds no connection open, so it needs no closing. */
export async function connectMcp(origin, { key = undefined, revision = "2026-07-28", path = "/mcp" } = {}) {
  const options =
    revision >= "2026"
      ? { versionNegotiation: { mode: { pin: revision } } }
      : { versionNegotiation: { mode: "legacy" }, supportedProtocolVersions: [revision] };
  const client = new Client({ name: "skillyard-test", version: "1.0.0" }, options);
  const requestInit = { headers: keyHeader(key) };
  await client.connect(new StreamableHTTPClientTransport(new URL(path, origin), { requestInit }));
  // Once it has the list, the client holds every result to its tool's output schema.
  const { tools } = await client.listTools();

  /** A tool's result, or its RFC 7807 error with `isError`. */
  async function attempt(name, args = {}) {
    const { isError, content, structuredContent } = await client.callTool({ name, arguments: args });
    const written = JSON.parse(content[0].text);
    if (isError) return { ...written, isError };
    expect(structuredContent).toEqual(written);
    return written;
  }

  return {
    client,
    tools,
    /** The skills extension, which checks each file that it reads against its digest. */
    skills: new SkillsClient(client),
    attempt,

    /** A tool's result. Fails the test on an error. */
    async call(name, args = {}) {
      const result = await attempt(name, args);
      expect(result.isError, `${name}: ${result.detail}`).toBeUndefined();
      return result;
    },

    /** The `error_code` of a call, or undefined if it succeeds. */
    errorOf: async (name, args = {}) => (await attempt(name, args)).error_code,
  };
}

/** The official A2A client, led by the agent card of that protocol version. */
export async function connectA2a(origin, { key = undefined, version = "1.0" } = {}) {
  const legacyCompat = { enabled: version === "0.3" };
  const factory = new ClientFactory({
    transports: [new JsonRpcTransportFactory({ legacyCompat })],
    cardResolver: new DefaultAgentCardResolver({ legacyCompat }),
  });
  const client = await factory.createFromUrl(origin, legacyCompat.enabled ? "/.well-known/agent.json" : undefined);
  return {
    client,

    /** The reply's `text`, and the search page of its data part. */
    async search(text, filters = undefined) {
      const parts = [{ text }, ...(filters ? [{ data: filters }] : [])];
      const message = Message.fromJSON({ messageId: randomUUID(), role: "ROLE_USER", parts });
      const reply = await client.sendMessage({ message }, { serviceParameters: keyHeader(key) });
      const [words, page] = reply.parts.map((part) => part.content.value);
      return { text: words, ...page };
    },
  };
}
