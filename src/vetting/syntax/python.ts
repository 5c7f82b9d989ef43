import { resolveEscapes } from "./escapes.ts";
import {
  assign,
  block,
  call,
  concat,
  depthLimited,
  type Entry,
  either,
  type FunctionNode,
  type IrNode,
  list,
  maybe,
  member,
  mix,
  NOTHING,
  name,
  type Program,
  test,
  text,
} from "./ir.ts";
import type { Grammar, SyntaxNode as Node, TreeParser } from "./tree-sitter.ts";

export const PYTHON_GRAMMAR: Grammar = {
  ignoredTypes: new Set(["comment", "line_continuation"]),
  leafTypes: new Set(["identifier", "string_content"]),
  operatorParentTypes: new Set(["binary_operator", "augmented_assignment"]),
};

/** Clauses past this many are not nested, which bounds the depth of the IR. They are still followed. */
const MAX_NESTED_CLAUSES = 19;
/** Operators whose meaning depends on their operands: joining paths, formatting, and exclusive or. Each has a model. */
const MODELLED_OPERATORS = "/%^";

const field = (node: Node, wanted: string): Node | undefined => node.children.find((child) => child.field === wanted);

function argumentsOf(callNode: Node): Node[] {
  const written = field(callNode, "arguments");
  if (!written) return [];
  // A lone generator expression stands in place of the list.
  return written.type === "argument_list" ? written.children : [written];
}

/** Lowers tree-sitter's tree of Python to the IR. */
class PythonLowering {
  readonly #code: string;
  /** The names that the current function declares `global` or `nonlocal`. */
  #globals = new Set<string>();
  readonly lower = depthLimited((node: Node | undefined) => (node ? this.#lower(node) : NOTHING));

  constructor(code: string) {
    this.#code = code;
  }

  /** The text of a node. Python normalises identifiers, so that `ｅｘｅｃ` is `exec`. */
  #textOf(node: Node | undefined): string {
    const word = node ? this.#code.slice(node.start, node.end) : "";
    return /^[ -~]*$/.test(word) ? word : word.normalize("NFKC");
  }

  #lowerAll(nodes: Node[]): IrNode[] {
    return nodes.map(this.lower);
  }

