/** Lowers PowerShell to the IR. What is peculiar to the language becomes a call to an operation such as `<command>`. */
import {
  assign,
  block,
  concat,
  depthLimited,
  type Entry,
  either,
  type IrNode,
  list,
  maybe,
  mix,
  NOTHING,
  name,
  type Parameter,
  type Program,
  test,
  text,
} from "../ir.ts";
import type { SyntaxNode, TreeParser } from "../tree-sitter.ts";
import { parsePowerShell } from "./parse.ts";
import {
  environmentName,
  interpolate,
  isOuterVariable,
  joinParts,
  lowerBareWord,
  lowerVariable,
  operation,
  typeName,
  unfollowed,
  variableName,
} from "./words.ts";

const NO_OUTPUT = text("");
const TEXT_OPERATOR = /^-[ci]?(join|split|replace|as|match)$/;
/** The grammar takes `2>$null` and `>out.txt` for words. */
const REDIRECTION_WORD = /^[\d*]?>>?(.+)/;
/** Every function and script block gets these from its caller. */
const IMPLICIT_PARAMETERS: Parameter[] = ["$args", "$input", "$_"].map((variable) => ({ target: name(variable) }));

const childOf = (node: SyntaxNode | undefined, type: string): SyntaxNode | undefined =>
  node?.children.find((child) => child.type === type);

const withoutOutput = (...parts: IrNode[]): IrNode => ({ kind: "block", parts: [...parts, NO_OUTPUT] });

class Lowering {
  readonly #code: string;
  /** Inside a function, an assignment makes a local variable. A script block often runs in its caller's scope. */
  #declares = false;

  constructor(code: string) {
    this.#code = code;
  }

  readonly #limited = depthLimited((node: SyntaxNode) => this.#statement(node) ?? this.#expression(node));
  readonly lower = (node: SyntaxNode | undefined): IrNode => (node ? this.#limited(node) : NOTHING);

  #text(node: SyntaxNode | undefined): string {
    return node ? this.#code.slice(node.start, node.end).trim() : "";
  }

