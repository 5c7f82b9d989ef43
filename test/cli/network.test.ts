import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { createServer as createSecureServer } from "node:https";
import { connect, createServer as createSocketServer } from "node:net";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { Client } from "../../src/cli/client.ts";
import { registryOrigin } from "../../src/cli/config.ts";
import { proxyFor } from "../../src/cli/proxy.ts";
import { folderWith } from "../support/scratch.ts";
import { plainSkill } from "../support/skills.ts";
import { standIn } from "../support/stand-in.ts";
import { newUser, treeOf } from "./command.ts";

// Only the test's own proxy is ever asked for this host, and it connects to the test's own server.
const HOST = "registry.invalid";
const ME = { username: "ada", scopes: ["read"] };

async function listen(server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return server.address().port;
}

async function secureServer() {
  const cwd = folderWith();
  const request = `req -x509 -newkey ed25519 -nodes -keyout key -out cert -subj /CN=t -addext subjectAltName=DNS:${HOST}`;
  execFileSync("openssl", request.split(" "), { cwd, stdio: "pipe" });
  const [key, cert] = ["key", "cert"].map((name) => readFileSync(join(cwd, name)));
  const port = await listen(
    createSecureServer({ key, cert }, (_request, response) => response.end(JSON.stringify(ME))),
  );
  return { port, trusting: { NODE_EXTRA_CA_CERTS: join(cwd, "cert") } };
}

function splice(socket, port) {
  const upstream = connect(port, "127.0.0.1");
  for (const end of [socket, upstream]) end.on("error", () => {});
  socket.pipe(upstream).pipe(socket);
}

const whoami = (env, registry = `https://${HOST}`) => newUser({ registry, key: "sk_1", env }).run(["whoami"]);

describe("proxy settings", () => {
  const through = (env, url = `https://${HOST}`) => proxyFor(new URL(url), env)?.url.href;

  test.each([
    [{ https_proxy: "p.invalid:8802" }, "http://p.invalid:8802/"],
    [{ HTTPS_PROXY: ' "http://p.invalid:1/" \r' }, "http://p.invalid:1/"],
    [{ https_proxy: "p.invalid" }, "http://p.invalid:1080/"],
    [{ https_proxy: "p.invalid:80" }, "http://p.invalid/"],
    [{ https_proxy: "me:100%@p.invalid:1" }, "http://me:100%25@p.invalid:1/"],
    [{ https_proxy: "", ALL_PROXY: "socks5h://p.invalid:1" }, "socks5://p.invalid:1"],
    [{ npm_config_https_proxy: "https://p.invalid" }, "https://p.invalid/"],
    [{ http_proxy: "p.invalid:1" }, "http://p.invalid:1/"],
    [{ https_proxy: "false" }, undefined],
  ])("%j is read as curl or npm reads it", (env, expected) => {
    expect(through(env)).toBe(expected);
  });

  test.each([
    ["*", "https://a.invalid", true],
    ["x.invalid, .a.invalid", "https://b.a.invalid", true],
    ["*.A.invalid", "https://b.a.invalid", true],
    ["a.invalid", "https://ba.invalid", false],
    ["a.invalid:443", "https://a.invalid", true],
    ["a.invalid:8443,", "https://a.invalid", false],
    ["192.0.2.0/24", "https://192.0.2.7", true],
    ["192.0.2.0/30,192.0.2.0/99", "https://192.0.2.7", false],
    ["2001:db8::1", "https://[2001:db8::1]", true],
    ["", "http://localhost:1", true],
  ])("with NO_PROXY=%s, %s is reached directly: %s", (NO_PROXY, url, direct) => {
    expect(through({ all_proxy: "p.invalid:1", NO_PROXY }, url) === undefined).toBe(direct);
  });

  test.each([
    ["socks4://me:hunter2@p.invalid", "names a socks4 proxy"],
    ["http://me:hunter2/x@p.invalid", "%2F"],
    ["http://me:12#hunter2@p.invalid", "%23"],
    ["http://", "is not a URL"],
  ])("%s is refused by the variable's name, without its password", (https_proxy, cause) => {
    expect(() => through({ https_proxy })).toThrow(new RegExp(`^(?!.*hunter2)https_proxy .*${cause}`));
  });

  test.each(["p.invalid:8802", "http://["])("offline commands work with the proxy %s", async (value) => {
    const user = newUser({ env: { https_proxy: value, HTTP_PROXY: value } });
    expect(await user.run(["--version"])).toMatchObject({ code: 0, stderr: "" });
    expect(await user.run(["init", "-t", "plain", "notes"])).toMatchObject({ code: 0, stderr: "" });
  });
});

