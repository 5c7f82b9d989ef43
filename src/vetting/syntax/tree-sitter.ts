import { Language, Parser, type Tree } from "web-tree-sitter";
import { LimitReached } from "../budget.ts";

export interface ScannerModules {
  runtime: WebAssembly.Module;
  python: WebAssembly.Module;
  powershell: WebAssembly.Module;
}

/** A syntax node copied out of WebAssembly memory, so that the tree can be freed at once. */
export interface SyntaxNode {
  type: string;
  field: string | null;
  start: number;
  end: number;
  children: SyntaxNode[];
}

export type TreeParser = (code: string) => { root: SyntaxNode; errorAt?: number };

export type TreeParsers = Record<"python" | "powershell", TreeParser>;

/** Error recovery can be quadratic, so parsing is bounded. Tree-sitter reports progress every hundred operations. */
const PROGRESS_REPORTS_PER_FILE = 100;
const PROGRESS_REPORTS_PER_KB = 100;

/** Which nodes of a grammar's trees are copied. */
export interface Grammar {
  ignoredTypes: ReadonlySet<string>;
  leafTypes: ReadonlySet<string>;
  /** Keywords and punctuation are dropped, except in these, where the operator is needed. */
  operatorParentTypes: ReadonlySet<string>;
  /** A node of such a type is replaced by its child, if it has only one. */
  wrapperType?: RegExp;
}

/** Walks the tree with a cursor and without recursion, since it may be of any depth. `isNamed` is by type ID. */
function copyTree(tree: Tree, isNamed: boolean[], grammar: Grammar): ReturnType<TreeParser> {
  const { types, fields } = tree.language;
  const { hasError } = tree.rootNode;
  const root: SyntaxNode = { type: "module", field: null, start: 0, end: 0, children: [] };
  const ancestors: SyntaxNode[] = [];
  const cursor = tree.walk();
  let errorAt: number | undefined;
  try {
    let parent = root;
    let hasNode = cursor.gotoFirstChild();
    while (hasNode) {
      const typeId = cursor.nodeTypeId;
      const type = types[typeId] ?? "ERROR";
      if (hasError && errorAt === undefined && (type === "ERROR" || cursor.nodeIsMissing)) errorAt = cursor.startIndex;
      const isToken = isNamed[typeId] === false;
      if ((!isToken || grammar.operatorParentTypes.has(parent.type)) && !grammar.ignoredTypes.has(type)) {
        const field = fields[cursor.currentFieldId] ?? null;
        const node: SyntaxNode = { type, field, start: cursor.startIndex, end: cursor.endIndex, children: [] };
        parent.children.push(node);
        if (!grammar.leafTypes.has(type) && cursor.gotoFirstChild()) {
          ancestors.push(parent);
          parent = node;
          continue;
        }
      }
      while (hasNode && !cursor.gotoNextSibling()) {
        hasNode = ancestors.length > 0 && cursor.gotoParent();
        const { children, type: finishedType } = parent;
        parent = ancestors.pop() ?? root;
        if (children.length === 1 && grammar.wrapperType?.test(finishedType))
          parent.children.splice(-1, 1, ...children);
      }
    }
  } finally {
    cursor.delete();
  }
  return { root, errorAt: hasError ? (errorAt ?? 0) : undefined };
}

export async function startTreeSitter(runtime: WebAssembly.Module): Promise<void> {
  await Parser.init({
    locateFile: (file: string) => file,
    // Workers cannot compile WebAssembly from bytes, so the module arrives compiled.
    instantiateWasm(imports: WebAssembly.Imports, ready: (instance: unknown, module: unknown) => void) {
      ready(new WebAssembly.Instance(runtime, imports), runtime);
      return {};
    },
  });
}

/** The grammar is loaded when the first code in its language is met. */
export function lazyParser(module: WebAssembly.Module, grammar: Grammar): TreeParser {
  let parse: TreeParser | undefined;
  return (code) => {
    parse ??= loadParser(module, grammar);
    return parse(code);
  };
}

function loadParser(module: WebAssembly.Module, grammar: Grammar): TreeParser {
  const language = Language.loadSync(module);
  const isNamed = Array.from({ length: language.nodeTypeCount }, (_, id) => language.nodeTypeIsNamed(id));
  const parser = new Parser().setLanguage(language);
  return (code) => {
    let reportsLeft = PROGRESS_REPORTS_PER_FILE + (code.length / 1024) * PROGRESS_REPORTS_PER_KB;
    const tree = parser.parse(code, null, { progressCallback: () => --reportsLeft < 0 });
    if (!tree) {
      parser.reset();
      throw new LimitReached("parsing it takes too many steps");
    }
    try {
      return copyTree(tree, isNamed, grammar);
    } finally {
      tree.delete();
    }
  };
}
