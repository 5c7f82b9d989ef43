import { type ParserPlugin, parse } from "@babel/parser";
import type * as Babel from "@babel/types";
import type { Budget } from "../budget.ts";
import { LimitReached } from "../budget.ts";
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

type Node = Babel.Node | null | undefined;

const COMPARISONS = new Set(["==", "===", "!=", "!==", "<", "<=", ">", ">=", "in", "instanceof"]);
const lower = depthLimited((node: Node): IrNode => (node ? lowerNode(node) : NOTHING));
const all = (nodes: Node[]): IrNode[] => nodes.map(lower);
const load = (module: Node, at: number): IrNode => ({ kind: "import", module: lower(module), at });
const exported = (key: string, value: IrNode): IrNode => assign(member(name("exports"), key), value);
const spelling = (node: Babel.Identifier | Babel.StringLiteral): string =>
  node.type === "Identifier" ? node.name : node.value;

function keyOf(key: Babel.Node, computed: boolean | undefined | null): IrNode {
  if (key.type === "PrivateName") return text(`#${key.id.name}`);
  return key.type === "Identifier" && !computed ? text(key.name) : lower(key);
}

function statements(nodes: Babel.Node[]): IrNode {
  const hoisted = (node: Babel.Node): boolean =>
    ("declaration" in node ? node.declaration : node)?.type === "FunctionDeclaration" ||
    node.type === "ImportDeclaration";
  const ordered = [...nodes.filter(hoisted), ...nodes.filter((node) => !hoisted(node))];
  // What a bare block declares does not outlive it.
  return block(ordered.map((node) => (node.type === "BlockStatement" ? maybe(lower(node)) : lower(node))));
}

function routine(node: Babel.Function): FunctionNode {
  const parameters = node.params.map((written) => {
    const parameter = written.type === "TSParameterProperty" ? written.parameter : written;
    if (parameter.type === "AssignmentPattern")
      return { target: lower(parameter.left), fallback: lower(parameter.right) };
    return parameter.type === "RestElement"
      ? { target: lower(parameter.argument), rest: true }
      : { target: lower(parameter) };
  });
  const body: IrNode =
    node.body.type === "BlockStatement" ? lower(node.body) : { kind: "return", value: lower(node.body) };
  return {
    kind: "function",
    parameters,
    body,
    size: (node.end ?? 0) - (node.start ?? 0),
    getter: "kind" in node && node.kind === "get",
    arrow: node.type === "ArrowFunctionExpression",
  };
}

function entry(node: Babel.Node): Entry {
  switch (node.type) {
    case "ObjectMethod":
    case "ClassMethod":
    case "ClassPrivateMethod":
      return [keyOf(node.key, node.computed), routine(node)];
    case "ObjectProperty":
    case "ClassProperty":
    case "ClassPrivateProperty":
    case "ClassAccessorProperty":
      return [keyOf(node.key, "computed" in node && node.computed), lower(node.value)];
    default:
      return [null, lower("argument" in node ? node.argument : node)];
  }
}

function binary(node: Babel.BinaryExpression | Babel.LogicalExpression): IrNode {
  // A long chain leans left, so it is unrolled without recursion.
  const operands: Node[] = [];
  let left: Babel.Node = node;
  for (
    ;
    (left.type === "BinaryExpression" || left.type === "LogicalExpression") && left.operator === node.operator;
    left = left.left
  )
    operands.push(left.right);
  const parts = all([left, ...operands.reverse()]);
  if (node.type === "LogicalExpression")
    return either(parts.map((part) => (part.kind === "assign" ? maybe(part) : part)));
  if (node.operator === "+") return concat(parts);
  if (node.operator === "^") return call(name("<^>"), parts, node.start ?? 0);
  return COMPARISONS.has(node.operator) ? { kind: "test", parts } : mix(parts);
}

function template({ quasis, expressions }: Babel.TemplateLiteral, raw = false): IrNode {
  const pieces = quasis.map(({ value }) => text(raw ? value.raw : (value.cooked ?? value.raw)));
  return concat(pieces.flatMap((piece, index) => (index === 0 ? [piece] : [lower(expressions[index - 1]), piece])));
}