describe("through a proxy", () => {
  test("https is tunnelled, and a private certificate, a wanted password and a dead proxy are each named", async () => {
    const { port, trusting } = await secureServer();
    const proxy = createServer().on("connect", ({ headers }, socket) => {
      if (headers["proxy-authorization"] !== `Basic ${btoa("me:p@ss")}`) return socket.end("HTTP/1.1 407 No\r\n\r\n");
      socket.write("HTTP/1.1 200 OK\r\n\r\n");
      return splice(socket, port);
    });
    const address = `127.0.0.1:${await listen(proxy)}`;
    const https_proxy = `me:p%40ss@${address}`;
    expect(await whoami({ https_proxy, ...trusting })).toMatchObject({ code: 0, stderr: "" });
    expect((await whoami({ https_proxy })).stderr).toMatch(/certificate.*NODE_EXTRA_CA_CERTS/);
    expect((await whoami({ https_proxy: address })).stderr).toMatch(/proxy .*https_proxy.*user name and password/);
    proxy.close();
    expect(await whoami({ https_proxy })).toMatchObject({
      code: 7,
      stderr: expect.stringContaining(`The proxy ${address}, from https_proxy, refused the connection`),
    });
  });

  test("SOCKS5 works", async () => {
    const { port, trusting } = await secureServer();
    const proxy = createSocketServer(async (socket) => {
      await once(socket, "data");
      socket.write(Buffer.from([5, 0]));
      await once(socket, "data");
      socket.write(Buffer.from([5, 0, 0, 1, 0, 0, 0, 0, 0, 0]));
      splice(socket, port);
    });
    const ALL_PROXY = `socks5h://127.0.0.1:${await listen(proxy)}`;
    expect(await whoami({ ALL_PROXY, ...trusting })).toMatchObject({ code: 0, stdout: expect.stringMatching(/^ada/) });
  });

  test("an upload arrives whole, and a web server's own 413 names its limit", async () => {
    const proxy = await standIn(({ method }) =>
      method === "POST" ? { status: 413, body: "<html>413 Request Entity Too Large</html>" } : ME,
    );
    const user = newUser({ registry: `http://${HOST}`, key: "sk_1", env: { http_proxy: proxy.url } });
    const { stderr } = await user.run(["publish", folderWith(treeOf(plainSkill("large")))]);
    expect(stderr).toMatch(/413.*client_max_body_size/);
    expect(proxy.requests.at(-1).path).toBe(`http://${HOST}/v1/skills/upload`);
    expect(String(proxy.requests.at(-1).body)).toContain("SKILL.md");
  });
});

test("other failures name their cause", async () => {
  const server = await standIn(({ path }, response) => {
    if (path === "/hang-up") return void response.destroy();
    return { status: Number(path.slice(1)), body: "<html>Sign in</html>" };
  });
  const client = new Client(server.url);
  await expect(client.get("/403")).rejects.toThrow("your key is not the cause");
  await expect(client.get("/200")).rejects.toThrow("sign-in page");
  await expect(client.post("/502")).rejects.toThrow("the registry behind it did not");
  await expect(client.post("/hang-up", "x".repeat(2 ** 21))).rejects.toThrow(/upload of 2 MB.*limits uploads/);
  await expect(new Client(server.url.replace("http", "https")).get("/")).rejects.toThrow("does not speak https");
  const closed = await standIn(() => undefined);
  closed.close();
  await expect(new Client(closed.url).get("/")).rejects.toThrow("refused the connection");
});

test("a registry's URL with a path is refused with the reason, unless the path is a door's", () => {
  for (const path of ["", "/", "/v1/", "/api/v1", "/mcp"])
    expect(registryOrigin(` ${HOST}${path} `)).toBe(`https://${HOST}`);
  expect(() => registryOrigin(`https://${HOST}/skills`)).toThrow(/root of its host.*\/skills/);
  expect(() => registryOrigin(`https://me:hunter2@${HOST}`)).toThrow(/^(?!.*hunter2).*password/);
});
