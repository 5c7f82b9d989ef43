import { createInterface } from "node:readline/promises";
import { Writable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { type Command, Option } from "commander";
import { decodeText } from "../../skill/text.ts";
import { type Identity, requireKey } from "../api.ts";
import { Client, connect, registryFlag } from "../client.ts";
import { credentialsFile, isLoopback, readCredentials, selectedRegistry, writeCredentials } from "../config.ts";
import { keyFromBrowser } from "../device-login.ts";
import { usageError } from "../errors.ts";
import { collect, examples } from "../flags.ts";
import { canPrompt, printNote, report, warn } from "../output.ts";

/** What the commands for authors need. */
const BROWSER_SCOPES = ["read", "publish", "account"];

interface Flags {
  browser?: boolean;
  scopes?: string[];
}

/** Undefined if the user would rather use the browser. */
async function askForKey(origin: string): Promise<string | undefined> {
  const hidden = new Writable({ write: (_chunk, _encoding, done) => done() });
  using terminal = createInterface({ input: process.stdin, output: hidden, terminal: true });
  printNote(
    `Press Enter to log in to ${origin} through your browser, or paste an API key first. It is not shown.\n` +
      `For an account, go to ${origin}/register`,
  );
  const answer = await terminal.question("").catch(() => {
    throw usageError("The login was cancelled.");
  });
  return answer.trim() || undefined;
}

async function readKey(origin: string): Promise<string | undefined> {
  if (canPrompt()) return askForKey(origin);
  const key = process.stdin.isTTY ? "" : decodeText(await buffer(process.stdin)).text.trim();
  if (key) return key;
  throw usageError(
    "No key was given. Send it on standard input, as in `skillyard login < key-file`, or pass --browser.",
  );
}

async function login({ browser, scopes: asked = BROWSER_SCOPES }: Flags, command: Command): Promise<void> {
  if (asked.length === 0 || asked.some((scope) => !BROWSER_SCOPES.includes(scope)))
    throw usageError(`A browser login can have ${BROWSER_SCOPES.join(", ")}. For more, create a key in the portal.`);
  const origin = selectedRegistry(registryFlag(command));
  if (origin.startsWith("http:") && !isLoopback(new URL(origin)))
    warn(`${origin} is not https, so the key travels unencrypted.`);
  const given = browser ? undefined : await readKey(origin);
  const key = given ?? (await keyFromBrowser(origin, asked));
  const { username, scopes } = await new Client(origin, key).get<Identity>("/v1/me");
  const withheld = given ? [] : asked.filter((scope) => !scopes.includes(scope));
  if (withheld.length > 0)
    warn(`The key did not get ${withheld.join(" or ")}. If you need that, create a key at ${origin}/portal/keys`);
  if (process.env.SKILLYARD_API_KEY?.trim()) warn("SKILLYARD_API_KEY is set, and is used in place of the stored key.");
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
    .summary("Log in through the browser, or with an API key")
    .description(
      "Store a key for a registry and make that registry your default. " +
        "Approve a code in your browser, paste a key, or send one on standard input.",
    )
    .option("--browser", "use the browser, on this or another device, without asking")
    .addOption(
      new Option("--scopes <names>", `what a browser login asks for (default: ${BROWSER_SCOPES.join(",")})`)
        .argParser(collect)
        .implies({ browser: true }),
    )
    .addHelpText(
      "after",
      examples(
        "skillyard login --registry https://skills.example.com",
        "skillyard login --browser --scopes read",
        "skillyard login < .skillyard/admin-key",
      ),
    )
    .action(login);
  program.command("logout").description("Forget a registry's key").action(logout);
  program.command("whoami").description("Show whose key is in use").action(whoami);
}
