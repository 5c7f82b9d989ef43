import { join } from "node:path";
import { type Command, InvalidArgumentError } from "commander";
import type { Server } from "./server.ts";

const DEFAULT_DATA_FOLDER = ".skillyard";
const DEFAULT_PORT = 8787;
const MAX_PORT = 65_535;

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= MAX_PORT) return Number(text);
  throw new InvalidArgumentError(`Use a number from 0 to ${MAX_PORT}.`);
}

function welcome({ url, dataFolder, adminKeyFile, firstStart }: Server): string {
  const running = `Skillyard is serving ${url}\nData: ${dataFolder}`;
  if (!firstStart) return running;
  return `${running}
The account "admin" was created. Its API key is in ${adminKeyFile}
Mail is not sent but written to ${join(dataFolder, "outbox")}

Try next:
  open ${url} in a browser
  curl '${url}/v1/agent/search?q=when+does+this+cron+line+run'
  curl -H "X-API-KEY: $(cat '${adminKeyFile}')" -F skill_file=@my-skill.zip ${url}/v1/skills/upload`;
}

function explain(error: unknown, { host, port }: { host: string; port: number }): string {
  const { code, message } = error as NodeJS.ErrnoException;
  if (code === "EADDRINUSE") return `Port ${port} is in use. Stop what holds it, or pass another --port.`;
  if (code === "EADDRNOTAVAIL" || code === "ENOTFOUND")
    return `${host} is not an address of this machine. Check --host.`;
  return message;
}

/** Gives a command the flags and the action that `npm start` and `skillyard serve` share. */
export function defineServe(command: Command): Command {
  return command
    .description("Run the marketplace on this machine. Settings are SKILLYARD_* variables.")
    .option("--port <number>", "port to listen on; 0 takes any free one", parsePort, DEFAULT_PORT)
    .option("--host <address>", "address to listen on", "127.0.0.1")
    .option("--data <folder>", `where to keep everything (default: ${DEFAULT_DATA_FOLDER}, with the example skills)`)
    .action(async (flags: { host: string; port: number; data?: string }) => {
      // Loaded late, so that other commands do not have to load miniflare.
      const { startServer } = await import("./server.ts");
      const server = await startServer({
        host: flags.host,
        port: flags.port,
        dataFolder: flags.data ?? DEFAULT_DATA_FOLDER,
        examples: flags.data === undefined,
        environment: process.env,
        log: console.log,
      }).catch((error) => command.error(`error: ${explain(error, flags)}`));
      console.log(welcome(server));
    });
}
