import { createInterface } from "node:readline/promises";
import { Writable } from "node:stream";
import { buffer } from "node:stream/consumers";
import type { Command } from "commander";
import { decodeText } from "../../skill/text.ts";
import { type Identity, requireKey } from "../api.ts";
import { Client, connect, registryFlag } from "../client.ts";
import { credentialsFile, isLoopback, readCredentials, selectedRegistry, writeCredentials } from "../config.ts";
import { usageError } from "../errors.ts";
import { examples } from "../flags.ts";
import { canPrompt, printNote, report, warn } from "../output.ts";

async function readKey(origin: string): Promise<string> {
  if (!process.stdin.isTTY) return decodeText(await buffer(process.stdin)).text;
  if (!canPrompt()) return "";
  const hidden = new Writable({ write: (_chunk, _encoding, done) => done() });
  using terminal = createInterface({ input: process.stdin, output: hidden, terminal: true });
  printNote(
    `Paste your API key for ${origin} and press Enter. It is not shown.\nFor an account, go to ${origin}/register`,
  );
  return await terminal.question("").catch(() => "");
}

async function login(_flags: object, command: Command): Promise<void> {
  const origin = selectedRegistry(registryFlag(command));
  if (origin.startsWith("http:") && !isLoopback(new URL(origin)))
    warn(`${origin} is not https, so the key travels unencrypted.`);
  const key = (await readKey(origin)).trim();
  if (!key) throw usageError("No key was given. Send it on standard input, as in `skillyard login < key-file`.");
  const { username, scopes } = await new Client(origin, key).get<Identity>("/v1/me");
  const credentials = readCredentials();
  writeCredentials({
    ...credentials,
    default: origin,
    registries: { ...credentials.registries, [origin]: { key, username } },
  });
  report({ registry: origin, username, scopes }, [
    `Logged in to ${origin} as ${username}. It is now your default registry.`,
    `The key is in ${credentialsFile()}`,
  ]);
}

function logout(_flags: object, command: Command): void {
  const origin = selectedRegistry(registryFlag(command));
  const credentials = readCredentials();
  const { [origin]: forgotten, ...registries } = credentials.registries;
  if (forgotten) writeCredentials({ ...credentials, registries });
  report({ registry: origin, removed: Boolean(forgotten) }, [
    forgotten
      ? `Forgot the key for ${origin}. It stays valid until you revoke it there.`
      : `No key was stored for ${origin}.`,
  ]);
}

async function whoami(_flags: object, command: Command): Promise<void> {
  const client = requireKey(connect(command));
  const me = await client.get<Identity>("/v1/me");
  report({ registry: client.origin, ...me }, [`${me.username} at ${client.origin} (${me.scopes.join(", ")})`]);
}

export function addLogin(program: Command): void {
  program
    .command("login")
    .summary("Store your API key for a registry")
    .description(
      "Store your API key for a registry and make that registry your default. " +
        "The key is asked for, or read from standard input.",
    )
    .addHelpText(
      "after",
      examples("skillyard login --registry https://skills.example.com", "skillyard login < .skillyard/admin-key"),
    )
    .action(login);
  program.command("logout").description("Forget a registry's key").action(logout);
  program.command("whoami").description("Show whose key is in use").action(whoami);
}
