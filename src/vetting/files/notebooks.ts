import { isObject } from "../../skill/values.ts";
import type { Configuration } from "../configuration/configuration.ts";
import { valueAt } from "../configuration/data.ts";
import { LexicalScope } from "../flow/scope.ts";
import { followEmbeddedCode } from "./embedded-code.ts";

/** How much of a notebook cell is used to find its line. */
const CELL_PREFIX_LENGTH = 40;

const SHELL_CELL = /^%%(?:bash|sh)\b/;
/** A notebook line such as `!pip install x` or `%cd y`. */
const MAGIC_LINE = /^[ \t]*[!%](.*)$/gm;

export function readNotebook(notebook: Configuration): void {
  const { machine } = notebook;
  const cells = valueAt(notebook.parseFile("json"), "cells");
  if (!Array.isArray(cells)) return;
  const scope = new LexicalScope();
  for (const cell of cells) {
    if (!isObject(cell) || cell.cell_type !== "code") continue;
    const lines = [cell.source].flat().filter((line) => typeof line === "string");
    const code = lines.join("");
    const site = notebook.siteOf(code.slice(0, CELL_PREFIX_LENGTH));
    if (SHELL_CELL.test(code)) {
      const afterFirstLine = code.replace(/.*/, "");
      followEmbeddedCode(machine, site, afterFirstLine);
      continue;
    }
    for (const [, command = ""] of code.matchAll(MAGIC_LINE)) followEmbeddedCode(machine, site, command);
    // `pass` keeps the indentation valid where a magic line was the whole body of a block.
    const python = code.replace(MAGIC_LINE, (line) => line.replace(/\S.*/, "pass"));
    followEmbeddedCode(machine, site, python, "python", scope);
  }
}
