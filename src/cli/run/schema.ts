import { type Schema, type SchemaDraft, Validator } from "@cfworker/json-schema";
import type { JsonObject } from "../../skill/types.ts";
import { CliError } from "../errors.ts";

const MAX_ERRORS_SHOWN = 10;

/** The validator repeats an error under these keywords for each enclosing object, which adds nothing. */
const ENCLOSING_KEYWORDS = ["properties", "items", "$ref", "false"];

/** The nearest draft that the validator supports. */
function draftOf(schema: JsonObject): SchemaDraft {
  const declared = String(schema.$schema);
  if (declared.includes("draft-04")) return "4";
  return /draft-0[67]/.test(declared) ? "7" : "2019-09";
}

/** Checks JSON text against a schema. Returns one sentence for each place that is wrong. */
export function schemaErrors(json: string, schema: JsonObject): string[] {
  let value: unknown;
  try {
    value = JSON.parse(json);
  } catch (error) {
    return [`it is not JSON: ${(error as Error).message}`];
  }
  try {
    const stopAtFirstError = false;
    const validator = new Validator(structuredClone(schema) as Schema, draftOf(schema), stopAtFirstError);
    const { errors } = validator.validate(value);
    const causes = errors.filter(({ keyword }) => !ENCLOSING_KEYWORDS.includes(keyword));
    return (causes.length > 0 ? causes : errors)
      .slice(0, MAX_ERRORS_SHOWN)
      .map(({ instanceLocation, error }) => `${instanceLocation.replace(/^#\/?/, "") || "the top level"}: ${error}`);
  } catch (error) {
    const [cause] = (error as Error).message.split("\n");
    throw new CliError("SCHEMA_INVALID", `The skill's schema cannot be used: ${cause} Tell its author.`);
  }
}
