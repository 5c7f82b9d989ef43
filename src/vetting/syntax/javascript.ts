/** Lowers Babel's tree of JavaScript or TypeScript to the IR. */
import type * as Babel from "@babel/types";
import type { Budget } from "../budget.ts";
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
  type Parameter,
  type Program,
  test,
  text,
} from "./ir.ts";
import { parseJavaScript } from "./javascript-tree.ts";

type Node = Babel.Node | null | undefined;

const COMPARISONS = new Set(["==", "===", "!=", "!==", "<", "<=", ">", ">=", "in", "instanceof"]);
const lower = depthLimited((node: Node): IrNode => (node ? lowerNode(node) : NOTHING));
const lowerAll = (nodes: Node[]): IrNode[] => nodes.map(lower);
const importOf = (module: Node, at: number): IrNode => ({ kind: "import", module: lower(module), at });
const exportAs = (key: string, value: IrNode): IrNode => assign(member(name("exports"), key), value);
const nameOf = (node: Babel.Identifier | Babel.StringLiteral): string =>
  node.type === "Identifier" ? node.name : node.value;

function lowerKey(key: Babel.Node, computed: boolean | undefined | null): IrNode {
  if (key.type === "PrivateName") return text(`#${key.id.name}`);
  return key.type === "Identifier" && !computed ? text(key.name) : lower(key);
}

function lowerStatements(nodes: Babel.Node[]): IrNode {
  const isHoisted = (node: Babel.Node): boolean =>
    ("declaration" in node ? node.declaration : node)?.type === "FunctionDeclaration" ||
    node.type === "ImportDeclaration";
  const ordered = [...nodes.filter(isHoisted), ...nodes.filter((node) => !isHoisted(node))];
  // What a bare block declares does not outlive it.
  return block(ordered.map((node) => (node.type === "BlockStatement" ? maybe(lower(node)) : lower(node))));
}

function lowerParameter(node: Babel.Function["params"][number]): Parameter {
  const parameter = node.type === "TSParameterProperty" ? node.parameter : node;
  if (parameter.type === "AssignmentPattern")
    return { target: lower(parameter.left), fallback: lower(parameter.right) };
  if (parameter.type === "RestElement") return { target: lower(parameter.argument), rest: true };
  return { target: lower(parameter) };
}

