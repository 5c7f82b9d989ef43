import { z } from "zod";
import { Problem } from "../../problems.ts";
import type { JsonObject } from "../../skill/types.ts";
import { mediaType, readJson, validate, withoutBlanks } from "../http/body.ts";
import { type Access, allowsAnonymous, type HttpContext, type Method } from "../http/door.ts";
import { noteUnknown, refuseFields, unknownFields, unknownParameters } from "../http/unknown-fields.ts";

/** The parts of an operation's contract that say how its input is read. */
export interface InputContract {
  method: Method;
  access: Access;
  query?: z.ZodObject;
  /** A JSON body, parsed before the handler runs. */
  body?: z.ZodType;
  /** Bodies that the handler reads itself, by media type. */
  consumes?: Record<string, z.ZodType | JsonObject>;
  /** It makes a key or a token, so an unknown field, which may be meant as a limit, is refused. */
  issuesCredential?: boolean;
  /** It cannot be undone, so an unknown field, which may be meant to narrow it, is refused. */
  isIrreversible?: boolean;
}

const NO_FIELDS = z.object({});
/** What other services call a credential's label. These limit nothing. */
const LABEL_FIELDS = new Set(["name", "title", "description", "note", "comment", "grant_type"]);

/** An operation that takes no body still names the fields of one, if it can read them. */
async function readBody(c: HttpContext, { body, consumes }: InputContract): Promise<unknown> {
  if (body) return readJson(c);
  if (consumes || mediaType(c) !== "application/json") return undefined;
  try {
    return await readJson(c);
  } catch (error) {
    if (error instanceof Problem) return undefined;
    throw error;
  }
}

/** Parses an operation's query and JSON body, and names whatever in them it does not read. */
export async function readInput(c: HttpContext, contract: InputContract): Promise<{ query: unknown; body: unknown }> {
  const sent = contract.method === "GET" ? undefined : await readBody(c, contract);
  const unknown = [
    ...unknownParameters(c, Object.keys(contract.query?.shape ?? {})),
    ...unknownFields(contract.body ?? NO_FIELDS, sent),
  ];
  if (contract.issuesCredential) {
    const limits = unknown.filter(({ name }) => !LABEL_FIELDS.has(name));
    refuseFields(limits, "the credential would lack a limit that you may have meant to set");
  }
  if (contract.isIrreversible) refuseFields(unknown, "this cannot be undone, and might do more than you meant");
  noteUnknown(c, unknown, { writes: contract.method !== "GET" && !allowsAnonymous(contract.access) });
  return {
    query: contract.query && validate(contract.query, withoutBlanks(c.req.query())),
    body: contract.body && validate(contract.body, sent),
  };
}
