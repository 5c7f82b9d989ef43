import { limitReason } from "../budget.ts";
import type { Runner } from "../flow/runner.ts";
import { findInvisible } from "../prose/hidden.ts";
import { locateSecrets } from "../secrets.ts";
import { wholeFile } from "../source.ts";
import { searchCompiledSource } from "../unparsed/compiled-source.ts";
import { readConfiguration } from "./configuration.ts";
import { readMarkdown, readMarkup, readNamedData, readProse } from "./documents.ts";
import type { FileKind } from "./file-kind.ts";
import { readOfficeDocument } from "./office-documents.ts";
import { readScript, searchUnsupportedScript } from "./scripts.ts";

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

function scanTextFile(runner: Runner, path: string, kind: FileKind): void {
  const { bundle, ledger } = runner;
  ledger.budget.spend("character", bundle.size(path));
  const source = bundle.source(path);
  const isCode = kind.type === "script" || kind.type === "unsupported-script" || kind.type === "compilable";
  findInvisible(ledger, source, isCode);
  for (const { at, kind: secretKind } of locateSecrets(source.text))
    ledger.report("EMBEDDED_SECRET", { source, at, role: "code" }, `This has the form of a real ${secretKind}.`);
  readConfiguration(runner, source);

  if (kind.type === "script") readScript(runner, source);
  else if (kind.type === "unsupported-script") searchUnsupportedScript(runner, source, kind.name);
  else if (kind.type === "markdown") readMarkdown(runner, source);
  else if (kind.type === "markup") readMarkup(runner, source);
  else if (kind.type === "data") readNamedData(runner, source);
  else readProse(runner, source);
  if (kind.type === "compilable") searchCompiledSource(runner, source);
}

/** Reads one file in the way that its kind calls for. */
export function scanFile(runner: Runner, path: string): void {
  const { bundle, ledger } = runner;
  const kind = bundle.kind(path);
  switch (kind.type) {
    case "inert":
      break;
    case "zip":
      readOfficeDocument(runner, path);
      break;
    case "program":
      ledger.reportUnread("UNREADABLE_EXECUTABLE", wholeFile(path), `This is ${kind.name}.`);
      break;
    case "archive":
      ledger.reportUnread("UNREADABLE_ARCHIVE", wholeFile(path), "This is a compressed archive.");
      break;
    case "binary":
      ledger.reportUnread("UNREADABLE_ARCHIVE", wholeFile(path), "This is binary data of an unknown kind.");
      break;
    default:
      scanTextFile(runner, path, kind);
  }
}
