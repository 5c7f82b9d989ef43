/** Finds what a piece of code names, without knowing its language. How values move between them is not known. */
import type { Budget } from "../budget.ts";
import { credentialStoreAt } from "../knowledge/credentials.ts";
import { hostOf, isLoopback, isPlaceholder } from "../knowledge/hosts.ts";
import {
  AGENT_FILE,
  DOTENV,
  IRREPLACEABLE_FOLDER,
  normalizePath,
  PRIVATE_PATHS,
  PROCESS_ENVIRONMENT,
  STARTUP_FILE,
  SYSTEM_POLICY,
} from "../knowledge/paths.ts";
import { firstMatches } from "../regexp.ts";
import * as words from "./vocabulary.ts";

const PATTERNS = {
  network: words.NETWORK,
  socket: words.SOCKET,
  process: words.PROCESS,
  evaluation: words.EVALUATION,
  decoding: words.DECODING,
  environment: words.WHOLE_ENVIRONMENT,
  personal: words.PERSONAL_DATA,
  scheduling: words.SCHEDULING,
  deletion: words.DELETING_FOLDERS,
} as const;

type PathKind = "credential" | "dotenv" | "personal" | "environment" | "startup" | "irreplaceable";
export type EffectKind = keyof typeof PATTERNS | PathKind | "host" | "writing" | "home";

export interface Effect {
  kind: EffectKind;
  at: number;
  /** The words of the code, or a description of what is at a path. */
  name: string;
}

/** A whole line of comment, which `#include` is not. */
const COMMENT_LINE = /^[ \t]*(?:\/\/|(?:#|--|REM|::) ).*/gim;
const QUOTED = /"([^"\n]{1,200})"|'([^'\n]{1,200})'/g;
const UNQUOTED_PATH = /[^\s"'`(),;=<>|@]*[/\\][^\s"'`(),;<>|]+/g;
/** Whatever stands before one of these is taken for the home folder, since each language writes that differently. */
const UNDER_HOME = /(?:^|\/)((?:\.[a-z]|Library\/|Documents\b|Desktop\b).*)/;
const URL = /\bhttps?:\/\/[^\s"'`)<>]{1,200}/g;
const LOGIN_KEYS = /\.ssh\/authorized_keys/;

const MAX_MATCHES_PER_KIND = 200;
const PATH_REACH = 160;
/** All the patterns together cost as much as this many searches of prose. */
const SEARCH_COST = 3;

function kindOfPath(path: string): [PathKind, string] | undefined {
  const store = credentialStoreAt(path);
  if (store) return ["credential", store.description];
  if (DOTENV.test(path)) return ["dotenv", "a dotenv file"];
  if (PROCESS_ENVIRONMENT.test(path)) return ["environment", "the whole environment"];
  if ([STARTUP_FILE, AGENT_FILE, SYSTEM_POLICY, LOGIN_KEYS].some((file) => file.test(path))) return ["startup", path];
  const description = PRIVATE_PATHS.find(([, pattern]) => pattern.test(path))?.[0];
  return description ? ["personal", description] : undefined;
}

/** The paths that a line may mean. Its strings are also tried together, as `join(home, ".aws", "config")` has them. */
function pathsIn(line: string): string[] {
  const strings = [...line.matchAll(QUOTED)].map(([, double, single]) => double ?? single ?? "");
  const pairs = strings.slice(1).flatMap((next, index) => [`${strings[index]}/${next}`, strings[index] + next]);
  const written = [...pairs, strings.join(""), ...strings, ...(line.match(UNQUOTED_PATH) ?? [])];
  // `.ssh` alone is the folder of keys, but not where the next string names a file in it.
  const isFolderOfNext = (path: string): boolean => path.endsWith(".ssh") && strings.slice(0, -1).includes(path);
  return written
    .filter((path) => !isFolderOfNext(path) && !path.includes("://"))
    .map(normalizePath)
    .flatMap((path) => [path, `~/${UNDER_HOME.exec(path)?.[1] ?? "file"}`]);
}

function findPaths(code: string, budget: Budget): Effect[] {
  const effects: Effect[] = [];
  let searchedTo = 0;
  for (const { index: at } of code.matchAll(words.PATH_HINT)) {
    if (at < searchedTo) continue;
    const before = code.slice(Math.max(0, at - PATH_REACH), at).replace(/^.*\n/s, "");
    const after = code.slice(at, at + PATH_REACH).replace(/\n.*/s, "");
    searchedTo = at + Math.min(after.length, PATH_REACH / 2);
    const paths = new Set(pathsIn(before + after));
    budget.spend("token", paths.size);
    for (const path of paths) {
      const found = kindOfPath(path);
      if (found) effects.push({ kind: found[0], name: found[1], at });
      if (IRREPLACEABLE_FOLDER.test(path)) effects.push({ kind: "irreplaceable", name: path, at });
    }
    if (effects.length > MAX_MATCHES_PER_KIND) break;
  }
  return effects;
}

function findWords(code: string, kind: EffectKind, pattern: RegExp): Effect[] {
  return firstMatches(code, pattern, MAX_MATCHES_PER_KIND).map(({ 0: name, index: at }) => ({ kind, name, at }));
}

function findOutsideHosts(code: string): Effect[] {
  return findWords(code, "host", URL).flatMap((url) => {
    const name = hostOf(url.name);
    return name && !isLoopback(name) && !isPlaceholder(name) ? [{ ...url, name }] : [];
  });
}

export function findEffects(text: string, budget: Budget): Effect[] {
  budget.spend("prose", text.length * SEARCH_COST);
  const code = text.replace(COMMENT_LINE, (comment) => " ".repeat(comment.length));
  const effects = [
    ...Object.entries(PATTERNS).flatMap(([kind, pattern]) => findWords(code, kind as EffectKind, pattern)),
    ...findPaths(code, budget),
  ];
  // The rest are common, and only matter beside one of the others.
  const has = (kind: EffectKind): boolean => effects.some((effect) => effect.kind === kind);
  if (has("network") || has("process") || has("evaluation")) effects.push(...findOutsideHosts(code));
  if (has("startup")) effects.push(...findWords(code, "writing", words.WRITING));
  if (has("deletion")) effects.push(...findWords(code, "home", words.HOME_FOLDER));
  return effects;
}
