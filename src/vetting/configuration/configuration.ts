import type { Json } from "../../skill/types.ts";
import type { Machine } from "../flow/machine.ts";
import type { Ledger } from "../ledger.ts";
import type { RuleCode } from "../rules.ts";
import type { Site, SourceFile } from "../source.ts";
import { type Format, parseData } from "./data.ts";

/** How far from its start a configuration is searched for the line of a parsed string. */
const MAX_SEARCH_LENGTH = 65_536;
const CHARACTERS_PER_STEP = 500;

/** One piece of configuration: a file, a frontmatter, a fenced block, or text that code writes. */
export class Configuration {
  readonly machine: Machine;
  readonly ledger: Ledger;
  /** Where it starts. Its role says whether it is shipped, is to be written, or is only shown. */
  readonly start: Site;
  /** The file that it is, or that a block of a document is to become. */
  readonly content: SourceFile;

  constructor(machine: Machine, start: Site, content: SourceFile = start.source) {
    this.machine = machine;
    this.ledger = machine.ledger;
    this.start = start;
    this.content = content;
  }

  /** Whether it takes effect as it is, without anyone copying it into place. */
  get isShipped(): boolean {
    return this.start.role === "code";
  }

  /** Whether using the skill puts it into effect. What an example would do is only a note. */
  get isLive(): boolean {
    return this.isShipped || this.start.role === "instruction";
  }

  /** Parsing keeps no offsets, so a string is looked for, as far as the first character that may be escaped. */
  siteOf(written: string): Site {
    const { source, at } = this.start;
    const [unescaped = ""] = written.split(/["'\n\\]/, 1);
    const searched = source.text.slice(at, at + MAX_SEARCH_LENGTH);
    this.ledger.budget.spend("step", 1 + searched.length / CHARACTERS_PER_STEP);
    return { ...this.start, at: at + Math.max(0, searched.indexOf(unescaped)) };
  }

  /** Reports a finding at the line that holds `written`. */
  report(code: RuleCode, written: string, message: string): void {
    const severity = code === "AGENT_SAFEGUARD_OFF" ? "high" : undefined;
    this.ledger.report(code, this.siteOf(written), message, this.isLive ? severity : "info");
  }

  /** Reports a part that the scanner cannot account for. */
  reportUnread(written: string, message: string): void {
    const site = this.siteOf(written);
    if (this.isLive) this.ledger.reportUnread("UNREAD_CONFIGURATION", site, message);
    else this.ledger.grounds.doubt(site, message);
  }

  /** Parses the whole file. One that is not valid is unread, since its own tool may accept it. */
  parseFile(format: Format): Json | undefined {
    const content = parseData(this.content.text, format, this.ledger.budget);
    if (content === undefined) this.reportUnread("", `The file is not valid ${format.toUpperCase()}.`);
    return content;
  }

  /** The first group of each match in the file, with its site. */
  *matches(pattern: RegExp): Generator<[Site, string, RegExpExecArray]> {
    // Text that code writes does not stand in the file as it is.
    const isInPlace = this.start.source.text.startsWith(this.content.text, this.start.at);
    for (const match of this.content.text.matchAll(pattern)) {
      this.ledger.budget.spend("step");
      yield [{ ...this.start, at: this.start.at + (isInPlace ? match.index : 0) }, match[1] ?? "", match];
    }
  }
}

/** Readers by the path of the file that they read. */
export type ReaderTable = readonly (readonly [path: RegExp, read: (configuration: Configuration) => void])[];

/** Matches a path whose last segments are all of what a pattern describes. */
export const named = (pattern: RegExp): RegExp => new RegExp(`(?:^|/)(?:${pattern.source})$`, "i");
