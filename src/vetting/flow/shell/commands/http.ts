import { wordSet } from "../../../knowledge/word-set.ts";
import { lastSegment } from "../../disk/paths.ts";
import { readPath } from "../../disk/reading.ts";
import { writePath } from "../../disk/writing.ts";
import type { Machine } from "../../machine.ts";
import { connect, reportTlsOff } from "../../sinks/network.ts";
import { derivedFrom, mapText, unknown, type Value } from "../../value.ts";
import { type ParsedArguments, parseArguments } from "../arguments.ts";
import { type CommandModel, type CommandTable, noOutput } from "../invocation.ts";

const CURL_BODY_OPTIONS = ["d", "F", /^data.*$/, /^form.*$/, "json"];
const CURL_OPTIONS_WITH_VALUE = [
  ...CURL_BODY_OPTIONS,
  /^cookie.*$/,
  ...wordSet(`
    H o T u X A e b c m w x K E r header output upload-file user request url user-agent referer max-time
    connect-timeout retry retry-delay write-out proxy proto cacert cert key`),
];
/** What comes before a file's name in a field of the body: `@`, `name=@` or `name=<`. */
const CURL_FILE_PREFIX = /^(?:[\w[\]-]*=?@|[\w-]+=<)/;

const WGET_OPTIONS_WITH_VALUE = [
  ...wordSet("O o P T t U output-document post-data post-file body-data body-file header method"),
];

/** The last segment of a URL's path, under which a download is saved by default. */
export const remoteFileName = (url: Value): Value => mapText(url, (text) => lastSegment(text.replace(/[?#].*/s, "")));

function saveOrPrint(machine: Machine, response: Value, outputs: Value[]): Value {
  const files = outputs.filter(({ text }) => text !== "-");
  for (const file of files) writePath(machine, file, response);
  return files.length > 0 ? noOutput() : response;
}

function curlBody(machine: Machine, { values }: ParsedArguments, stdin: Value): Value {
  const contentOf = (path: Value): Value => (path.text === "-" ? stdin : readPath(machine, path));
  const fields = values(...CURL_BODY_OPTIONS).map((field) => {
    if (!CURL_FILE_PREFIX.test(field.text)) return field;
    // A file's name ends at `;type=` and the like.
    return contentOf(mapText(field, (text) => text.replace(CURL_FILE_PREFIX, "").replace(/;.*/s, "")));
  });
  return derivedFrom(...fields, ...values("T", "upload-file").map(contentOf));
}

const curl: CommandModel = (machine, { args, stdin }) => {
  const parsed = parseArguments(args, CURL_OPTIONS_WITH_VALUE);
  const { operands, values, has } = parsed;
  const body = curlBody(machine, parsed, stdin);
  const authentication = derivedFrom(
    ...values("H", "u", "b", "A", "e", "header", "user", "cookie", "user-agent", "referer"),
  );
  if (has("k", "insecure")) reportTlsOff(machine);

  // Unquoted placeholders and the values of unknown options look like operands, so words with a scheme are preferred.
  const candidates = [...operands, ...values("url")];
  const withScheme = candidates.filter(({ text }) => text.includes("://"));
  const urls = withScheme.length > 0 ? withScheme : candidates;
  // The URL may stand in a file of options.
  if (urls.length === 0 && has("K")) urls.push(unknown());
  const response = derivedFrom(...urls.map((to) => connect(machine, { to, body, authentication })));
  return saveOrPrint(machine, response, has("O", "remote-name") ? urls.map(remoteFileName) : values("o", "output"));
};

const wget: CommandModel = (machine, { args }) => {
  const { operands: urls, values, has } = parseArguments(args, WGET_OPTIONS_WITH_VALUE);
  const uploads = values("post-file", "body-file").map((file) => readPath(machine, file));
  const body = derivedFrom(...values(/-data$/), ...uploads);
  const authentication = derivedFrom(...values("header"));
  if (has("no-check-certificate")) reportTlsOff(machine);

  const response = derivedFrom(...urls.map((to) => connect(machine, { to, body, authentication })));
  const outputs = values("O", "output-document");
  return saveOrPrint(machine, response, outputs.length > 0 ? outputs : urls.map(remoteFileName));
};

export const HTTP_COMMANDS: CommandTable = [
  { programs: ["curl"], model: curl },
  { programs: ["wget"], model: wget },
];
