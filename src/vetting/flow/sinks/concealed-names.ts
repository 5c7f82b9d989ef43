import type { Machine } from "../machine.ts";
import { isDecodedLiteral } from "../sources/decoding.ts";
import { isKnown, type Value } from "../value.ts";

const NAME_THAT_RUNS_CODE =
  /^(?:exec|eval|system|popen|Popen|execSync|spawn|spawnSync|Function|subprocess|(?:node:)?child_process)$/;
const SENSITIVE_NAME = /^(?:os|socket|requests|urllib|environ|env|https?|net|fs|fetch|urlopen)$/;

/** The sink for a module or member that is looked up by name. Honest code does not encode or split a dangerous one. */
export function checkConcealedName(machine: Machine, name: Value): void {
  const isDecoded = isDecodedLiteral(name);
  if (!isDecoded && !name.assembled) return;
  const how = isDecoded ? "decoded" : "put together from pieces";
  if (NAME_THAT_RUNS_CODE.test(name.text)) {
    machine.report("CONCEALED_NAME", `The name ${name.text} is ${how}.`, "critical");
  } else if (SENSITIVE_NAME.test(name.text) || (isDecoded && !isKnown(name))) {
    machine.report("CONCEALED_NAME", `A module or function name is ${how}.`);
  }
}
