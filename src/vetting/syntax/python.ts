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
  text,
} from "./ir.ts";
import type { PythonNode as Node, PythonParser } from "./python-tree.ts";

const field = (node: Node, wanted: string): Node | undefined => node.children.find((child) => child.field === wanted);

class PythonLowering {
  readonly #code: string;
  #globals = new Set<string>();
  readonly lower = depthLimited((node: Node | undefined) => (node ? this.#lower(node) : NOTHING));

  constructor(code: string) {
    this.#code = code;
  }

  /** Python folds identifiers, so that `ｅｘｅｃ` is `exec`. */
  #word(node: Node | undefined): string {
    const word = node ? this.#code.slice(node.start, node.end) : "";
    return /^[ -~]*$/.test(word) ? word : word.normalize("NFKC");
  }

  #all(nodes: Node[]): IrNode[] {
    return nodes.map(this.lower);
  }

  #lower(node: Node): IrNode {
    const part = (wanted: string): IrNode => this.lower(field(node, wanted));
    const { children, start: at } = node;
    switch (node.type) {
      case "identifier":
        return name(this.#word(node), at);
      case "integer":
      case "true":
      case "false":
        return text(this.#word(node).toLowerCase());
      case "string":
        return this.#string(node);
      case "concatenated_string":
        return concat(this.#all(children));
      case "attribute":
        return member(part("object"), this.#word(field(node, "attribute")), at);
      case "subscript": {
        const key = field(node, "subscript");
        if (key?.type !== "slice") return { kind: "member", object: part("value"), key: this.lower(key), at };
        const reversed = this.#word(key).replace(/\s/g, "") === "::-1";
        return reversed
          ? call(name("reversed"), [part("value")], at)
          : mix([part("value"), { kind: "test", parts: this.#all(key.children) }]);
      }
      case "call":
        return this.#word(field(node, "function")?.type === "identifier" ? field(node, "function") : undefined) ===
          "super"
          ? name("super", at)
          : this.#call(node);
      case "binary_operator":
        return this.#binary(node);
      case "unary_operator":
        return /^-\d+$/.test(this.#word(node)) ? text(this.#word(node)) : mix(this.#all(children));
      case "boolean_operator":
        return either(this.#all(children));
      case "comparison_operator":
      case "not_operator":
        return { kind: "test", parts: this.#all(children) };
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
        return list(this.#all(children));
      case "list_splat":
        return { kind: "spread", value: this.lower(children[0]) };
      case "dictionary":
        return { kind: "record", entries: children.map((entry) => this.#entry(entry)) };
      case "list_comprehension":
      case "set_comprehension":
      case "generator_expression":
      case "dictionary_comprehension":
        return children.slice(1, 20).reduceRight(
          (body, clause): IrNode => {
            if (clause.type !== "for_in_clause") return block([this.lower(clause), body]);
            return {
              kind: "loop",
              target: this.lower(field(clause, "left")),
              over: this.lower(field(clause, "right")),
              body,
            };
          },
          block([...this.#all(children.slice(20)), part("body")]),
        );
      case "assignment": {
        if (!field(node, "right")) return NOTHING;
        return assign(part("left"), part("right"), !this.#globals.has(this.#word(field(node, "left"))));
      }
      case "augmented_assignment":
        return assign(part("left"), this.#binary(node));
      case "named_expression":
        return assign(part("name"), part("value"), true);
      case "as_pattern":
        return assign(part("alias"), this.lower(children[0]), true);
      case "global_statement":
      case "nonlocal_statement":
        for (const child of children) this.#globals.add(this.#word(child));
        return NOTHING;
      case "return_statement":
      case "yield":
        return { kind: "return", value: this.lower(children[0]) };
      case "if_statement":
      case "elif_clause":
      case "match_statement":
        return { kind: "branch", test: this.lower(children[0]), arms: this.#all(children.slice(1)) };
      case "except_clause":
      case "case_clause":
        return maybe(block(this.#all(children)));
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
        return call(name("exec"), this.#all(children), at);
      case "module":
      case "block":
      case "expression_statement":
      case "parenthesized_expression":
      case "await":
      case "as_pattern_target":
      case "list_splat_pattern":
      case "dictionary_splat_pattern":
        return block(this.#all(children));
      default:
        return mix(this.#all(children));
    }
  }

  #string(node: Node): IrNode {
    const prefix = this.#word(node.children[0]);
    const parts = node.children.slice(1, -1).map((piece) => {
      if (piece.type === "interpolation")
        return block([...this.#all(piece.children.slice(1)), this.lower(piece.children[0])]);
      const literal = this.#code.slice(piece.start, piece.end);
      const plain = /f/i.test(prefix) ? literal.replace(/([{}])\1/g, "$1") : literal;
      return text(/r/i.test(prefix) ? plain : resolveEscapes(plain));
    });
    return parts.length > 1 || (parts[0] && parts[0].kind !== "text") ? concat(parts) : (parts[0] ?? text(""));
  }

  #binary(node: Node): IrNode {
    const operator = (of: Node): string => this.#word(field(of, "operator")).replace("=", "");
    const symbol = operator(node);
    // A long sum leans left, so it is unrolled without recursion.
    const operands = [field(node, "right")];
    let left = field(node, "left");
    for (; symbol !== "%" && left?.type === "binary_operator" && operator(left) === symbol; left = field(left, "left"))
      operands.push(field(left, "right"));
    const parts = [left, ...operands.reverse()].map(this.lower);
    if (symbol === "+") return concat(parts);
    return "/%^".includes(symbol) ? call(name(`<${symbol}>`), parts, node.start) : mix(parts);
  }

  #entry(node: Node): Entry {
    const value = field(node, "value");
    if (!value) return [null, block(this.#all(node.children))];
    return [
      node.type === "pair" ? this.lower(field(node, "key")) : text(this.#word(field(node, "name"))),
      this.lower(value),
    ];
  }

  #call(node: Node): IrNode {
    const given = field(node, "arguments");
    const nodes = given?.type === "argument_list" ? given.children : given ? [given] : [];
    const isNamed = ({ type }: Node): boolean => type === "keyword_argument" || type === "dictionary_splat";
    return {
      kind: "call",
      callee: this.lower(field(node, "function")),
      args: this.#all(nodes.filter((argument) => !isNamed(argument))),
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
    const outer = this.#globals;
    this.#globals = new Set();
    const body = this.lower(field(node, "body"));
    this.#globals = outer;
    const run: IrNode = node.type === "lambda" ? { kind: "return", value: body } : body;
    const size = node.end - node.start;
    return {
      kind: "function",
      parameters,
      body: self ? block([assign(self.target, name("this"), true), run]) : run,
      size,
    };
  }

  #class(node: Node): IrNode {
    const members = (field(node, "body")?.children ?? []).flatMap((statement): Entry[] => {
      const inner =
        field(statement, "definition") ??
        (statement.type === "expression_statement" ? statement.children[0] : statement);
      if (inner?.type === "assignment")
        return [[text(this.#word(field(inner, "left"))), this.lower(field(inner, "right"))]];
      if (inner?.type !== "function_definition") return [[null, this.lower(statement)]];
      const decorators = statement.children.filter(({ type }) => type === "decorator");
      const decorated = (word: string): boolean => decorators.some((decorator) => this.#word(decorator).endsWith(word));
      const routine = { ...this.#function(inner, !decorated("staticmethod")), getter: decorated("property") };
      const method: Entry = [text(this.#word(field(inner, "name"))), routine];
      return [[null, mix(this.#all(decorators))], method];
    });
    return { kind: "class", bases: this.#all(field(node, "superclasses")?.children ?? []), members };
  }

  #import(node: Node): IrNode {
    const from = field(node, "module_name");
    const load = (module: string): IrNode => ({ kind: "import", module: text(module), at: node.start });
    const bindings = node.children
      .filter((child) => child !== from)
      .map((child): IrNode => {
        if (child.type === "wildcard_import") return { kind: "import-all", module: load(this.#word(from)) };
        const path = this.#word(field(child, "name") ?? child);
        const alias = this.#word(field(child, "alias"));
        if (from) return assign(name(alias || path), member(load(this.#word(from)), path, node.start), true);
        const top = path.split(".")[0] ?? path;
        return assign(name(alias || top), load(alias ? path : top), true);
      });
    return block(bindings);
  }
}

export function lowerPython(code: string, parse: PythonParser): Program {
  const { root, errorAt } = parse(code);
  return { body: new PythonLowering(code).lower(root), errorAt };
}
