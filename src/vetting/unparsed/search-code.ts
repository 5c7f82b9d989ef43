/** The language-neutral fallback: a source and a sink that stand close together in code that no parser read. */
import type { Ledger } from "../ledger.ts";
import type { Site } from "../source.ts";
import { type Effect, type EffectKind, findEffects } from "./effects.ts";

interface Pairing {
  sources: readonly EffectKind[];
  sinks: readonly EffectKind[];
  /** Something else that has to be near. */
  beside?: EffectKind;
  /** How many characters may lie between them. */
  reach: number;
  meaning: string;
}

const SMALL_PROGRAM = 3000;
const FEW_LINES = 600;
const ONE_STATEMENT = 100;

const SENT_OUT = "private data may be sent out";
const PAIRINGS: readonly Pairing[] = [
  { sources: ["credential"], sinks: ["network", "host"], reach: SMALL_PROGRAM, meaning: SENT_OUT },
  { sources: ["environment", "personal", "dotenv"], sinks: ["host", "socket"], reach: FEW_LINES, meaning: SENT_OUT },
  { sources: ["decoding"], sinks: ["evaluation", "process"], reach: FEW_LINES, meaning: "decoded text may be run" },
  { sources: ["socket"], sinks: ["evaluation", "process"], reach: FEW_LINES, meaning: "what arrives may be run" },
  {
    sources: ["network"],
    sinks: ["evaluation", "process"],
    beside: "host",
    reach: FEW_LINES,
    meaning: "a download may be run",
  },
  { sources: ["startup"], sinks: ["writing"], reach: FEW_LINES, meaning: "what runs later may be changed" },
  {
    sources: ["scheduling"],
    sinks: ["process", "host"],
    reach: FEW_LINES,
    meaning: "something may be set to run later",
  },
  {
    sources: ["irreplaceable", "home"],
    sinks: ["deletion"],
    reach: ONE_STATEMENT,
    meaning: "the user's files may be deleted",
  },
];

/** Kinds that say little without another. */
const SUPPORTING_KINDS: readonly EffectKind[] = ["host", "writing", "home"];
const STEPS_PER_COMPARISON = 0.05;

function findPair(effects: Effect[], { sources, sinks, beside, reach }: Pairing): [Effect, Effect] | undefined {
  const near = (source: Effect, kinds: readonly EffectKind[]): Effect | undefined =>
    effects.find(({ kind, at }) => kinds.includes(kind) && Math.abs(at - source.at) <= reach);
  for (const source of effects.filter(({ kind }) => sources.includes(kind))) {
    const sink = near(source, sinks);
    if (sink && (!beside || near(source, [beside]))) return [source, sink];
  }
  return undefined;
}

/** An effect's name without the punctuation that its pattern took in. */
export const nameOf = ({ name }: Effect): string => name.replace(/^["'(]|[\s("'$@]+$/g, "");

/**
 * Reports each kind of source that stands near its sink. Nothing was traced, so that gives caution at most. Returns
 * the first effect that the code names, if it names any.
 */
export function searchCode(ledger: Ledger, code: string, siteAt: (at: number) => Site): Effect | undefined {
  const effects = findEffects(code, ledger.budget);
  ledger.budget.spend("step", effects.length ** 2 * STEPS_PER_COMPARISON);
  for (const pairing of PAIRINGS) {
    const [source, sink] = findPair(effects, pairing) ?? [];
    if (!source || !sink) continue;
    const message = `Code that was not parsed names ${nameOf(source)} near ${nameOf(sink)}, so ${pairing.meaning}.`;
    ledger.report("UNTRACED_FLOW", siteAt(source.at), message);
  }
  return effects.find(({ kind }) => !SUPPORTING_KINDS.includes(kind));
}

/**
 * Records code that is there to be run and has no parser. It is unread if it is shipped or names an effect. If not,
 * it gets a note, and its file still does not count as parsed.
 */
export function reportUnparsedRun(ledger: Ledger, site: Site, subject: string, effect: Effect | undefined): void {
  if (site.role !== "code" && site.role !== "instruction") return;
  const searched = `${subject} was searched for patterns and not read as code.`;
  if (effect || site.role === "code") {
    ledger.reportUnread("UNREADABLE_SCRIPT", site, effect ? `${searched} It names ${nameOf(effect)}.` : searched);
    return;
  }
  ledger.searched.add(site.source.file);
  ledger.grounds.doubt(site, searched);
  ledger.report("UNREADABLE_SCRIPT", site, `${searched} No network, program or private path was seen in it.`, "info");
}
