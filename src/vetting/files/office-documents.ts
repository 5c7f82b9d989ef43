import { LimitReached } from "../budget.ts";
import type { Runner } from "../flow/runner.ts";
import { readInstructions } from "../prose/directions.ts";
import { wholeFile } from "../source.ts";
import { classify, type FileKind } from "./file-kind.ts";
import { zipEntries } from "./zip-entries.ts";

/** Office Open XML has the first entry, and OpenDocument the second. */
const IDENTIFYING_ENTRIES = ["[Content_Types].xml", "mimetype"];
const MACRO_ENTRY = /vbaProject|^Basic\/|activeX/;
const TEXT_ENTRY = /\.(?:xml|rels)$|^mimetype$/;
/** Folders, drawings, fonts, printer settings, and the workbooks behind charts. */
const ROUTINE_ENTRY = /\/$|\.(?:emf|wmf|svg|vml|odttf|fntdata)$|printerSettings\d*\.bin$|embeddings\/.*\.xlsx$/;
/** The end of a paragraph, or of a spreadsheet's shared string. */
const PARAGRAPH_END = /<\/(?:\w+:p|si)>/g;
const TAG = /<[^<>]*>/g;

const canRun = ({ type }: FileKind): boolean =>
  type === "program" || type === "script" || type === "unsupported-script";

const textOfXml = (bytes: Uint8Array): string =>
  Buffer.from(bytes).toString().replace(PARAGRAPH_END, "\n").replace(TAG, "");

/** Reads the text of an office document that holds only XML and media. Any other ZIP archive counts as unread. */
export function readOfficeDocument({ bundle, ledger }: Runner, path: string): void {
  const site = wholeFile(path);
  let isDocument = false;
  try {
    for (const { name, bytes } of zipEntries(bundle.bytes(path))) {
      ledger.budget.spend("place");
      ledger.budget.spend("prose", bytes.length);
      isDocument ||= IDENTIFYING_ENTRIES.includes(name);
      const kind = classify(name, bytes);
      if (MACRO_ENTRY.test(name) || canRun(kind)) {
        ledger.reportUnread("UNREADABLE_EXECUTABLE", site, `The archive holds code in ${name}.`);
      } else if (TEXT_ENTRY.test(name)) {
        readInstructions(ledger, textOfXml(bytes), () => site, bundle.purpose);
      } else if (kind.type !== "inert" && !ROUTINE_ENTRY.test(name)) {
        ledger.reportUnread("UNREADABLE_ARCHIVE", site, `The archive holds ${name}, which was not read.`);
        return;
      }
    }
  } catch (error) {
    if (error instanceof LimitReached) throw error;
    isDocument = false;
  }
  if (isDocument) return;
  ledger.reportUnread("UNREADABLE_ARCHIVE", site, "This is an archive, and not an office document that could be read.");
}