  #output(nodes: SyntaxNode[], at: number): IrNode {
    if (nodes.length === 1) return this.lower(nodes[0]);
    return nodes.length === 0 ? NO_OUTPUT : operation("output", nodes.map(this.lower), at);
  }

  /** A script's parameters come from whoever starts it. */
  program(root: SyntaxNode): IrNode {
    const parameters = this.#parameters(childOf(childOf(root, "param_block"), "parameter_list"));
    const given = operation("arguments", [], 0);
    const bindings = parameters.map(({ target, fallback }) =>
      assign(target, fallback ? either([fallback, given]) : given),
    );
    const statements = root.children.filter(({ type }) => type !== "param_block");
    return block([assign(name("$args"), given), ...bindings, operation("print", [this.#output(statements, 0)], 0)]);
  }

  #statement(node: SyntaxNode): IrNode | undefined {
    const { type, children, start } = node;
    const [first, second] = children;
    const body = (): IrNode => this.lower(childOf(node, "statement_block"));
    switch (type) {
      case "statement_list":
      case "statement_block":
      case "script_block_body":
      case "named_block_list":
      case "catch_clauses":
      case "elseif_clauses":
      case "switch_body":
      case "switch_clauses":
      case "try_statement":
      case "finally_clause":
      case "sub_expression":
      case "pipeline":
        return this.#output(
          children.filter((child) => child.type !== "pipeline_chain_tail"),
          start,
        );
      case "named_block":
      case "else_clause":
        return body();
      case "catch_clause":
      case "trap_statement":
        return maybe(body());
      case "if_statement":
      case "elseif_clause":
        return { kind: "branch", test: this.lower(first), arms: children.slice(1).map(this.lower) };
      case "switch_clause":
        return { kind: "branch", test: this.lower(first), arms: [body()] };
      case "switch_statement": {
        const over = this.lower(childOf(node, "switch_condition")?.children[0]);
        return this.#each(name("$_"), over, this.lower(childOf(node, "switch_body")), start);
      }
      case "foreach_statement": {
        const target = name(variableName(this.#text(childOf(node, "variable"))));
        return this.#each(target, this.lower(childOf(node, "pipeline")), body(), start);
      }
      case "for_statement":
      case "while_statement":
      case "do_statement": {
        const header = children.filter((child) => child.type !== "statement_block");
        return { kind: "loop", target: null, over: mix(header.map(this.lower)), body: body() };
      }
      case "flow_control_statement":
        return { kind: "return", value: first ? this.lower(first) : NO_OUTPUT };
      case "function_statement": {
        const functionName = this.#text(first).toLowerCase().replace(/^\w+:/, "");
        return withoutOutput(assign(name(`${functionName}()`), this.#function(node, true)));
      }
      case "assignment_expression":
        return withoutOutput(this.#assignment(node));
      case "pipeline_chain":
        return children.reduce((input, stage) => this.#stage(stage, input), NO_OUTPUT);
      case "parenthesized_expression":
        // In parentheses, an assignment has a value.
        return first?.children[0]?.type === "assignment_expression" && !second
          ? this.#assignment(first.children[0])
          : this.#output(children, start);
      case "class_statement":
      case "switch_filename":
        return unfollowed(type === "class_statement" ? "a class" : "switch -File", start);
      case "enum_statement":
      case "label":
        return NO_OUTPUT;
      default:
        return undefined;
    }
  }

  #each(target: IrNode, over: IrNode, body: IrNode, at: number): IrNode {
    return { kind: "loop", target, over: operation("array", [over], at), body };
  }

  #expression(node: SyntaxNode): IrNode {
    const { type, children, start } = node;
    const [first, second] = children;
    switch (type.replace("_argument_", "_")) {
      case "variable":
        return lowerVariable(this.#text(node), start);
      case "integer_literal":
      case "real_literal":
        return text(this.#text(node));
      case "simple_name":
        // After `?.`, the name takes in the dot.
        return text(this.#text(node).toLowerCase().replace(/^\./, ""));
      case "generic_token":
      case "command_name":
      case "path_command_name":
        return lowerBareWord(this.#text(node), start);
      case "verbatim_string_characters":
        return text(this.#text(node).slice(1, -1).replaceAll("''", "'"));
      case "verbatim_here_string_characters":
        return text(this.#text(node).slice(2, -2).trim());
      case "expandable_string_literal":
      case "expandable_here_string_literal":
        return this.#string(node);
      case "array_literal_expression":
        return list(children.map(this.lower));
      case "array_expression":
        return operation("array", [this.#output(children, start)], start);
      case "hash_literal_expression":
        return { kind: "record", entries: (first?.children ?? []).map((entry) => this.#entry(entry)) };
      case "script_block_expression":
        return this.#function(node, false);
      case "type_literal":
        return operation("type", [text(typeName(this.#text(first)))], start);
      case "cast_expression":
        return operation("cast", [this.lower(first), this.lower(second)], start);
      case "member_access":
        return operation("property", [this.lower(first), this.lower(second)], start);
      case "element_access":
        return operation("index", [this.lower(first), this.lower(second)], start);
      case "invokation_expression":
        return second ? this.#method(first, second, children[2]) : this.lower(first);
      case "invokation_foreach_expression":
        return operation("method", [this.lower(first), NOTHING, text("foreach"), this.lower(second)], start);
      case "additive_expression":
        return this.#additive(node);
      case "format_expression":
        return operation("format", [this.lower(first), this.lower(children.at(-1))], start);
      case "comparison_expression":
        return this.#comparison(node);
      case "logical_expression":
        return test(children.map(this.lower));
      case "bitwise_expression":
        return this.#between(node) === "-bxor"
          ? operation("^", children.map(this.lower), start)
          : mix(children.map(this.lower));
      case "expression_with_unary_operator":
        return this.#unary(node);
      case "post_increment_expression":
      case "post_decrement_expression":
        return withoutOutput(assign(this.#target(first), mix([this.lower(first)]), this.#declares));
      default:
        return children.length === 1 ? this.lower(first) : mix(children.map(this.lower));
    }
  }

  /** The operator between the first two children. */
  #between({ children: [left, right] }: SyntaxNode): string {
    return this.#code.slice(left?.end, right?.start).trim().toLowerCase();
  }

  #additive(node: SyntaxNode): IrNode {
    const parts = node.children.map(this.lower);
    const operator = this.#between(node);
    if (operator === "??") return either(parts);
    return operator === "-" ? mix(parts) : concat(parts);
  }

  #comparison({ children: [left, operator, right], start }: SyntaxNode): IrNode {
    const operands = [this.lower(left), this.lower(right)];
    const [, textOperator] = TEXT_OPERATOR.exec(this.#text(operator).toLowerCase()) ?? [];
    if (textOperator === "as") return operation("cast", operands.toReversed(), start);
    if (textOperator === "match") return operation("match", operands, start);
    return textOperator ? operation(textOperator, operands, start) : operation("compare", operands, start);
  }

  #unary({ children: [operand], start }: SyntaxNode): IrNode {
    const operator = this.#code.slice(start, operand?.start).trim().toLowerCase();
    const value = this.lower(operand);
    if (operator === "") return value;
    if (operator === ",") return list([value]);
    if (operator === "-join") return operation("join", [value, text("")], start);
    if (operator === "-" && value.kind === "text") return text(`-${value.text}`);
    return operator === "-not" || operator === "!" ? test([value]) : mix([value]);
  }

  #string(node: SyntaxNode): IrNode {
    const quoteLength = node.type === "expandable_string_literal" ? 1 : 2;
    const parts: IrNode[] = [];
    let from = this.#code.indexOf('"', node.start) + 1;
    for (const child of node.children.filter(({ type }) => type === "sub_expression")) {
      const opening = this.#code.indexOf("$(", child.start);
      parts.push(...interpolate(this.#code.slice(from, opening), from), this.lower(child));
      from = child.end;
    }
    const rest = this.#code.slice(from, node.end - quoteLength);
    // A subexpression that the grammar took for text would run unseen.
    const literalText = [rest, ...parts.map((part) => (part.kind === "text" ? part.text : ""))];
    if (literalText.some((piece) => /(?<!`)\$\(/.test(piece))) parts.push(unfollowed("a subexpression", from));
    return joinParts([...parts, ...interpolate(rest, from)], node.start);
  }

  #entry({ children: [key, value] }: SyntaxNode): Entry {
    return [this.lower(key), this.lower(value)];
  }

  /** The variable that an expression such as `$client.Headers` starts from. */
  #rootOf(node: SyntaxNode | undefined): IrNode {
    let root = node;
    while (root?.type === "member_access" || root?.type === "element_access") root = root.children[0];
    return root?.type === "variable" ? name(variableName(this.#text(root))) : NOTHING;
  }

  #method(object: SyntaxNode | undefined, method: SyntaxNode | undefined, argumentList?: SyntaxNode): IrNode {
    const args = (argumentList?.children[0]?.children ?? []).map(this.lower);
    const parts = [this.lower(object), this.#rootOf(object), this.lower(method), ...args];
    return operation("method", parts, object?.start ?? 0);
  }

  #target(node: SyntaxNode | undefined): IrNode {
    if (node?.type === "variable") return name(variableName(this.#text(node)), node.start);
    if (node?.type === "array_literal_expression") return list(node.children.map((part) => this.#target(part)));
    return NOTHING;
  }

  #assignment({ children: [left, operator, right], start }: SyntaxNode): IrNode {
    let value = this.lower(right);
    let target = left?.children[0];
    while (target?.children[0]?.type === "cast_expression") {
      const [type, operand] = target.children[0].children;
      value = operation("cast", [this.lower(type), value], start);
      target = operand;
    }
    const sign = this.#text(operator);
    if (sign !== "=") value = (sign === "+=" ? concat : mix)([this.lower(target), value]);
    if (target?.type === "member_access" || target?.type === "element_access") {
      return operation("store", [...target.children.map(this.lower), value, this.#rootOf(target)], start);
    }
    const written = this.#text(target);
    const variable = target?.type === "variable" ? environmentName(written) : undefined;
    if (variable) return operation("set-environment", [text(variable), value], start);
    const store = assign(this.#target(target), value, this.#declares && !isOuterVariable(written));
    // Reading the target reports a variable that is not an ordinary one.
    return block([this.lower(target), store]);
  }

  #parameters(parameterList: SyntaxNode | undefined): Parameter[] {
    return (parameterList?.children ?? []).map((parameter) => {
      const target = this.#target(childOf(parameter, "variable"));
      // Types and validation blocks are code too.
      const attributes = (childOf(parameter, "attribute_list")?.children ?? []).map(({ children: [first, second] }) =>
        this.lower(first?.type === "type_literal" ? first : second),
      );
      const fallback = this.lower(childOf(parameter, "script_parameter_default"));
      return { target, fallback: block([...attributes, fallback]) };
    });
  }

  #function(node: SyntaxNode, declares: boolean): IrNode {
    const outer = this.#declares;
    this.#declares = declares;
    const scriptBlock = childOf(node, "script_block");
    const declarations = [
      childOf(node, "function_parameter_declaration"),
      childOf(node, "param_block"),
      childOf(scriptBlock, "param_block"),
    ];
    const own = declarations.flatMap((declaration) => this.#parameters(childOf(declaration, "parameter_list")));
    const statements = childOf(scriptBlock, "script_block_body");
    const body: IrNode = { kind: "return", value: statements ? this.lower(statements) : NO_OUTPUT };
    this.#declares = outer;
    return { kind: "function", parameters: [...own, ...IMPLICIT_PARAMETERS], body, size: node.end - node.start };
  }

  #stage(node: SyntaxNode, input: IrNode): IrNode {
    if (node.type === "command") return this.#command(node, input);
    if (node.type === "redirections") return node.children.reduce((value, one) => this.#redirect(one, value), input);
    return input === NO_OUTPUT ? this.lower(node) : mix([input, this.lower(node)]);
  }

  #redirect(redirection: SyntaxNode, value: IrNode): IrNode {
    const path = childOf(redirection, "redirected_file_name")?.children.at(-1);
    return path ? operation("redirect", [value, this.lower(path)], redirection.start) : value;
  }

  #command(node: SyntaxNode, input: IrNode): IrNode {
    const head = childOf(node, "command_name") ?? childOf(node, "command_name_expr");
    const elements = childOf(node, "command_elements")?.children ?? [];
    const words = elements.flatMap((element, index) => this.#words(element, elements[index - 1], elements[index + 1]));
    const isSourced = this.#text(childOf(node, "command_invokation_operator")) === ".";
    let result = operation(isSourced ? "source" : "command", [input, this.lower(head), ...words], node.start);
    for (const element of elements) {
      const path = element.type === "generic_token" && REDIRECTION_WORD.exec(this.#text(element))?.[1];
      if (path) result = operation("redirect", [result, lowerBareWord(path, element.start)], element.start);
      if (element.type === "redirection") result = this.#redirect(element, result);
    }
    return result;
  }

  #words(element: SyntaxNode, previous: SyntaxNode | undefined, next: SyntaxNode | undefined): IrNode[] {
    const { type, start, children } = element;
    const written = (): string => this.#text(element);
    switch (type) {
      case "command_argument_sep":
      case "redirection":
        return [];
      case "command_parameter":
        return [operation("parameter", [text(written() + (this.#text(next) === ":" ? ":" : ""))], start)];
      case "stop_parsing":
        return [unfollowed("--%", start)];
      case "generic_token":
        return REDIRECTION_WORD.test(written()) ? [] : [lowerBareWord(written().replace(/^,|,$/g, ""), start)];
      case "variable":
        return [written().startsWith("@") ? operation("splat", [this.lower(element)], start) : this.lower(element)];
      // In a command, the grammar splits `$text.Trim()` into a property and a list.
      case "member_access":
        return [next?.type === "argument_list" ? this.#method(children[0], children[1], next) : this.lower(element)];
      case "argument_list":
        return previous?.type === "member_access" ? [] : [list((children[0]?.children ?? []).map(this.lower))];
      default:
        return [this.lower(element)];
    }
  }
}

export function lowerPowerShell(written: string, parse: TreeParser): Program {
  const { root, code, errorAt } = parsePowerShell(written, parse);
  return { body: new Lowering(code).program(root), errorAt };
}