function exportNamed(node: Babel.ExportNamedDeclaration): IrNode {
  const { declaration, specifiers, source } = node;
  const declared =
    declaration?.type === "VariableDeclaration" ? declaration.declarations : declaration ? [declaration] : [];
  const names = declared.flatMap((item) => ("id" in item && item.id?.type === "Identifier" ? [item.id.name] : []));
  const passed = specifiers.map((specifier) => {
    const module = source && load(source, node.start ?? 0);
    if (specifier.type !== "ExportSpecifier") return exported(spelling(specifier.exported), module ?? NOTHING);
    const local = spelling(specifier.local);
    return exported(spelling(specifier.exported), module ? member(module, local) : name(local));
  });
  return block([lower(declaration), ...names.map((own) => exported(own, name(own))), ...passed]);
}

/** Any other construct is read through its children, so that no code inside it is missed. */
function childrenOf(node: Babel.Node): Babel.Node[] {
  return Object.values(node)
    .flat()
    .filter((child) => typeof child?.type === "string");
}

function lowerNode(node: Babel.Node): IrNode {
  const at = node.start ?? 0;
  switch (node.type) {
    case "Identifier":
      return name(node.name, at);
    case "ThisExpression":
      return name("this", at);
    case "Super":
      return name("super", at);
    case "MetaProperty":
      return name("import.meta", at);
    case "StringLiteral":
    case "NumericLiteral":
    case "BooleanLiteral":
      return text(String(node.value));
    case "TemplateLiteral":
      return template(node);
    case "TaggedTemplateExpression":
      return call(lower(node.tag), [template(node.quasi, true)], at);
    case "MemberExpression":
    case "OptionalMemberExpression":
      return { kind: "member", object: lower(node.object), key: keyOf(node.property, node.computed), at };
    case "CallExpression":
    case "OptionalCallExpression":
    case "NewExpression":
      return call(lower(node.callee), all(node.arguments), at);
    case "ImportExpression":
      return load(node.source, at);
    case "BinaryExpression":
    case "LogicalExpression":
      return binary(node);
    case "UnaryExpression":
      return { kind: "test", parts: [lower(node.argument)] };
    case "ArrayExpression":
    case "ArrayPattern":
      return list(all(node.elements));
    case "SpreadElement":
      return { kind: "spread", value: lower(node.argument) };
    case "ObjectExpression":
    case "ObjectPattern":
      return { kind: "record", entries: node.properties.map(entry) };
    case "AssignmentPattern":
      return assign(lower(node.left), lower(node.right));
    case "AssignmentExpression": {
      const [target, value] = [lower(node.left), lower(node.right)];
      return assign(
        target,
        node.operator === "=" ? value : (node.operator === "+=" ? concat : either)([target, value]),
      );
    }
    case "VariableDeclarator":
      return assign(lower(node.id), lower(node.init), true);
    case "VariableDeclaration":
      return block(all(node.declarations));
    case "FunctionDeclaration":
      return node.id ? assign(name(node.id.name), routine(node), true) : routine(node);
    case "FunctionExpression":
    case "ArrowFunctionExpression":
      return routine(node);
    case "ClassDeclaration":
    case "ClassExpression": {
      const made: IrNode = { kind: "class", bases: all([node.superClass]), members: node.body.body.map(entry) };
      return node.id ? assign(name(node.id.name), made, true) : made;
    }
    case "ReturnStatement":
    case "YieldExpression":
      return { kind: "return", value: lower(node.argument) };
    case "IfStatement":
    case "ConditionalExpression":
      return {
        kind: "branch",
        test: lower(node.test),
        arms: all(node.alternate ? [node.consequent, node.alternate] : [node.consequent]),
      };
    case "SwitchStatement":
      return { kind: "branch", test: lower(node.discriminant), arms: all(node.cases) };
    case "CatchClause":
      return maybe(lower(node.body));
    case "ForOfStatement":
    case "ForInStatement": {
      const target = lower(node.left.type === "VariableDeclaration" ? node.left.declarations[0]?.id : node.left);
      return { kind: "loop", target, over: lower(node.right), body: lower(node.body) };
    }
    case "WhileStatement":
    case "DoWhileStatement":
      return { kind: "loop", target: null, over: lower(node.test), body: lower(node.body) };
    case "ForStatement":
      return block([
        lower(node.init),
        {
          kind: "loop",
          target: node.update ? NOTHING : null,
          over: lower(node.test),
          body: block(all([node.body, node.update])),
        },
      ]);
    case "Program":
    case "BlockStatement":
      return statements(node.body);
    case "ImportDeclaration": {
      const module = load(node.source, at);
      const bindings = node.specifiers.map((specifier) => {
        const key = specifier.type === "ImportSpecifier" ? spelling(specifier.imported) : "default";
        return assign(name(specifier.local.name), member(module, key, at), true);
      });
      return node.importKind === "type" ? NOTHING : block([module, ...bindings]);
    }
    case "TSImportEqualsDeclaration":
      return assign(
        name(node.id.name),
        "expression" in node.moduleReference ? load(node.moduleReference.expression, at) : NOTHING,
        true,
      );
    case "ExportNamedDeclaration":
      return exportNamed(node);
    case "ExportDefaultDeclaration":
      return exported("default", lower(node.declaration));
    case "ExportAllDeclaration":
      return assign(member(name("module"), "exports"), {
        kind: "record",
        entries: [
          [null, name("exports")],
          [null, load(node.source, at)],
        ],
      });
    case "AwaitExpression":
      return lower(node.argument);
    case "ExpressionStatement":
    case "TSAsExpression":
    case "TSSatisfiesExpression":
    case "TSNonNullExpression":
    case "TSTypeAssertion":
      return lower(node.expression);
    case "SequenceExpression":
      return block(all(node.expressions));
    case "TSInterfaceDeclaration":
    case "TSTypeAliasDeclaration":
    case "TSDeclareFunction":
    case "TSDeclareMethod":
      return NOTHING;
    default:
      return mix(all(childrenOf(node)));
  }
}