function lowerFunction(node: Babel.Function): FunctionNode {
  const parameters = node.params.map(lowerParameter);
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

function lowerEntry(node: Babel.Node): Entry {
  switch (node.type) {
    case "ObjectMethod":
    case "ClassMethod":
    case "ClassPrivateMethod":
      return [lowerKey(node.key, node.computed), lowerFunction(node)];
    case "ObjectProperty":
    case "ClassProperty":
    case "ClassPrivateProperty":
    case "ClassAccessorProperty":
      return [lowerKey(node.key, "computed" in node && node.computed), lower(node.value)];
    default:
      return [null, lower("argument" in node ? node.argument : node)];
  }
}

function lowerBinary(node: Babel.BinaryExpression | Babel.LogicalExpression): IrNode {
  // A long chain leans left, so it is unrolled without recursion.
  const operands: Node[] = [];
  let left: Babel.Node = node;
  while ((left.type === "BinaryExpression" || left.type === "LogicalExpression") && left.operator === node.operator) {
    operands.push(left.right);
    left = left.left;
  }
  const parts = lowerAll([left, ...operands.reverse()]);
  if (node.type === "LogicalExpression")
    return either(parts.map((part) => (part.kind === "assign" ? maybe(part) : part)));
  if (node.operator === "+") return concat(parts);
  // Exclusive or is a common way to hide text, so it has a model.
  if (node.operator === "^") return call(name("<^>"), parts, node.start ?? 0);
  return COMPARISONS.has(node.operator) ? test(parts) : mix(parts);
}

function lowerTemplate({ quasis, expressions }: Babel.TemplateLiteral, raw = false): IrNode {
  const pieces = quasis.map(({ value }) => text(raw ? value.raw : (value.cooked ?? value.raw)));
  return concat(pieces.flatMap((piece, index) => (index === 0 ? [piece] : [lower(expressions[index - 1]), piece])));
}

function lowerAssignment(node: Babel.AssignmentExpression): IrNode {
  const target = lower(node.left);
  const value = lower(node.right);
  if (node.operator === "=") return assign(target, value);
  return assign(target, node.operator === "+=" ? concat([target, value]) : either([target, value]));
}

function lowerFor(node: Babel.ForStatement): IrNode {
  const initialiser = lower(node.init);
  // A loop with an update counts through something, so it gets a target and is not taken for polling.
  const target = node.update ? NOTHING : null;
  const over = lower(node.test);
  return block([initialiser, { kind: "loop", target, over, body: block(lowerAll([node.body, node.update])) }]);
}

function lowerImport(node: Babel.ImportDeclaration, at: number): IrNode {
  if (node.importKind === "type") return NOTHING;
  const module = importOf(node.source, at);
  const bindings = node.specifiers.map((specifier) => {
    const key = specifier.type === "ImportSpecifier" ? nameOf(specifier.imported) : "default";
    return assign(name(specifier.local.name), member(module, key, at), true);
  });
  return block([module, ...bindings]);
}

function declaredNames(declaration: Babel.Declaration | null | undefined): string[] {
  if (!declaration) return [];
  const declarators = declaration.type === "VariableDeclaration" ? declaration.declarations : [declaration];
  return declarators.flatMap((item) => ("id" in item && item.id?.type === "Identifier" ? [item.id.name] : []));
}

/** Exports become assignments to `exports`, so that the interpreter only has to know CommonJS. */
function lowerNamedExport({ declaration, specifiers, source }: Babel.ExportNamedDeclaration, at: number): IrNode {
  const declared = declaredNames(declaration).map((own) => exportAs(own, name(own)));
  const listed = specifiers.map((specifier) => {
    const module = source && importOf(source, at);
    if (specifier.type !== "ExportSpecifier") return exportAs(nameOf(specifier.exported), module ?? NOTHING);
    const local = nameOf(specifier.local);
    return exportAs(nameOf(specifier.exported), module ? member(module, local) : name(local));
  });
  return block([lower(declaration), ...declared, ...listed]);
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
      return lowerTemplate(node);
    case "TaggedTemplateExpression":
      return call(lower(node.tag), [lowerTemplate(node.quasi, true)], at);
    case "MemberExpression":
    case "OptionalMemberExpression":
      return { kind: "member", object: lower(node.object), key: lowerKey(node.property, node.computed), at };
    case "CallExpression":
    case "OptionalCallExpression":
    case "NewExpression":
      return call(lower(node.callee), lowerAll(node.arguments), at);
    case "ImportExpression":
      return importOf(node.source, at);
    case "BinaryExpression":
    case "LogicalExpression":
      return lowerBinary(node);
    case "UnaryExpression":
      return test([lower(node.argument)]);
    case "ArrayExpression":
    case "ArrayPattern":
      return list(lowerAll(node.elements));
    case "SpreadElement":
      return { kind: "spread", value: lower(node.argument) };
    case "ObjectExpression":
    case "ObjectPattern":
      return { kind: "record", entries: node.properties.map(lowerEntry) };
    case "AssignmentPattern":
      return assign(lower(node.left), lower(node.right));
    case "AssignmentExpression":
      return lowerAssignment(node);
    case "VariableDeclarator":
      return assign(lower(node.id), lower(node.init), true);
    case "VariableDeclaration":
      return block(lowerAll(node.declarations));
    case "FunctionDeclaration":
      return node.id ? assign(name(node.id.name), lowerFunction(node), true) : lowerFunction(node);
    case "FunctionExpression":
    case "ArrowFunctionExpression":
      return lowerFunction(node);
    case "ClassDeclaration":
    case "ClassExpression": {
      const definition: IrNode = {
        kind: "class",
        bases: lowerAll([node.superClass]),
        members: node.body.body.map(lowerEntry),
      };
      return node.id ? assign(name(node.id.name), definition, true) : definition;
    }
    case "ReturnStatement":
    case "YieldExpression":
      return { kind: "return", value: lower(node.argument) };
    case "IfStatement":
    case "ConditionalExpression":
      return {
        kind: "branch",
        test: lower(node.test),
        arms: lowerAll(node.alternate ? [node.consequent, node.alternate] : [node.consequent]),
      };
    case "SwitchStatement":
      return { kind: "branch", test: lower(node.discriminant), arms: lowerAll(node.cases) };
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
      return lowerFor(node);
    case "Program":
    case "BlockStatement":
      return lowerStatements(node.body);
    case "ImportDeclaration":
      return lowerImport(node, at);
    case "TSImportEqualsDeclaration": {
      const module = "expression" in node.moduleReference ? importOf(node.moduleReference.expression, at) : NOTHING;
      return assign(name(node.id.name), module, true);
    }
    case "ExportNamedDeclaration":
      return lowerNamedExport(node, at);
    case "ExportDefaultDeclaration":
      return exportAs("default", lower(node.declaration));
    case "ExportAllDeclaration":
      return assign(member(name("module"), "exports"), {
        kind: "record",
        entries: [
          [null, name("exports")],
          [null, importOf(node.source, at)],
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
      return block(lowerAll(node.expressions));
    case "TSInterfaceDeclaration":
    case "TSTypeAliasDeclaration":
    case "TSDeclareFunction":
    case "TSDeclareMethod":
      return NOTHING;
    default:
      return mix(lowerAll(childrenOf(node)));
  }
}

export function lowerJavaScript(code: string, file: string, budget: Budget): Program {
  const { root, errorAt } = parseJavaScript(code, file, budget);
  return { body: lower(root), errorAt };
}
