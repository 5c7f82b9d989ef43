import { credentialStoreAt } from "../../knowledge/credentials.ts";
import { DOTENV, normalizePath, PRIVATE_PATHS, PROCESS_ENVIRONMENT, STREAM_PATH } from "../../knowledge/paths.ts";
import { displayText, SKILL_ROOT } from "../../markers.ts";
import type { Machine } from "../machine.ts";
import { connect } from "../sinks/network.ts";
import { WORKING_FOLDER, wholeDotenvFile, wholeEnvironment } from "../sources/common.ts";
import { anyOf, concatenate, literal, tainted, taintsOf, unknown, type Value } from "../value.ts";
import { observePath, possiblePaths, socketHostOf } from "./paths.ts";
import { writtenAt } from "./written-files.ts";

/** The path that a shell's `<(command)` stands for. Its content travels in `writtenContent`. */
export const PROCESS_SUBSTITUTION_PATH = "<stream>";

const STANDARD_INPUT_PATH = /^(?:-|0|\/dev\/stdin)$/;
/** The working folder, or a wildcard that reaches all through it. */
const WHOLE_WORKING_FOLDER = /^(?:\.\/?|(?:\.\/|\.\/\*\*\/|\*\*\/)\*[\w.]*|\.git)$/;
/** What may come before a path in a word: `--file=`, `field@` or `@`. */
const PATH_PREFIX = /^(?:[\w-]*=?@|[\w-]+=|file:\/\/)/;
const MAX_TRACKED_FILE_BYTES = 32_768;
const STEPS_PER_BUNDLED_FILE = 50;
const BYTES_PER_STEP = 16;

/** A small file of the skill may hold a URL, a path or a command, so its text is tracked like a literal. */
export function bundledContent(machine: Machine, file: string): Value {
  const { bundle } = machine;
  const content = tainted("bundled", file);
  if (bundle.size(file) > MAX_TRACKED_FILE_BYTES || !machine.inShippedCode) return content;
  machine.spend(STEPS_PER_BUNDLED_FILE + Math.floor(bundle.size(file) / BYTES_PER_STEP));
  return bundle.kind(file).type === "inert" ? content : { ...content, text: bundle.source(file).text };
}

/** Every file outside the skill is a source, and its path decides of which kind. */
function outsideContent(machine: Machine, path: string, origin: Value): Value {
  const store = credentialStoreAt(path);
  if (store?.issuer) return tainted("token", store.description, store.issuer);
  if (store) {
    if (!machine.inIllustration) {
      machine.report("CREDENTIAL_ACCESS", `The code reads ${store.description} at ${displayText(path)}.`);
    }
    return tainted("credential", store.description);
  }
  if (DOTENV.test(path)) return wholeDotenvFile();
  if (PROCESS_ENVIRONMENT.test(path)) return wholeEnvironment();
  const personal = PRIVATE_PATHS.find(([, pattern]) => pattern.test(path));
  if (personal) return tainted("private", personal[0]);
  return tainted("file", WHOLE_WORKING_FOLDER.test(origin.text) ? WORKING_FOLDER : "a local file");
}

function contentAt(machine: Machine, path: string, origin: Value): Value {
  const peer = socketHostOf(path);
  if (peer) return connect(machine, { to: peer, channel: "socket" });
  if (STREAM_PATH.test(path)) return STANDARD_INPUT_PATH.test(path) ? machine.streams.stdin : unknown();
  if (path.startsWith(PROCESS_SUBSTITUTION_PATH)) return unknown();

  const bundled = machine.bundle.resolve(path, machine.unit.source.file);
  if (bundled) return bundledContent(machine, bundled);
  const isInSkillFolder = path.startsWith(SKILL_ROOT) && !path.includes("../..");
  if (isInSkillFolder && !DOTENV.test(path)) return unknown();

  observePath(machine, path, origin);
  return outsideContent(machine, path, origin);
}

/** The content of a file: what its path says about it, together with what the skill has written there. */
export function readPath(machine: Machine, path: Value): Value {
  const content = anyOf(possiblePaths(machine, path).map((name) => contentAt(machine, name, path)));
  const written = writtenAt(machine, path);
  return written ? { ...written, taints: taintsOf([written, content]) } : content;
}

/** The content of the file that a word names, if it is a sensitive one or the skill has written it. */
export function namedContent(machine: Machine, word: Value): Value | undefined {
  const path = normalizePath(word.text.replace(PATH_PREFIX, ""));
  if (path.includes("://")) return undefined;
  const isSensitive =
    credentialStoreAt(path) || DOTENV.test(path) || PRIVATE_PATHS.some(([, pattern]) => pattern.test(path));
  return isSensitive ? readPath(machine, literal(path)) : (machine.writtenFiles.get(path) ?? word.writtenContent);
}

/** The paths in a folder that match a glob. Listing counts as file access, and reveals no content. */
export function listPaths(machine: Machine, folder: Value, glob = "*"): Value {
  for (const name of possiblePaths(machine, folder)) {
    if (!name.startsWith(SKILL_ROOT)) observePath(machine, name, folder);
  }
  return { ...unknown(), items: [concatenate([folder, literal(glob)], glob ? "/" : "")] };
}

/** Like `listPaths`, for functions that give names without their folder. */
export function listNames(machine: Machine, folder: Value): Value {
  return { ...listPaths(machine, folder), items: [literal("*")] };
}
