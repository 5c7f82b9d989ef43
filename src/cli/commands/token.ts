import type { Command } from "commander";
import { nearMiss } from "../../near-miss.ts";
import { type Identity, requireKey } from "../api.ts";
import { connect } from "../client.ts";
import { CliError, EXIT, usageError } from "../errors.ts";
import { collect, examples } from "../flags.ts";
import { printNote, report, table } from "../output.ts";

const KEYS_PATH = "/v1/me/keys";
const SCOPES = ["read", "publish", "account", "admin"];

interface Key {
  key_id: string;
  prefix: string;
  label: string;
  scopes: string[];
  created_at: string;
}

async function fetchKeys(command: Command): Promise<(Key & { in_use: boolean })[]> {
  const client = requireKey(connect(command));
  const [me, { keys }] = await Promise.all([client.get<Identity>("/v1/me"), client.get<{ keys: Key[] }>(KEYS_PATH)]);
  return keys.map((key) => ({ ...key, in_use: key.key_id === me.key_id }));
}

async function list(_flags: object, command: Command): Promise<void> {
  const keys = await fetchKeys(command);
  const rows = keys.map(({ key_id, prefix, scopes, created_at, label, in_use }) => [
    key_id,
    prefix,
    scopes.join(","),
    created_at.replace(/T.*/, ""),
    in_use ? `${label} (in use here)` : label,
  ]);
  report({ keys }, table([["id", "starts with", "scopes", "created", "label"], ...rows]));
}

function assertScopes(scopes: string[]): void {
  const choice = `Choose from ${SCOPES.join(", ")}.`;
  if (scopes.length === 0) throw usageError(`--scopes names no scope. ${choice}`);
  const unknown = scopes.find((scope) => !SCOPES.includes(scope));
  if (unknown === undefined) return;
  const meant = nearMiss(unknown, SCOPES);
  throw usageError(`"${unknown}" is not a scope. ${meant ? `Did you mean ${meant}?` : choice}`);
}

async function create(label: string | undefined, { scopes }: { scopes?: string[] }, command: Command): Promise<void> {
  if (scopes) assertScopes(scopes);
  const key = await requireKey(connect(command)).post<Key & { api_key: string }>(KEYS_PATH, { label, scopes });
  printNote(`Created ${key.key_id}, with ${key.scopes.join(", ")}. Keep the key now: it cannot be shown again.`);
  // The key alone is on standard output, so that it can be piped into a store of secrets.
  report(key, [key.api_key]);
}

async function revoke(text: string, _flags: object, command: Command): Promise<void> {
  const wanted = text.trim();
  if (!wanted) throw usageError("Name the key by its id, its first characters or its label.");
  const keys = await fetchKeys(command);
  const [key, ...others] = keys.filter(
    ({ key_id, prefix, label }) => wanted === key_id || wanted === label || wanted.startsWith(prefix),
  );
  // What was given may be a whole key, so it is not repeated.
  if (!key) throw new CliError("KEY_NOT_FOUND", "You have no such key. See `skillyard token list`.", EXIT.notFound);
  if (others.length > 0)
    throw usageError(
      `Several keys fit. Name one by its id: ${[key, ...others].map(({ key_id }) => key_id).join(", ")}`,
    );
  await connect(command).call(`${KEYS_PATH}/${encodeURIComponent(key.key_id)}`, { method: "DELETE" });
  report({ ...key, revoked: true }, [
    `Revoked ${key.key_id}, and every token and sign-in made from it.`,
    ...(key.in_use ? ["That was the key in use here. Run `skillyard login` for another."] : []),
  ]);
}

export function addToken(program: Command): void {
  const token = program
    .command("token")
    .summary("List, create and revoke your API keys")
    .description("List, create and revoke your API keys. Needs the account scope.")
    .addHelpText("after", examples("skillyard token create CI --scopes read,publish", "skillyard token revoke CI"));
  token.command("list").alias("ls").description("List your keys").action(list);
  token
    .command("create")
    .description("Create a key and print it, this once")
    .argument("[label]", "what it is for")
    .option("--scopes <names>", "of read, publish, account and admin (default: read,publish)", collect)
    .action(create);
  token
    .command("revoke")
    .description("End a key at once")
    .argument("<key>", "its id, its label, or its first characters as listed")
    .action(revoke);
}
