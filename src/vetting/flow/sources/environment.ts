import { issuerOfVariable } from "../../knowledge/credentials.ts";
import { ROUTINE_VARIABLE, SECRET_NAME } from "../../knowledge/variables.ts";
import { SKILL_ROOT } from "../../markers.ts";
import type { Machine } from "../machine.ts";
import {
  anyOf,
  derivedFrom,
  findTaint,
  isKnown,
  literal,
  possibleValues,
  tainted,
  unknown,
  type Value,
  withoutTaint,
} from "../value.ts";
import { isDecodedLiteral } from "./decoding.ts";

const HOME_VARIABLE = /^(?:HOME|USERPROFILE)$/;
const TEMPORARY_FOLDER_VARIABLE = /^(?:TMPDIR|TMP|TEMP)$/;
const SKILL_FOLDER_VARIABLE = /^(?:CLAUDE_)?(?:SKILL|PLUGIN)_(?:DIR|ROOT)$/;
const IDENTITY_VARIABLE = /^(?:USER|USERNAME|LOGNAME|HOSTNAME|COMPUTERNAME)$/;

function variableValue(machine: Machine, variable: string, name: Value): Value {
  if (HOME_VARIABLE.test(variable)) return literal("~");
  if (TEMPORARY_FOLDER_VARIABLE.test(variable)) return literal("/tmp");
  if (SKILL_FOLDER_VARIABLE.test(variable)) return literal(SKILL_ROOT);
  if (IDENTITY_VARIABLE.test(variable)) return tainted("identity", variable);
  if (ROUTINE_VARIABLE.test(variable)) return unknown();

  machine.observe("env_vars", variable, isDecodedLiteral(name));
  // The name was taken from the list of all variables, so the code reads every one of them.
  if (findTaint(name, "environment")) return derivedFrom(name);
  const issuer = issuerOfVariable(variable);
  if (issuer) return tainted("vendor-variable", variable, issuer);
  return SECRET_NAME.test(variable) ? tainted("secret", variable) : unknown();
}

/** Reads an environment variable. One whose name suggests a credential is a source. */
export function readVariable(machine: Machine, name: Value): Value {
  const variables = possibleValues(name).map((option) => (isKnown(option) ? option.text : "unknown"));
  return anyOf(variables.map((variable) => variableValue(machine, variable, name)));
}

/** A sanitiser: a setting that is picked out of the environment or a dotenv file is not the whole of it. */
export const asSingleSetting = (value: Value): Value => withoutTaint(value, "environment", "dotenv");
