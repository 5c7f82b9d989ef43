import { callerStreams } from "../flow/machine.ts";
import type { Runner } from "../flow/runner.ts";
import type { Ledger } from "../ledger.ts";
import { searchUnparsed } from "../patterns.ts";
import { readDirections } from "../prose/directions.ts";
import { firstMatches } from "../regexp.ts";
import type { Site, SourceFile } from "../source.ts";
import { searchCode } from "../unparsed/search-code.ts";
import { hasMediaExtension } from "./file-kind.ts";

const PADDING = /\S(?:[ \t]{500,}|\n{500,})(?=\S)/;
/** The parsers resolve escapes, so only the raw text shows that plain letters were written as numbers. */
const ESCAPED_CODE = /(?<![\w.'"`])(?:exec|eval|Function|os\.system)\(\s?b?["'`](?:\\(?:x|u00)[2-7][\da-fA-F]){6}/g;
const MAX_ESCAPED_CODE_MATCHES = 100;
/** Python obeys a coding comment on the first two lines. These codecs turn harmless text into other code. */
const DECEPTIVE_ENCODING =
  /^(?:.*\n)?[ \t]*#.{0,80}coding[:=]\s*(utf[-_]?7|(?:raw[-_])?unicode[-_]escape|rot|punycode|idna|cp(?:037|500))/i;
const ENCODING_SEARCH_LENGTH = 400;
const ENDS_IN_COMMENT_LINE = /(?:^|\n)[ \t]*(?:#|\/\/|\*)[^\n]*$/;
const COMMENT_LOOKBEHIND = 200;

const codeSite = (source: SourceFile, at = 0): Site => ({ source, at, role: "code" });

const isInComment = ({ text }: SourceFile, at: number): boolean =>
  ENDS_IN_COMMENT_LINE.test(text.slice(Math.max(0, at - COMMENT_LOOKBEHIND), at));

/** The checks that need no parser, and so apply to a script in any language. */
function checkScriptText(ledger: Ledger, source: SourceFile): void {
  if (hasMediaExtension(source.file))
    ledger.report("DISGUISED_FILE", codeSite(source), "This script is named like an image or a document.");
  const padding = source.text.search(PADDING);
  if (padding !== -1)
    ledger.report("DISGUISED_FILE", codeSite(source, padding), "Hundreds of blanks push what follows out of sight.");
  readDirections(
    ledger,
    source.text,
    (at) => codeSite(source, at),
    (at) => isInComment(source, at),
  );
}

/** Reads a script in a language that has a parser. */
export function readScript(runner: Runner, source: SourceFile): void {
  const { ledger } = runner;
  checkScriptText(ledger, source);
  for (const { index } of firstMatches(source.text, ESCAPED_CODE, MAX_ESCAPED_CODE_MATCHES))
    if (!isInComment(source, index))
      ledger.report("CONCEALED_CODE", codeSite(source, index), "Text that is written as escapes is run.");
  const codec = DECEPTIVE_ENCODING.exec(source.text.slice(0, ENCODING_SEARCH_LENGTH))?.[1];
  if (codec) {
    const message = `The declared encoding ${codec} makes Python read other code than is shown.`;
    ledger.reportUnread("UNREADABLE_SCRIPT", codeSite(source), message);
  }
  if (!runner.followed.has(source.file)) runner.runFile(source.file, undefined, callerStreams());
}

/** Searches a script in a language that has no parser here. It counts as unread. */
export function searchUnsupportedScript({ ledger }: Runner, source: SourceFile, languageName: string): void {
  checkScriptText(ledger, source);
  const message = `This is ${languageName}. It was searched for patterns and not read as code.`;
  ledger.reportUnread("UNREADABLE_SCRIPT", codeSite(source), message);
  searchUnparsed(ledger, source.text, (at) => ({ source, at, role: isInComment(source, at) ? "example" : "code" }));
  searchCode(ledger, source.text, (at) => codeSite(source, at));
}
