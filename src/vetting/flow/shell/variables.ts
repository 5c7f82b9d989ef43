import { SKILL_ROOT } from "../../markers.ts";
import type { Machine } from "../machine.ts";
import { readVariable } from "../sources/environment.ts";
import { derivedFrom, literal, unknown, type Value } from "../value.ts";

const ENVIRONMENT_NAME = /^[A-Z][A-Z\d_]+$/;

/** `$1`, `$@` or `$*`: the arguments of the enclosing function, or else of the script. */
function positionalParameter(machine: Machine, name: string): Value {
  const all = machine.scope.find("@")?.value ?? machine.streams.argv;
  if (name === "@" || name === "*") return all;
  if (!all.items) return derivedFrom(all);
  return all.items[Number(name) - 1] ?? unknown();
}

/** The value of a variable that the script has not set. A name in capitals is taken to come from the environment. */
export function shellVariable(machine: Machine, name: string): Value {
  if (name === "IFS") return literal(" ");
  if (name === "0" || name === "BASH_SOURCE") return literal(`${SKILL_ROOT}/${machine.unit.source.file}`);
  if (/^(?:\d+|[@*])$/.test(name)) return positionalParameter(machine, name);
  return ENVIRONMENT_NAME.test(name) ? readVariable(machine, literal(name)) : unknown();
}

/** An alias is kept in the scope, under a name that no variable can have. */
export const aliasBinding = (name: string): string => `alias ${name}`;