  #lower(node: Node): IrNode {
    const part = (wanted: string): IrNode => this.lower(field(node, wanted));
    const { children, start: at } = node;
    switch (node.type) {
      case "identifier":
        return name(this.#textOf(node), at);
      case "integer":
      case "true":
      case "false":
        return text(this.#textOf(node).toLowerCase());
      case "string":
        return this.#string(node);
      case "concatenated_string":
        return concat(this.#lowerAll(children));
      case "attribute":
        return member(part("object"), this.#textOf(field(node, "attribute")), at);
      case "subscript":
        return this.#subscript(node);
      case "call":
        return this.#call(node);
      case "binary_operator":
        return this.#binary(node);
      case "unary_operator":
        return /^-\d+$/.test(this.#textOf(node)) ? text(this.#textOf(node)) : mix(this.#lowerAll(children));
      case "boolean_operator":
        return either(this.#lowerAll(children));
      case "comparison_operator":
      case "not_operator":
        return test(this.#lowerAll(children));
      case "conditional_expression":
        return {
          kind: "branch",
          test: this.lower(children[1]),
          arms: [this.lower(children[0]), this.lower(children[2])],
        };
      case "list":
      case "tuple":
      case "set":
      case "expression_list":
      case "pattern_list":
      case "tuple_pattern":
      case "list_pattern":
        return list(this.#lowerAll(children));
      case "list_splat":
        return { kind: "spread", value: this.lower(children[0]) };
      case "dictionary":
        return { kind: "record", entries: children.map((entry) => this.#entry(entry)) };
      case "list_comprehension":
      case "set_comprehension":
      case "generator_expression":
      case "dictionary_comprehension":
        return this.#comprehension(node);
      case "assignment": {
        if (!field(node, "right")) return NOTHING;
        return assign(part("left"), part("right"), !this.#globals.has(this.#textOf(field(node, "left"))));
      }
      case "augmented_assignment":
        return assign(part("left"), this.#binary(node));
      case "named_expression":
        return assign(part("name"), part("value"), true);
      case "as_pattern":
        return assign(part("alias"), this.lower(children[0]), true);
      case "global_statement":
      case "nonlocal_statement":
        for (const child of children) this.#globals.add(this.#textOf(child));
        return NOTHING;
      case "return_statement":
      case "yield":
        return { kind: "return", value: this.lower(children[0]) };
      case "if_statement":
      case "elif_clause":
      case "match_statement":
        return { kind: "branch", test: this.lower(children[0]), arms: this.#lowerAll(children.slice(1)) };
      case "except_clause":
      case "case_clause":
        return maybe(block(this.#lowerAll(children)));
      case "for_statement":
        return {
          kind: "loop",
          target: part("left"),
          over: part("right"),
          body: block([part("body"), part("alternative")]),
        };
      case "while_statement":
        return {
          kind: "loop",
          target: null,
          over: part("condition"),
          body: block([part("body"), part("alternative")]),
        };
      case "function_definition":
        return assign(part("name"), this.#function(node, false), true);
      case "lambda":
        return this.#function(node, false);
      case "class_definition":
        return assign(part("name"), this.#class(node), true);
      case "import_statement":
      case "import_from_statement":
        return this.#import(node);
      case "exec_statement":
        return call(name("exec"), this.#lowerAll(children), at);
      case "module":
      case "block":
      case "expression_statement":
      case "parenthesized_expression":
      case "await":
      case "as_pattern_target":
      case "list_splat_pattern":
      case "dictionary_splat_pattern":
        return block(this.#lowerAll(children));
      default:
        // Any other construct is read through its children, so that no code inside it is missed.
        return mix(this.#lowerAll(children));
    }
  }

  #subscript(node: Node): IrNode {
    const object = this.lower(field(node, "value"));
    const key = field(node, "subscript");
    if (key?.type !== "slice") return { kind: "member", object, key: this.lower(key), at: node.start };
    if (this.#textOf(key).replace(/\s/g, "") === "::-1") return call(name("reversed"), [object], node.start);
    // The bounds are followed, but their taints do not pass to the slice.
    return mix([object, test(this.#lowerAll(key.children))]);
  }

  /** A comprehension becomes nested loops around its element. */
  #comprehension(node: Node): IrNode {
    const clauses = node.children.slice(1);
    let body = block([...this.#lowerAll(clauses.slice(MAX_NESTED_CLAUSES)), this.lower(field(node, "body"))]);
    for (const clause of clauses.slice(0, MAX_NESTED_CLAUSES).reverse()) {
      if (clause.type === "for_in_clause")
        body = {
          kind: "loop",
          target: this.lower(field(clause, "left")),
          over: this.lower(field(clause, "right")),
          body,
        };
      else body = block([this.lower(clause), body]);
    }
    return body;
  }

  #string(node: Node): IrNode {
    const prefix = this.#textOf(node.children[0]);
    const isFormatted = /f/i.test(prefix);
    const isRaw = /r/i.test(prefix);
    const betweenQuotes = node.children.slice(1, -1);
    const parts = betweenQuotes.map((piece) => {
      // The format specification goes first, so that the block has the value of the expression.
      if (piece.type === "interpolation")
        return block([...this.#lowerAll(piece.children.slice(1)), this.lower(piece.children[0])]);
      const written = this.#code.slice(piece.start, piece.end);
      const withSingleBraces = isFormatted ? written.replace(/([{}])\1/g, "$1") : written;
      return text(isRaw ? withSingleBraces : resolveEscapes(withSingleBraces));
    });
    const [first = text("")] = parts;
    return parts.length <= 1 && first.kind === "text" ? first : concat(parts);
  }

  #binary(node: Node): IrNode {
    const operatorOf = (operation: Node): string => this.#textOf(field(operation, "operator")).replace("=", "");
    const operator = operatorOf(node);
    // A long sum leans left, so it is unrolled without recursion. `%` takes exactly one operand on its right.
    const operands = [field(node, "right")];
    let left = field(node, "left");
    while (operator !== "%" && left?.type === "binary_operator" && operatorOf(left) === operator) {
      operands.push(field(left, "right"));
      left = field(left, "left");
    }
    const parts = [left, ...operands.reverse()].map(this.lower);
    if (operator === "+") return concat(parts);
    return MODELLED_OPERATORS.includes(operator) ? call(name(`<${operator}>`), parts, node.start) : mix(parts);
  }

  /** A dictionary's pair, a keyword argument, or a `**` in either place. */
  #entry(node: Node): Entry {
    const value = field(node, "value");
    if (!value) return [null, block(this.#lowerAll(node.children))];
    const key = node.type === "pair" ? this.lower(field(node, "key")) : text(this.#textOf(field(node, "name")));
    return [key, this.lower(value)];
  }

  #call(node: Node): IrNode {
    const callee = field(node, "function");
    if (callee?.type === "identifier" && this.#textOf(callee) === "super") return name("super", node.start);
    const nodes = argumentsOf(node);
    const isNamed = ({ type }: Node): boolean => type === "keyword_argument" || type === "dictionary_splat";
    return {
      kind: "call",
      callee: this.lower(callee),
      args: this.#lowerAll(nodes.filter((argument) => !isNamed(argument))),
      named: nodes.filter(isNamed).map((argument) => this.#entry(argument)),
      at: node.start,
    };
  }

  #function(node: Node, isMethod: boolean): FunctionNode {
    const parameters = (field(node, "parameters")?.children ?? [])
      .filter(({ type }) => !type.endsWith("_separator"))
      .map((parameter) => ({
        target: this.lower(parameter.children[0] ?? parameter),
        fallback: field(parameter, "value") && this.lower(field(parameter, "value")),
        rest: this.#code[parameter.start] === "*",
      }));
    const self = isMethod && !parameters[0]?.rest ? parameters.shift() : undefined;
    const outerGlobals = this.#globals;
    this.#globals = new Set();
    let body = this.lower(field(node, "body"));
    this.#globals = outerGlobals;
    if (node.type === "lambda") body = { kind: "return", value: body };
    // The interpreter passes the receiver as `this` in every language.
    if (self) body = block([assign(self.target, name("this"), true), body]);
    return { kind: "function", parameters, body, size: node.end - node.start };
  }

  #class(node: Node): IrNode {
    const members = (field(node, "body")?.children ?? []).flatMap((statement) => this.#classMembers(statement));
    return { kind: "class", bases: this.#lowerAll(field(node, "superclasses")?.children ?? []), members };
  }

  /** A decorator, or a statement that defines no member, becomes an entry without a key, so that it is followed. */
  #classMembers(statement: Node): Entry[] {
    const unwrapped = statement.type === "expression_statement" ? statement.children[0] : statement;
    const definition = field(statement, "definition") ?? unwrapped;
    if (definition?.type === "assignment")
      return [[text(this.#textOf(field(definition, "left"))), this.lower(field(definition, "right"))]];
    if (definition?.type !== "function_definition") return [[null, this.lower(statement)]];

    const decorators = statement.children.filter(({ type }) => type === "decorator");
    const hasDecorator = (suffix: string): boolean => decorators.some((one) => this.#textOf(one).endsWith(suffix));
    const method = { ...this.#function(definition, !hasDecorator("staticmethod")), getter: hasDecorator("property") };
    return [
      [null, mix(this.#lowerAll(decorators))],
      [text(this.#textOf(field(definition, "name"))), method],
    ];
  }

  #import(node: Node): IrNode {
    const from = field(node, "module_name");
    const importOf = (module: string): IrNode => ({ kind: "import", module: text(module), at: node.start });
    const bindings = node.children
      .filter((child) => child !== from)
      .map((child): IrNode => {
        if (child.type === "wildcard_import") return { kind: "import-all", module: importOf(this.#textOf(from)) };
        const path = this.#textOf(field(child, "name") ?? child);
        const alias = this.#textOf(field(child, "alias"));
        if (from) return assign(name(alias || path), member(importOf(this.#textOf(from)), path, node.start), true);
        // `import a.b` binds `a`, and `import a.b as c` binds `a.b`.
        const top = path.split(".")[0] ?? path;
        return assign(name(alias || top), importOf(alias ? path : top), true);
      });
    return block(bindings);
  }
}

export function lowerPython(code: string, parse: TreeParser): Program {
  const { root, errorAt } = parse(code);
  return { body: new PythonLowering(code).lower(root), errorAt };
}
