import type { Role, Site, SourceFile } from "../source.ts";
import type { Language } from "../syntax/ir.ts";
import type { Value } from "./value.ts";

/** One parsed piece of code: a script, a block in a document, or a string that other code runs. */
export interface CodeUnit {
  language: Language;
  source: SourceFile;
  role: Role;
  /** Where the code starts in `source`. */
  offset: number;
  /** For code whose offsets mean nothing in `source`, such as an evaluated string: where all its findings go. */
  pinnedSite?: Site;
  /** For an evaluated string: the value that stands for each of its holes. */
  holeValue?: Value;
}

export interface Binding {
  value: Value;
  /** The branch in which the name was bound. An assignment in another may not happen, so it adds an alternative. */
  branch: number;
}

/** The variables of a module or of one call. Blocks have no scope of their own. */
export class LexicalScope {
  readonly names = new Map<string, Binding>();
  readonly parent: LexicalScope | undefined;
  /** The modules of `from module import *`, latest first. */
  wildcards: Value[] = [];

  constructor(parent?: LexicalScope) {
    this.parent = parent;
  }

  find(name: string): Binding | undefined {
    return this.names.get(name) ?? this.parent?.find(name);
  }

  get outermost(): LexicalScope {
    return this.parent?.outermost ?? this;
  }

  set(name: string, value: Value, branch = 0): void {
    this.names.set(name, { value, branch });
  }
}
