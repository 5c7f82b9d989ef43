/** Bridges the gaps between the grammar and PowerShell's own parser. */
import type { Grammar, SyntaxNode, TreeParser } from "../tree-sitter.ts";

export const POWERSHELL_GRAMMAR: Grammar = {
  ignoredTypes: new Set(["empty_statement"]),
  leafTypes: new Set(["variable", "command_name", "path_command_name", "type_spec", "command_argument_sep"]),
  operatorParentTypes: new Set(),
  // The grammar wraps every operand in a node for each level of precedence.
  wrapperType:
    /^(?:logical|bitwise|comparison|additive|multiplicative|format|range|array_literal|unary|argument)_(?:argument_)?expression$/,
};

/** PowerShell takes these for their ASCII look-alikes. */
const EQUIVALENTS: readonly (readonly [RegExp, string])[] = [
  [/[\u2018-\u201B]/g, "'"],
  [/[\u201C-\u201E]/g, '"'],
  [/[\u2013-\u2015]/g, "-"],
  [/[\t\v\f\u0085\p{Z}]/gu, " "],
  [/\r/g, "\n"],
];

/**
 * Valid code that the grammar rejects, with a stand-in of the same length that it accepts. Only the parser sees the
 * stand-ins: names and words are read from the real text.
 */
const STAND_INS: readonly (readonly [RegExp, string])[] = [
  // `1MB`
  [/(?<=\b\d{1,9})[KMGT]B\b/gi, "kb"],
  // `$a ?? $b`
  [/ \?\? /g, " +  "],
  // `(Get-Item a)?.Name`
  [/(?<=[)}])\?\.(?=\w)/g, "._"],
  // The bare words `$HOME\notes` and `$key=$value`.
  [/(?<= )\$(?=[\w:]{1,60}(?:\\|\/[a-z.]))|(?<=\w )\$(?=\w{1,60}=)/gi, "_"],
  // The options `--sort=name`, `-n1` and `--`.
  [/(?<=[\w"'] )-(?=[a-z-][\w-]{0,60}[=\d.]|- )/gi, "_"],
  // `./build.ps1`
  [/(?<=(?:^|[\s;(])\.\.?)\//g, "\\"],
  // `Select-Object Name, Path`
  [/,(?<=\b(?:\w-\w{1,30}|select|sort|ft|fl) [\w ,.*-]{0,200}[a-z*],)/gi, "_"],
  // `"$count #tags"`
  [/#(?<="[^"\n]{0,200}(?:\$\w{1,60}|\)) ?#)(?=[^"\n]{0,200}")/g, "_"],
];

const replaceAll = (code: string, table: typeof STAND_INS): string =>
  table.reduce((result, [pattern, replacement]) => result.replace(pattern, replacement), code);

const QUOTED_OR_ESCAPED = /`.|"[^"]*"|'[^']*'/gs;
const MAY_PRECEDE_COMMENT = /^[\s;(){}|]?$/;
const BARE_WORD_TYPES = new Set(["generic_token", "command_name", "function_name", "switch_clause_condition"]);

/** Whether PowerShell would end a comment or a word elsewhere than the grammar does, which could hide code. */
function isMisread(node: SyntaxNode, code: string, parentType: string): boolean {
  if (node.type === "comment") {
    const comment = code.slice(node.start, node.end);
    if (parentType.includes("string_literal") || !MAY_PRECEDE_COMMENT.test(code.charAt(node.start - 1))) return true;
    return comment.startsWith("<#") && comment.indexOf("#>", "<#".length) !== comment.length - "#>".length;
  }
  if (node.type === "verbatim_here_string_characters") {
    const body = code.slice(node.start, node.end);
    return body.indexOf("\n'@") !== body.length - "\n'@".length;
  }
  if (!BARE_WORD_TYPES.has(node.type) || node.children.length > 0) return false;
  const word = code.slice(node.start, node.end).trim();
  return /^[#;]|<#|["'`]/.test(word.replace(QUOTED_OR_ESCAPED, "_")) || /^(?=[^']).*\$\(/s.test(word);
}

/** Drops the comments from a tree, and returns the offset of the first node that was misread. */
function checkTree(root: SyntaxNode, code: string): number | undefined {
  let misreadAt: number | undefined;
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    for (const child of node.children) {
      if (isMisread(child, code, node.type)) misreadAt ??= child.start;
      pending.push(child);
    }
    node.children = node.children.filter(({ type }) => type !== "comment");
  }
  return misreadAt;
}

/** `code` is the text that the tree's offsets refer to. */
export function parsePowerShell(written: string, parse: TreeParser): ReturnType<TreeParser> & { code: string } {
  // The grammar wants at least one statement.
  const code = `${replaceAll(written, EQUIVALENTS)}\n;`;
  const { root, errorAt } = parse(replaceAll(code, STAND_INS));
  const misreadAt = checkTree(root, code);
  return { root, code, errorAt: errorAt ?? misreadAt };
}