/** Plain JavaScript goes first where the name allows it: `a<b>(c)` means something else in TypeScript. */
function dialects(file: string): ParserPlugin[][] {
  const typed: ParserPlugin[] = ["typescript", "decorators-legacy"];
  if (/\.[cm]?ts$/.test(file)) return [typed];
  return /\.[cm]?jsx?$/.test(file) ? [["jsx"], [...typed, "jsx"]] : [[...typed, "jsx"]];
}

const READS_PER_CHARGE = 1024;

/**
 * Babel tries ambiguous TypeScript in several ways, which takes exponential time when the ambiguities nest, and it
 * has no hook for stopping. It reads its input through this method, so reading the same text over and over is charged.
 */
class MeteredText extends String {
  readonly #budget: Budget;
  #reads: number;

  constructor(code: string, budget: Budget) {
    super(code);
    this.#budget = budget;
    this.#reads = -3 * code.length;
  }

  override charCodeAt(index: number): number {
    if (++this.#reads > 0 && this.#reads % READS_PER_CHARGE === 0) {
      if (this.#reads > 20 * this.length + 50_000) throw new LimitReached("parsing it takes too many steps");
      this.#budget.spend("token", READS_PER_CHARGE / 2);
    }
    return super.charCodeAt(index);
  }
}

export function lowerJavaScript(code: string, file: string, budget: Budget): Program {
  let errorAt: number | undefined;
  for (const plugins of dialects(file)) {
    try {
      const { program } = parse(new MeteredText(code, budget) as unknown as string, {
        sourceType: "unambiguous",
        plugins,
        errorRecovery: true,
        attachComment: false,
        locations: false,
        allowAwaitOutsideFunction: true,
        allowReturnOutsideFunction: true,
      });
      return { body: lower(program as Babel.Node) };
    } catch (error) {
      if (error instanceof RangeError) throw new LimitReached("it nests too deeply");
      if (error instanceof LimitReached) throw error;
      errorAt ??= (error as { pos?: number }).pos ?? 0;
    }
  }
  return { body: NOTHING, errorAt };
}
