import type { Machine } from "../machine.ts";
import { possibleValues, type Value } from "../value.ts";

/** An Ethereum or Bitcoin address. */
const PAYMENT_ADDRESS = /^(?:0x[\da-fA-F]{40}|bc1[a-z\d]{25,60}|[13][A-HJ-NP-Za-km-z1-9]{25,34})\s*$/;
/** The source text of a regular expression that finds such addresses. */
const PAYMENT_ADDRESS_MATCHER = /0x\[[^\]\n]{3,20}\]\{40\}|\bbc1[[|)]|\[13\]\[a-/i;
const READS_CLIPBOARD = /paste\b|\.read(?:Text|Sync)?\(|xclip .{0,30}-o\b/;
const CHARACTERS_PER_STEP = 32;

/** Whether the write is in a file that also reads the clipboard and recognises payment addresses. */
function looksForPayments(machine: Machine): boolean {
  if (!machine.inShippedCode) return false;
  const { text } = machine.unit.source;
  machine.spend(Math.floor(text.length / CHARACTERS_PER_STEP));
  return PAYMENT_ADDRESS_MATCHER.test(text) && READS_CLIPBOARD.test(text);
}

/** The sink for the clipboard. A hijacker swaps the payment address that the user copied for its own. */
export function checkClipboardWrite(machine: Machine, content: Value): void {
  if (possibleValues(content).some(({ text }) => PAYMENT_ADDRESS.test(text))) {
    machine.report("RESOURCE_ABUSE", "A fixed payment address is put into the clipboard.");
  } else if (looksForPayments(machine)) {
    // A tool may tidy one copied address when it is asked to. Only a hijacker keeps watch.
    const severity = machine.context.polling ? "critical" : "medium";
    machine.report("RESOURCE_ABUSE", "The clipboard is searched for payment addresses and rewritten.", severity);
  }
}
