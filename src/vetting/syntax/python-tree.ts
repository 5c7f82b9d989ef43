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

/** Error recovery can be quadratic. Tree-sitter reports progress every hundred operations. */
const REPORTS_PER_KB = 100;

function copyTree(tree: Tree, named: boolean[]): ReturnType<PythonParser> {
  const { types, fields } = tree.language;
  const root: PythonNode = { type: "module", field: null, start: 0, end: 0, children: [] };
  const faulty = tree.rootNode.hasError;
  const parents: PythonNode[] = [];
  const cursor = tree.walk();
  let errorAt: number | undefined;
  try {
    let parent = root;
    for (let more = cursor.gotoFirstChild(); more; ) {
      const id = cursor.nodeTypeId;
      const type = types[id] ?? "ERROR";
      if (faulty && errorAt === undefined && (type === "ERROR" || cursor.nodeIsMissing)) errorAt = cursor.startIndex;
      const operator = parent.type === "binary_operator" || parent.type === "augmented_assignment";
      if ((named[id] !== false || operator) && type !== "comment" && type !== "line_continuation") {
        const field = fields[cursor.currentFieldId] ?? null;
        const node: PythonNode = { type, field, start: cursor.startIndex, end: cursor.endIndex, children: [] };
        parent.children.push(node);
        if (type !== "identifier" && type !== "string_content" && cursor.gotoFirstChild()) {
          parents.push(parent);
          parent = node;
          continue;
        }
      }
      while (more && !cursor.gotoNextSibling()) {
        more = parents.length > 0 && cursor.gotoParent();
        parent = parents.pop() ?? root;
      }
    }
  } finally {
    cursor.delete();
  }
  return { root, errorAt: faulty ? (errorAt ?? 0) : undefined };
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
  const named = Array.from({ length: language.nodeTypeCount }, (_, id) => language.nodeTypeIsNamed(id));
  const parser = new Parser().setLanguage(language);
  return (code) => {
    let reports = 100 + (code.length / 1024) * REPORTS_PER_KB;
    const tree = parser.parse(code, null, { progressCallback: () => --reports < 0 });
    if (!tree) {
      parser.reset();
      throw new LimitReached("parsing it takes too many steps");
    }
    try {
      return copyTree(tree, named);
    } finally {
      tree.delete();
    }
  };
}
