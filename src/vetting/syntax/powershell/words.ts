/** PowerShell's variables, strings and bare words. */
import { HOLE_IN_CODE } from "../../markers.ts";
import { call, type IrNode, name, text } from "../ir.ts";

/** A call to one of the operations in `flow/models/powershell/index.ts`. */
export const operation = (operator: string, args: IrNode[], at: number): IrNode =>
  call(name(`<${operator}>`, at), args, at);

export const unfollowed = (what: string, at: number, parts: IrNode[] = []): IrNode =>
  operation("unfollowed", [text(what), ...parts], at);

const SCOPE_PREFIX = /^(?:global|script|local|private|using|variable):/;
/** Variables that the engine sets, and that have a model. */
const AUTOMATIC_VARIABLE = /^(?:true|false|null|home|psscriptroot|pscommandpath|myinvocation|profile)$/;
/** Through these, code reaches the engine or changes what other commands do. */
const ENGINE_VARIABLE = /^(?:executioncontext|psdefaultparametervalues|ofs)$|:/;

const bareName = (written: string): string => written.slice(1).replace(/^\{(.*)\}$/s, "$1");

export const isOuterVariable = (written: string): boolean => /^(?:global|script):/i.test(bareName(written));

/** The name under which a variable is bound. PowerShell ignores case. */
export function variableName(written: string): string {
  const variable = bareName(written).toLowerCase().replaceAll("`", "").replace(SCOPE_PREFIX, "");
  return variable === "psitem" ? "$_" : `$${variable}`;
}

export const environmentName = (written: string): string | undefined =>
  /^env:(.+)/i.exec(bareName(written))?.[1]?.toUpperCase();

export function lowerVariable(written: string, at: number): IrNode {
  const environment = environmentName(written);
  if (environment) return operation("environment", [text(environment)], at);
  const variable = variableName(written);
  if (AUTOMATIC_VARIABLE.test(variable.slice(1))) return operation("automatic", [text(variable)], at);
  return ENGINE_VARIABLE.test(variable.slice(1)) ? unfollowed(written, at) : name(variable, at);
}

const ESCAPES: Record<string, string> = { n: "\n", r: "\r", t: " ", "\n": "" };
const ESCAPE_OR_VARIABLE = /(`u\{[\da-f]{1,4}\}|`.|""|\$\{[^}]{1,200}\}|\$(?:\w+:(?=\w))?[\p{L}\d_]+)/isu;

function lowerPiece(piece: string, at: number): IrNode {
  if (piece === '""') return text('"');
  if (piece.startsWith("$")) return piece.includes(HOLE_IN_CODE) ? text(HOLE_IN_CODE) : lowerVariable(piece, at);
  if (piece.startsWith("`u{")) return text(String.fromCharCode(Number.parseInt(piece.slice("`u{".length), 16)));
  return text(ESCAPES[piece.slice(1)] ?? piece.slice(1));
}

/** The parts of text in which variables and escapes are expanded. */
export function interpolate(written: string, at: number): IrNode[] {
  return written.split(ESCAPE_OR_VARIABLE).flatMap((piece, index) => {
    if (index % 2 === 1) return lowerPiece(piece, at);
    return piece === "" ? [] : text(piece);
  });
}

export function joinParts(parts: IrNode[], at: number): IrNode {
  const texts = parts.flatMap((part) => (part.kind === "text" ? part.text : []));
  return texts.length === parts.length ? text(texts.join("")) : operation("interpolate", parts, at);
}

/** A word without quotes around it. Quotes inside it, as in `i"e"x`, change nothing. */
export function lowerBareWord(word: string, at: number): IrNode {
  return joinParts(interpolate(word.replace(/["']/g, ""), at), at);
}

/** A type's name in lower case, without `System.`, type arguments or array brackets. */
export const typeName = (written: string): string =>
  written
    .toLowerCase()
    .replace(/^[\s[]*(?:system\.)?/, "")
    .replace(/[[\]`\s].*/s, "");
