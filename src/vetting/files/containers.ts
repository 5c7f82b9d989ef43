import { inflateRawSync } from "node:zlib";
import { LimitReached } from "../budget.ts";
import type { Runner } from "../flow/runner.ts";
import { readDirections } from "../prose/directions.ts";
import { type Site, SourceFile } from "../source.ts";
import { classify } from "./inventory.ts";

interface Part {
  name: string;
  bytes: Uint8Array;
}

const MAX_PARTS = 1000;
const MAX_PART_BYTES = 4 * 1024 * 1024;
const END_OF_DIRECTORY = Buffer.from([0x50, 0x4b, 5, 6]);

/** The ZIP library reads asynchronously and a scan cannot wait, so this walks the directory itself. It throws on damage. */
function* partsOf(bytes: Uint8Array): Generator<Part> {
  const zip = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const end = zip.lastIndexOf(END_OF_DIRECTORY);
  let count = 0;
  for (let at = zip.readUInt32LE(end + 16); at < end; ) {
    if (zip.readUInt32LE(at) !== 0x02014b50 || zip.readUInt16LE(at + 8) & 1 || ++count > MAX_PARTS)
      throw new Error("Not a plain archive");
    const nameLength = zip.readUInt16LE(at + 28);
    const header = zip.readUInt32LE(at + 42);
    const start = header + 30 + zip.readUInt16LE(header + 26) + zip.readUInt16LE(header + 28);
    const packed = zip.subarray(start, start + zip.readUInt32LE(at + 20));
    const stored = zip.readUInt16LE(at + 10) === 0;
    yield {
      name: zip.toString("utf8", at + 46, at + 46 + nameLength),
      bytes: stored ? packed : inflateRawSync(packed, { maxOutputLength: MAX_PART_BYTES }),
    };
    at += 46 + nameLength + zip.readUInt16LE(at + 30) + zip.readUInt16LE(at + 32);
  }
}

/** Office documents are ZIP archives. One that holds only XML and media is data; its text is read for directions. */
export function readContainer({ bundle, ledger }: Runner, path: string): void {
  const site: Site = { source: new SourceFile(path, ""), at: 0, role: "code" };
  let isDocument = false;
  try {
    for (const { name, bytes } of partsOf(bundle.bytes(path))) {
      ledger.budget.spend("place");
      ledger.budget.spend("prose", bytes.length);
      isDocument ||= name === "[Content_Types].xml" || name === "mimetype";
      const { type } = classify(name, bytes);
      if (/vbaProject|^Basic\/|activeX/.test(name) || type === "program" || type === "script" || type === "foreign") {
        ledger.reportUnread("UNREADABLE_EXECUTABLE", site, `The archive holds code in ${name}.`);
      } else if (/\.(?:xml|rels)$|^mimetype$/.test(name)) {
        const words = Buffer.from(bytes)
          .toString()
          .replace(/<\/(?:\w+:p|si)>/g, "\n")
          .replace(/<[^<>]*>/g, "");
        readDirections(ledger, words, () => site);
      } else if (
        type !== "inert" &&
        !/\/$|\.(?:emf|wmf|svg|vml|odttf|fntdata)$|printerSettings\d*\.bin$|embeddings\/.*\.xlsx$/.test(name)
      ) {
        ledger.reportUnread("UNREADABLE_ARCHIVE", site, `The archive holds ${name}, which was not read.`);
        return;
      }
    }
  } catch (error) {
    if (error instanceof LimitReached) throw error;
    isDocument = false;
  }
  if (!isDocument)
    ledger.reportUnread(
      "UNREADABLE_ARCHIVE",
      site,
      "This is an archive, and not an office document that could be read.",
    );
}
