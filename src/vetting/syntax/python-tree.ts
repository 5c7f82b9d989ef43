import { Language, Parser, type Tree } from "web-tree-sitter";
import { LimitReached } from "../budget.ts";

export interface ScannerModules {
  runtime: WebAssembly.Module;
  python: WebAssembly.Module;
}

/** A syntax node copied out of WebAssembly memory, so that the tree can be freed at once. */
export interface PythonNode {
  type: string;
  field: string | null;
  start: number;
  end: number;
  children: PythonNode[];
}

export type PythonParser = (code: string) => { root: PythonNode; errorAt?: number };

/** Error recovery can be quadratic, so parsing is bounded. Tree-sitter reports progress every hundred operations. */
const PROGRESS_REPORTS_PER_FILE = 100;
const PROGRESS_REPORTS_PER_KB = 100;

const IGNORED_TYPES = new Set(["comment", "line_continuation"]);
const LEAF_TYPES = new Set(["identifier", "string_content"]);
/** Keywords and punctuation are dropped, except in these, where the operator is needed. */
const OPERATOR_PARENT_TYPES = new Set(["binary_operator", "augmented_assignment"]);

/** Walks the tree with a cursor and without recursion, since it may be of any depth. `isNamed` is by type ID. */
function copyTree(tree: Tree, isNamed: boolean[]): ReturnType<PythonParser> {
  const { types, fields } = tree.language;
  const { hasError } = tree.rootNode;
  const root: PythonNode = { type: "module", field: null, start: 0, end: 0, children: [] };
  const ancestors: PythonNode[] = [];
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
      if ((!isToken || OPERATOR_PARENT_TYPES.has(parent.type)) && !IGNORED_TYPES.has(type)) {
        const field = fields[cursor.currentFieldId] ?? null;
        const node: PythonNode = { type, field, start: cursor.startIndex, end: cursor.endIndex, children: [] };
        parent.children.push(node);
        if (!LEAF_TYPES.has(type) && cursor.gotoFirstChild()) {
          ancestors.push(parent);
          parent = node;
          continue;
        }
      }
      while (hasNode && !cursor.gotoNextSibling()) {
        hasNode = ancestors.length > 0 && cursor.gotoParent();
        parent = ancestors.pop() ?? root;
      }
    }
  } finally {
    cursor.delete();
  }
  return { root, errorAt: hasError ? (errorAt ?? 0) : undefined };
}

export async function createPythonParser(modules: ScannerModules): Promise<PythonParser> {
  await Parser.init({
    locateFile: (file: string) => file,
    // Workers cannot compile WebAssembly from bytes, so the module arrives compiled.
    instantiateWasm(imports: WebAssembly.Imports, ready: (instance: unknown, module: unknown) => void) {
      ready(new WebAssembly.Instance(modules.runtime, imports), modules.runtime);
      return {};
    },
  });
  const language = Language.loadSync(modules.python);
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
      return copyTree(tree, isNamed);
    } finally {
      tree.delete();
    }
  };
}
