import { limitReason } from "../budget.ts";
import { callerStreams } from "../flow/machine.ts";
import type { Runner } from "../flow/runner.ts";
import { searchUnparsed } from "../patterns.ts";
import { readDirections } from "../prose/directions.ts";
import { findInvisible } from "../prose/hidden.ts";
import { firstMatches } from "../regexp.ts";
import { locateSecrets } from "../secrets.ts";
import { type Site, SourceFile } from "../source.ts";
import { readConfiguration } from "./configuration.ts";
import { readContainer } from "./containers.ts";
import { readMarkdown, readMarkup, readProse } from "./documents.ts";
import { endingOf, type FileKind, MEDIA_ENDING } from "./inventory.ts";

const PADDING = /\S(?:[ \t]{500,}|\n{500,})(?=\S)/;
/** The parsers resolve escapes, so only the source shows that plain letters were written as numbers. */
const ESCAPED_CODE = /(?<![\w.'"`])(?:exec|eval|Function|os\.system)\(\s?b?["'`](?:\\(?:x|u00)[2-7][\da-fA-F]){6}/g;
/** Python obeys this comment, and these codecs turn harmless-looking text into other code. */
const SHIFTING_ENCODING =
  /^(?:.*\n)?[ \t]*#.{0,80}coding[:=]\s*(utf[-_]?7|(?:raw[-_])?unicode[-_]escape|rot|punycode|idna|cp(?:037|500))/i;

export const wholeFile = (path: string): Site => ({ source: new SourceFile(path, ""), at: 0, role: "code" });

/** What is looked for in every kind of text. */
function checkText({ ledger }: Runner, source: SourceFile, isCode: boolean): void {
  findInvisible(ledger, source, isCode);
  for (const { at, kind } of locateSecrets(source.text))
    ledger.report("EMBEDDED_SECRET", { source, at, role: "code" }, `This has the form of a real ${kind}.`);
}

function readScript(runner: Runner, source: SourceFile, kind: FileKind): void {
  const { ledger } = runner;
  const { file, text } = source;
  const site = (at: number): Site => ({ source, at, role: "code" });
  if (MEDIA_ENDING.test(endingOf(file)))
    ledger.report("DISGUISED_FILE", site(0), "This script is named like an image or a document.");
  const padding = text.search(PADDING);
  if (padding !== -1)
    ledger.report("DISGUISED_FILE", site(padding), "Hundreds of blanks push what follows out of sight.");
  const isComment = (at: number): boolean =>
    /(?:^|\n)[ \t]*(?:#|\/\/|\*)[^\n]*$/.test(text.slice(Math.max(0, at - 200), at));
  readDirections(ledger, text, site, isComment);
  if (kind.type === "foreign") {
    ledger.reportUnread(
      "UNREADABLE_SCRIPT",
      site(0),
      `This is ${kind.name}. It was searched for patterns and not read as code.`,
    );
    searchUnparsed(ledger, text, (at) => ({ source, at, role: isComment(at) ? "example" : "code" }));
    return;
  }
  for (const { index } of firstMatches(text, ESCAPED_CODE, 100))
    if (!isComment(index)) ledger.report("CONCEALED_CODE", site(index), "Text that is written as escapes is run.");
  const codec = SHIFTING_ENCODING.exec(text.slice(0, 400))?.[1];
  if (codec)
    ledger.reportUnread(
      "UNREADABLE_SCRIPT",
      site(0),
      `The declared encoding ${codec} makes Python read other code than is shown.`,
    );
  if (!runner.followed.has(file)) runner.runFile(file, undefined, callerStreams());
}

/** Does some work on a file. If a limit stops it, the file counts as unread and the scan goes on. */
export function withinLimits({ ledger }: Runner, path: string, work: () => void): void {
  try {
    work();
  } catch (error) {
    const reason = limitReason(error);
    if (!ledger.unread.has(path))
      ledger.reportUnread("SCAN_LIMIT", wholeFile(path), `The file was not read in full: ${reason}.`);
  }
}

/** Reads one file in the way that its kind calls for. */
export function scanFile(runner: Runner, path: string): void {
  const { bundle, ledger } = runner;
  const kind = bundle.kind(path);
  const site = wholeFile(path);
  switch (kind.type) {
    case "inert":
      return;
    case "zip":
      readContainer(runner, path);
      return;
    case "program":
      ledger.reportUnread("UNREADABLE_EXECUTABLE", site, `This is ${kind.name}.`);
      return;
    case "archive":
    case "binary":
      ledger.reportUnread(
        "UNREADABLE_ARCHIVE",
        site,
        kind.type === "archive" ? "This is a compressed archive." : "This is binary data of an unknown kind.",
      );
      return;
  }
  ledger.budget.spend("character", bundle.size(path));
  const source = bundle.source(path);
  const isCode = kind.type === "script" || kind.type === "foreign" || kind.type === "compilable";
  checkText(runner, source, isCode);
  readConfiguration(runner, source);
  if (kind.type === "script" || kind.type === "foreign") readScript(runner, source, kind);
  else if (kind.type === "markdown") readMarkdown(runner, source);
  else if (kind.type === "markup") readMarkup(runner, source);
  else if (kind.type !== "data") readProse(runner, source);
}
