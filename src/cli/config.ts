import { mkdirSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { z } from "zod";
import { usageError } from "./errors.ts";
import { MODE } from "./files.ts";
import { readJsonFile, writeJsonFile } from "./json-file.ts";

const LOCAL_REGISTRY = "http://127.0.0.1:8787";

/** No path, or one that other clients are given for the same marketplace. */
const ROOT_OF_A_DOOR = /^(\/(v1|api|api\/v1|mcp))?\/*$/;

const Credentials = z.looseObject({
  format: z.literal(1),
  default: z.string().optional(),
  registries: z.record(z.string(), z.looseObject({ key: z.string(), username: z.string() })),
});
type Credentials = z.infer<typeof Credentials>;

export function configFolder(): string {
  const { SKILLYARD_CONFIG_DIR, XDG_CONFIG_HOME } = process.env;
  return SKILLYARD_CONFIG_DIR || join(XDG_CONFIG_HOME || join(homedir(), ".config"), "skillyard");
}

export const credentialsFile = (): string => join(configFolder(), "credentials.json");

export function readCredentials(): Credentials {
  const fix = "Delete it and run `skillyard login` again.";
  return readJsonFile(credentialsFile(), Credentials, fix) ?? { format: 1, registries: {} };
}

export function writeCredentials(credentials: Credentials): void {
  mkdirSync(configFolder(), { recursive: true, mode: MODE.privateFolder });
  writeJsonFile(credentialsFile(), credentials, MODE.privateFile);
}

export function isLoopback({ hostname }: URL): boolean {
  return /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);
}

/** A registry is known by its origin. With no scheme it is https, or http on this machine. */
export function registryOrigin(given: string): string {
  const text = given.trim();
  const lacksScheme = !text.includes("://");
  const url = URL.parse(lacksScheme ? `https://${text}` : text);
  if (url?.username || url?.password)
    throw usageError("Leave the user name and password out of the registry's URL, and run `skillyard login`.");
  if (!url || !/^https?:$/.test(url.protocol))
    throw usageError(`"${text}" is not a registry's URL. Write it like https://skills.example.com.`);
  if (lacksScheme && isLoopback(url)) url.protocol = "http:";
  if (!ROOT_OF_A_DOOR.test(url.pathname)) {
    throw usageError(
      `A marketplace is served at the root of its host, so a registry's URL cannot have the path ${url.pathname}. ` +
        `If that is one of its pages, write ${url.origin}. If it is served below that path, it needs a host name of its own.`,
    );
  }
  return url.origin;
}

/** The registry that the user named for this run, if any. */
export function explicitRegistry(flag: string | undefined): string | undefined {
  const text = flag || process.env.SKILLYARD_REGISTRY;
  return text ? registryOrigin(text) : undefined;
}

export function selectedRegistry(flag: string | undefined): string {
  return explicitRegistry(flag) ?? readCredentials().default ?? LOCAL_REGISTRY;
}

/** SKILLYARD_API_KEY is sent only to the registry that the user chose, never to one named by a project's files. */
export function keyFor(origin: string, flag: string | undefined): string | undefined {
  const fromVariable = process.env.SKILLYARD_API_KEY?.trim();
  if (fromVariable && origin === selectedRegistry(process.env.SKILLYARD_REGISTRY || flag)) return fromVariable;
  return readCredentials().registries[origin]?.key;
}
