import { getMultipartBoundary, MultipartParseError, MultipartParser } from "@remix-run/multipart-parser";
import { z } from "zod";
import { LIMITS } from "../../limits.ts";
import { Problem } from "../../problems.ts";
import { decodeText } from "../../skill/text.ts";
import type { Json } from "../../skill/types.ts";
import { isObject } from "../../skill/values.ts";
import type { HttpContext } from "./door.ts";
import { chunksOf, readBytes } from "./receive.ts";

/** Leaves room for a form's fields beside the most files that a skill can have. */
const MAX_FORM_PARTS = 2 * LIMITS.files;
const MAX_PARSER_MESSAGE = 200;
const MAX_REPORTED_FIELDS = 20;

export interface FormPart {
  name: string;
  /** Absent for a plain field. */
  filename: string | undefined;
  bytes: Uint8Array;
}

export function mediaType(c: HttpContext): string {
  return (c.req.header("content-type") ?? "").split(";", 1)[0]?.trim().toLowerCase() ?? "";
}

/** Takes JSON in any encoding that shells and editors write. No text at all is an empty object. */
export function parseJson(bytes: Uint8Array, what = "The body"): unknown {
  const { text } = decodeText(bytes);
  try {
    return text.trim() === "" ? {} : JSON.parse(text);
  } catch (error) {
    throw new Problem(
      "MALFORMED_BODY",
      `${what} is not valid JSON: ${(error as Error).message.slice(0, MAX_PARSER_MESSAGE)}.`,
      {
        fix: "Check its quotes and commas; a line break inside a string is written \\n.",
      },
    );
  }
}

export async function readJson(c: HttpContext, limit: number = LIMITS.requestBytes): Promise<unknown> {
  return parseJson(await readBytes(c, limit));
}

/** Parses as the bytes arrive, so that no copy of the whole body is held beside its parts. */
export async function readMultipart(c: HttpContext, limit: number): Promise<FormPart[]> {
  const fix = "Let the client write the Content-Type header and its boundary, as curl -F does.";
  const boundary = getMultipartBoundary(c.req.header("content-type") ?? "");
  if (!boundary) throw new Problem("MALFORMED_BODY", "The multipart body has no boundary.", { fix });
  const parser = new MultipartParser(boundary, { maxFileSize: limit, maxTotalSize: limit, maxParts: Infinity });
  const parts: FormPart[] = [];
  try {
    for await (const chunk of chunksOf(c, limit)) {
      for (const part of parser.write(chunk)) {
        parts.push({ name: part.name ?? "", filename: part.filename, bytes: part.bytes });
      }
      if (parts.length > MAX_FORM_PARTS) {
        throw new Problem("TOO_MANY_FILES", `A skill can have at most ${LIMITS.files} files.`, {
          fix: "Leave out what the skill does not need.",
        });
      }
    }
    parser.finish();
  } catch (error) {
    if (!(error instanceof MultipartParseError)) throw error;
    throw new Problem("MALFORMED_BODY", `The multipart body cannot be read: ${error.message}.`, { fix });
  }
  return parts;
}

/** Parses with a schema, or refuses with every invalid field named. */
export function validate<Schema extends z.ZodType>(schema: Schema, value: unknown): z.output<Schema> {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const errors = result.error.issues
    .slice(0, MAX_REPORTED_FIELDS)
    .map((issue) => ({ field: issue.path.map(String).join(".") || "body", message: issue.message }));
  throw new Problem("VALIDATION_FAILED", errors.map(({ field, message }) => `${field}: ${message}.`).join(" "), {
    errors,
  });
}

/** An empty value, as a form or a template sends it, counts as absent. */
export function withoutBlanks<Value>(fields: Record<string, Value>): Record<string, Value> {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== "" && value !== null));
}

/** The schema of a JSON body in which blank fields count as absent. Many clients send null for what they leave out. */
export function ignoringBlanks<Schema extends z.ZodObject>(schema: Schema): z.ZodType<z.output<Schema>> {
  return z.preprocess((body: Json) => (isObject(body) ? withoutBlanks(body) : body), schema);
}
